// The frequency of a single frequency group (WINNF-TS-1001 Annex 1) is never stored. It follows
// from the members' grants and their order in the log, so every replica finds the same one, and of
// two grants that raced, the same loser.
import {
  TerminationReason,
  type FrequencyRange,
  type Grant,
  type GroupLoss,
  type Radio,
} from '@breakwater/contracts';
import {
  describeRange,
  endingFor,
  forfeitureOf,
  isGrantLive,
  overlaps,
  subtractRanges,
  type Ending,
  type Entitlements,
  type RadiosView,
} from '@breakwater/domain';
import { membershipOf, type GroupKind } from '@breakwater/domain/release2';

export const rangeOf = ({ operation }: Grant): FrequencyRange => operation!.range!;
export const isSameRange = (a: FrequencyRange, b: FrequencyRange): boolean =>
  a.lowHz === b.lowHz && a.highHz === b.highHz;
export const isSubordinate = (radio: Radio): boolean => membershipOf(radio)?.isSubordinate ?? false;

const joinedAt = ({ groupTies }: Radio): number => groupTies?.joinedAtPosition ?? 0;

/** A grant that its radio brought into the group is as new to it as the radio. */
const seniorityOf = (radio: Radio, grant: Grant): number =>
  Math.max(grant.issuedAtPosition, joinedAt(radio));
const isBroughtIn = (radio: Radio, grant: Grant): boolean =>
  grant.issuedAtPosition < joinedAt(radio);

interface Claim {
  turn: number;
  seniority: number;
  ranges: FrequencyRange[];
  widthHz: number;
  hasBroughtIn: boolean;
}

function claimOf(radio: Radio, grants: Grant[]): Claim {
  const turnOf = (grant: Grant): number => (isBroughtIn(radio, grant) ? 0 : (grant.groupTurn ?? 0));
  const turn = Math.max(...grants.map(turnOf));
  const first = grants.find((grant) => turnOf(grant) === turn)!;
  const ranges = grants.map(rangeOf);
  return {
    turn,
    seniority: seniorityOf(radio, first),
    ranges,
    widthHz: ranges.reduce((sum, { lowHz, highHz }) => sum + highHz - lowHz, 0),
    hasBroughtIn: grants.some((grant) => isBroughtIn(radio, grant)),
  };
}

/** A group as it stands at one moment. */
export class SingleFrequencyGroup {
  /** The group's frequency: the grants of one member. Empty while no member that counts has one. */
  readonly ranges: FrequencyRange[];
  /** Of the grant that last changed the frequency. */
  readonly turn: number;
  readonly #losses: GroupLoss[];
  readonly #live = new Map<string, Grant[]>();

  constructor(
    readonly key: string,
    readonly kind: GroupKind,
    readonly members: Radio[],
    isLive: (radio: Radio, grant: Grant) => boolean,
  ) {
    this.#losses = members.flatMap(({ groupTies }) => groupTies?.losses ?? []);
    const claims: Claim[] = [];
    for (const radio of members) {
      const live = radio.grants.filter(
        (grant) => isLive(radio, grant) && this.lossesSince(radio, grant).length === 0,
      );
      this.#live.set(radio.cbsdId, live);
      if (live.length > 0 && !isSubordinate(radio)) claims.push(claimOf(radio, live));
    }
    claims.sort((a, b) => b.turn - a.turn || a.seniority - b.seniority);

    // The latest turn wins, and within it the first in the log. A carrier that this member has
    // given up remains the group's while another member holds it beside the rest.
    let [leading] = claims;
    this.turn = leading?.turn ?? 0;
    for (const claim of claims) {
      const isWider = claim.widthHz > leading.widthHz && !claim.hasBroughtIn;
      if (isWider && leading.ranges.every((range) => this.covers(claim.ranges, range)))
        leading = claim;
    }
    this.ranges = leading?.ranges ?? [];
  }

