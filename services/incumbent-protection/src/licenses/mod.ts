import { LicenseServiceDefinition } from '@breakwater/contracts';
import type { Cause, Journal } from '@breakwater/event-store';
import type { GrpcApi, JobSubmitter, ServiceContext } from '@breakwater/runtime';
import { coverageByWorkers } from './coverage.ts';
import { leaseMethods } from './lease-methods.ts';
import { palMethods, recordReassignmentExpiries, replacePalDatabase } from './pal-methods.ts';
import { ppaMethods } from './ppa-methods.ts';
import { answerPpaRequests } from './ppa-requests.ts';
import { reviewPpas, type PpaReview } from './ppa-review.ts';
import { Registry, type LicenseViews } from './registry.ts';

export interface Licenses {
  /** For `moreApis` of `serveGrpc`. */
  api: GrpcApi<typeof LicenseServiceDefinition>;
  /**
   * Takes the parsed JSON of the PAL database. If any record is bad it throws an
   * InvalidRequestError that names it, and changes nothing. Resolves to the number of changes.
   */
  replacePalDatabase: (records: unknown, cause: Cause) => Promise<number>;
  /**
   * Draws again each PPA whose radios in use have changed. For the start of the daily run, after
   * the pull and before the freeze. It throws only in an outage, and may simply be called again.
   */
  reviewPpas: (cause: Cause, signal: AbortSignal) => Promise<PpaReview>;
}

/** Also starts the background work: answering PPA requests, and ending reassignments. */
export function startLicenses(
  context: ServiceContext,
  journal: Journal,
  views: LicenseViews,
  jobs: JobSubmitter,
): Licenses {
  const registry = new Registry(context, journal, views);
  const cover = coverageByWorkers(jobs);
  context.lifetime.repeat('answering PPA requests', 100, answerPpaRequests(registry, cover));
  context.lifetime.repeat('ending reassignments', 1000, () => recordReassignmentExpiries(registry));
  return {
    api: {
      definition: LicenseServiceDefinition,
      methods: { ...palMethods(registry), ...ppaMethods(registry), ...leaseMethods(registry) },
    },
    replacePalDatabase: (records, cause) => replacePalDatabase(registry, records, cause),
    reviewPpas: (cause, signal) => reviewPpas(registry, cover, cause, signal),
  };
}
