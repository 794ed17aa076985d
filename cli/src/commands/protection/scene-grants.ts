import type { ProtectedGrant } from '@breakwater/protection';
import { z } from 'zod';

const MAX_GRANTS = 400_000;
const MAX_ID_LENGTH = 1024;

export const between = (least: number, most: number): z.ZodNumber =>
  z.number().min(least).max(most);

// A larger number would not come back as it was written.
const identifier = z.union([z.int(), z.string().min(1).max(MAX_ID_LENGTH)], {
  error: ({ input }) => (input === undefined ? undefined : 'expected a whole number or a string'),
});
const bandHz = z.number().refine((hz) => hz >= 3550e6 && hz <= 3700e6, {
  error: 'expected hertz from 3550000000 to 3700000000',
});

const grantSchema = z
  .object({
    id: identifier,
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
    max_eirp_dbm_per_mhz: between(-137, 100),
    low_hz: bandHz,
    high_hz: bandHz,
  })
  .refine((grant) => grant.low_hz < grant.high_hz, {
    path: ['high_hz'],
    error: 'must be above low_hz',
  })
  .transform((grant): ProtectedGrant => {
    const site = [grant.lat, grant.lon, grant.height_m, grant.height_type, grant.indoor];
    const radio = [grant.category, grant.azimuth_deg, grant.beamwidth_deg, grant.gain_dbi];
    return {
      // As JSON text, so that 7 and "7" stay apart and `sceneId` can give each back.
      id: JSON.stringify(grant.id),
      // Grants that disagree on the installation are never taken for one device.
      deviceId: JSON.stringify([grant.cbsd, site, radio]),
      category: grant.category,
      position: { latDeg: grant.lat, lonDeg: grant.lon },
      heightM: grant.height_m,
      heightType: grant.height_type,
      indoor: grant.indoor,
      antenna: {
        peakGainDbi: grant.gain_dbi,
        azimuthDeg: grant.azimuth_deg ?? undefined,
        beamwidthDeg: grant.beamwidth_deg ?? undefined,
      },
      maxEirpDbmPerMhz: grant.max_eirp_dbm_per_mhz,
      range: { lowHz: grant.low_hz, highHz: grant.high_hz },
    };
  });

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
