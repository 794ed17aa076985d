// Where a stopped radio, or its whole group, could transmit now.
import type { FrequencyRange, Grant, HeadroomQuery, Radio } from '@breakwater/contracts';
import { overlaps, type Concern, type Crowding } from '@breakwater/domain';
import { fitsAmong, seatsOf, type Fit, type Seat } from '../groups/fit.ts';
import { isSameRange, isSubordinate, rangeOf, type SingleFrequencyGroup } from '../groups/group.ts';
import { liveGrants } from '../lapses.ts';
import type { Situation } from '../situation.ts';
import { activeChannels, type Permissions } from '../suspension.ts';
import { concernsOf, isDpa } from './exposure.ts';

/** What is known of a radio on a range before admission is asked. */
type Outlook = 'free' | 'closed' | 'measure';

/** Whether a new grant would meet an active DPA, or need a share of another entity's margin. */
export function outlookOf(
  radio: Radio,
  range: FrequencyRange,
  { knowledge }: Permissions,
): Outlook {
  const grant = { grantId: '', operation: { range, maxEirpDbmPerMhz: 0 } };
  const concerns = concernsOf(radio, grant, knowledge.standings, knowledge.nowMs);
  const isActive = (concern: Concern): boolean => activeChannels(concern, knowledge).length > 0;
  if (concerns.filter(isDpa).some(isActive)) return 'closed';
  return concerns.every(isDpa) ? 'free' : 'measure';
}

export class Placement {
  readonly seats: Seat[];
  readonly #group: SingleFrequencyGroup | undefined;
  /** The least crowded first, which changes with each offer that is made. */
  readonly #ranges: () => FrequencyRange[];
  /** By the lower edge of each range. */
  readonly #outlooks = new Map<Seat, Map<number, Outlook>>();
  /** A move must leave more radios transmitting than this. */
  readonly #transmittingCount: number;

  constructor(
    radio: Radio,
    grant: Grant,
    permissions: Permissions,
    situation: Situation,
    crowding: Crowding,
  ) {
    const from = rangeOf(grant);
    const group = (this.#group = situation.groups.of(radio, situation.nowMs));
    this.seats = seatsOf(radio, grant.operation!, group, situation);
    const present = this.seats.map(({ radio: member }) => {
      const held = group?.heldBy(member) ?? [grant];
      const own = held.find((other) => overlaps(rangeOf(other), from));
      const transmits = own !== undefined && !permissions.of(member, own).suspension;
      return { member, own, transmits };
    });
    this.#transmittingCount = present.filter(({ transmits }) => transmits).length;

    // A subordinate cannot take the group away from a principal that is on the air.
    const isAnchored = present.some(({ member, transmits }) => transmits && !isSubordinate(member));
    const mayMove = !group || (isSubordinate(radio) ? !isAnchored : group.mayBeLedBy(radio, from));
    const taken = group?.ranges ?? liveGrants(radio, situation).map(rangeOf);
    const mayStay = !group || group.isOn(from) || group.mayBeLedBy(radio);
    this.#ranges = () => [
      ...(mayMove ? crowding.alternatives(radio, from, taken) : []),
      ...(mayStay ? [from] : []),
    ];

    const ranges = this.#ranges();
    for (const [index, seat] of this.seats.entries()) {
      const { member, own } = present[index];
      const cause = own && permissions.alone(member, own).suspension?.cause;
      const outlookOn = (range: FrequencyRange): Outlook => {
        // A grant that stays where it is has its share of the margins already.
        if (own && isSameRange(range, from) && cause !== 'margin') return cause ? 'closed' : 'free';
        return outlookOf(member, range, permissions);
      };
      this.#outlooks.set(seat, new Map(ranges.map((range) => [range.lowHz, outlookOn(range)])));
    }
  }

  /** The best first. Where a range is still to be measured, `headroomOf` tells what it has. */
  fits(headroomOf: (cbsdId: string, range: FrequencyRange) => number): Fit[] {
    const fits = fitsAmong(this.#ranges(), this.seats, this.#group?.kind, (seat, range) => {
      const outlook = this.#outlooks.get(seat)!.get(range.lowHz);
      if (outlook === 'measure') return headroomOf(seat.radio.cbsdId, range);
      return outlook === 'free' ? Infinity : -Infinity;
    });
    return fits.filter(({ eirpsDbmPerMhz }) => eirpsDbmPerMhz.size > this.#transmittingCount);
  }

  /** What to ask admission: nothing, if a range that needs no margin is as good as any could be. */
  queries(): HeadroomQuery[] {
    const hoped = this.fits(() => Infinity);
    const [sure] = this.fits(() => -Infinity);
    const isSettled =
      sure?.eirpsDbmPerMhz.size === hoped[0]?.eirpsDbmPerMhz.size &&
      sure?.totalReductionDb === hoped[0]?.totalReductionDb;
    if (isSettled) return [];
    return this.seats.flatMap((seat) => {
      const ranges = hoped
        .map(({ range }) => range)
        .filter(({ lowHz }) => this.#outlooks.get(seat)!.get(lowHz) === 'measure');
      return ranges.length > 0 ? [{ cbsdId: seat.radio.cbsdId, ranges }] : [];
    });
  }
}
