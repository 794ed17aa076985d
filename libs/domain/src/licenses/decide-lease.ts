// Spectrum manager leases (TS-0112 R0-PAL-01 c and R0-PAL-02).
import type { Lease, PalState } from '@breakwater/contracts';
import { shapeCovers, subtractShape, uniteShapes } from '@breakwater/geo/shapes';
import { protocolTime } from '../outcome.ts';
import { MAX_PALS_PER_HOLDER } from './channel-plan.ts';
import { shapeOf } from './in-force.ts';
import { firstOf, leasesOf, palLapse, palsOf } from './standing.ts';
import { hasArea, openLeases, outlinesOf, shapesOverlap, standingPpas } from './territory.ts';
import { refuse, type LicenseSituation, type Refused, type Verdict } from './verdict.ts';
import type { LicensesView } from './view.ts';

export type LeaseNotification = Omit<Lease, 'lessorUserId' | 'terminated'>;

/** The lessor is the licensee of the first PAL that is known. */
export function notifiedLease(licenses: LicensesView, notification: LeaseNotification): Lease {
  const lessorUserId = palsOf(licenses, notification.palIds)[0]?.pal!.userId ?? '';
  return { ...notification, lessorUserId, terminated: false };
}

export function decideLease(situation: LicenseSituation, lease: Lease): Verdict {
  return (
    refuseLease(situation, lease) ?? { events: [{ $case: 'leaseAccepted', value: { lease } }] }
  );
}

/** The longer lease is verified as a new one would be. */
export function decideExtension(
  situation: LicenseSituation,
  lease: Lease,
  expiresAtMs: number,
): Verdict {
  const { leaseId } = lease;
  if (lease.terminated || lease.expiresAtMs <= situation.nowMs)
    return refuse('R0-PAL-02 b', leaseId, `Lease ${leaseId} has ended; notify a new one`);
  if (expiresAtMs < lease.expiresAtMs) {
    const reason = `Lease ${leaseId} already runs until ${protocolTime(lease.expiresAtMs)}`;
    return refuse('R0-PAL-02 b', leaseId, reason);
  }
  return (
    refuseLease(situation, { ...lease, expiresAtMs }) ?? {
      events: [{ $case: 'leaseExtended', value: { leaseId, expiresAtMs } }],
    }
  );
}

/** What can go wrong after a lease was verified: the lessee may lose its certification, or buy PALs. */
export function refuseLessee(situation: LicenseSituation, lease: Lease): Refused | undefined {
  return (
    refuseUncertified(situation, lease) ??
    refuseAggregation(situation, lease, palsOf(situation.licenses, lease.palIds))
  );
}

function refuseLease(situation: LicenseSituation, lease: Lease): Refused | undefined {
  const pals = palsOf(situation.licenses, lease.palIds);
  return (
    refuseUncertified(situation, lease) ??
    refuseTerms(situation, lease) ??
    refuseAggregation(situation, lease, pals) ??
    refuseArea(situation, lease, pals) ??
    refuseOccupied(situation, lease, pals)
  );
}

function refuseUncertified(
  { licenses }: LicenseSituation,
  { lesseeUserId }: Lease,
): Refused | undefined {
  if (licenses.tables.lessees.has(lesseeUserId)) return undefined;
  return refuse('R0-PAL-02 a', lesseeUserId, `User ${lesseeUserId} is not a certified lessee`);
}

function refuseTerms({ licenses, nowMs }: LicenseSituation, lease: Lease): Refused | undefined {
  const { leaseId, lesseeUserId, lessorUserId, beginsAtMs, expiresAtMs } = lease;
  if (expiresAtMs <= Math.max(beginsAtMs, nowMs))
    return refuse('R0-PAL-02 b', leaseId, 'A lease must end in the future, and after it begins');
  return firstOf(lease.palIds, (palId) => {
    const no = (reason: string): Refused => refuse('R2-SPU-07', palId, reason);
    const lapse = palLapse(licenses, palId, Math.max(beginsAtMs, nowMs));
    if (lapse) return no(lapse);
    const pal = licenses.tables.pals.get(palId)!.pal!;
    if (pal.userId !== lessorUserId)
      return no(`PAL ${palId} is not held by the lessor, user ${lessorUserId}`);
    if (pal.userId === lesseeUserId) return no(`User ${lesseeUserId} holds PAL ${palId} already`);
    if (pal.expiresAtMs < expiresAtMs)
      return no(`PAL ${palId} expires before the lease, at ${protocolTime(pal.expiresAtMs)}`);
    return undefined;
  });
}

