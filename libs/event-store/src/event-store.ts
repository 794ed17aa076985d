import {
  EVENT_SCHEMA_VERSION,
  type Commit,
  type EventBody,
  type Origin,
  type RecordedEvent,
} from '@breakwater/contracts';

/** The `revision` of a stream's last commit, 0 for an empty stream, or 'any' to skip the check. */
export type ExpectedRevision = number | 'any';

export interface StoredCommit {
  /** In the whole log: above 0 and rising, though not always by one. */
  position: number;
  /** Of the commit's stream. Only its equality has meaning. */
  revision: number;
  commit: Commit;
}

/** The stream has moved on since the decision was made. Nothing was appended. */
export class RevisionConflictError extends Error {
  override name = 'RevisionConflictError';
}

/** The port to the permanent log. Every method fails with UnavailableError in an outage. */
export interface EventStore {
  /** Tells this log from any other, such as the one that stood here before a wipe. */
  readonly logId: string;
  /** Resolves to the commit's position once it is on disk. */
  append(stream: string, expected: ExpectedRevision, commit: Commit): Promise<number>;
  /** One stream as it stands, oldest first. */
  readStream(stream: string): AsyncIterable<StoredCommit>;
  /** The log as it stands, after a position. */
  readAll(afterPosition: number): AsyncIterable<StoredCommit>;
  /** The log after a position, with no gap, and then each new commit until the signal aborts. */
  follow(afterPosition: number, signal: AbortSignal): AsyncIterable<StoredCommit>;
  /** A position at or past every append that was acknowledged before this call. */
  head(): Promise<number>;
}

export function commitOf(history: number, origin: Origin, bodies: EventBody[]): Commit {
  const events = bodies.map((body) => ({ schemaVersion: EVENT_SCHEMA_VERSION, body }));
  return { history, origin, events };
}

/** Throws at an event that this release cannot read: to skip it could authorize a radio wrongly. */
export function eventsOf({ position, revision, commit }: StoredCommit): RecordedEvent[] {
  return commit.events.map((event) => {
    if (!event.body || event.schemaVersion > EVENT_SCHEMA_VERSION) {
      throw new Error(`the event at log position ${position} needs a newer release of Breakwater`);
    }
    return { position, revision, history: commit.history, origin: commit.origin, event };
  });
}
