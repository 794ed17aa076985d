import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { PropagationJob, PropagationResult } from '@breakwater/contracts';
import { pointJobToMessage, pointResultFromMessage } from '@breakwater/domain';
import { boundsContain } from '@breakwater/geo/shapes';
import {
  dpaChannels,
  mergePointResults,
  neighborhoodBounds,
  pointJob,
  type Dpa,
  type DpaMoveLists,
  type PointJob,
  type PointResult,
  type ProtectedGrant,
} from '@breakwater/protection';
import type { JobSubmitter } from '@breakwater/runtime';

export interface Workers {
  jobs: JobSubmitter;
  signal: AbortSignal;
}

/** One DPA's move lists, with each protection point a job for the propagation workers. */
export async function computeMoveLists(
  dpa: Dpa,
  allGrants: ProtectedGrant[],
  seed: number,
  workers: Workers,
): Promise<DpaMoveLists> {
  const bounds = neighborhoodBounds(dpa);
  const grants = allGrants.filter(({ position }) => boundsContain(bounds, position));
  if (grants.length === 0) return { channels: [], unassessed: [] };

  const run = { dpa, channels: dpaChannels(dpa), grants, seed };
  const results: Promise<PointResult>[] = [];
  for (const point of dpa.protectionPoints) {
    const result = assessOnWorker(pointJob(run, point), workers);
    // A failure is reported below, but may come while later jobs are still being prepared.
    result.catch(() => undefined);
    results.push(result);
    await yieldToRequests();
  }
  return mergePointResults(run, await Promise.all(results));
}

async function assessOnWorker(job: PointJob, { jobs, signal }: Workers): Promise<PointResult> {
  if (job.grants.length === 0) {
    return {
      channels: job.channels.map((channel) => ({ channel, neighborIds: [], movedIds: [] })),
      unassessed: [],
    };
  }
  const bytes = PropagationJob.encode({
    job: { $case: 'moveList', value: pointJobToMessage(job) },
  }).finish();
  const { moveList } = PropagationResult.decode(await jobs.submit(bytes, { lane: 'bulk', signal }));
  return pointResultFromMessage(job, moveList!);
}
