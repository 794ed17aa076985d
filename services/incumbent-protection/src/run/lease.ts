import { RunActivity } from '@breakwater/contracts';
import { Lease, type ServiceContext } from '@breakwater/runtime';

export type Progress = Omit<RunActivity, 'replicaId'>;

/** Lets one replica do the daily run, and tells the others how far it is. */
export class RunLease {
  private constructor(private readonly lease: Lease) {}

  static async open({ nats }: ServiceContext): Promise<RunLease> {
    return new RunLease(await Lease.open(await nats(), 'RUN_LEASE'));
  }

  async activity(): Promise<RunActivity | undefined> {
    const note = await this.lease.note();
    return note && RunActivity.decode(note);
  }

  /** Does nothing if another replica holds the lease. `work` is told to stop if the lease is lost. */
  hold(
    outer: AbortSignal,
    work: (progress: Progress, signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const progress: Progress = { step: 'starting', done: 0, total: 0 };
    return this.lease.hold(
      outer,
      (signal) => work(progress, signal),
      () => RunActivity.encode({ ...progress, replicaId: this.lease.holderId }).finish(),
    );
  }
}
