import type { Cause } from '@breakwater/event-store';
import { pause } from '@breakwater/runtime';
import type { Workshop } from '../workshop.ts';

/**
 * Has sas-sync publish our dump and fetch every peer's. A peer that fails, or a sas-sync that does
 * not answer, leaves the last good data in force and raises an alarm.
 */
export async function pullPeers(
  { journal, views: { peers }, now }: Workshop,
  cause: Cause,
  signal: AbortSignal,
): Promise<void> {
  const peerIds = peers.reachable().map(({ peerId }) => peerId);
  if (peerIds.length === 0) return;
  await journal.record({ kind: 'peer-exchange' }, cause, [
    { $case: 'peerExchangeRequested', value: { publish: true, peerIds, acceptWithdrawals: false } },
  ]);
  const { requestedAtPosition } = peers.exchange;
  const isAwaited = (): boolean =>
    peers.isExchangeOwed && peers.exchange.answeredPosition < requestedAtPosition;
  while (isAwaited() && !peers.isExchangeOverdue(now())) {
    signal.throwIfAborted();
    await pause(50, signal);
  }
}
