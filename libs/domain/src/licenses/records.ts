// The JSON forms of PAL database records and PPA zone records (TS-0096 8.5).
import type { GeoShape, Pal, Ppa } from '@breakwater/contracts';
import { polygonsOf, shapeBounds, type Ring } from '@breakwater/geo/shapes';
import { z } from 'zod';
import { frequencyRange, idOf, listOf, members } from '../json/fields.ts';
import { featureCollection } from '../json/geojson.ts';
import { readJson } from '../json/read.ts';
import { userIdJson } from '../json/registration.ts';
import { describeFaults, protocolTime } from '../outcome.ts';
import { shapeFromMessage } from '../shapes.ts';
import { PAL_BAND } from './channel-plan.ts';
import { ppaEndMs } from './standing.ts';
import type { LicensesView } from './view.ts';

/** A record is under 1,000 characters in practice. */
const MAX_PAL_RECORD_LENGTH = 16_384;
/** Auction 105 offered 22,631 licenses. */
const MAX_PAL_RECORDS = 100_000;
/** Of a boundary that is given to us; it keeps an event within NATS's default message limit. */
const MAX_VERTICES = 20_000;

/** Of one PPA, lease or reassignment, so that its event fits in a message. */
export const MAX_PALS = 200;

export const palIdJson = idOf(256);
export const palIdsJson = listOf(palIdJson, 1, MAX_PALS).transform((ids) => [...new Set(ids)]);

export const boundaryJson = featureCollection.transform((shape, context) => {
  const message = problemWithBoundary(shape);
  if (message) context.issues.push({ code: 'custom', input: shape, message });
  return shape;
});

export const countyJson = z
  .string()
  .regex(/^\d{5}$/, { error: "must be a county's FIPS code of five digits" });

/** Milliseconds since the epoch. A time with no zone would mean another instant on each machine. */
export const timeJson = z.iso
  .datetime({ offset: true, error: 'must be a time such as 2030-12-31T23:59:59Z' })
  .transform(Date.parse);

/** 47 CFR 96.11(a)(3). */
export const palRangeJson = frequencyRange.refine(
  ({ lowHz, highHz }) => lowHz >= PAL_BAND.lowHz && highHz <= PAL_BAND.highHz,
  { error: 'must lie within 3550000000 to 3650000000 Hz' },
);

const palRecord = members({
  palId: palIdJson,
  userId: userIdJson,
  licenseStatus: z.enum(['VALID', 'RESCINDED', 'EXPIRED']),
  license: members({
    licenseAreaIdentifier: countyJson,
    licenseDate: timeJson,
    licenseExpiration: timeJson,
  }).refine((license) => !(license.licenseExpiration <= license.licenseDate), {
    path: ['licenseExpiration'],
    error: 'must be after licenseDate',
  }),
  channelAssignment: members({ primaryAssignment: palRangeJson.optional() }).optional(),
});

/** Leaves `json` as it is, and keeps all of it in the result. */
export function readPalRecord(json: unknown, fromDatabase: boolean): Pal | { problem: string } {
  const recordJson = JSON.stringify(json ?? null);
  if (recordJson.length > MAX_PAL_RECORD_LENGTH)
    return { problem: `the record must be at most ${MAX_PAL_RECORD_LENGTH} characters of JSON` };
  const { value, faults } = readJson(palRecord, JSON.parse(recordJson), 'the record');
  if (faults) return { problem: describeFaults(faults) };
  return {
    palId: value.palId,
    userId: value.userId,
    county: value.license.licenseAreaIdentifier,
    status: value.licenseStatus,
    beginsAtMs: value.license.licenseDate,
    expiresAtMs: value.license.licenseExpiration,
    range: value.channelAssignment?.primaryAssignment,
    recordJson,
    fromDatabase,
  };
}

