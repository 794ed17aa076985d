import { PropagationJob, PropagationResult, type ModelInputs } from '@breakwater/contracts';
import type { Logger } from '@breakwater/runtime';
import type { ComputePool, RunOptions } from './compute/mod.ts';
import { assessDpaPoints, measureDpaPaths } from './dpa-jobs.ts';
import { runIapJob } from './iap-jobs.ts';
import type { PathCache } from './path-cache.ts';
import { runSurveyJob } from './survey-job.ts';

/** Threads and stored paths, both of one version of the data. */
export interface Equipment {
  pool: ComputePool;
  paths: PathCache;
  inputs: ModelInputs;
}

/** Runs one job from the work queue on the pool's threads, and labels its result with the inputs. */
export async function runJob(
  { pool, paths, inputs }: Equipment,
  bytes: Uint8Array,
  options: RunOptions,
  logger: Logger,
): Promise<Uint8Array> {
  const { job } = PropagationJob.decode(bytes);
  let result: PropagationResult;
  switch (job?.$case) {
    case 'survey':
      result = { survey: await runSurveyJob(pool, job.value, options, logger) };
      break;
    case 'iap':
      result = { iap: await runIapJob(pool, job.value, options, paths) };
      break;
    case 'moveList':
      result = { moveList: await assessDpaPoints(pool, job.value, options, paths) };
      break;
    case 'dpaPaths':
      result = { dpaPaths: await measureDpaPaths(pool, job.value, options, paths) };
      break;
    case 'modelQuery':
      result = { modelQuery: await pool.run('modelQuery', job.value, options) };
      break;
    case undefined:
      throw new Error('the job needs a newer release of the propagation service');
  }
  return PropagationResult.encode({ ...result, inputs }).finish();
}
