// Brings our leases into line with the Commission's database (TS-0112 R0-PAL-02 b). What takes a
// right away is obeyed, and what gives one is verified first. Any other difference is left to the
// operator.
import {
  LeaseChange,
  type EventBody,
  type GeoShape,
  type Lease,
  type LeaseDiscrepancy,
  type LesseeCertified,
} from '@breakwater/contracts';
import { subtractShape } from '@breakwater/geo/shapes';
import { protocolTime } from '../../outcome.ts';
import { decideExtension, decideLease, refuseLessee } from '../decide-lease.ts';
import { shapeOf } from '../in-force.ts';
import { hasArea, isOver } from '../territory.ts';
import type { LicenseSituation, Verdict } from '../verdict.ts';
import type { LicensesView } from '../view.ts';
import { withNotice } from './notices.ts';
import type { LeaseExchangeView, LeaseViews } from './view.ts';

interface Finding {
  events?: EventBody[];
  discrepancy?: LeaseDiscrepancy;
}

/** Reports give times to the second. */
const inSeconds = (timeMs: number): number => Math.floor(timeMs / 1000);

const conflict = (reason: string, causeKey = reason): LeaseDiscrepancy => ({
  reason,
  isLag: false,
  causeKey,
});
const lag = (reason: string): LeaseDiscrepancy => ({ ...conflict(reason), isLag: true });

/** The database's certification list replaces the one that it gave before (47 CFR 1.9046). */
export function lesseeChanges({ tables }: LicensesView, listed: LesseeCertified[]): EventBody[] {
  const kept = new Set(listed.map(({ userId }) => userId));
  const isNews = ({ userId, name }: LesseeCertified): boolean =>
    !tables.lessees.get(userId)?.fromDatabase || tables.lessees.get(userId)!.name !== name;
  return [
    ...listed.filter(isNews).map((value): EventBody => ({ $case: 'lesseeCertified', value })),
    ...[...tables.lessees.values()]
      .filter(({ userId, fromDatabase }) => fromDatabase && !kept.has(userId))
      .map(({ userId }): EventBody => ({ $case: 'lesseeDecertified', value: { userId } })),
  ];
}

/** Every lease that either side knows. Those that end sooner come first, and so make room. */
export function reconciliationOrder(
  { licenses, leaseExchange }: LeaseViews,
  listed: ReadonlyMap<string, Lease>,
): string[] {
  const { leases } = licenses.tables;
  const shrinking = [...listed.values()]
    .filter(
      ({ leaseId, terminated, expiresAtMs }) =>
        terminated || expiresAtMs < (leases.get(leaseId)?.expiresAtMs ?? 0),
    )
    .map(({ leaseId }) => leaseId);
  const disputed = leaseExchange.tables.discrepancies.keys();
  return [...new Set([...shrinking, ...leases.keys(), ...listed.keys(), ...disputed])];
}

/** The events for one lease, given the database's record of it, if any. None if nothing is new. */
export function reconcileLease(
  situation: LicenseSituation,
  exchange: LeaseExchangeView,
  leaseId: string,
  theirs: Lease | undefined,
): EventBody[] {
  const ours = situation.licenses.tables.leases.get(leaseId);
  const { events = [], discrepancy } = ours
    ? compare(situation, exchange, ours, theirs)
    : acquire(situation, theirs);
  const known = exchange.tables.discrepancies.get(leaseId)?.discrepancy;
  if (known?.causeKey !== discrepancy?.causeKey)
    return [...events, { $case: 'leasesReconciled', value: { leaseId, discrepancy } }];
  // The parties have been told of this refusal before.
  return discrepancy ? [] : events;
}

function acquire(situation: LicenseSituation, theirs: Lease | undefined): Finding {
  if (!theirs || isOver(theirs, situation.nowMs)) return {};
  return findingOf(decideLease(situation, theirs), LeaseChange.NEW, theirs);
}

function compare(
  situation: LicenseSituation,
  exchange: LeaseExchangeView,
  ours: Lease,
  theirs: Lease | undefined,
): Finding {
  const { leaseId } = ours;
  const { nowMs } = situation;
  if (isOver(ours, nowMs) && (!theirs || isOver(theirs, nowMs))) return {};
  if (!theirs)
    return { discrepancy: doubt(situation, ours) ?? lag('The database does not list it') };
  if (theirs.terminated) {
    const events: EventBody[] = [{ $case: 'leaseTerminated', value: { leaseId } }];
    return findingOf({ events }, LeaseChange.TERMINATION, { ...ours, terminated: true });
  }
  if (ours.terminated) return { discrepancy: lag('The database lacks its termination') };
  const term = differingTerm(ours, theirs);
  if (term) return { discrepancy: conflict(`The database gives it ${term}`) };

  const { expiresAtMs } = theirs;
  const endsThen = (timeMs: number): boolean => inSeconds(timeMs) === inSeconds(expiresAtMs);
  const changed = { ...ours, expiresAtMs };
  if (endsThen(ours.expiresAtMs)) return { discrepancy: doubt(situation, ours) };
  if (expiresAtMs > ours.expiresAtMs)
    return findingOf(decideExtension(situation, ours, expiresAtMs), LeaseChange.EXTENSION, changed);
  // An end that the lease has had before is an old copy, and no decision of the Commission's.
  if (exchange.tables.histories.get(leaseId)?.expiriesMs.some(endsThen)) {
    const reason = `The database lacks its extension to ${protocolTime(ours.expiresAtMs)}`;
    return { discrepancy: doubt(situation, ours) ?? lag(reason) };
  }
  const events: EventBody[] = [{ $case: 'leaseShortened', value: { leaseId, expiresAtMs } }];
  return findingOf({ events }, LeaseChange.SHORTENING, changed);
}

function findingOf(verdict: Verdict, change: LeaseChange, lease: Lease): Finding {
  const events = withNotice(verdict, change, lease, true);
  if (!('refusal' in verdict)) return { events };
  const { text, rule, entityId } = verdict.refusal;
  const what = change === LeaseChange.NEW ? 'lease' : 'extension';
  const causeKey = [change, lease.expiresAtMs, rule, entityId].join(' ');
  return { events, discrepancy: conflict(`The database's ${what} was refused: ${text}`, causeKey) };
}

function doubt(situation: LicenseSituation, lease: Lease): LeaseDiscrepancy | undefined {
  const refusal = refuseLessee(situation, lease)?.refusal;
  return refusal && conflict(`It would no longer be verified: ${refusal.text}`, refusal.rule);
}

function differingTerm(ours: Lease, theirs: Lease): string | undefined {
  if (ours.lessorUserId !== theirs.lessorUserId) return `the lessor ${theirs.lessorUserId}`;
  if (ours.lesseeUserId !== theirs.lesseeUserId) return `the lessee ${theirs.lesseeUserId}`;
  if (JSON.stringify(ours.palIds.toSorted()) !== JSON.stringify(theirs.palIds.toSorted()))
    return 'other PALs';
  if (inSeconds(ours.beginsAtMs) !== inSeconds(theirs.beginsAtMs))
    return `the beginning ${protocolTime(theirs.beginsAtMs)}`;
  return isSameArea(ours.area, theirs.area) ? undefined : 'another area';
}

function isSameArea(a: GeoShape | undefined, b: GeoShape | undefined): boolean {
  if (!a || !b) return !a && !b;
  const [one, other] = [shapeOf(a), shapeOf(b)];
  return !hasArea(subtractShape(one, other)) && !hasArea(subtractShape(other, one));
}
