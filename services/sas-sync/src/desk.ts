import type { PeersView } from '@breakwater/domain';
import type { LicensesView } from '@breakwater/domain/licenses';
import type { Journal } from '@breakwater/event-store';
import type { ServiceContext } from '@breakwater/runtime';
import type { TrustStore } from '@breakwater/tls';
import type { Marks } from './marks.ts';
import type { DumpStore } from './own/dump-store.ts';
import type { PublishedView } from './own/published-view.ts';
import type { SyncView } from './sync-view.ts';

export const SERVICE_NAME = 'sas-sync';

/** What the parts of this service share. */
export interface Desk extends ServiceContext {
  journal: Journal;
  views: { published: PublishedView; licenses: LicensesView; peers: PeersView; sync: SyncView };
  dumpStore: DumpStore;
  marks: Marks;
  /** Opened when a peer is first called. */
  trust: () => Promise<TrustStore>;
  /** The same for all replicas of this SAS, and for no other SAS. */
  instance: string;
}
