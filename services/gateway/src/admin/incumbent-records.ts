// The records by which an administrator names earth stations, Part 90 licensees and ESC sensors.
import type { GeoPoint, Incumbent } from '@breakwater/contracts';
import {
  BAND,
  featureCollection,
  frequencyRange,
  idOf,
  listOf,
  members,
  numberIn,
  overlaps,
} from '@breakwater/domain';
import { escSensorRecordJson, type SensorRecord } from '@breakwater/domain/peers';
import { z } from 'zod';

const MAX_DEPLOYMENTS = 100;
/** The band, and the earth stations above it that its radios can block. */
const FSS_SPAN = { lowHz: BAND.lowHz, highHz: 4200e6 };

const id = idOf(256);
export const positionMembers = {
  latitude: numberIn(-90, 90, 'degrees'),
  longitude: numberIn(-180, 180, 'degrees'),
};
export const azimuth = numberIn(0, 360, 'degrees');
export const gain = numberIn(-127, 128, 'dBi');

const operationIn = (span: typeof BAND): z.ZodType<typeof BAND> =>
  members({
    operationFrequencyRange: frequencyRange.refine((range) => overlaps(range, span), {
      error: `must overlap ${span.lowHz} to ${span.highHz} Hz`,
    }),
  }).transform(({ operationFrequencyRange }) => operationFrequencyRange);

export function positionOf(json: { latitude: number; longitude: number }): GeoPoint {
  return { latDeg: json.latitude, lonDeg: json.longitude };
}

/** A record's second deployment is `ID#2`, and so on. */
function numbered(recordId: string, kinds: Incumbent['kind'][]): Incumbent[] {
  return kinds.map((kind, index) => ({ id: index ? `${recordId}#${index + 1}` : recordId, kind }));
}

const weight = numberIn(0, 1, 'as a weight');
/** TS-0112 R2-SGN-21 a v. They weigh gains in decibels, so another sum would scale the main lobe. */
const weights = members({ w1: weight, w2: weight })
  .refine(({ w1, w2 }) => Math.abs(w1 + w2 - 1) < 1e-6, { error: 'must have w1 + w2 = 1' })
  .transform(({ w1, w2 }) => ({ tangent: w1, perpendicular: w2 }));

const earthStationDeployment = members({
  installationParam: members({
    ...positionMembers,
    height: numberIn(0, 3000, 'm'),
    heightType: z.enum(['AGL']).optional(),
    antennaAzimuth: azimuth,
    antennaDowntilt: numberIn(-90, 90, 'degrees'),
    antennaGain: gain,
    antennaWeights: weights.optional(),
  }),
  operationParam: operationIn(FSS_SPAN),
});

/** The body of `injectdata/fss`: an earth station for each of the record's deployments. */
export const fssJson: z.ZodType<Incumbent[]> = members({
  record: members({
    id,
    type: z.enum(['FSS']).optional(),
    deploymentParam: listOf(earthStationDeployment, 1, MAX_DEPLOYMENTS),
  }),
  ttc: z.boolean().optional(),
})
  .refine(
    // Above the band, the flag alone decides whether a station is protected at all.
    ({ record, ttc }) =>
      ttc !== undefined ||
      record.deploymentParam.every(({ operationParam }) => overlaps(operationParam, BAND)),
    { path: ['ttc'] },
  )
  .transform(({ record, ttc = false }) =>
    numbered(
      record.id,
      record.deploymentParam.map(({ installationParam: site, operationParam: passband }) => ({
        $case: 'earthStation',
        value: {
          position: positionOf(site),
          heightM: site.height,
          azimuthDeg: site.antennaAzimuth,
          elevationDeg: 0 - site.antennaDowntilt,
          gainDbi: site.antennaGain,
          weights: site.antennaWeights,
          passband,
          ttc,
        },
      })),
    ),
  );

const wirelessDeployment = members({
  installationParam: members({
    latitude: positionMembers.latitude.optional(),
    longitude: positionMembers.longitude.optional(),
  }).optional(),
  operationParam: operationIn(BAND).optional(),
});

/**
 * The body of `injectdata/wisp`. With `zone`, each deployment is a GWPZ on its frequencies;
 * without, each is a GWBL's station at its position.
 */
export const wispJson: z.ZodType<Incumbent[]> = members({
  record: members({
    id,
    type: z.enum(['PART_90']).optional(),
    deploymentParam: listOf(wirelessDeployment, 1, MAX_DEPLOYMENTS),
  }),
  zone: featureCollection.optional(),
}).transform(({ record, zone }, context) => {
  const kinds = record.deploymentParam.map((deployment, index): Incumbent['kind'] => {
    const lack = (...field: string[]): never => {
      const path = ['record', 'deploymentParam', index, ...field];
      context.addIssue({ code: 'custom', path, message: 'is missing' });
      return z.NEVER;
    };
    if (zone) {
      const range = deployment.operationParam ?? lack('operationParam');
      return { $case: 'wirelessZone', value: { shape: zone, range } };
    }
    const position = {
      latDeg: deployment.installationParam?.latitude ?? lack('installationParam', 'latitude'),
      lonDeg: deployment.installationParam?.longitude ?? lack('installationParam', 'longitude'),
    };
    return { $case: 'wirelessStation', value: { position } };
  });
  return numbered(record.id, kinds);
});

/** The body of `injectdata/esc_sensor`. */
export const escSensorJson: z.ZodType<SensorRecord> = members({
  record: escSensorRecordJson,
}).transform(({ record }) => record);
