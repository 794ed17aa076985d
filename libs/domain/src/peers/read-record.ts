// A peer's record, as the event that puts it in force or withdraws it.
import type { EventBody } from '@breakwater/contracts';
import { shapeBounds } from '@breakwater/geo/shapes';
import { z } from 'zod';
import { idOf, listOf, members, rangeInBand } from '../json/fields.ts';
import { featureCollection } from '../json/geojson.ts';
import { isJsonObject, readJson } from '../json/read.ts';
import { palIdJson, palRangeJson, timeJson } from '../licenses/mod.ts';
import { describeFaults } from '../outcome.ts';
import { featureListJson } from '../release2/mod.ts';
import { shapeFromMessage } from '../shapes.ts';
import { BAND } from '../spectrum.ts';
import { peerRadioJson } from './cbsd-record.ts';
import { localIdOf } from './local-id.ts';
import { coordinationJson, MAX_TEXT_RECORD_BYTES } from './other-records.ts';
import { recordTypeOf, type RecordType } from './record-types.ts';
import { escSensorRecordJson } from './sensor-record.ts';

const MAX_ID_OCTETS = 512;
const MAX_CLUSTER_RADIOS = 2000;

export type PeerChange = Extract<
  EventBody,
  { $case: `peer${'Radio' | 'Incumbent' | 'Ppa' | 'Notice' | 'Features'}Recorded` }
>;

export type RecordReading =
  /** Without a change, the record is of a kind that we have no use for. */
  | { recordId: string; change?: PeerChange; problem?: undefined }
  | { recordId?: string; change?: undefined; problem: string };

/** A peer has one feature record, whatever its id. */
const FEATURES_ID = 'sas_feature/';

export function recordIdOf({ $case, value }: PeerChange): string {
  if ($case === 'peerFeaturesRecorded') return FEATURES_ID;
  return $case === 'peerRadioRecorded' ? `cbsd/${value.referenceId}` : value.recordId;
}

export function isWithdrawal({ $case, value }: PeerChange): boolean {
  switch ($case) {
    case 'peerRadioRecorded':
      return value.grants.length === 0;
    case 'peerIncumbentRecorded':
      return !value.incumbent;
    case 'peerPpaRecorded':
      return !value.ppa;
    case 'peerNoticeRecorded':
      return value.recordJson === undefined;
    case 'peerFeaturesRecorded':
      return !value.release2;
  }
}

export function withdrawalOf({ $case, value }: PeerChange): PeerChange {
  const { peerId } = value;
  if ($case === 'peerRadioRecorded')
    return { $case, value: { peerId, referenceId: value.referenceId, grants: [] } };
  if ($case === 'peerFeaturesRecorded')
    return { $case, value: { peerId, release2: false, nonRegulatory: [], regulatory: [] } };
  return { $case, value: { peerId, recordId: value.recordId } };
}

/** As large as any that we publish. One unusable shape in the log would fail every later query. */
const boundary = featureCollection.transform((shape, context) => {
  try {
    shapeBounds(shapeFromMessage(shape));
  } catch (error) {
    context.issues.push({
      code: 'custom',
      input: shape,
      message: `is not usable: ${(error as Error).message}`,
    });
  }
  return shape;
});

const zoneHead = members({
  usage: z.enum(['PPA', 'EXCLUSION_ZONE', 'CENSUS_TRACT']),
  terminated: z.boolean().default(false),
});

const ppaZone = members({
  zone: boundary,
  ppaInfo: members({
    palId: listOf(palIdJson, 1, 200),
    cbsdReferenceId: listOf(idOf(256), 0, MAX_CLUSTER_RADIOS).default([]),
    ppaBeginDate: timeJson.default(0),
    ppaExpirationDate: timeJson.optional(),
    ppaRegionType: z.enum(['URBAN', 'SUBURBAN', 'RURAL']).optional(),
    palChannel: palRangeJson.optional(),
  }),
});

/** The standard gives such a zone neither frequencies nor an end. These two members are our own. */
const exclusionZone = members({
  zone: boundary,
  frequencyRanges: listOf(rangeInBand, 1, 150).default([BAND]),
  expirationDate: timeJson.optional(),
});

const features = members({
  nonRegFeatureCapabilityList: featureListJson,
  regFeatureCapabilityList: featureListJson,
});

class RecordError extends Error {}

