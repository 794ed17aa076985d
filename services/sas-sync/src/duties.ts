// What one replica does of its own accord: dumps, pushes and pulls. Each peer's work goes on apart
// from the others', so a slow peer holds up nobody.
import { setMaxListeners } from 'node:events';
import type { PeerAdded, PeerExchangeRequested } from '@breakwater/contracts';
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
/** A part of an exchange, beside the fetching of each peer's dump. No peer has this id. */
const OUR_DUMP = '';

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
  readonly #servedAtPosition = new Map<string, number>();
  readonly #dumpsOnly = new Set<string>();

  constructor(private readonly desk: Desk) {
    setMaxListeners(0, this.#stop.signal);
  }

  async perform(outer: AbortSignal): Promise<void> {
    const { journal, views, settings } = this.desk;
    await journal.projection.catchUp();
    const { history } = journal.projection;
    while (!outer.aborted && journal.projection.history === history && hasDuties(this.desk)) {
      this.#begin('making a dump', () => this.#publish());
      this.#begin('ending an exchange', () => this.#endExchanges());
      for (const peer of views.peers.reachable()) {
        this.#begin(`pushing to ${peer.peerId}`, () => this.#push(peer));
        this.#begin(`fetching from ${peer.peerId}`, () => this.#fetch(peer));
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

  /** A peer that serves no time ranges can be followed only by its dumps. */
  async #poll(peer: PeerAdded): Promise<number> {
    const { views, settings } = this.desk;
    const startMs = performance.now();
    const dump = this.#dumpsOnly.has(peer.peerId) || !views.peers.tables.dumps.has(peer.peerId);
    await this.#pull(peer, { dump });
    // A large dump that keeps failing is not fetched without a break.
    const restMs = dump ? 10 * (performance.now() - startMs) : 0;
    return Math.max(restMs, settings.peerPollSeconds * 1000);
  }

  #pull(peer: PeerAdded, wanted: { dump: boolean; acceptWithdrawals?: boolean }): Promise<void> {
    const { desk } = this;
    const { signal } = this.#stop;
    const follow = async (): Promise<object> => {
      if (await pullChanges(desk, peer, signal)) this.#dumpsOnly.delete(peer.peerId);
      else this.#dumpsOnly.add(peer.peerId);
      return {};
    };
    const work = async (): Promise<void> => {
      if (wanted.dump)
        await this.#attempt(peer, 'dump', () =>
          importDump(desk, peer, !!wanted.acceptWithdrawals, signal),
        );
      if (desk.settings.peerPollSeconds > 0) await this.#attempt(peer, 'changes', follow);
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

  /** The open requests that ask for a part of the exchange, and were made since that part last began. */
  #unserved(part: string): [number, PeerExchangeRequested][] {
    return [...this.desk.views.sync.tables.requests]
      .map(([position, request]): [number, PeerExchangeRequested] => [Number(position), request])
      .filter(([, { publish, peerIds }]) => (part === OUR_DUMP ? publish : peerIds.includes(part)))
      .filter(([position]) => position > (this.#servedAtPosition.get(part) ?? 0));
  }

  async #publish(): Promise<number> {
    const { peers } = this.desk.views;
    if (!this.#isDumpDue() && this.#unserved(OUR_DUMP).length === 0) return 0;
    const { requestedAtPosition } = peers.exchange;
    const refusing = peers.reachable().filter(({ peerId }) => peers.fault(peerId, 'our records'));
    await publishDump(this.desk, this.#stop.signal);
    for (const { peerId } of refusing) await noteFault(this.desk, peerId, 'our records', undefined);
    this.#servedAtPosition.set(OUR_DUMP, requestedAtPosition);
    return 0;
  }

  async #fetch(peer: PeerAdded): Promise<number> {
    const requests = this.#unserved(peer.peerId);
    if (requests.length === 0) return 0;
    const acceptWithdrawals = requests.some(([, request]) => request.acceptWithdrawals);
    await this.#pull(peer, { dump: true, acceptWithdrawals });
    this.#servedAtPosition.set(peer.peerId, requests.at(-1)![0]);
    return 0;
  }

  /** Requests end in their order, though a later one may be served first. */
  async #endExchanges(): Promise<number> {
    const { journal, views } = this.desk;
    const parts = [OUR_DUMP, ...views.peers.reachable().map(({ peerId }) => peerId)];
    const firstOpen = Math.min(...parts.map((part) => this.#unserved(part).at(0)?.[0] ?? Infinity));
    const requestPosition = [...views.sync.tables.requests.keys()]
      .map(Number)
      .findLast((position) => position < firstOpen);
    if (requestPosition !== undefined) {
      await journal.record({ kind: 'peer-exchange' }, serviceCause(SERVICE_NAME), [
        { $case: 'peerExchangeEnded', value: { requestPosition } },
      ]);
    }
    return 0;
  }
}
