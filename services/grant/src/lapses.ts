import { TerminationReason, type EventBody, type Grant, type Radio } from '@breakwater/contracts';
import { forfeitureOf, protocolTime, type Ending } from '@breakwater/domain';
import type { Situation } from './situation.ts';

/** TS-0112 R2-SGN-02. */
const SILENCE_LIMIT_MS = 7 * 86_400_000;

export function isSilent(
  radio: Radio,
  { nowMs, lastContactMs }: Pick<Situation, 'nowMs' | 'lastContactMs'>,
): boolean {
  return nowMs - Math.max(lastContactMs, radio.lastRecordedContactMs) >= SILENCE_LIMIT_MS;
}

/** Why a grant has ended, whether or not that is in the log yet. */
export function endingOf(radio: Radio, grant: Grant, situation: Situation): Ending | undefined {
  if (grant.termination) return { termination: grant.termination };
  if (situation.nowMs >= grant.expiresAtMs) {
    const explanation = `The grant reached its grantExpireTime, ${protocolTime(grant.expiresAtMs)}`;
    return { termination: { reason: TerminationReason.EXPIRED, explanation } };
  }
  if (isSilent(radio, situation)) {
    const explanation = 'The radio made no contact for seven days (TS-0112 R2-SGN-02)';
    return { termination: { reason: TerminationReason.SILENT, explanation } };
  }
  const { entitlements, groups, nowMs } = situation;
  return (
    forfeitureOf(radio, grant, entitlements, nowMs) ??
    groups.of(radio, nowMs)?.endingOf(radio, grant)
  );
}

export function liveGrants(radio: Radio, situation: Situation): Grant[] {
  return radio.grants.filter((grant) => !endingOf(radio, grant, situation));
}

/** Records the end of each grant that has lapsed since the radio's last event. */
export function lapseEvents(radio: Radio, situation: Situation): EventBody[] {
  const events: EventBody[] = [];
  for (const grant of radio.grants) {
    const ending = grant.termination ? undefined : endingOf(radio, grant, situation);
    if (ending)
      events.push({
        $case: 'grantTerminated',
        value: { cbsdId: radio.cbsdId, grantId: grant.grantId, ...ending },
      });
  }
  return events;
}
