import { createHash } from 'node:crypto';
import { SyncServiceDefinition } from '@breakwater/contracts';
import { PeersView } from '@breakwater/domain';
import { LicensesView } from '@breakwater/domain/licenses';
import { Journal, openEventStore } from '@breakwater/event-store';
import {
  Lease,
  requireSetting,
  serveGrpc,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { TrustStore } from '@breakwater/tls';
import { SERVICE_NAME, type Desk } from './desk.ts';
import { Duties, hasDuties } from './duties.ts';
import { Marks } from './marks.ts';
import { operatorMethods } from './operator-methods.ts';
import { DumpStore } from './own/dump-store.ts';
import { PublishedView } from './own/published-view.ts';
import { peerMethods } from './peer-methods.ts';
import { SyncView } from './sync-view.ts';

export async function startSasSync(context: ServiceContext): Promise<RunningService> {
  const { lifetime } = context;
  const views = {
    published: new PublishedView(),
    licenses: new LicensesView(),
    peers: new PeersView(),
    sync: new SyncView(),
  };
  const trust = trustOnDemand(context);
  const journal = await Journal.open(context, { name: SERVICE_NAME, version: 2, views });
  const nats = await context.nats();
  const { logId } = await openEventStore(context);
  const desk: Desk = {
    ...context,
    journal,
    views,
    trust,
    dumpStore: await DumpStore.open(nats),
    marks: await Marks.open(nats),
    instance: createHash('sha256').update(logId).digest('hex').slice(0, 32),
  };

  const lease = await Lease.open(nats, 'SYNC_LEASE');
  lifetime.repeat('the exchange with peers', 100, async (stopping) => {
    if (hasDuties(desk)) await lease.hold(stopping, (signal) => new Duties(desk).perform(signal));
  });
  return serveGrpc(context, {
    api: {
      definition: SyncServiceDefinition,
      methods: { ...peerMethods(desk), ...operatorMethods(desk) },
    },
    checkReady: () => journal.projection.catchUp(),
  });
}

/** A SAS that calls no peer has no need to read the CRLs a second time. */
function trustOnDemand({ settings, logger, lifetime }: ServiceContext): () => Promise<TrustStore> {
  const options = {
    pkiDir: requireSetting(settings, 'pki'),
    adminCertFiles: settings.adminCerts,
    crlUrls: settings.crlUrls,
    refreshSeconds: settings.crlRefreshSeconds,
    logger,
  };
  let opening: Promise<TrustStore> | undefined;
  lifetime.defer(async () => (await opening)?.close());
  return () =>
    (opening ??= TrustStore.open(options).catch((error: unknown) => {
      opening = undefined;
      throw error;
    }));
}
