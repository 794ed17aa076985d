// Which radios of a group could operate on a range together, and at what power.
import type { FrequencyRange, Operation, Radio } from '@breakwater/contracts';
import { Allowance, askableEirp, explainOtherManager, overlaps } from '@breakwater/domain';
import type { GroupKind } from '@breakwater/domain/release2';
import { eirpCeiling } from '../checks.ts';
import { liveGrants } from '../lapses.ts';
import type { Situation } from '../situation.ts';
import { isSubordinate, rangeOf, type SingleFrequencyGroup } from './group.ts';

/** With a thousandth of its power a radio no longer serves anyone. */
const MAX_REDUCTION_DB = 30;
/** So that 20 - (20 - 13.3) is not cut down to 13.2. */
const ROUNDING_DB = 1e-9;

/** A radio that is to be placed. */
export interface Seat {
  radio: Radio;
  wantedDbmPerMhz: number;
  allowance: Pick<Allowance, 'permits' | 'maxEirpDbmPerMhz'>;
  /** It can get no grant at all. */
  isBarred: boolean;
}

export interface Fit {
  range: FrequencyRange;
  /** By CBSD id, for the radios that fit. */
  eirpsDbmPerMhz: Map<string, number>;
  totalReductionDb: number;
}

/** The power at which a radio alone would use up what is left of the margins. May be infinite. */
export type HeadroomOf = (seat: Seat, range: FrequencyRange) => number;

export const lessBy = (dbmPerMhz: number, reductionDb: number): number | undefined =>
  askableEirp(dbmPerMhz - reductionDb + ROUNDING_DB);

/**
 * A seat for each radio that would move with `asker` from `wanted`. A member wants the power that
 * it has there, or else the asker's.
 */
export function seatsOf(
  asker: Radio,
  wanted: Operation,
  group: SingleFrequencyGroup | undefined,
  situation: Situation,
): Seat[] {
  const { entitlements, equipment, nowMs } = situation;
  return (group?.members ?? [asker]).map((radio) => {
    const held = group ? group.heldBy(radio) : liveGrants(radio, situation);
    const others = held.filter((grant) => !overlaps(rangeOf(grant), wanted.range!));
    const own = radio === asker ? undefined : held.find((grant) => !others.includes(grant));
    const { maxEirpDbmPerMhz } = own?.operation ?? wanted;
    return {
      radio,
      wantedDbmPerMhz: Math.min(maxEirpDbmPerMhz, eirpCeiling(radio, situation).dbmPerMhz),
      allowance: new Allowance(radio, others, entitlements, nowMs),
      // REL2-R3-SRR-140 d: one SAS manages the whole group.
      isBarred:
        equipment.isBlacklisted(radio.registration!) ||
        explainOtherManager(radio, entitlements) !== undefined,
    };
  });
}

/** The most that the rules of its site leave a radio, if that is of any use. */
export function usableEirp(
  seat: Seat,
  range: FrequencyRange,
  limit = Infinity,
): number | undefined {
  const { wantedDbmPerMhz: wanted, allowance, isBarred } = seat;
  const most = Math.min(limit, allowance.maxEirpDbmPerMhz(range));
  const maxEirpDbmPerMhz = most >= wanted ? wanted : lessBy(most, 0);
  if (isBarred || maxEirpDbmPerMhz === undefined) return undefined;
  if (wanted - maxEirpDbmPerMhz > MAX_REDUCTION_DB) return undefined;
  return allowance.permits({ range, maxEirpDbmPerMhz }) ? maxEirpDbmPerMhz : undefined;
}

/**
 * Each radio's headroom assumes that it comes alone. At a power P it uses at most P / headroom of
 * any margin, so the radios fit together if those shares add up to no more than one.
 */
const shareOf = (dbmPerMhz: number, headroomDbmPerMhz: number): number =>
  10 ** ((dbmPerMhz - headroomDbmPerMhz) / 10);

/** All or none, and all reduced alike (REL2-R3-SRR-142). */
function fitAll(seats: Seat[], range: FrequencyRange, headroomOf: HeadroomOf): Map<Seat, number> {
  let [shares, reductionDb] = [0, 0];
  for (const seat of seats) {
    shares += shareOf(seat.wantedDbmPerMhz, headroomOf(seat, range));
    reductionDb = Math.max(
      reductionDb,
      seat.wantedDbmPerMhz - (usableEirp(seat, range) ?? -Infinity),
    );
  }
  reductionDb = Math.max(reductionDb, 10 * Math.log10(shares));
  const eirps = new Map<Seat, number>();
  for (const seat of seats) {
    const eirp = usableEirp(seat, range, seat.wantedDbmPerMhz - reductionDb);
    if (eirp === undefined) return new Map();
    eirps.set(seat, eirp);
  }
  return eirps;
}

/** As many as can be: the modest get what they want, and the rest share what is left (REL2-R3-SRR-141 a, -143). */
function fitMost(seats: Seat[], range: FrequencyRange, headroomOf: HeadroomOf): Map<Seat, number> {
  const needs = seats.flatMap((seat) => {
    const headroom = headroomOf(seat, range);
    const eirp = usableEirp(seat, range, headroom);
    return eirp === undefined ? [] : [{ seat, headroom, share: shareOf(eirp, headroom) }];
  });
  needs.sort((a, b) => a.share - b.share);
  const eirps = new Map<Seat, number>();
  let left = 1;
  for (const [index, { seat, headroom }] of needs.entries()) {
    const evenShare = Math.max(left / (needs.length - index), Number.MIN_VALUE);
    const eirp = usableEirp(seat, range, headroom + 10 * Math.log10(evenShare));
    if (eirp === undefined) continue;
    eirps.set(seat, eirp);
    left -= shareOf(eirp, headroom);
  }
  return eirps;
}

/**
 * The ranges on which the group could operate. Those that serve the most radios come first, then
 * those that cost the least power, then the earlier.
 */
export function fitsAmong(
  ranges: FrequencyRange[],
  seats: Seat[],
  kind: GroupKind | undefined,
  headroomOf: HeadroomOf = () => Infinity,
): Fit[] {
  const fits = ranges.flatMap((range): Fit[] => {
    const eirps = [...(kind === 'interdependent' ? fitAll : fitMost)(seats, range, headroomOf)];
    // Subordinates are of no use without a principal.
    if (eirps.every(([{ radio }]) => isSubordinate(radio))) return [];
    return [
      {
        range,
        eirpsDbmPerMhz: new Map(eirps.map(([{ radio }, eirp]) => [radio.cbsdId, eirp])),
        totalReductionDb: eirps.reduce((sum, [seat, eirp]) => sum + seat.wantedDbmPerMhz - eirp, 0),
      },
    ];
  });
  return fits.sort(
    (a, b) =>
      b.eirpsDbmPerMhz.size - a.eirpsDbmPerMhz.size || a.totalReductionDb - b.totalReductionDb,
  );
}

export function operationIn(fit: Fit | undefined, { cbsdId }: Radio): Operation | undefined {
  const maxEirpDbmPerMhz = fit?.eirpsDbmPerMhz.get(cbsdId);
  return maxEirpDbmPerMhz === undefined ? undefined : { range: fit!.range, maxEirpDbmPerMhz };
}
