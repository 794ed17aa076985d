// What one replica does of its own accord: dumps, pushes and pulls. Each peer's work goes on apart
// from the others', so a slow peer holds up nobody.
import { setMaxListeners } from 'node:events';
import type { PeerAdded } from '@breakwater/contracts';
import { serviceCause } from '@breakwater/event-store';
import { messageOf, NotFoundError, pause, UnavailableError } from '@breakwater/runtime';
import { SERVICE_NAME, type Desk } from './desk.ts';
import { pushChanges } from './own/outbox.ts';
import { publishDump } from './own/publish-dump.ts';
import { PeerAnswerError } from './peer-client.ts';
import { importDump } from './theirs/import-dump.ts';
import { noteFault, type Activity } from './theirs/intake.ts';
import { pullChanges } from './theirs/pull-changes.ts';

const TICK_MS = 100;
const PUSH_PAUSE_MS = 400;
const RETRY_PAUSE_MS = 2000;
const UNSUPPORTED_PAUSE_MS = 300_000;
/** The daily run makes one each night. This is for a SAS whose peers only call. */
const MAX_OWN_DUMP_AGE_MS = 26 * 3_600_000;

export function hasDuties({ views: { peers } }: Desk): boolean {
  return (
    peers.isExchangeOwed ||
    [...peers.tables.peers.values()].some((peer) => peer.fingerprints.length > 0)
  );
}

/** For as long as this replica holds the lease, and the history stays the same. */
export class Duties {
  readonly #stop = new AbortController();
  readonly #running = new Map<string, Promise<void>>();
  /** One import or pull at a time for each peer. */
  readonly #turns = new Map<string, Promise<unknown>>();
  readonly #pushedAtCount = new Map<string, number>();

  constructor(private readonly desk: Desk) {
    setMaxListeners(0, this.#stop.signal);
  }

  async perform(outer: AbortSignal): Promise<void> {
    const { journal, views, settings } = this.desk;
    await journal.projection.catchUp();
    const { history } = journal.projection;
    while (!outer.aborted && journal.projection.history === history && hasDuties(this.desk)) {
      this.#begin('the exchange of dumps', () => this.#exchange());
      for (const peer of views.peers.reachable()) {
        this.#begin(`pushing to ${peer.peerId}`, () => this.#push(peer));
        if (settings.peerPollSeconds > 0)
          this.#begin(`pulling from ${peer.peerId}`, () => this.#poll(peer));
      }
      await pause(TICK_MS, outer);
    }
    this.#stop.abort();
    await Promise.all(this.#running.values());
  }

  /** Unless it is under way or resting. `work` resolves to how long it then rests. */
  #begin(name: string, work: () => Promise<number>): void {
    if (this.#running.has(name)) return;
    const { signal } = this.#stop;
    const retry = (error: unknown): number => {
      if (!signal.aborted)
        this.desk.logger.warn({ reason: messageOf(error) }, `${name} failed and will be retried`);
      return RETRY_PAUSE_MS;
    };
    const running = work()
      .catch(retry)
      .then((restMs) => pause(restMs, signal))
      .then(() => void this.#running.delete(name));
    this.#running.set(name, running);
  }

  /** Turns the outcome into an alarm, or the end of one. Resolves to the peer's failure, if it failed. */
  async #attempt(
    { peerId }: PeerAdded,
    activity: Activity,
    work: () => Promise<{ problem?: string } | undefined>,
  ): Promise<unknown> {
    let failure: unknown;
    const outcome = await work().catch((error: unknown) => {
      // Our own outage is no fault of the peer's.
      if (error instanceof UnavailableError || this.#stop.signal.aborted) throw error;
      return { problem: messageOf((failure = error)) };
    });
    if (outcome) {
      await noteFault(this.desk, peerId, activity, outcome.problem).catch((error: unknown) => {
        // It has been removed meanwhile.
        if (!(error instanceof NotFoundError)) throw error;
      });
    }
    return failure;
  }

  async #push(peer: PeerAdded): Promise<number> {
    const { changeCount } = this.desk.views.published;
    if (this.#pushedAtCount.get(peer.peerId) === changeCount) return 0;
    const failure = await this.#attempt(peer, 'our pushes', () =>
      pushChanges(this.desk, peer, this.#stop.signal),
    );
    if (failure instanceof PeerAnswerError && failure.isUnsupported) return UNSUPPORTED_PAUSE_MS;
    if (failure) return RETRY_PAUSE_MS;
    this.#pushedAtCount.set(peer.peerId, changeCount);
    return PUSH_PAUSE_MS;
  }

  async #poll(peer: PeerAdded): Promise<number> {
    await this.#pull(peer, { dump: !this.desk.views.peers.tables.dumps.has(peer.peerId) });
    return this.desk.settings.peerPollSeconds * 1000;
  }

  #pull(peer: PeerAdded, wanted: { dump: boolean; acceptWithdrawals?: boolean }): Promise<void> {
    const { desk } = this;
    const { signal } = this.#stop;
    const work = async (): Promise<void> => {
      if (wanted.dump)
        await this.#attempt(peer, 'dump', () =>
          importDump(desk, peer, !!wanted.acceptWithdrawals, signal),
        );
      if (desk.settings.peerPollSeconds > 0)
        await this.#attempt(peer, 'changes', () =>
          pullChanges(desk, peer, signal).then(() => ({})),
        );
    };
    const turn = (this.#turns.get(peer.peerId) ?? Promise.resolve()).then(work, work);
    this.#turns.set(peer.peerId, turn);
    return turn;
  }

  /** A peer's pushes begin where it was added, so all before that must be in a dump. */
  #isDumpDue(): boolean {
    const { views, now } = this.desk;
    const dump = views.sync.latestDump;
    return (
      !dump ||
      now() - dump.generatedAtMs > MAX_OWN_DUMP_AGE_MS ||
      [...views.peers.tables.peers.keys()].some(
        (id) => views.sync.addedAtPosition(id) > dump.position,
      )
    );
  }

  async #exchange(): Promise<number> {
    const { journal, views } = this.desk;
    const requests = [...views.sync.tables.requests.values()];
    const requestPosition = views.peers.exchange.requestedAtPosition;
    if (this.#isDumpDue() || requests.some(({ publish }) => publish)) {
      const refusing = views.peers
        .reachable()
        .filter(({ peerId }) => views.peers.fault(peerId, 'our records'));
      await publishDump(this.desk, this.#stop.signal);
      for (const { peerId } of refusing)
        await noteFault(this.desk, peerId, 'our records', undefined);
    }
    if (requests.length === 0) return 0;

    const pulls = views.peers.reachable().map(async (peer) => {
      const own = requests.filter(({ peerIds }) => peerIds.includes(peer.peerId));
      const acceptWithdrawals = own.some((request) => request.acceptWithdrawals);
      if (own.length > 0) await this.#pull(peer, { dump: true, acceptWithdrawals });
    });
    await Promise.all(pulls);
    await journal.record({ kind: 'peer-exchange' }, serviceCause(SERVICE_NAME), [
      { $case: 'peerExchangeEnded', value: { requestPosition } },
    ]);
    return 0;
  }
}
