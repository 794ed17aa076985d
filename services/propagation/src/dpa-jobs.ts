import type { MoveListJob, MoveListResult } from '@breakwater/contracts';
import { pointJobFromMessage, pointResultToMessage } from '@breakwater/domain';
import type { ComputePool, RunOptions } from './compute/mod.ts';
import type { PathCache } from './path-cache.ts';

export async function assessDpaPoint(
  pool: ComputePool,
  message: MoveListJob,
  options: RunOptions,
  cache: PathCache,
): Promise<MoveListResult> {
  void cache;
  const job = pointJobFromMessage(message);
  return pointResultToMessage(job, await pool.run('dpaPoint', job, options));
}
