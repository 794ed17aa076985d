import type {
  EventBody,
  Grant,
  HeartbeatAnswer,
  HeartbeatItem,
  Operation,
  Outcome,
  Radio,
} from '@breakwater/contracts';
import {
  MEASUREMENT_WITH_GRANT,
  refusal,
  refuseInvalid,
  RESPONSE_CODES,
  stopTransmittingMs,
  SUCCESS,
} from '@breakwater/domain';
import { channelTypeOf, rightsOf } from '@breakwater/domain/licenses';
import type { Decision } from '@breakwater/event-store';
import { identifyGrant, refuseIfBlacklisted } from './checks.ts';
import { suggestAfterEnding } from './groups/requests.ts';
import { endingOf } from './lapses.ts';
import { grantExpiryMs, type Situation } from './situation.ts';

/** Decides as if no DPA were active. `Heartbeats` then corrects the answer, never the events. */
export function decideHeartbeat(
  item: HeartbeatItem,
  situation: Situation,
): Decision<HeartbeatAnswer> {
  const { nowMs, timers, equipment } = situation;
  const { radio, grant, refused } = identifyGrant(item, situation);
  const outcome = refused ?? refuseHeartbeat(item, radio, grant, situation);
  if (outcome || !radio || !grant) {
    const ids = { cbsdId: radio?.cbsdId, grantId: grant?.grantId };
    const suggestion =
      outcome?.code === RESPONSE_CODES.TERMINATED_GRANT
        ? suggestInstead(radio!, grant!, situation)
        : undefined;
    return {
      events: [],
      answer: {
        outcome,
        ...ids,
        suggestion,
        transmitUntilMs: stopTransmittingMs(nowMs),
        requestedMeasurements: [],
      },
    };
  }

  const { cbsdId } = radio;
  const { grantId } = grant;
  const events: EventBody[] = [];
  if (!grant.heartbeatSeen)
    events.push({ $case: 'grantFirstHeartbeat', value: { cbsdId, grantId } });
  // A renewal never shortens a grant, even if the lifetime has been set lower since.
  const expiresAtMs = item.renew
    ? Math.max(grant.expiresAtMs, renewedExpiryMs(radio, grant, situation))
    : undefined;
  if (expiresAtMs !== undefined && expiresAtMs > grant.expiresAtMs) {
    events.push({ $case: 'grantRenewed', value: { cbsdId, grantId, expiresAtMs } });
  }
  const capabilities = radio.registration!.measurementCapability?.types;
  return {
    events,
    answer: {
      outcome: SUCCESS,
      cbsdId,
      grantId,
      // Bounded by the expiry as it stood before this renewal (WINNF.FT.S.HBT.2).
      transmitUntilMs: Math.min(nowMs + timers.transmitWindowSeconds * 1000, grant.expiresAtMs),
      expiresAtMs,
      heartbeatIntervalS: timers.heartbeatIntervalSeconds,
      requestedMeasurements:
        item.measurements.length > 0
          ? []
          : equipment.measurementsToAsk(MEASUREMENT_WITH_GRANT, capabilities),
    },
  };
}

function suggestInstead(radio: Radio, grant: Grant, situation: Situation): Operation | undefined {
  const group = situation.groups.of(radio, situation.nowMs);
  return group ? suggestAfterEnding(radio, grant, group, situation) : grant.termination?.suggestion;
}

function renewedExpiryMs(radio: Radio, grant: Grant, situation: Situation): number {
  const access = channelTypeOf(
    rightsOf(situation.entitlements.licenses, radio, situation.nowMs),
    grant.operation!.range!,
  );
  return grantExpiryMs(
    situation,
    grant.channelType === 'PAL' && access.type === 'PAL' ? access.endsAtMs : undefined,
  );
}

function refuseHeartbeat(
  item: HeartbeatItem,
  radio: Radio,
  grant: Grant,
  situation: Situation,
): Outcome | undefined {
  const refused =
    refuseIfBlacklisted(radio, situation) ?? refuseInvalid(item.faults) ?? situation.badGrouping;
  if (refused) return refused;
  // WINNF.FT.S.HBT.6 also allows 103, but some domain proxies deregister on it.
  const termination = endingOf(radio, grant, situation)?.termination;
  if (termination) return refusal('TERMINATED_GRANT', termination.explanation, ['grantId']);
  // WINNF.FT.S.HBT.11
  if (item.claimsAuthorized && !grant.heartbeatSeen) {
    const message = "operationState is AUTHORIZED, but a grant's first heartbeat must say GRANTED";
    return refusal('UNSYNC_OP_PARAM', message, ['operationState']);
  }
  return undefined;
}
