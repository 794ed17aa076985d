import {
  PropagationJob,
  PropagationResult,
  type Registration,
  type SiteSurvey,
} from '@breakwater/contracts';
import { siteToSurvey } from '@breakwater/domain/site';
import type { JobSubmitter } from '@breakwater/runtime';
import { needsHaat } from './decide-registration.ts';

/** Within the gateway's deadline for the whole call. */
const TIMEOUT_MS = 20_000;

/** Asks the propagation workers, which hold the terrain and the maps, about the radios' sites. */
export async function surveySites(
  jobs: JobSubmitter,
  registrations: Registration[],
): Promise<Map<Registration, SiteSurvey>> {
  if (registrations.length === 0) return new Map();
  const sites = registrations.map((registration) =>
    siteToSurvey(registration, needsHaat(registration)),
  );
  const job = PropagationJob.encode({ job: { $case: 'survey', value: { sites } } }).finish();
  const { survey } = PropagationResult.decode(
    await jobs.submit(job, { lane: 'urgent', timeoutMs: TIMEOUT_MS }),
  );
  return new Map(
    registrations.map((registration, index) => [registration, survey!.surveys[index]]),
  );
}
