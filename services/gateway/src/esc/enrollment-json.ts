import type { SensorEnrollment } from '@breakwater/contracts';
import { listOf, members, numberIn, rangeInBand } from '@breakwater/domain';
import { escSensorRecordJson } from '@breakwater/domain/peers';
import { z } from 'zod';
import { dpaIdJson } from '../admin/protection-routes.ts';
import { escIdJson, MAX_DPA_IDS, MAX_RANGES } from './fields.ts';

/** TS-0112 R2-SGN-25. A stricter level costs others their spectrum, and is the administrator's to agree. */
const STANDARD_LEVEL_DBM_PER_MHZ = -109;

const record = escSensorRecordJson.check(({ value, issues }) => {
  const refuse = (member: string, message: string): void =>
    void issues.push({ code: 'custom', input: value, path: [member], message });
  const { error } = escIdJson.safeParse(value.incumbent.id);
  if (error) refuse('id', error.issues[0].message);
  if ((value.protectionLevelDbmPerMhz ?? 0) < STANDARD_LEVEL_DBM_PER_MHZ)
    refuse('protectionLevel', `must be at least ${STANDARD_LEVEL_DBM_PER_MHZ} dBm/MHz`);
});

/** The body of `enroll_sensor`. */
export const enrollmentJson: z.ZodType<SensorEnrollment> = members({
  record,
  dpaIds: listOf(dpaIdJson, 1, MAX_DPA_IDS),
  frequencyRanges: listOf(rangeInBand, 1, MAX_RANGES).optional(),
  reachKm: numberIn(1, 1000, 'km').optional(),
  chain: members({ chainId: escIdJson, place: z.int().min(0).max(1e9) }).optional(),
})
  .refine(({ reachKm, chain }) => reachKm === undefined || chain === undefined, {
    path: ['reachKm'],
    error: 'cannot be given for a sensor of a chain',
  })
  .transform(({ record, dpaIds, frequencyRanges = [], reachKm, chain }) => ({
    ...record,
    watch: {
      dpaIds: [...new Set(dpaIds)],
      ranges: frequencyRanges,
      reachKm,
      chain: chain && { chainId: chain.chainId, place: chain.place },
    },
  }));
