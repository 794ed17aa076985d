// DPA suspension is derived at each heartbeat, as the move lists of the active DPAs, and is never
// stored (TS-0112 R2-SGN-24 e, R0-SGN-09).
import type {
  Clearance,
  FrequencyRange,
  Grant,
  HeartbeatAnswer,
  Outcome,
  Radio,
} from '@breakwater/contracts';
import {
  protectedGrantOf,
  refusal,
  RESPONSE_CODES,
  stopTransmittingMs,
  type PlanView,
} from '@breakwater/domain';
import { isDpaNeighbor } from '@breakwater/protection';
import type { NearbyDpa } from './surroundings.ts';

// Neither names the DPA: a radio's owner need not learn where a ship is (R0-SGN-14).
const LISTED = refusal(
  'SUSPENDED_GRANT',
  'The grant is on the move list of a DPA that must be protected now (TS-0112 R2-SGN-24)',
  ['grantId'],
);
const UNASSESSED = refusal(
  'SUSPENDED_GRANT',
  'The grant is near a DPA that must be protected now, and no daily run has assessed it yet (TS-0112 R2-SGN-24)',
  ['grantId'],
);

export interface DpaKnowledge {
  nowMs: number;
  plan: PlanView;
  clearances: Map<string, Clearance>;
  dpasNear: (registration: NonNullable<Radio['registration']>) => NearbyDpa[];
}

/** A DPA is active on every channel that no current clearance covers (R2-SGN-23 c, d). */
function isClear(
  dpaId: string,
  channel: FrequencyRange,
  { clearances, nowMs }: DpaKnowledge,
): boolean {
  const clearance = clearances.get(dpaId);
  return (
    clearance !== undefined &&
    nowMs < clearance.validUntilMs &&
    clearance.channelsMhz.includes(channel.lowHz / 1e6)
  );
}

export function suspensionOf(
  radio: Radio,
  grant: Grant,
  knowledge: DpaKnowledge,
): Outcome | undefined {
  const nearby = knowledge.dpasNear(radio.registration!);
  if (nearby.length === 0) return undefined;
  const traits = protectedGrantOf(radio, grant);
  const frozenPosition = knowledge.plan.plan?.frozenPosition ?? 0;
  for (const { known, proximity } of nearby) {
    const { dpa, channels, definedAtPosition } = known;
    const isAssessed = Math.max(grant.issuedAtPosition, definedAtPosition) <= frozenPosition;
    for (const channel of channels) {
      if (!isDpaNeighbor(dpa, proximity, traits, channel) || isClear(dpa.id, channel, knowledge))
        continue;
      if (!isAssessed) return UNASSESSED;
      if (knowledge.plan.isListed(dpa.id, channel, grant.grantId)) return LISTED;
    }
  }
  return undefined;
}

/** Turns a successful heartbeat into a suspended one where a DPA needs that. A renewal stands. */
export function applySuspension(
  answer: HeartbeatAnswer,
  radio: Radio | undefined,
  knowledge: DpaKnowledge,
): HeartbeatAnswer {
  if (answer.outcome?.code !== RESPONSE_CODES.SUCCESS) return answer;
  const grant = radio!.grants.find(({ grantId }) => grantId === answer.grantId)!;
  const outcome = suspensionOf(radio!, grant, knowledge);
  return outcome
    ? { ...answer, outcome, transmitUntilMs: stopTransmittingMs(knowledge.nowMs) }
    : answer;
}
