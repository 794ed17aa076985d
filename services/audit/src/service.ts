import { AuditServiceDefinition } from '@breakwater/contracts';
import { openEventStore } from '@breakwater/event-store';
import { serveGrpc, type RunningService, type ServiceContext } from '@breakwater/runtime';
import { listEvents, radioStateAt } from './replay.ts';

/** Holds no state of its own: every answer is read from the log. */
export async function startAudit(context: ServiceContext): Promise<RunningService> {
  const store = await openEventStore(context);
  return serveGrpc(context, {
    api: {
      definition: AuditServiceDefinition,
      methods: {
        listEvents: (request) => listEvents(store, request),
        getRadioState: ({ cbsdId, atMs }) => radioStateAt(store, cbsdId, atMs),
      },
    },
    checkReady: () => store.head(),
  });
}
