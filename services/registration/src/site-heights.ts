import {
  PropagationJob,
  PropagationResult,
  type Registration,
  type SiteHeight,
} from '@breakwater/contracts';
import { positionOf } from '@breakwater/domain';
import type { JobSubmitter } from '@breakwater/runtime';

/** Within the gateway's deadline for the whole call. */
const TIMEOUT_MS = 20_000;

/** Asks the propagation workers, which hold the terrain, for heights above average terrain. */
export async function measureSiteHeights(
  jobs: JobSubmitter,
  registrations: Registration[],
): Promise<Map<Registration, SiteHeight>> {
  if (registrations.length === 0) return new Map();
  const sites = registrations.map((registration) => ({
    position: positionOf(registration),
    heightM: registration.installation!.heightM!,
    heightType: registration.installation!.heightType!,
  }));
  const job = PropagationJob.encode({ job: { $case: 'haat', value: { sites } } }).finish();
  const { haat } = PropagationResult.decode(
    await jobs.submit(job, { lane: 'urgent', timeoutMs: TIMEOUT_MS }),
  );
  return new Map(registrations.map((registration, index) => [registration, haat!.heights[index]]));
}