/** What a lessee owns and leases is greatest at some beginning, so only those times are tried. */
function refuseAggregation(
  { licenses, nowMs }: LicenseSituation,
  lease: Lease,
  pals: PalState[],
): Refused | undefined {
  const { lesseeUserId } = lease;
  const fromMs = Math.max(lease.beginsAtMs, nowMs);
  const all = [...licenses.tables.pals.values()];
  return firstOf(new Set(pals.map(({ pal }) => pal!.county)), (county) => {
    const local = all.filter(({ pal }) => pal!.county === county);
    const leases = [
      lease,
      ...openLeases(licenses, local, nowMs).filter((other) => other.lesseeUserId === lesseeUserId),
    ];
    const timesMs = [...leases, ...local.map(({ pal }) => pal!)]
      .map(({ beginsAtMs }) => Math.max(beginsAtMs, fromMs))
      .filter((timeMs) => timeMs < lease.expiresAtMs);
    return firstOf(timesMs, (timeMs) => {
      const leased = leases
        .filter(({ beginsAtMs, expiresAtMs }) => beginsAtMs <= timeMs && timeMs < expiresAtMs)
        .flatMap(({ palIds }) => palIds);
      const held = local
        .map(({ pal }) => pal!)
        .filter(({ palId, userId }) => userId === lesseeUserId || leased.includes(palId))
        .filter(({ palId }) => !palLapse(licenses, palId, timeMs));
      if (held.length <= MAX_PALS_PER_HOLDER) return undefined;
      const reason = `User ${lesseeUserId} would hold ${10 * held.length} MHz in county ${county} from ${protocolTime(timeMs)}, and the limit is 40 MHz`;
      return refuse('R0-PAL-02 c', lesseeUserId, reason);
    });
  });
}

function refuseArea(
  situation: LicenseSituation,
  { leaseId, area }: Lease,
  pals: PalState[],
): Refused | undefined {
  if (!area) return undefined;
  const outlines = outlinesOf(situation, pals);
  if ('refusal' in outlines) return outlines;
  const no = (reason: string): Refused => refuse('R0-PAL-02 d', leaseId, reason);
  if (hasArea(subtractShape(shapeOf(area), uniteShapes([...outlines.values()]))))
    return no('The leased area reaches outside the counties of its PALs');
  return firstOf(outlines, ([county, outline]) =>
    shapesOverlap(shapeOf(area), outline)
      ? undefined
      : no(`The leased area has no part in county ${county}`),
  );
}

function refuseOccupied(
  { licenses, nowMs }: LicenseSituation,
  lease: Lease,
  pals: PalState[],
): Refused | undefined {
  const area = lease.area && shapeOf(lease.area);
  const rival = openLeases(licenses, pals, nowMs).find(
    (other) =>
      other.leaseId !== lease.leaseId &&
      Math.max(other.beginsAtMs, lease.beginsAtMs) <
        Math.min(other.expiresAtMs, lease.expiresAtMs) &&
      (!area || !other.area || shapesOverlap(area, shapeOf(other.area))),
  );
  if (rival) {
    const reason = `Lease ${rival.leaseId} has the same PAL in that area at that time`;
    return refuse('R0-PAL-02 d', rival.leaseId, reason);
  }
  return firstOf(standingPpas(licenses, lease.palIds, nowMs), (ppa) => {
    // A lessee's PPA lies within its lease and ends with it, so the test above has covered it.
    const leased = leasesOf(licenses, ppa).flatMap(({ palIds }) => palIds);
    if (!ppa.palIds.some((id) => lease.palIds.includes(id) && !leased.includes(id)))
      return undefined;
    const isInTheWay =
      !area ||
      shapesOverlap(area, shapeOf(ppa.shape!)) ||
      ppa.derivation?.sites.some(({ position }) => shapeCovers(area, position!));
    const reason = `The leased area takes in PPA ${ppa.ppaId}, or a radio of its cluster`;
    return isInTheWay ? refuse('R0-PAL-02 d', ppa.ppaId, reason) : undefined;
  });
}
