// Each point is a task of its own, so that an urgent job never waits for more than one.
import type { DpaJob, DpaPathsResult, MoveListResult } from '@breakwater/contracts';
import { dpaJobFromMessage, moveListsToMessage, pathsToMessage } from '@breakwater/domain/dpa';
import { dpaReceiver, type PackedPointResult, type PointPaths } from '@breakwater/protection';
import type { ComputePool, RunOptions } from './compute/mod.ts';
import type { PathCache } from './path-cache.ts';

/** About 100 radios. Their paths take less time than reading a large table from the store. */
const MOST_UNCACHED_BYTES = 10_000;

export async function assessDpaPoints(
  pool: ComputePool,
  message: DpaJob,
  options: RunOptions,
  cache: PathCache,
): Promise<MoveListResult> {
  const job = dpaJobFromMessage(message);
  const { points, ...shared } = job;
  const results: PackedPointResult[] = [];
  for (const point of points) {
    const receiver = dpaReceiver(job.dpa, point);
    await cache.withTable(receiver, async (paths) => {
      const { output } = await cache.withTable(
        `checkpoints of ${receiver}`,
        async (checkpoints) => {
          const output = await pool.run(
            'dpaStoredPoint',
            { ...shared, point, paths, checkpoints },
            options,
          );
          return { output, paths: output.checkpoints };
        },
      );
      results.push(output.result);
      return output;
    });
  }
  return moveListsToMessage(job, results);
}

export async function measureDpaPaths(
  pool: ComputePool,
  message: DpaJob,
  options: RunOptions,
  cache: PathCache,
): Promise<DpaPathsResult> {
  const { points, ...shared } = dpaJobFromMessage(message);
  const jobs = points.map((point) => ({ ...shared, point }));
  if (message.grants.length <= MOST_UNCACHED_BYTES)
    return pathsToMessage(await pool.run('dpaPaths', jobs, options));
  const results: PointPaths[] = [];
  for (const job of jobs) {
    const { result } = await cache.withTable(dpaReceiver(job.dpa, job.point), (paths) =>
      pool.run('dpaStoredPaths', { ...job, paths }, options),
    );
    results.push(result);
  }
  return pathsToMessage(results);
}
