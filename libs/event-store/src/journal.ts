import { randomUUID } from 'node:crypto';
import type { Caller, EventBody, Origin, View } from '@breakwater/contracts';
import { currentTraceId, UnavailableError, type ServiceContext } from '@breakwater/runtime';
import { inOrderPerKey } from './batch.ts';
import {
  commitOf,
  RevisionConflictError,
  type EventStore,
  type ExpectedRevision,
} from './event-store.ts';
import { JetStreamStore } from './jetstream-store.ts';
import { Projection } from './projection.ts';
import { NatsSnapshotStore } from './snapshot-store.ts';
import { HISTORY_STREAM, streamName, type StreamSubject } from './streams.ts';

const MAX_DECISION_ATTEMPTS = 20;

export type Cause = Pick<Origin, 'actor' | 'correlationId' | 'causationId'> &
  Pick<Caller, 'deadlineMs'>;

export interface Decision<Answer> {
  events: EventBody[];
  answer: Answer;
}

export interface PlannedEvent {
  subject: StreamSubject;
  event: EventBody;
}

export function causeOf(caller: Caller | undefined): Cause {
  const requestId = caller?.requestId ?? '';
  return {
    actor: caller?.actor ?? '',
    correlationId: requestId,
    causationId: requestId,
    deadlineMs: caller?.deadlineMs,
  };
}

/** For what a service does of its own accord. */
export function serviceCause(serviceName: string): Cause {
  return causeOf({ actor: `service:${serviceName}`, requestId: randomUUID() });
}

export async function openEventStore(context: ServiceContext): Promise<EventStore> {
  return JetStreamStore.open(await context.nats());
}

/** A service's hold on the log: its views, kept current, and the way it appends. */
export class Journal {
  private constructor(
    readonly projection: Projection,
    private readonly store: EventStore,
    private readonly now: () => number,
  ) {}

  static async open(
    context: ServiceContext,
    projected: { name: string; version: number; views: Record<string, View> },
  ): Promise<Journal> {
    const { settings, logger, lifetime, now } = context;
    const store = await openEventStore(context);
    const snapshots = await NatsSnapshotStore.open(await context.nats());
    const options = {
      ...projected,
      store,
      snapshots,
      snapshotEvery: settings.snapshotEvery,
      logger,
    };
    return new Journal(await Projection.start(options, lifetime), store, now);
  }

  /**
   * Decides from the views and appends the events. If another writer got to the stream first, the
   * views catch up and the decision is made again. The answer is returned only once its events are
   * durable and in the views.
   */
  async decide<Answer>(
    subject: StreamSubject,
    cause: Cause,
    decide: (nowMs: number) => Decision<Answer> & { revision: ExpectedRevision },
  ): Promise<Answer> {
    for (let attempt = 0; attempt < MAX_DECISION_ATTEMPTS; attempt++) {
      const nowMs = this.now();
      const { events, answer, revision } = decide(nowMs);
      if (events.length === 0) return answer;
      try {
        await this.#append(
          streamName(this.projection.history, subject),
          revision,
          cause,
          nowMs,
          events,
        );
        return answer;
      } catch (error) {
        if (!(error instanceof RevisionConflictError)) throw error;
        await this.projection.catchUp();
      }
    }
    throw new UnavailableError('too many requests at once for one radio');
  }

  /** Appends facts that hold whatever the stream has seen. */
  record(subject: StreamSubject, cause: Cause, events: EventBody[]): Promise<void> {
    return this.decide(subject, cause, () => ({ events, answer: undefined, revision: 'any' }));
  }

  /** Side by side, but in their given order within each stream. */
  async recordEach(planned: PlannedEvent[], cause: Cause): Promise<void> {
    await inOrderPerKey(
      planned,
      ({ subject }) => streamName(0, subject),
      ({ subject, event }) => this.record(subject, cause, [event]),
    );
  }

  /** Every service forgets all it knew. Nothing is deleted from the log. */
  startHistory(cause: Cause): Promise<void> {
    const started: EventBody = { $case: 'historyStarted', value: {} };
    return this.#append(HISTORY_STREAM, 'any', cause, this.now(), [started]);
  }

  async #append(
    stream: string,
    expected: ExpectedRevision,
    cause: Cause,
    timeMs: number,
    events: EventBody[],
  ): Promise<void> {
    const { deadlineMs = Infinity, ...ids } = cause;
    // Its client has given up, and may since have been served by another replica.
    if (timeMs > deadlineMs) throw new UnavailableError('the request is past its deadline');
    const origin = { ...ids, timeMs, traceId: currentTraceId() ?? '' };
    const commit = commitOf(this.projection.history, origin, events);
    await this.projection.reach(await this.store.append(stream, expected, commit));
  }
}
