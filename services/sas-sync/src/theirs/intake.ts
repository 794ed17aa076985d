// How a peer's records, and word of its faults, enter the log.
import { TerminationReason, type EventBody } from '@breakwater/contracts';
import { endingFor, explainOtherManager } from '@breakwater/domain';
import { recordIdOf, withdrawalOf, type PeerChange } from '@breakwater/domain/peers';
import { inOrderPerKey, serviceCause, type Cause } from '@breakwater/event-store';
import { NotFoundError } from '@breakwater/runtime';
import { SERVICE_NAME, type Desk } from '../desk.ts';
import { liveGrants } from '../own/published-view.ts';
import { isNews, knownRecord, type Staging } from './staging.ts';

export interface Source {
  kind: 'dump' | 'changes';
  /** When its records were true, on the peer's clock. */
  asOfMs: number;
}

/**
 * A fault in the first three ends when they next work. One in a record lasts until a dump has carried
 * that record again, since the next push or pull says nothing about it.
 */
export type Activity = 'dump' | 'changes' | 'our pushes' | 'its records' | 'our records';

export const unknownPeer = (peerId: string): Error =>
  new NotFoundError(`peerId ${JSON.stringify(peerId)} names no peer`);

/** Appends to a peer's stream, deciding again if another replica was first. */
export function decideForPeer(
  { journal, views }: Desk,
  peerId: string,
  cause: Cause,
  decide: () => EventBody[],
): Promise<void> {
  return journal.decide({ kind: 'peer', id: peerId }, cause, () => {
    if (!views.peers.tables.peers.has(peerId)) throw unknownPeer(peerId);
    return { events: decide(), answer: undefined, revision: views.sync.revisionOf(peerId) };
  });
}

/** Raises an alarm, or with no reason ends it. */
export function noteFault(
  desk: Desk,
  peerId: string,
  activity: Activity,
  problem: string | undefined,
): Promise<void> {
  const reason = problem?.slice(0, 1000).toWellFormed();
  return decideForPeer(desk, peerId, serviceCause(SERVICE_NAME), () => {
    const known = desk.views.peers.fault(peerId, activity)?.reason;
    // Of many bad records the first is named, or a peer could fill the log with them.
    if (known === reason || (known && reason && activity.endsWith('records'))) return [];
    if (reason === undefined) desk.logger.info({ peerId, activity }, "a peer's fault has ended");
    else desk.logger.error({ peerId, activity, reason }, 'a peer is at fault');
    return [{ $case: 'peerFaultNoted', value: { peerId, activity, reason, atMs: desk.now() } }];
  });
}

export function* knownRecords({ views }: Desk, peerId: string): Generator<PeerChange> {
  yield* views.sync.recordsOf(peerId);
  for (const value of views.peers.tables.radios.values())
    if (value.peerId === peerId) yield { $case: 'peerRadioRecorded', value };
}

/** Within one second, a push or a pull counts as later than a dump. */
export function isOvertaken(
  { views }: Desk,
  change: PeerChange,
  { kind, asOfMs }: Source,
): boolean {
  const dateMs = views.sync.dateOf(change.value.peerId, recordIdOf(change));
  return kind === 'dump' ? dateMs >= asOfMs : dateMs > asOfMs;
}

function eventsFor(desk: Desk, peerId: string, batch: PeerChange[], source: Source): EventBody[] {
  const current = batch.filter((change) => !isOvertaken(desk, change, source));
  const events: EventBody[] = current
    .filter((change) => isNews(desk, change))
    .flatMap((change) => {
      // A zone may have changed its usage.
      const known = knownRecord(desk, peerId, recordIdOf(change));
      return known && known.$case !== change.$case ? [withdrawalOf(known), change] : [change];
    });
  if (source.kind === 'dump' || current.length === 0) return events;
  const value = { peerId, recordIds: current.map(recordIdOf), asOfMs: source.asOfMs };
  return [...events, { $case: 'peerRecordsDated', value }];
}

export async function recordStaged(
  desk: Desk,
  staging: Staging,
  source: Source,
  cause: Cause,
  signal?: AbortSignal,
): Promise<void> {
  const { peerId } = staging;
  for (const batch of staging.batches()) {
    signal?.throwIfAborted();
    await decideForPeer(desk, peerId, cause, () => eventsFor(desk, peerId, batch, source));
    const cbsdIds = batch.flatMap(({ $case, value }) =>
      $case === 'peerRadioRecorded' && desk.views.published.tables.radios.has(value.referenceId)
        ? [value.referenceId]
        : [],
    );
    await inOrderPerKey(cbsdIds, String, (cbsdId) => revokeIfShared(desk, cbsdId, cause));
  }
}

/** At once, since the peer's next word may be that it has revoked its own (TS-0112 R2-SGN-28 a). */
function revokeIfShared({ journal, views }: Desk, cbsdId: string, cause: Cause): Promise<void> {
  return journal.decide({ kind: 'radio', id: cbsdId }, cause, () => {
    const radio = views.published.tables.radios.get(cbsdId)?.radio;
    const explanation = radio && explainOtherManager(radio, views);
    const events = (explanation ? liveGrants(radio) : []).map(({ grantId }): EventBody => ({
      $case: 'grantTerminated',
      value: { cbsdId, grantId, ...endingFor(TerminationReason.TWO_MANAGERS, explanation!) },
    }));
    return { events, answer: undefined, revision: radio?.revision ?? 0 };
  });
}
