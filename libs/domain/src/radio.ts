import {
  RadioStatus,
  type DeviceIdentity,
  type EventBody,
  type Grant,
  type Radio,
  type RecordedEvent,
} from '@breakwater/contracts';
import { withGroupTies } from './release2/ties.ts';

/** How many ended grants a radio's state keeps, so that a late heartbeat still gets 500. */
const MAX_ENDED_GRANTS = 32;

/** The radio that an event is about, if it is about one. */
export function cbsdIdOfEvent(body: EventBody | undefined): string | undefined {
  return body && 'cbsdId' in body.value ? body.value.cbsdId : undefined;
}

/** A radio and its grants are one aggregate, since grants conflict per device. */
export function evolveRadio(radio: Radio | undefined, recorded: RecordedEvent): Radio | undefined {
  const next = evolveAlone(radio, recorded);
  return next && next !== radio ? withGroupTies(radio, next, recorded) : next;
}

function evolveAlone(radio: Radio | undefined, recorded: RecordedEvent): Radio | undefined {
  const { revision, position } = recorded;
  const body = recorded.event?.body;
  const timeMs = recorded.origin?.timeMs ?? 0;
  if (body?.$case === 'radioRegistered') {
    const { cbsdId, registration, requiredMeasurements, survey } = body.value;
    return {
      cbsdId,
      revision,
      status: RadioStatus.REGISTERED,
      registration,
      registeredAtMs: timeMs,
      lastRecordedContactMs: timeMs,
      requiredMeasurements,
      survey,
      grants: [],
    };
  }
  if (!radio) return undefined;

  const heardWith = (grants: Grant[]): Radio => ({
    ...radio,
    revision,
    grants,
    lastRecordedContactMs: timeMs,
  });
  const changed = (grantId: string, change: Partial<Grant>): Grant[] =>
    radio.grants.map((grant) => (grant.grantId === grantId ? { ...grant, ...change } : grant));
  switch (body?.$case) {
    case 'radioDeregistered':
      return { ...heardWith([]), status: RadioStatus.DEREGISTERED };
    case 'radioDismissed':
      return { ...radio, revision, grants: [], status: RadioStatus.DISMISSED };
    case 'radioFeaturesExchanged':
    case 'radioGroupsChanged': {
      const { cbsdId, ...change } = body.value;
      return { ...heardWith(radio.grants), registration: { ...radio.registration!, ...change } };
    }
    case 'grantIssued': {
      const { cbsdId, ...issued } = body.value;
      const grant = {
        ...issued,
        issuedAtMs: timeMs,
        issuedAtPosition: position,
        heartbeatSeen: false,
      };
      return heardWith([...radio.grants, grant]);
    }
    case 'grantFirstHeartbeat':
      return heardWith(changed(body.value.grantId, { heartbeatSeen: true }));
    case 'grantRenewed':
      return heardWith(changed(body.value.grantId, { expiresAtMs: body.value.expiresAtMs }));
    case 'grantRelinquished':
      return heardWith(radio.grants.filter(({ grantId }) => grantId !== body.value.grantId));
    case 'grantTerminated': {
      const { grantId, termination } = body.value;
      const grants = changed(grantId, { termination, terminatedAtMs: timeMs });
      const forgotten = grants.filter((grant) => grant.termination).slice(0, -MAX_ENDED_GRANTS);
      return { ...radio, revision, grants: grants.filter((grant) => !forgotten.includes(grant)) };
    }
    default:
      return radio;
  }
}

export function isGrantLive(grant: Grant, nowMs: number): boolean {
  return !grant.termination && nowMs < grant.expiresAtMs;
}

/** A domain proxy is bound to no device and may act for any. A CBSD may act for itself alone. */
export function mayActFor(
  boundTo: DeviceIdentity | undefined,
  device: DeviceIdentity | undefined,
): boolean {
  return (
    !boundTo || (boundTo.fccId === device?.fccId && boundTo.serialNumber === device.serialNumber)
  );
}