function read<Value>(schema: z.ZodType<Value>, json: unknown): Value {
  const { value, faults } = readJson(schema, json, 'the record');
  if (faults) throw new RecordError(describeFaults(faults));
  return value;
}

type Named = { peerId: string; recordId: string };

function readZone(json: unknown, named: Named): PeerChange | undefined {
  const { usage, terminated } = read(zoneHead, json);
  if (usage === 'CENSUS_TRACT') return undefined;
  const $case = usage === 'PPA' ? 'peerPpaRecorded' : 'peerIncumbentRecorded';
  if (terminated) return { $case, value: named };
  const { peerId } = named;
  if ($case === 'peerIncumbentRecorded') {
    const { zone: shape, frequencyRanges: ranges, expirationDate } = read(exclusionZone, json);
    const kind = { $case: 'excludedArea' as const, value: { shape, ranges } };
    const incumbent = { id: localIdOf(named), peerId, expiresAtMs: expirationDate, kind };
    return { $case, value: { ...named, incumbent } };
  }
  const { zone, ppaInfo } = read(ppaZone, json);
  const ppa = {
    ppaId: localIdOf(named),
    peerId,
    palIds: [...new Set(ppaInfo.palId)],
    // TS-3003 Table 11 can be read as asking for the whole record id.
    cbsdIds: ppaInfo.cbsdReferenceId.map((id) => id.replace(/^cbsd\/(?=.+\/)/, '')),
    shape: zone,
    beginsAtMs: ppaInfo.ppaBeginDate,
    expiresAtMs: ppaInfo.ppaExpirationDate,
    region: ppaInfo.ppaRegionType,
    channel: ppaInfo.palChannel,
    terminated: false,
  };
  return { $case, value: { ...named, ppa } };
}

function changeOf(type: RecordType, json: unknown, named: Named): PeerChange | undefined {
  const { peerId } = named;
  switch (type) {
    case 'cbsd':
      return { $case: 'peerRadioRecorded', value: { ...read(peerRadioJson, json), peerId } };
    case 'zone':
      return readZone(json, named);
    case 'esc_sensor': {
      // No sum uses these, so a fault in them must not cost the sensor its protection.
      const site = isJsonObject(json) && json.installationParam;
      if (isJsonObject(site)) site.antennaDowntilt = site.elevationRadiationPattern = undefined;
      const { incumbent: given, protectionLevelDbmPerMhz } = read(escSensorRecordJson, json);
      const incumbent = { id: localIdOf(named), peerId, kind: given.kind };
      const value = { ...named, incumbent, levelDbm: protectionLevelDbmPerMhz };
      return { $case: 'peerIncumbentRecorded', value };
    }
    case 'coordination': {
      read(coordinationJson, json);
      const recordJson = JSON.stringify(json);
      if (new TextEncoder().encode(recordJson).length > MAX_TEXT_RECORD_BYTES)
        throw new RecordError(`it must be at most ${MAX_TEXT_RECORD_BYTES} bytes of JSON`);
      return { $case: 'peerNoticeRecorded', value: { ...named, recordJson } };
    }
    case 'sas_feature': {
      const lists = read(features, json);
      const value = {
        peerId,
        release2: true,
        nonRegulatory: lists.nonRegFeatureCapabilityList,
        regulatory: lists.regFeatureCapabilityList,
      };
      return { $case: 'peerFeaturesRecorded', value };
    }
    default:
      return undefined;
  }
}

const idJson = members({ id: idOf(MAX_ID_OCTETS) });

/**
 * `expected` is the type of the file or the push that holds it. A file may be of a type that we
 * do not know (TS-0096, 6.4), and its records are then taken by their ids.
 */
export function readPeerRecord(
  peerId: string,
  json: unknown,
  expected: RecordType | undefined,
): RecordReading {
  const id = idJson.safeParse(isJsonObject(json) ? { id: json.id } : json).data?.id;
  if (id === undefined) return { problem: `it has no id of up to ${MAX_ID_OCTETS} octets` };
  const type = recordTypeOf(id);
  // Its id tells nothing of which record was meant.
  if (expected && type !== expected)
    return { problem: `its id ${JSON.stringify(id)} must begin with ${expected}/` };
  const recordId = type === 'sas_feature' ? FEATURES_ID : id;
  try {
    return { recordId, change: type && changeOf(type, json, { peerId, recordId }) };
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    return { recordId, problem: `${JSON.stringify(id)}: ${error.message}` };
  }
}
