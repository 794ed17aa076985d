import { chunks } from '@breakwater/domain';
import {
  lesseeChanges,
  reconcileLease,
  reconciliationOrder,
  type LeaseDatabase,
} from '@breakwater/domain/licenses';
import type { Cause } from '@breakwater/event-store';
import type { Registry } from './registry.ts';

/** An entry takes about 500 bytes at most, and a commit must fit in one message. */
const LESSEES_PER_COMMIT = 1000;

/** Each lease is a decision of its own, so notifications go on meanwhile. */
export async function reconcileLeases(
  registry: Registry,
  { lessees, leases }: LeaseDatabase,
  cause: Cause,
  signal: AbortSignal,
): Promise<void> {
  const { views } = registry;
  await registry.catchUp();
  for (const events of chunks(lesseeChanges(views.licenses, lessees), LESSEES_PER_COMMIT))
    await registry.record(cause, events);

  const listed = new Map(leases.map((lease) => [lease.leaseId, lease]));
  for (const leaseId of reconciliationOrder(views, listed)) {
    signal.throwIfAborted();
    await registry.decide(cause, (situation) => ({
      events: reconcileLease(situation, views.leaseExchange, leaseId, listed.get(leaseId)),
    }));
  }
}
