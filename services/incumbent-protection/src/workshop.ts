import type { Entitlements, Standings } from '@breakwater/domain';
import type { Journal } from '@breakwater/event-store';
import type { ServiceContext } from '@breakwater/runtime';
import type { ChangedRadios } from './changed-radios.ts';
import type { CheckedJobs } from './checked-jobs.ts';
import type { ResultStore } from './run/result-store.ts';
import type { Views } from './views.ts';

export const SERVICE_NAME = 'incumbent-protection';

/** What the parts of this service share. */
export interface Workshop extends ServiceContext {
  journal: Journal;
  views: Views;
  changed: { ours: ChangedRadios; peers: ChangedRadios };
  jobs: CheckedJobs;
  results: ResultStore;
  standings: Standings;
  entitlements: Entitlements;
}
