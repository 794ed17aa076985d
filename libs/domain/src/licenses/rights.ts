import type {
  Explanation,
  FrequencyRange,
  PalState,
  Radio,
  Registration,
} from '@breakwater/contracts';
import { boundsContain, shapeCovers } from '@breakwater/geo/shapes';
import { positionOf } from '../protected-grant.ts';
import { describeRange, overlaps, subtractRanges } from '../spectrum.ts';
import { inForceAt, type InForce, type PpaInForce } from './in-force.ts';
import { rangeAt } from './standing.ts';
import type { LicensesView } from './view.ts';

export interface PalRight {
  range: FrequencyRange;
  /** The first end of its PPA, a parent PAL, a lease or a temporary reassignment. */
  endsAtMs: number;
  palId: string;
  ppaId: string;
}

export interface RadioRights {
  /** One entry for each PAL, so entries may touch; rising, and never overlapping. */
  pal: PalRight[];
  /** Never overlaps `pal`. */
  forbidden: { range: FrequencyRange; explanation: Explanation }[];
}

const NONE: RadioRights = { pal: [], forbidden: [] };
const known = new WeakMap<InForce, WeakMap<Registration, RadioRights>>();

/** What licenses give and deny a registered radio. Worked out once for each registration. */
export function rightsOf(
  view: LicensesView,
  radio: Pick<Radio, 'cbsdId' | 'registration'>,
  nowMs: number,
): RadioRights {
  const inForce = inForceAt(view, nowMs);
  if (inForce.byId.size === 0) return NONE;
  let byRadio = known.get(inForce);
  if (!byRadio) known.set(inForce, (byRadio = new WeakMap()));
  let rights = byRadio.get(radio.registration!);
  if (!rights) {
    rights = workOutRights(inForce, radio.cbsdId, radio.registration!, nowMs);
    byRadio.set(radio.registration!, rights);
  }
  return rights;
}

/**
 * How a range stands to a radio's PAL rights: wholly inside them until a time, wholly outside, or
 * across their edge, which no one grant may be (WINNF.FT.S.GRA.8).
 */
export function channelTypeOf(
  { pal }: RadioRights,
  range: FrequencyRange,
): { type: 'PAL'; endsAtMs: number } | { type: 'GAA' | 'MIXED' } {
  const used = pal.filter((right) => overlaps(right.range, range));
  if (used.length === 0) return { type: 'GAA' };
  if (subtractRanges([range], rangesOf(used)).length > 0) return { type: 'MIXED' };
  return { type: 'PAL', endsAtMs: Math.min(...used.map((right) => right.endsAtMs)) };
}

const rangesOf = (rights: PalRight[]): FrequencyRange[] => rights.map(({ range }) => range);

function workOutRights(
  { byMember, active }: InForce,
  cbsdId: string,
  registration: Registration,
  nowMs: number,
): RadioRights {
  // TS-0112 R2-SPU-09.
  const offered = (byMember.get(cbsdId) ?? []).flatMap((entry) =>
    usablePals(entry, cbsdId, registration).map((state): PalRight => {
      const returnsAtMs = state.reassignment?.expiresAtMs ?? 0;
      return {
        range: rangeAt(state, nowMs)!,
        endsAtMs: Math.min(entry.endsAtMs, returnsAtMs > nowMs ? returnsAtMs : Infinity),
        palId: state.pal!.palId,
        ppaId: entry.ppa.ppaId,
      };
    }),
  );
  const pal: PalRight[] = [];
  for (const right of offered.toSorted((a, b) => b.endsAtMs - a.endsAtMs))
    pal.push(...subtractRanges([right.range], rangesOf(pal)).map((range) => ({ ...right, range })));
  pal.sort((a, b) => a.range.lowHz - b.range.lowHz);

  // TS-0112 R0-SGN-04.
  const point = positionOf(registration);
  const forbidden = active
    .filter(({ bounds, shape }) => boundsContain(bounds, point) && shapeCovers(shape, point))
    .flatMap(({ id, ranges }) =>
      subtractRanges(ranges, rangesOf(pal)).map((range) => ({
        range,
        explanation: {
          rule: 'TS-0112 R0-SGN-04',
          entityId: id,
          point,
          channel: range,
          text: `The radio is inside PAL Protection Area ${id}, which keeps ${describeRange(range)} for its holder's cluster`,
        },
      })),
    );
  return pal.length + forbidden.length === 0 ? NONE : { pal, forbidden };
}

/** A radio keeps its id when it registers again, but cannot take a PAL to another user or place. */
function usablePals(
  { ppa, pals, active }: PpaInForce,
  cbsdId: string,
  registration: Registration,
): PalState[] {
  if (!ppa.derivation) return pals;
  const site = ppa.derivation.sites.find((verified) => verified.cbsdId === cbsdId);
  if (!site || registration.userId !== ppa.derivation.userId) return [];
  const position = positionOf(registration);
  const isInPlace =
    (position.latDeg === site.position!.latDeg && position.lonDeg === site.position!.lonDeg) ||
    (active !== undefined && shapeCovers(active.shape, position));
  return isInPlace ? pals.filter(({ pal }) => pal!.county === site.county) : [];
}
