// Suspension is derived at each heartbeat, and is never stored: for a DPA it is the move lists of
// the active channels (TS-0112 R2-SGN-24 e, R0-SGN-09).
import type { Clearance, HeartbeatAnswer, Outcome, Radio } from '@breakwater/contracts';
import {
  describeExplanation,
  refusal,
  RESPONSE_CODES,
  stopTransmittingMs,
  type Concern,
  type Standing,
  type Standings,
} from '@breakwater/domain';

const suspended = (message: string): Outcome => refusal('SUSPENDED_GRANT', message, ['grantId']);

// Neither names the DPA: a radio's owner need not learn where a ship is (R0-SGN-14).
const LISTED = suspended(
  'The grant is on the move list of a DPA that must be protected now (TS-0112 R2-SGN-24)',
);
const UNASSESSED = suspended(
  'The grant is near a DPA that must be protected now, and has not been assessed yet (TS-0112 R2-SGN-24)',
);

export interface Knowledge {
  nowMs: number;
  standings: Standings;
  clearances: Map<string, Clearance>;
}

/** A DPA is active on every channel that no current clearance covers (R2-SGN-23 c, d). */
function isActive({ entity, channels }: Concern, { clearances, nowMs }: Knowledge): boolean {
  const clearance = clearances.get(entity.name);
  const clearMhz = clearance && nowMs < clearance.validUntilMs ? clearance.channelsMhz : [];
  return channels.some((channel) => !clearMhz.includes(channel.lowHz / 1e6));
}

function suspensionOf(
  { held, pending, listed }: Standing,
  knowledge: Knowledge,
): Outcome | undefined {
  if (held) return suspended(describeExplanation(held));
  const awaited = pending.find(({ entity }) => entity.kind !== 'dpa');
  if (awaited)
    return suspended(
      `The grant is near ${awaited.entity.name}, and has not been assessed yet (TS-0112 R2-SGN-16)`,
    );
  if (listed.some((concern) => isActive(concern, knowledge))) return LISTED;
  return pending.some((concern) => isActive(concern, knowledge)) ? UNASSESSED : undefined;
}

/** Turns a successful heartbeat into a suspended one where an incumbent needs that. A renewal stands. */
export function applySuspension(
  answer: HeartbeatAnswer,
  radio: Radio | undefined,
  knowledge: Knowledge,
): HeartbeatAnswer {
  if (answer.outcome?.code !== RESPONSE_CODES.SUCCESS) return answer;
  const grant = radio!.grants.find(({ grantId }) => grantId === answer.grantId)!;
  const standing = knowledge.standings.of(radio!, grant, knowledge.nowMs);
  const outcome = suspensionOf(standing, knowledge);
  if (!outcome) return answer;
  return {
    ...answer,
    outcome,
    suggestion: standing.suggestion,
    transmitUntilMs: stopTransmittingMs(knowledge.nowMs),
  };
}
