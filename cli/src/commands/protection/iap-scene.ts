import { areaKm2 } from '@breakwater/geo/shapes';
import { iapChannels, type IapEntity } from '@breakwater/protection/iap';
import { z } from 'zod';
import { between, grantsSchema, identifier, type SceneGrant } from './scene-grants.ts';
import { shapeSchema } from './scene-shape.ts';

const MAX_ENTITIES = 10_000;
const MAX_AREA_KM2 = 6000;
const MAX_SAS_COUNT = 100;

const common = { name: z.string().min(1).max(200), level_dbm: between(-300, 100).nullish() };
const mount = {
  lat: between(-90, 90),
  lon: between(-180, 180),
  height_m: between(-1000, 20_000),
  height_type: z.enum(['AGL', 'AMSL']).default('AGL'),
  azimuth_deg: between(0, 360),
};
const hz = z.number().refine((value) => value >= 3000e6 && value <= 5000e6, {
  error: 'expected hertz from 3000000000 to 5000000000',
});
const band = { low_hz: hz, high_hz: hz };

const entitySchema = z
  .discriminatedUnion('kind', [
    z.object({
      ...common,
      ...mount,
      kind: z.literal('esc'),
      pattern_dbi: z.array(between(-200, 128)).length(360),
    }),
    z.object({
      ...common,
      ...mount,
      ...band,
      kind: z.enum(['fss_cochannel', 'fss_blocking']),
      gain_dbi: between(-127, 128),
      elevation_deg: between(-90, 90),
    }),
    z.object({
      ...common,
      ...band,
      kind: z.enum(['ppa', 'gwpz']),
      polygon: shapeSchema.refine((shape) => areaKm2(shape) <= MAX_AREA_KM2, {
        error: `is larger than ${MAX_AREA_KM2} km2`,
        when: ({ issues }) => issues.length === 0,
      }),
      region: z.enum(['RURAL', 'SUBURBAN', 'URBAN']).nullish(),
      cluster: z.array(identifier).nullish(),
    }),
  ])
  .refine((entity) => entity.kind === 'esc' || entity.low_hz < entity.high_hz, {
    path: ['high_hz'],
    error: 'must be above low_hz',
  });

export interface IapScene {
  sasCount: number;
  entities: IapEntity[];
  grants: SceneGrant[];
}

export const iapSceneSchema = z
  .object({
    sas_count: z.int().min(1).max(MAX_SAS_COUNT),
    entities: z.array(z.unknown()).min(1).max(MAX_ENTITIES).pipe(z.array(entitySchema)),
    grants: grantsSchema,
  })
  .transform(({ sas_count: sasCount, grants, ...scene }, context): IapScene => {
    const entities = scene.entities.map((fields) => entityOf(fields, grants));
    entities.forEach((entity, index) => {
      if (iapChannels(entity).length > 0) return;
      const message = 'leaves nothing to protect from 3550 to 3700 MHz';
      context.addIssue({ code: 'custom', path: ['entities', index, 'low_hz'], message });
    });
    return { sasCount, entities, grants };
  });

function entityOf(fields: z.output<typeof entitySchema>, grants: SceneGrant[]): IapEntity {
  const named = { id: fields.name, agreedLevelDbm: fields.level_dbm ?? undefined };
  if ('polygon' in fields) {
    const { kind, polygon: shape } = fields;
    const members = new Set(kind === 'ppa' ? fields.cluster?.map((id) => JSON.stringify(id)) : []);
    const own = grants.filter(({ cbsd }) => cbsd !== undefined && members.has(cbsd));
    const ranges = [{ lowHz: fields.low_hz, highHz: fields.high_hz }];
    const cluster = new Set(own.map(({ deviceId }) => deviceId));
    return { ...named, kind, shape, ranges, region: fields.region ?? undefined, cluster };
  }
  const { lat: latDeg, lon: lonDeg, height_m: heightM, azimuth_deg: azimuthDeg } = fields;
  const site = { latDeg, lonDeg, heightM, heightType: fields.height_type };
  if (fields.kind === 'esc') {
    return { ...named, kind: 'esc', site, antenna: { azimuthDeg, patternDbi: fields.pattern_dbi } };
  }
  return {
    ...named,
    kind: fields.kind === 'fss_cochannel' ? 'fss-cochannel' : 'fss-blocking',
    site,
    antenna: { peakGainDbi: fields.gain_dbi, azimuthDeg, elevationDeg: fields.elevation_deg },
    passband: { lowHz: fields.low_hz, highHz: fields.high_hz },
  };
}
