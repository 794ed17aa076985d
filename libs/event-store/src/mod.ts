export { inOrderPerKey } from './batch.ts';
export { commitOf, eventsOf, RevisionConflictError } from './event-store.ts';
export type { EventStore, StoredCommit } from './event-store.ts';
export { JetStreamStore } from './jetstream-store.ts';
export {
  causeOf,
  Journal,
  openEventStore,
  serviceCause,
  type Cause,
  type Decision,
  type PlannedEvent,
} from './journal.ts';
export { HISTORY_STREAM, streamName, type StreamSubject } from './streams.ts';
