// Each point is a task of its own, so that an urgent job never waits for more than one.
import type { DpaJob, DpaPathsResult, MoveListResult } from '@breakwater/contracts';
import {
  dpaJobFromMessage,
  moveListsToMessage,
  pathsToMessage,
  type PointsJob,
} from '@breakwater/domain/dpa';
import { dpaReceiver } from '@breakwater/protection';
import type { ComputePool, RunOptions } from './compute/mod.ts';
import { inSharedMemory, type PathCache } from './path-cache.ts';

/** About 1,000 radios. Their paths take less time than reading and rewriting a large table. */
const MOST_UNCACHED_BYTES = 100_000;

export async function assessDpaPoints(
  pool: ComputePool,
  message: DpaJob,
  options: RunOptions,
  cache: PathCache,
): Promise<MoveListResult> {
  const job = readJob(message);
  const { points, ...shared } = job;
  const results = await onAllThreads(pool, points, async (point) => {
    const receiver = dpaReceiver(job.dpa, point);
    const { result } = await cache.withTable(receiver, async (paths) => {
      const { output } = await cache.withTable(
        `checkpoints of ${receiver}`,
        async (checkpoints) => {
          const task = { ...shared, point, paths, checkpoints };
          const output = await pool.run('dpaStoredPoint', task, options);
          return { output, paths: output.checkpoints };
        },
      );
      return output;
    });
    return result;
  });
  return moveListsToMessage(job, results);
}

export async function measureDpaPaths(
  pool: ComputePool,
  message: DpaJob,
  options: RunOptions,
  cache: PathCache,
): Promise<DpaPathsResult> {
  const { points, ...shared } = readJob(message);
  const jobs = points.map((point) => ({ ...shared, point }));
  if (message.grants.length <= MOST_UNCACHED_BYTES)
    return pathsToMessage(await pool.run('dpaPaths', jobs, options));
  const outputs = await onAllThreads(pool, jobs, (job) =>
    cache.withTable(dpaReceiver(job.dpa, job.point), (paths) =>
      pool.run('dpaStoredPaths', { ...job, paths }, options),
    ),
  );
  return pathsToMessage(outputs.map(({ result }) => result));
}

function readJob(message: DpaJob): PointsJob {
  const job = dpaJobFromMessage(message);
  // Each point's task would otherwise get a copy.
  const grants = inSharedMemory(new Uint8Array(job.grants.buffer));
  return { ...job, grants: new Float64Array(grants.buffer) };
}

/** No more at once than there are threads, since each holds its tables in memory. */
async function onAllThreads<Item, Result>(
  pool: ComputePool,
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  const queue = items.entries();
  const takeTurns = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: pool.threads }, takeTurns));
  return results;
}
