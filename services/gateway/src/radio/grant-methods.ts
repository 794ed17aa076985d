import type {
  HeartbeatAnswer,
  HeartbeatItem,
  InquireAnswer,
  InquireItem,
  IssueGrantAnswer,
  IssueGrantItem,
  Measurement,
  Release2Fields,
  RelinquishAnswer,
  RelinquishItem,
} from '@breakwater/contracts';
import {
  BAND,
  cbsdIdJson as cbsdId,
  CHANNEL_WIDTH_HZ,
  frequencyRange,
  frequencyRangeToJson,
  idOf,
  listOf,
  members,
  numberIn,
  operationJson,
  operationToJson,
  protocolTime,
  RESPONSE_CODES,
  stopTransmittingMs,
} from '@breakwater/domain';
import { readRelease2 } from '@breakwater/domain/release2';
import { z } from 'zod';
import { defineMethod, unlessEmpty, type IdReader } from './method.ts';

/** One for each MHz of the band. */
const MAX_RANGES = 150;

const grantId = idOf(256);

const measurement = members({
  measFrequency: numberIn(BAND.lowHz, BAND.highHz, 'Hz'),
  measBandwidth: numberIn(1, CHANNEL_WIDTH_HZ, 'Hz'),
  measRcvdPower: numberIn(-100, -25, 'dBm'),
}).transform((json): Measurement => ({
  lowHz: json.measFrequency,
  bandwidthHz: json.measBandwidth,
  powerDbm: json.measRcvdPower,
}));
const measReport = members({ rcvdPowerMeasReports: listOf(measurement, 1, MAX_RANGES) }).optional();

const bothIds = (id: IdReader): { cbsdId?: string; grantId?: string } => ({
  cbsdId: id('cbsdId'),
  grantId: id('grantId'),
});
const grouping = (json: Record<string, unknown>): Release2Fields | undefined =>
  json.groupingParam === undefined ? undefined : readRelease2(json, ['grouping']);
const optionalTime = (timeMs: number | undefined): string | undefined =>
  timeMs === undefined ? undefined : protocolTime(timeMs);

export const spectrumInquiry = defineMethod<InquireItem, InquireAnswer>({
  schema: members({
    cbsdId,
    inquiredSpectrum: listOf(frequencyRange, 1, MAX_RANGES),
    measReport,
  }).transform((json) => ({
    cbsdId: json.cbsdId,
    ranges: json.inquiredSpectrum,
    measurements: json.measReport?.rcvdPowerMeasReports ?? [],
    faults: [],
  })),
  release2: grouping,
  faulty: (id, faults) => ({ cbsdId: id('cbsdId'), ranges: [], measurements: [], faults }),
  call: (backends, request) => backends.grant.inquire(request),
  refusal: (outcome, id) => ({ outcome, cbsdId: id('cbsdId'), channels: [] }),
  write: (answer) => ({
    cbsdId: answer.cbsdId,
    availableChannel:
      answer.outcome?.code === RESPONSE_CODES.SUCCESS
        ? answer.channels.map(({ range, channelType, maxEirpDbmPerMhz }) => ({
            frequencyRange: frequencyRangeToJson(range!),
            channelType,
            ruleApplied: 'FCC_PART_96',
            maxEirp: maxEirpDbmPerMhz,
          }))
        : undefined,
  }),
});

export const grant = defineMethod<IssueGrantItem, IssueGrantAnswer>({
  schema: members({
    cbsdId,
    operationParam: operationJson,
    measReport,
  }).transform((json) => ({
    cbsdId: json.cbsdId,
    operation: json.operationParam,
    measurements: json.measReport?.rcvdPowerMeasReports ?? [],
    faults: [],
  })),
  release2: grouping,
  faulty: (id, faults) => ({ cbsdId: id('cbsdId'), measurements: [], faults }),
  call: (backends, request) => backends.grant.issueGrant(request),
  refusal: (outcome, id) => ({ outcome, cbsdId: id('cbsdId') }),
  write: (answer) => ({
    cbsdId: answer.cbsdId,
    grantId: answer.grantId,
    grantExpireTime: optionalTime(answer.expiresAtMs),
    heartbeatInterval: answer.heartbeatIntervalS,
    channelType: answer.channelType,
    operationParam: answer.suggestion && operationToJson(answer.suggestion),
  }),
});

export const heartbeat = defineMethod<HeartbeatItem, HeartbeatAnswer>({
  schema: members({
    cbsdId,
    grantId,
    operationState: z.enum(['GRANTED', 'AUTHORIZED']),
    grantRenew: z.boolean().optional(),
    measReport,
  }).transform((json) => ({
    cbsdId: json.cbsdId,
    grantId: json.grantId,
    claimsAuthorized: json.operationState === 'AUTHORIZED',
    renew: json.grantRenew ?? false,
    measurements: json.measReport?.rcvdPowerMeasReports ?? [],
    faults: [],
  })),
  release2: grouping,
  faulty: (id, faults) => ({
    ...bothIds(id),
    claimsAuthorized: false,
    renew: false,
    measurements: [],
    faults,
  }),
  call: (backends, request) => backends.grant.heartbeat(request),
  refusal: (outcome, id, nowMs) => ({
    outcome,
    ...bothIds(id),
    transmitUntilMs: stopTransmittingMs(nowMs),
    requestedMeasurements: [],
  }),
  write: (answer) => ({
    cbsdId: answer.cbsdId,
    grantId: answer.grantId,
    transmitExpireTime: protocolTime(answer.transmitUntilMs),
    grantExpireTime: optionalTime(answer.expiresAtMs),
    heartbeatInterval: answer.heartbeatIntervalS,
    measReportConfig: unlessEmpty(answer.requestedMeasurements),
    operationParam: answer.suggestion && operationToJson(answer.suggestion),
  }),
});

export const relinquishment = defineMethod<RelinquishItem, RelinquishAnswer>({
  schema: members({ cbsdId, grantId }).transform((json) => ({
    cbsdId: json.cbsdId,
    grantId: json.grantId,
    faults: [],
  })),
  faulty: (id, faults) => ({ ...bothIds(id), faults }),
  call: (backends, request) => backends.grant.relinquish(request),
  refusal: (outcome, id) => ({ outcome, ...bothIds(id) }),
  write: (answer) => ({ cbsdId: answer.cbsdId, grantId: answer.grantId }),
});