/** All the records of a parsed PAL database, or the first problem. */
export function readPalDatabase(json: unknown): Pal[] | { problem: string } {
  if (!Array.isArray(json)) return { problem: 'it must be a JSON array of PAL records' };
  if (json.length > MAX_PAL_RECORDS)
    return { problem: `it must have at most ${MAX_PAL_RECORDS} records` };
  const pals = new Map<string, Pal>();
  for (const [index, item] of json.entries()) {
    const pal = readPalRecord(item, true);
    if ('problem' in pal) return { problem: `record ${index + 1}: ${pal.problem}` };
    if ((pals.get(pal.palId) ?? pal).recordJson !== pal.recordJson)
      return { problem: `record ${index + 1}: an earlier, different record is also ${pal.palId}` };
    pals.set(pal.palId, pal);
  }
  return [...pals.values()];
}

/** Words to follow a field's name. One unusable shape in the log would fail every later query. */
export function problemWithBoundary(shape: GeoShape): string | undefined {
  const rings = shape.polygons.flatMap((polygon) => polygon.rings);
  const count = rings.reduce((total, ring) => total + ring.coordinatesDeg.length / 2, 0);
  if (count > MAX_VERTICES) return `must have at most ${MAX_VERTICES} vertices`;
  try {
    shapeBounds(shapeFromMessage(shape));
    return undefined;
  } catch (error) {
    return `is not usable: ${(error as Error).message}`;
  }
}

/** A shape as GeoJSON, with one Polygon feature for each of its polygons (TS-0096 Annex B). */
export function featureCollectionOf(shape: GeoShape): object {
  const features = polygonsOf(shapeFromMessage(shape)).map((rings) => {
    const coordinates = rings.map((ring, index) => closedRing(ring, index === 0));
    return { type: 'Feature', properties: {}, geometry: { type: 'Polygon', coordinates } };
  });
  return { type: 'FeatureCollection', features };
}

/** An outer ring runs counterclockwise, and a hole clockwise (RFC 7946, 3.1.6). */
function closedRing(ring: Ring, isOuter: boolean): Ring {
  const [first, last] = [ring[0], ring.at(-1)!];
  const closed = first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first];
  // The shoelace formula, in its trapezoid form.
  const clockwiseArea = closed
    .slice(1)
    .reduce((sum, [x, y], n) => sum + (x - closed[n][0]) * (y + closed[n][1] - 2 * first[1]), 0);
  return clockwiseArea > 0 === isOuter ? closed.toReversed() : closed;
}

export interface ZoneRecord {
  id: string;
  terminated?: boolean;
  ppaInfo: { cbsdReferenceId?: string[]; [member: string]: unknown };
  [member: string]: unknown;
}

/**
 * A PPA as a ZoneData object, with our CBSD ids as its cluster list. An injected record comes back
 * as it was given, but for a later end or change of cluster.
 */
export function zoneRecordOf(view: LicensesView, ppa: Ppa): ZoneRecord {
  const { ppaId: id, terminated, cbsdIds } = ppa;
  if (ppa.recordJson !== undefined) {
    const record = JSON.parse(ppa.recordJson) as ZoneRecord;
    if (terminated) record.terminated = true;
    const given = [...new Set(record.ppaInfo.cbsdReferenceId)];
    if (JSON.stringify(given) !== JSON.stringify(cbsdIds)) record.ppaInfo.cbsdReferenceId = cbsdIds;
    return record;
  }
  const endsAtMs = ppaEndMs(view, ppa);
  return {
    id,
    name: `PPA ${id.split('/').at(-1)}`,
    // Our ids are zone/ppa/CREATOR/UUID.
    creator: ppa.peerId ?? id.split('/')[2],
    usage: 'PPA',
    terminated,
    ppaInfo: {
      palId: ppa.palIds,
      cbsdReferenceId: cbsdIds,
      ppaBeginDate: protocolTime(ppa.beginsAtMs),
      // With all its PALs withdrawn, no date is left but its own.
      ppaExpirationDate: protocolTime(endsAtMs === Infinity ? ppa.beginsAtMs : endsAtMs),
      ppaRegionType: ppa.region,
    },
    zone: featureCollectionOf(ppa.shape!),
  };
}
