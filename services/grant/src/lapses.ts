import {
  TerminationReason,
  type EventBody,
  type ExclusionZone,
  type FrequencyRange,
  type Grant,
  type Radio,
  type Termination,
} from '@breakwater/contracts';
import { overlaps, protocolTime } from '@breakwater/domain';
import type { Situation } from './situation.ts';

/** TS-0112 R2-SGN-02. */
const SILENCE_LIMIT_MS = 7 * 86_400_000;

export function zoneThatForbids(
  radio: Radio,
  range: FrequencyRange,
  situation: Situation,
): ExclusionZone | undefined {
  const zones = situation.exclusionZonesAt(radio.registration!);
  return zones.find((zone) => zone.ranges.some((forbidden) => overlaps(forbidden, range)));
}

export function describeZone({ zoneId }: ExclusionZone): string {
  return `The radio is in or within 50 m of exclusion zone ${zoneId}, on its frequencies`;
}

export function isSilent(
  radio: Radio,
  { nowMs, lastContactMs }: Pick<Situation, 'nowMs' | 'lastContactMs'>,
): boolean {
  return nowMs - Math.max(lastContactMs, radio.lastRecordedContactMs) >= SILENCE_LIMIT_MS;
}

/** Why a grant has ended, whether or not that is in the log yet. */
export function terminationOf(
  radio: Radio,
  grant: Grant,
  situation: Situation,
): Termination | undefined {
  if (grant.termination) return grant.termination;
  if (situation.nowMs >= grant.expiresAtMs) {
    const explanation = `The grant reached its grantExpireTime, ${protocolTime(grant.expiresAtMs)}`;
    return { reason: TerminationReason.EXPIRED, explanation };
  }
  if (isSilent(radio, situation)) {
    const explanation = 'The radio made no contact for seven days (TS-0112 R2-SGN-02)';
    return { reason: TerminationReason.SILENT, explanation };
  }
  const zone = zoneThatForbids(radio, grant.operation!.range!, situation);
  return zone && { reason: TerminationReason.EXCLUSION_ZONE, explanation: describeZone(zone) };
}

export function liveGrants(radio: Radio, situation: Situation): Grant[] {
  return radio.grants.filter((grant) => !terminationOf(radio, grant, situation));
}

/** Records the end of each grant that has lapsed since the radio's last event. */
export function lapseEvents(radio: Radio, situation: Situation): EventBody[] {
  const events: EventBody[] = [];
  for (const grant of radio.grants) {
    const termination = grant.termination ? undefined : terminationOf(radio, grant, situation);
    if (!termination) continue;
    events.push({
      $case: 'grantTerminated',
      value: { cbsdId: radio.cbsdId, grantId: grant.grantId, termination },
    });
  }
  return events;
}
