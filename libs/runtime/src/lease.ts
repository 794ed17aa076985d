import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import type { NatsConnection } from 'nats';
import { ExpiringValues } from './expiring-value.ts';
import { pause } from './lifetime.ts';

const LEASE_MS = 10_000;
const RENEW_MS = 1000;

/** Lets one replica at a time do a job. A dead holder's lease runs out. */
export class Lease {
  readonly holderId = randomUUID();
  readonly #mark = Buffer.from(this.holderId);

  private constructor(private readonly values: ExpiringValues) {}

  /** `name` is that of a NATS stream, such as "RUN_LEASE". */
  static async open(nats: NatsConnection, name: string): Promise<Lease> {
    return new Lease(await ExpiringValues.open(nats, name, LEASE_MS));
  }

  /** What the present holder last said of its work, if there is a holder. */
  async note(): Promise<Uint8Array | undefined> {
    const bytes = (await this.values.read('holder'))?.bytes;
    return bytes?.length ? bytes.subarray(this.#mark.length) : undefined;
  }

  /** Does nothing if another replica holds the lease. `work` is told to stop if the lease is lost. */
  async hold(
    outer: AbortSignal,
    work: (signal: AbortSignal) => Promise<void>,
    note: () => Uint8Array = () => new Uint8Array(),
  ): Promise<void> {
    const renew = (): Promise<boolean> => this.#put(Buffer.concat([this.#mark, note()]));
    if (!(await renew())) return;

    const end = new AbortController();
    const stop = (): void => end.abort();
    outer.addEventListener('abort', stop);
    setMaxListeners(0, end.signal);
    const renewing = (async () => {
      while (!end.signal.aborted) {
        await pause(RENEW_MS, end.signal);
        // Out of touch is not yet replaced: the next renewal will tell.
        if (!end.signal.aborted && !(await renew().catch(() => true))) stop();
      }
    })();
    try {
      if (!outer.aborted) await work(end.signal);
    } finally {
      stop();
      outer.removeEventListener('abort', stop);
      await renewing;
      await this.#put(new Uint8Array()).catch(() => undefined);
    }
  }

  async #put(bytes: Uint8Array): Promise<boolean> {
    let isOurs = false;
    await this.values.update('holder', (current) => {
      isOurs = !current?.length || this.#mark.equals(current.subarray(0, this.#mark.length));
      return isOurs ? bytes : undefined;
    });
    return isOurs;
  }
}
