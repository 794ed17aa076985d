import type { EventBody, Lease, LeaseChange } from '@breakwater/contracts';
import type { Verdict } from '../verdict.ts';

/**
 * A verdict's events, followed by the notice that tells both parties of it (TS-0112 R0-PAL-02 e).
 * A refusal leaves the notice alone. `lease` has the terms that were asked for.
 */
export function withNotice(
  verdict: Verdict,
  change: LeaseChange,
  lease: Lease,
  fromDatabase = false,
): EventBody[] {
  const { events = [], refusal } = { events: undefined, refusal: undefined, ...verdict };
  const value = { change, lease: { ...lease, area: undefined }, refusal, fromDatabase };
  return [...events, { $case: 'leaseNoticeIssued', value }];
}
