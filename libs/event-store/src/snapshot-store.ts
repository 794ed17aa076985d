import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { StorageType, type NatsConnection, type ObjectStore } from 'nats';

/** The client waits for ever for chunks that another replica has just replaced. */
const STALL_LIMIT_MS = 10_000;

export interface SnapshotStore {
  load(name: string): Promise<Uint8Array | undefined>;
  save(name: string, chunks: Iterable<Uint8Array>): Promise<void>;
}

/** The latest snapshot of each projection, in the NATS object store, which checks its SHA-256. */
export class NatsSnapshotStore implements SnapshotStore {
  private constructor(private readonly objects: ObjectStore) {}

  static async open(nats: NatsConnection): Promise<NatsSnapshotStore> {
    return new NatsSnapshotStore(
      await nats.jetstream().views.os('snapshots', { storage: StorageType.File }),
    );
  }

  async load(name: string): Promise<Uint8Array | undefined> {
    const object = await this.objects.get(name);
    if (!object) return undefined;
    const reader = object.data.getReader();
    const chunks: Uint8Array[] = [];
    const stall = setTimeout(() => void reader.cancel().catch(() => undefined), STALL_LIMIT_MS);
    try {
      for (let part = await reader.read(); !part.done; part = await reader.read()) {
        chunks.push(part.value);
        stall.refresh();
      }
    } finally {
      clearTimeout(stall);
    }
    const bytes = Buffer.concat(chunks);
    if (bytes.length !== object.info.size) throw new Error('it did not arrive whole');
    return bytes;
  }

  async save(name: string, chunks: Iterable<Uint8Array>): Promise<void> {
    const encoded: Uint8Array[] = [];
    for (const chunk of chunks) {
      encoded.push(chunk);
      await yieldToRequests();
    }
    // In one piece: while the client waits for more of a stream, a failed write crashes the process.
    await this.objects.putBlob({ name }, Buffer.concat(encoded));
  }
}
