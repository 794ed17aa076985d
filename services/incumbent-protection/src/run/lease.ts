import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { RunActivity } from '@breakwater/contracts';
import { ExpiringValues, pause, type ServiceContext } from '@breakwater/runtime';

const KEY = 'holder';
const LEASE_MS = 10_000;
const RENEW_MS = 1000;

export type Progress = Omit<RunActivity, 'replicaId'>;

/** Lets one replica do the daily run, and tells the others how far it is. A dead holder's lease runs out. */
export class RunLease {
  readonly #replicaId = randomUUID();

  private constructor(private readonly values: ExpiringValues) {}

  static async open({ nats }: ServiceContext): Promise<RunLease> {
    return new RunLease(await ExpiringValues.open(await nats(), 'RUN_LEASE', LEASE_MS));
  }

  async activity(): Promise<RunActivity | undefined> {
    const bytes = (await this.values.read(KEY))?.bytes;
    return bytes?.length ? RunActivity.decode(bytes) : undefined;
  }

  /** Does nothing if another replica holds the lease. `work` is told to stop if the lease is lost. */
  async hold(
    outer: AbortSignal,
    work: (progress: Progress, signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const progress: Progress = { step: 'starting', done: 0, total: 0 };
    const renew = (): Promise<boolean> =>
      this.#put(RunActivity.encode({ ...progress, replicaId: this.#replicaId }).finish());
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
      if (!outer.aborted) await work(progress, end.signal);
    } finally {
      stop();
      outer.removeEventListener('abort', stop);
      await renewing;
      await this.#put(new Uint8Array()).catch(() => undefined);
    }
  }

  async #put(bytes: Uint8Array): Promise<boolean> {
    let isOurs = false;
    await this.values.update(KEY, (current) => {
      isOurs = !current?.length || RunActivity.decode(current).replicaId === this.#replicaId;
      return isOurs ? bytes : undefined;
    });
    return isOurs;
  }
}
