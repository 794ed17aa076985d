// The EscSensorData object (WINNF-TS-0096, 8.4).
import { escPatternDbi } from '@breakwater/antenna';
import type { Incumbent } from '@breakwater/contracts';
import { z } from 'zod';
import { idOf, listOf, members, numberIn } from '../json/fields.ts';

const azimuth = numberIn(0, 360, 'degrees');
const pointOf = (angle: z.ZodNumber): z.ZodType<{ angle: number; gain: number }> =>
  members({ angle, gain: numberIn(-127, 128, 'dBi') }).transform((point) => ({
    angle: point.angle,
    gain: point.gain,
  }));

const azimuthPattern = listOf(pointOf(azimuth), 360, 361).transform((points, context) => {
  try {
    const gains = points.map((point) => ({ angleDeg: point.angle, gainDb: point.gain }));
    return { points, patternDbi: escPatternDbi(gains) };
  } catch (error) {
    context.addIssue({ code: 'custom', message: `is not usable. ${(error as Error).message}` });
    return z.NEVER;
  }
});

export interface SensorRecord {
  incumbent: Incumbent;
  /** The sensor's own `protectionLevel`, in place of that of WINNF-TS-0112 R2-ESC-07. */
  protectionLevelDbmPerMhz?: number;
}

/** As it is injected or enrolled, or as a peer's dump holds it. */
export const escSensorRecordJson: z.ZodType<SensorRecord> = members({
  id: idOf(256),
  installationParam: members({
    latitude: numberIn(-90, 90, 'degrees'),
    longitude: numberIn(-180, 180, 'degrees'),
    height: numberIn(-1000, 10_000, 'm'),
    heightType: z.enum(['AGL', 'AMSL']),
    antennaAzimuth: azimuth,
    antennaDowntilt: numberIn(-90, 90, 'degrees').optional(),
    azimuthRadiationPattern: azimuthPattern,
    elevationRadiationPattern: listOf(pointOf(numberIn(-180, 180, 'degrees')), 0, 361).optional(),
  }),
  protectionLevel: numberIn(-200, 0, 'dBm/MHz').optional(),
}).transform(({ id, installationParam: site, protectionLevel }) => {
  const { latitude, longitude, height, heightType, antennaAzimuth, antennaDowntilt } = site;
  const installationParam = {
    ...{ latitude, longitude, height, heightType, antennaAzimuth, antennaDowntilt },
    azimuthRadiationPattern: site.azimuthRadiationPattern.points,
    elevationRadiationPattern: site.elevationRadiationPattern,
  };
  const value = {
    position: { latDeg: latitude, lonDeg: longitude },
    heightM: height,
    heightType,
    azimuthDeg: antennaAzimuth,
    patternDbi: site.azimuthRadiationPattern.patternDbi,
  };
  return {
    incumbent: {
      id,
      recordJson: JSON.stringify({ installationParam }),
      kind: { $case: 'escSensor', value },
    },
    protectionLevelDbmPerMhz: protectionLevel,
  };
});
