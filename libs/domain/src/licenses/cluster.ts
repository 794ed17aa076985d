// Who may have a PPA, and which radios its contour is drawn from.
import {
  RadioStatus,
  type Lease,
  type Ppa,
  type PpaRequested,
  type Radio,
  type VerifiedSite,
} from '@breakwater/contracts';
import { shapeCovers, type Shape } from '@breakwater/geo/shapes';
import { positionOf } from '../protected-grant.ts';
import { CATEGORY_MAX_EIRP_DBM_PER_10MHZ } from '../eirp.ts';
import { haveSameChannels } from './decide-channels.ts';
import { isInUse } from './in-use.ts';
import { firstOf, leaseLapse, leasesOf, palLapse, palsOf, rangeAt } from './standing.ts';
import { openLeases, territoryOf } from './territory.ts';
import { refuse, type LicenseSituation, type Refused } from './verdict.ts';

export interface Cluster {
  userId: string;
  /** The holder's leases of the PALs. */
  leases: Lease[];
  /** By county. */
  territory: Map<string, Shape>;
  sites: VerifiedSite[];
  /** Those that the contour is drawn from, each with no more power than its FCC ID allows. */
  radios: Radio[];
  /** Differs whenever the contour might. */
  basis: string;
}

/** Every check of a request that needs no contour (TS-0112 R2-SPU-04 and R2-SPU-07). */
export function verifyCluster(
  situation: LicenseSituation,
  { ppaId, palIds, cbsdIds }: PpaRequested,
): Cluster | Refused {
  const { licenses, radioOf, nowMs } = situation;
  const existing = licenses.tables.ppas.get(ppaId)?.ppa;
  if (existing?.terminated) return refuse('R2-SPU-04', ppaId, `PPA ${ppaId} was terminated`);
  const pals = palsOf(licenses, palIds);
  const unusable =
    firstOf(palIds, (palId) => {
      const lapse = palLapse(licenses, palId, nowMs);
      if (lapse) return refuse('R2-SPU-07', palId, lapse);
      if (rangeAt(licenses.tables.pals.get(palId)!, nowMs)) return undefined;
      return refuse('R2-SPU-10', palId, `PAL ${palId} has no channel yet`);
    }) ??
    firstOf(cbsdIds, (cbsdId) =>
      radioOf(cbsdId)?.status === RadioStatus.REGISTERED
        ? undefined
        : refuse('R2-SPU-04', cbsdId, `Radio ${cbsdId} is not registered`),
    );
  if (unusable) return unusable;
  const returnsMs = pals.map(({ reassignment }) => Math.max(nowMs, reassignment?.expiresAtMs ?? 0));
  if (![nowMs, ...returnsMs].every((timeMs) => haveSameChannels(pals, timeMs)))
    return refuse('R2-SPU-07', ppaId, 'The PALs must have the same channels in each county');

  const radios = cbsdIds.map((cbsdId) => withinFccLimit(situation, radioOf(cbsdId)!));
  const running = openLeases(licenses, pals, nowMs).filter(
    (lease) => !leaseLapse(licenses, lease, nowMs),
  );
  const userId = existing?.derivation?.userId ?? radios[0].registration!.userId!;
  const leases = running.filter((lease) => lease.lesseeUserId === userId);
  const foreign =
    firstOf(pals, ({ pal }) => {
      const { palId } = pal!;
      if (pal!.userId === userId || leases.some((lease) => lease.palIds.includes(palId)))
        return undefined;
      return refuse('R2-SPU-07', palId, `User ${userId} neither holds nor leases PAL ${palId}`);
    }) ??
    firstOf(radios, ({ cbsdId, registration }) =>
      registration!.userId === userId
        ? undefined
        : refuse('R2-SPU-07', cbsdId, `Radio ${cbsdId} belongs to another user than ${userId}`),
    );
  if (foreign) return foreign;

  const territory = territoryOf(situation, userId, pals, leases);
  if ('refusal' in territory) return territory;
  const sites = sitesIn(territory, radios);
  const outside = radios.find(({ cbsdId }, n) => sites[n]?.cbsdId !== cbsdId);
  if (outside) {
    const reason = `Radio ${outside.cbsdId} is outside the area in which user ${userId} may use these PALs`;
    return refuse('R0-SGN-04 c', outside.cbsdId, reason);
  }
  const basis = basisOf(situation, { palIds, userId }, radios, radios);
  return { userId, leases, territory, sites, radios, basis };
}

