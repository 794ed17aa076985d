import type { IapDevice, IapGrant } from '@breakwater/protection/iap';
import type { PpaDevice } from '@breakwater/protection/ppa';
import { z } from 'zod';

const MAX_GRANTS = 400_000;
const MAX_ID_LENGTH = 1024;

export const between = (least: number, most: number): z.ZodNumber =>
  z.number().min(least).max(most);

// A larger number would not come back as it was written.
export const identifier = z.union([z.int(), z.string().min(1).max(MAX_ID_LENGTH)], {
  error: ({ input }) => (input === undefined ? undefined : 'expected a whole number or a string'),
});
const bandHz = z.number().refine((hz) => hz >= 3550e6 && hz <= 3700e6, {
  error: 'expected hertz from 3550000000 to 3700000000',
});

const radioFields = z.object({
  cbsd: identifier.optional(),
  category: z.enum(['A', 'B']),
  lat: between(-90, 90),
  lon: between(-180, 180),
  height_m: between(-1000, 20_000),
  height_type: z.enum(['AGL', 'AMSL']).default('AGL'),
  indoor: z.boolean(),
  azimuth_deg: between(0, 360).nullish(),
  beamwidth_deg: between(0, 360).nullish(),
  gain_dbi: between(-127, 128),
});

export interface SceneRadio extends IapDevice {
  deviceId: string;
}

export interface SceneGrant extends IapGrant {
  /** The scene's `cbsd`, as JSON text. */
  cbsd?: string;
}

function radioOf(fields: z.output<typeof radioFields>): SceneRadio {
  const site = [fields.lat, fields.lon, fields.height_m, fields.height_type, fields.indoor];
  const radio = [fields.category, fields.azimuth_deg, fields.beamwidth_deg, fields.gain_dbi];
  return {
    // Grants that disagree on the installation are never taken for one device.
    deviceId: JSON.stringify([fields.cbsd, site, radio]),
    category: fields.category,
    position: { latDeg: fields.lat, lonDeg: fields.lon },
    heightM: fields.height_m,
    heightType: fields.height_type,
    indoor: fields.indoor,
    antenna: {
      peakGainDbi: fields.gain_dbi,
      azimuthDeg: fields.azimuth_deg ?? undefined,
      beamwidthDeg: fields.beamwidth_deg ?? undefined,
    },
  };
}

/** A grant's installation fields, and optionally the most that the radio can emit. */
export const radioSchema = radioFields
  .extend({ eirp_capability_dbm_per_10mhz: between(-127, 47).nullish() })
  .transform((fields): SceneRadio & PpaDevice => ({
    ...radioOf(fields),
    eirpCapabilityDbmPer10Mhz: fields.eirp_capability_dbm_per_10mhz ?? undefined,
  }));

const grantSchema = radioFields
  .extend({
    id: identifier,
    managed: z.boolean().default(true),
    group: identifier.nullish(),
    max_eirp_dbm_per_mhz: between(-137, 100),
    low_hz: bandHz,
    high_hz: bandHz,
  })
  .refine((grant) => grant.low_hz < grant.high_hz, {
    path: ['high_hz'],
    error: 'must be above low_hz',
  })
  .transform((grant): SceneGrant =>
    Object.assign(radioOf(grant), {
      // As JSON text, so that 7 and "7" stay apart and `sceneId` can give each back.
      id: JSON.stringify(grant.id),
      cbsd: JSON.stringify(grant.cbsd),
      isPeer: !grant.managed,
      groupId: JSON.stringify(grant.group ?? undefined),
      maxEirpDbmPerMhz: grant.max_eirp_dbm_per_mhz,
      range: { lowHz: grant.low_hz, highHz: grant.high_hz },
    }),
  );

/** A scene's `grants`. The length is checked first, so that a list past the limit is not read. */
export const grantsSchema = z
  .array(z.unknown())
  .max(MAX_GRANTS)
  .pipe(z.array(grantSchema))
  .transform((grants, context) => {
    const firstUses = new Map<string, number>();
    grants.forEach(({ id }, index) => {
      const first = firstUses.get(id);
      if (first === undefined) firstUses.set(id, index);
      else
        context.addIssue({
          code: 'custom',
          path: [index, 'id'],
          message: `${id} is also the id of grants[${first}]`,
        });
    });
    return grants;
  });

/** A grant's id as the scene gave it. */
export function sceneId(id: string): number | string {
  return JSON.parse(id) as number | string;
}
