import { orUnavailable } from '@breakwater/runtime';
import { StorageType, type KV, type NatsConnection } from 'nats';

/**
 * How far pushes and pulls have come, on disk in a NATS bucket. They change too often for the
 * permanent log. If one is lost, records are only sent again.
 */
export class Marks {
  private constructor(private readonly bucket: KV) {}

  static async open(nats: NatsConnection): Promise<Marks> {
    const options = { history: 1, storage: StorageType.File };
    return new Marks(await nats.jetstream().views.kv('peer-marks', options));
  }

  async read(name: string): Promise<number[] | undefined> {
    return (await orUnavailable("read a peer's mark", this.bucket.get(name)))?.json<number[]>();
  }

  async write(name: string, numbers: number[]): Promise<void> {
    await orUnavailable("write a peer's mark", this.bucket.put(name, JSON.stringify(numbers)));
  }
}
