import type { DpaNeighborhood, MoveListRun } from '@breakwater/protection';
import { z } from 'zod';
import { between, grantsSchema } from './scene-grants.ts';
import { shapeSchema } from './scene-shape.ts';

const MAX_POINTS = 10_000;
const MAX_TRIALS = 100_000;

const distanceKm = between(0, 2000);
const CLASS_FIELDS = ['a_indoor', 'a_indoor_6m', 'a_outdoor', 'a_outdoor_6m', 'b_6m'] as const;

// Strict, because a misspelt distance would quietly leave devices out.
const neighborhoodSchema = z
  .strictObject({
    a: distanceKm.optional(),
    b: distanceKm,
    a_indoor: distanceKm.optional(),
    a_indoor_6m: distanceKm.optional(),
    a_outdoor: distanceKm.optional(),
    a_outdoor_6m: distanceKm.optional(),
    b_6m: distanceKm.optional(),
    a_oob: distanceKm.default(0),
    b_oob: distanceKm.default(0),
  })
  .transform((km, context): DpaNeighborhood => {
    const required = (field: keyof typeof km): number => {
      if (km[field] === undefined)
        context.addIssue({ code: 'custom', path: [field], message: 'is missing' });
      return km[field] ?? NaN;
    };
    const outOfBandKm = { a: km.a_oob, b: km.b_oob };
    if (CLASS_FIELDS.every((field) => km[field] === undefined)) {
      return { rule: 'category', byCategoryKm: { a: required('a'), b: km.b }, outOfBandKm };
    }
    const [aIndoor, aIndoorLow, aOutdoor, aOutdoorLow, bLow] = CLASS_FIELDS.map(required);
    return {
      rule: 'class',
      byCategoryKm: { a: km.a ?? 150, b: km.b },
      byClassKm: { aIndoor, aIndoorLow, aOutdoor, aOutdoorLow, b: km.b, bLow },
      outOfBandKm,
    };
  });

const channelSchema = z
  .tuple([between(3000, 3700), between(3000, 3700)])
  .refine(([low, high]) => high - low === 10 && (high <= 3550 || low >= 3550), {
    error: 'expected a 10 MHz channel wholly above or below 3550, such as [3550, 3560]',
  });

export interface DpaScene extends Omit<MoveListRun, 'seed'> {
  name?: string;
}

export const dpaSceneSchema = z
  .object({
    dpa: z.object({
      name: z.string().max(200).nullish(),
      method: z.enum(['monte_carlo', 'median_clutter']).default('monte_carlo'),
      channel_mhz: channelSchema,
      threshold_dbm_per_10mhz: between(-500, 100),
      radar_height_m: between(0, 3000),
      beamwidth_deg: between(0.1, 360),
      azimuth_range_deg: z.tuple([between(0, 360), between(0, 360)]),
      neighborhood_km: neighborhoodSchema,
      points: z
        .array(z.object({ lat: between(-90, 90), lon: between(-180, 180) }))
        .min(1)
        .max(MAX_POINTS),
      polygon: shapeSchema.nullish(),
      trials: z.int().min(1).max(MAX_TRIALS).optional(),
    }),
    grants: grantsSchema,
  })
  .transform(({ dpa, grants }): DpaScene => ({
    name: dpa.name ?? undefined,
    dpa: {
      method: dpa.method === 'monte_carlo' ? 'monte-carlo' : 'median-clutter',
      thresholdDbmPer10Mhz: dpa.threshold_dbm_per_10mhz,
      radarHeightM: dpa.radar_height_m,
      beamwidthDeg: dpa.beamwidth_deg,
      azimuthRange: { minDeg: dpa.azimuth_range_deg[0], maxDeg: dpa.azimuth_range_deg[1] },
      neighborhood: dpa.neighborhood_km,
      shape: dpa.polygon ?? undefined,
      protectionPoints: dpa.points.map(({ lat, lon }) => ({ latDeg: lat, lonDeg: lon })),
    },
    channels: [{ lowHz: dpa.channel_mhz[0] * 1e6, highHz: dpa.channel_mhz[1] * 1e6 }],
    grants,
    trials: dpa.trials,
    ties: 'given-order',
  }));
