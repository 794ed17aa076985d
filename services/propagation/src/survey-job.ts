import type { SurveyJob, SurveyResult } from '@breakwater/contracts';
import type { Site } from '@breakwater/protection/site';
import type { Logger } from '@breakwater/runtime';
import type { ComputePool, RunOptions } from './compute/mod.ts';

/** Has every thread of an idle pool read the site rules' files. Rejects if one is missing or bad. */
export async function prepareSurveys(pool: ComputePool): Promise<void> {
  await Promise.all(
    Array.from({ length: pool.threads }, () => pool.run('loadSiteMaps', undefined)),
  );
}

export async function runSurveyJob(
  pool: ComputePool,
  job: SurveyJob,
  options: RunOptions,
  logger: Logger,
): Promise<SurveyResult> {
  const { surveys, problems } = await pool.run('surveySites', job.sites as Site[], options);
  // Radios are told only the tile's name; the cause and the path are the operator's business.
  for (const reason of problems) {
    logger.error({ reason }, 'registrations are pending for lack of terrain');
  }
  return { surveys };
}
