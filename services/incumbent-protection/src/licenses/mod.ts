import { LicenseServiceDefinition } from '@breakwater/contracts';
import type { LeaseDatabase } from '@breakwater/domain/licenses';
import type { Cause, Journal } from '@breakwater/event-store';
import type { GrpcApi, JobSubmitter, ServiceContext } from '@breakwater/runtime';
import { coverageByWorkers } from './coverage.ts';
import { LeaseCourier } from './lease-courier.ts';
import { reconcileLeases } from './lease-database.ts';
import { leaseMailMethods } from './lease-mail-methods.ts';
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
  /** Takes in the Commission's lease database. After a crash it may simply be called again. */
  reconcileLeases: (database: LeaseDatabase, cause: Cause, signal: AbortSignal) => Promise<void>;
  /**
   * Draws again each PPA whose radios in use have changed. For the start of the daily run, after
   * the pull and before the freeze. It throws only in an outage, and may simply be called again.
   */
  reviewPpas: (cause: Cause, signal: AbortSignal) => Promise<PpaReview>;
}

/** Also starts the background work: PPA requests, reassignments' ends, and the leases' mail. */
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
  const courier = new LeaseCourier(registry);
  context.lifetime.repeat('sending lease notices and reports', 250, (signal) =>
    courier.sendWhatIsDue(signal),
  );
  return {
    api: {
      definition: LicenseServiceDefinition,
      methods: {
        ...palMethods(registry),
        ...ppaMethods(registry),
        ...leaseMethods(registry),
        ...leaseMailMethods(registry, courier),
      },
    },
    replacePalDatabase: (records, cause) => replacePalDatabase(registry, records, cause),
    reconcileLeases: (database, cause, signal) =>
      reconcileLeases(registry, database, cause, signal),
    reviewPpas: (cause, signal) => reviewPpas(registry, cover, cause, signal),
  };
}