  /** Interdependent radios are one transmitter, so theirs must match. Others may use a part. */
  covers(held: FrequencyRange[], range: FrequencyRange): boolean {
    if (held.some((other) => isSameRange(other, range))) return true;
    return this.kind !== 'interdependent' && subtractRanges([range], held).length === 0;
  }

  isOn(range: FrequencyRange): boolean {
    return this.covers(this.ranges, range);
  }

  /** A member's grants that have not ended, for the group's sake or their own. */
  heldBy(radio: Radio): Grant[] {
    const live = this.#live.get(radio.cbsdId) ?? [];
    return this.ranges.length === 0 ? live : live.filter((grant) => this.isOn(rangeOf(grant)));
  }

  /**
   * Whether a grant for this radio may change the group's frequency. To add a carrier it must hold
   * them all, and to move the group it must have just lost one, or be `leaving` it. A newcomer, or
   * one left behind by the last change, has to follow first.
   */
  mayBeLedBy(radio: Radio, leaving?: FrequencyRange): boolean {
    if (isSubordinate(radio)) return false;
    const live = this.#live.get(radio.cbsdId) ?? [];
    if (this.ranges.every((range) => this.covers(live.map(rangeOf), range))) return true;
    const lapsed = radio.grants.filter((grant) => !grant.termination && !live.includes(grant));
    return [leaving, radio.groupTies?.released, ...lapsed.map(rangeOf)].some(
      (range) => range && this.isOn(range),
    );
  }

  /** What the members of an interdependent group have lost of a grant's range since it was given. */
  lossesSince(radio: Radio, grant: Grant): GroupLoss[] {
    return this.#losses.filter(
      ({ range, position }) =>
        position > seniorityOf(radio, grant) && overlaps(range!, rangeOf(grant)),
    );
  }

  /** Why a member's grant cannot stand in the group. */
  endingOf(radio: Radio, grant: Grant): Ending | undefined {
    if (this.lossesSince(radio, grant).length > 0) {
      const text = `Another radio of the interdependent group has lost ${describeRange(rangeOf(grant))}.`;
      const explanation = { rule: 'TS-1001 REL2-R3-SRR-142', entityId: '', text };
      return endingFor(TerminationReason.GROUP_STOPPED, explanation);
    }
    if (this.ranges.length === 0 || this.isOn(rangeOf(grant))) return undefined;
    const explanation = { rule: 'TS-1001 REL2-R3-SGN-130', entityId: '', text: this.describe() };
    return endingFor(TerminationReason.GROUP_ELSEWHERE, explanation);
  }

  describe(): string {
    return this.ranges.length === 0
      ? "No principal of the radio's single frequency group holds a grant."
      : `The radio's single frequency group is on ${this.ranges.map(describeRange).join(', ')}.`;
  }
}

/** Works each group out once for as long as the log and the second stay the same. */
export class Groups {
  #stamp = '';
  readonly #known = new Map<string, SingleFrequencyGroup>();

  constructor(
    private readonly radios: RadiosView,
    private readonly entitlements: Entitlements,
    private readonly logPosition: () => number,
  ) {}

  of(radio: Radio, nowMs: number): SingleFrequencyGroup | undefined {
    const membership = membershipOf(radio);
    if (!membership) return undefined;
    const stamp = `${this.logPosition()} ${Math.floor(nowMs / 1000)}`;
    if (stamp !== this.#stamp) this.#known.clear();
    this.#stamp = stamp;

    const { key, kind } = membership;
    let group = this.#known.get(key);
    if (!group) {
      const isLive = (member: Radio, grant: Grant): boolean =>
        isGrantLive(grant, nowMs) && !forfeitureOf(member, grant, this.entitlements, nowMs);
      group = new SingleFrequencyGroup(key, kind, this.radios.membersOf(key), isLive);
      this.#known.set(key, group);
    }
    return group;
  }
}
