// What its single frequency group means for a radio's inquiries and grant requests.
import type {
  AvailableChannel,
  Explanation,
  FrequencyRange,
  Grant,
  Operation,
  Radio,
} from '@breakwater/contracts';
import { describeRange, overlaps, subtractRanges } from '@breakwater/domain';
import type { Situation } from '../situation.ts';
import { fitsAmong, lessBy, operationIn, seatsOf, usableEirp } from './fit.ts';
import { rangeOf, type SingleFrequencyGroup } from './group.ts';

export function groupObstacleTo(
  operation: Operation,
  radio: Radio,
  group: SingleFrequencyGroup,
  situation: Situation,
): Explanation | undefined {
  const range = operation.range!;
  if (!group.isOn(range) && !group.mayBeLedBy(radio))
    return { rule: 'TS-1001 REL2-R3-SGN-130', entityId: '', text: group.describe() };
  if (group.kind !== 'interdependent') return undefined;

  const misfit = seatsOf(radio, operation, group, situation).find(
    (seat) => usableEirp(seat, range) !== seat.wantedDbmPerMhz,
  );
  if (!misfit) return undefined;
  const text =
    `${misfit.radio.cbsdId}, of the same interdependent group, may not use ` +
    `${describeRange(range)} at ${misfit.wantedDbmPerMhz} dBm/MHz.`;
  return { rule: 'TS-1001 REL2-R3-SRR-142', entityId: '', text };
}

/** A range of the group's that the radio does not hold yet, at the power that fits it there. */
function suggestFollowing(
  radio: Radio,
  { maxEirpDbmPerMhz }: Operation,
  group: SingleFrequencyGroup,
  situation: Situation,
): Operation | undefined {
  const held = group.heldBy(radio).map(rangeOf);
  for (const range of group.ranges) {
    if (held.some((other) => overlaps(other, range))) continue;
    const seats = seatsOf(radio, { range, maxEirpDbmPerMhz }, group, situation);
    const operation = operationIn(fitsAmong([range], seats, group.kind)[0], radio);
    if (operation) return operation;
  }
  return undefined;
}

/** For a refused request: the group's frequency, or else one to which the radio could take the group. */
export function suggestForGroup(
  radio: Radio,
  wanted: Operation,
  group: SingleFrequencyGroup,
  situation: Situation,
): Operation | undefined {
  const following = suggestFollowing(radio, wanted, group, situation);
  if (following || !group.mayBeLedBy(radio)) return following;
  const ranges = [
    ...situation.crowding.alternatives(radio, wanted.range!, group.ranges),
    wanted.range!,
  ];
  return fitsAmong(ranges, seatsOf(radio, wanted, group, situation), group.kind)
    .map((fit) => operationIn(fit, radio))
    .find(Boolean);
}

/** For a grant that has ended. The daily run's own suggestion is less power on the same range. */
export function suggestAfterEnding(
  radio: Radio,
  grant: Grant,
  group: SingleFrequencyGroup,
  situation: Situation,
): Operation | undefined {
  const operation = grant.operation!;
  const following = group.isOn(operation.range!)
    ? undefined
    : suggestFollowing(radio, operation, group, situation);
  if (following) return following;
  const losses = group.lossesSince(radio, grant);
  if (losses.length === 0) return grant.termination?.suggestion;
  // REL2-R3-SRR-142 b: all come down by as much as the one that must come down most.
  const deepestDb = losses.reduce((most, loss) => Math.max(most, loss.reductionDb ?? Infinity), 0);
  const maxEirpDbmPerMhz = lessBy(operation.maxEirpDbmPerMhz, deepestDb);
  return maxEirpDbmPerMhz === undefined ? undefined : { ...operation, maxEirpDbmPerMhz };
}

/** The parts of `ranges` for which the radio could get a grant, as far as the group's frequency goes. */
export function rangesOpenInGroup(
  ranges: FrequencyRange[],
  radio: Radio,
  group: SingleFrequencyGroup,
): FrequencyRange[] {
  if (group.mayBeLedBy(radio)) return ranges;
  return subtractRanges(ranges, subtractRanges(ranges, group.ranges));
}

/** The highest power on a channel at which every other member of an interdependent group may follow. */
export function groupLimitOn(
  { range, maxEirpDbmPerMhz }: AvailableChannel,
  radio: Radio,
  group: SingleFrequencyGroup,
  situation: Situation,
): number {
  if (group.kind !== 'interdependent') return Infinity;
  let limit = Infinity;
  for (const seat of seatsOf(radio, { range, maxEirpDbmPerMhz }, group, situation)) {
    const usable = usableEirp(seat, range!) ?? -Infinity;
    if (usable < seat.wantedDbmPerMhz) limit = Math.min(limit, usable);
  }
  return limit;
}
