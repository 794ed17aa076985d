// Where on the ground a user may use PALs, and what already lies there.
import type { Lease, PalState, Ppa } from '@breakwater/contracts';
import {
  areaKm2,
  intersectShapes,
  subtractShape,
  uniteShapes,
  type Shape,
} from '@breakwater/geo/shapes';
import { shapeOf } from './in-force.ts';
import { leasesOf } from './standing.ts';
import { refuse, type LicenseSituation, type Refused } from './verdict.ts';
import type { LicensesView } from './view.ts';

/** 100 m², so that boundaries which share an edge but for rounding neither overlap nor protrude. */
const NEGLIGIBLE_KM2 = 1e-4;

export const hasArea = (shape: Shape): boolean => areaKm2(shape) > NEGLIGIBLE_KM2;
export const shapesOverlap = (a: Shape, b: Shape): boolean => hasArea(intersectShapes(a, b));

export const isOver = (term: Lease | Ppa, nowMs: number): boolean =>
  term.terminated || (term.expiresAtMs ?? Infinity) <= nowMs;

/** The leases of any of these PALs, by its present licensee, that run now or will. */
export function openLeases(view: LicensesView, pals: PalState[], nowMs: number): Lease[] {
  return [...view.tables.leases.values()].filter(
    (lease) =>
      !isOver(lease, nowMs) &&
      pals.some(
        ({ pal }) => lease.palIds.includes(pal!.palId) && lease.lessorUserId === pal!.userId,
      ),
  );
}

/**
 * The PPAs on any of these PALs that are in force or could be again. One whose other parent has
 * lapsed is among them, since the next PAL database may bring that parent back.
 */
export function standingPpas(view: LicensesView, palIds: string[], nowMs: number): Ppa[] {
  return [...view.tables.ppas.values()]
    .map(({ ppa }) => ppa!)
    .filter((ppa) => ppa.palIds.some((palId) => palIds.includes(palId)))
    .filter((ppa) => ![ppa, ...leasesOf(view, ppa)].some((term) => isOver(term, nowMs)));
}

export function outlinesOf(
  { countyOf }: LicenseSituation,
  pals: PalState[],
): Map<string, Shape> | Refused {
  const outlines = new Map<string, Shape>();
  for (const { pal } of pals) {
    const outline = outlines.get(pal!.county) ?? countyOf(pal!.county);
    if ('problem' in outline) {
      const reason = `The license area of PAL ${pal!.palId} is unknown: ${outline.problem}`;
      return refuse('R2-SPU-07', pal!.palId, reason);
    }
    outlines.set(pal!.county, outline);
  }
  return outlines;
}

/**
 * By county, the ground on which a user may use every one of the PALs there. A licensee has the
 * county less what it has leased out; a lessee has what `ownLeases` give it (R0-PAL-02 f).
 */
export function territoryOf(
  situation: LicenseSituation,
  userId: string,
  pals: PalState[],
  ownLeases: Lease[],
): Map<string, Shape> | Refused {
  const territory = outlinesOf(situation, pals);
  if ('refusal' in territory) return territory;
  for (const state of pals) {
    const { palId, county, userId: licensee } = state.pal!;
    const ground = territory.get(county)!;
    const isLicensee = userId === licensee;
    const leases = isLicensee
      ? openLeases(situation.licenses, [state], situation.nowMs)
      : ownLeases.filter((lease) => lease.palIds.includes(palId));
    if (isLicensee && leases.length === 0) continue;
    const leased = uniteShapes(leases.map(({ area }) => (area ? shapeOf(area) : ground)));
    territory.set(county, (isLicensee ? subtractShape : intersectShapes)(ground, leased));
  }
  return territory;
}