/** Quick, and needs no county: it tells the daily review which PPAs to look into. */
export function presentBasis(situation: LicenseSituation, ppa: Ppa): string {
  const { owned, inUse } = presentRadios(situation, ppa);
  return basisOf(situation, { ...ppa, userId: ppa.derivation!.userId }, owned, inUse);
}

/** A drawn PPA's cluster as it is now. Radios that moved out or changed hands do not count. */
export function presentCluster(situation: LicenseSituation, ppa: Ppa): Cluster | Refused {
  const { licenses } = situation;
  const { userId } = ppa.derivation!;
  const leases = leasesOf(licenses, ppa);
  const territory = territoryOf(situation, userId, palsOf(licenses, ppa.palIds), leases);
  if ('refusal' in territory) return territory;
  const { owned, inUse } = presentRadios(situation, ppa);
  // A deregistered radio keeps its site, so that it has its PAL again as soon as it is back there.
  const sites = sitesIn(territory, owned);
  const inside = new Set(sites.map(({ cbsdId }) => cbsdId));
  const radios = inUse.filter(({ cbsdId }) => inside.has(cbsdId));
  return { userId, leases, territory, sites, radios, basis: presentBasis(situation, ppa) };
}

function presentRadios(
  situation: LicenseSituation,
  { cbsdIds, derivation }: Ppa,
): { owned: Radio[]; inUse: Radio[] } {
  const { licenses, radioOf, nowMs } = situation;
  const owned = cbsdIds
    .flatMap((cbsdId) => radioOf(cbsdId) ?? [])
    .filter(({ registration }) => registration!.userId === derivation!.userId)
    .map((radio) => withinFccLimit(situation, radio));
  return { owned, inUse: owned.filter((radio) => isInUse(licenses, radio, nowMs)) };
}

/**
 * A contour is drawn at the maximum allowable EIRP (TS-0112 R1-SPU-02). A limit that does not bind
 * leaves the radio, and so the basis of its PPA, as it is.
 */
function withinFccLimit({ fccMaxEirpDbmPer10Mhz }: LicenseSituation, radio: Radio): Radio {
  const registration = radio.registration!;
  const limitDbm = fccMaxEirpDbmPer10Mhz(registration.fccId) ?? Infinity;
  const ownDbm =
    registration.installation!.eirpCapabilityDbmPer10Mhz ??
    CATEGORY_MAX_EIRP_DBM_PER_10MHZ[registration.category as 'A' | 'B'];
  if (ownDbm <= limitDbm) return radio;
  const installation = { ...registration.installation, eirpCapabilityDbmPer10Mhz: limitDbm };
  return { ...radio, registration: { ...registration, installation } };
}

function sitesIn(territory: Map<string, Shape>, radios: Radio[]): VerifiedSite[] {
  return radios.flatMap(({ cbsdId, registration }) => {
    const position = positionOf(registration!);
    const found = [...territory].find(([, ground]) => shapeCovers(ground, position));
    return found ? [{ cbsdId, position, county: found[0] }] : [];
  });
}

function basisOf(
  { licenses, nowMs }: LicenseSituation,
  { palIds, userId }: { palIds: string[]; userId: string },
  owned: Radio[],
  inUse: Radio[],
): string {
  const leasedOut = openLeases(licenses, palsOf(licenses, palIds), nowMs).filter(
    (lease) => lease.lessorUserId === userId,
  );
  const counted = new Set(inUse);
  return JSON.stringify([
    leasedOut.map(({ leaseId }) => leaseId),
    owned.map((radio) => {
      const { category, installation } = radio.registration!;
      return [radio.cbsdId, counted.has(radio), category, installation];
    }),
  ]);
}
