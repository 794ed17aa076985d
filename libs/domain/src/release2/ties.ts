import {
  TerminationReason,
  type GroupTies,
  type Operation,
  type Radio,
  type RecordedEvent,
} from '@breakwater/contracts';
import { membershipOf } from './membership.ts';

/** One for each grant that a radio can hold: the band has thirty steps of 5 MHz. */
const MAX_LOSSES = 30;

/** The SAS took the frequency away. A grant that merely lapsed can be asked for again. */
const LOSS_REASONS: TerminationReason[] = [
  TerminationReason.PROHIBITED,
  TerminationReason.PAL_ENDED,
  TerminationReason.TWO_MANAGERS,
  TerminationReason.INTERFERENCE,
];

/** Keeps what a single frequency group must know of a member's grants once they are gone. */
export function withGroupTies(
  before: Radio | undefined,
  radio: Radio,
  { event, position }: RecordedEvent,
): Radio {
  const membership = membershipOf(radio);
  if (!membership) return radio.groupTies ? { ...radio, groupTies: undefined } : radio;

  const tied = (change: Partial<GroupTies>): Radio => ({
    ...radio,
    groupTies: { ...radio.groupTies!, ...change },
  });
  const earlier = membershipOf(before);
  const isSame =
    earlier?.key === membership.key && earlier.isSubordinate === membership.isSubordinate;
  if (!radio.groupTies || !isSame)
    return tied({ joinedAtPosition: position, released: undefined, losses: [] });

  const body = event?.body;
  const heldBefore = (grantId: string): Operation | undefined =>
    before!.grants.find((grant) => grant.grantId === grantId && !grant.termination)?.operation;
  // Only the latest counts, or two members could pull the group to and fro with their old grants.
  if (body?.$case === 'grantIssued') return tied({ released: undefined });
  if (body?.$case !== 'grantRelinquished' && body?.$case !== 'grantTerminated') return radio;
  const lost = heldBefore(body.value.grantId);
  if (!lost) return radio;
  if (body.$case === 'grantRelinquished') return tied({ released: lost.range });

  const { reason, suggestion } = body.value.termination!;
  if (reason === TerminationReason.GROUP_ELSEWHERE) return radio;
  if (membership.kind !== 'interdependent' || !LOSS_REASONS.includes(reason))
    return tied({ released: lost.range });
  const reductionDb = suggestion && lost.maxEirpDbmPerMhz - suggestion.maxEirpDbmPerMhz;
  const loss = { range: lost.range, position, reductionDb };
  return tied({
    released: lost.range,
    losses: [...radio.groupTies.losses, loss].slice(-MAX_LOSSES),
  });
}
