import { randomUUID } from 'node:crypto';
import { Commit } from '@breakwater/contracts';
import {
  ensureStream,
  InvalidRequestError,
  isJetStreamError,
  messageOf,
  orUnavailable,
  pullMessages,
  UnavailableError,
} from '@breakwater/runtime';
import {
  AckPolicy,
  DeliverPolicy,
  DiscardPolicy,
  ErrorCode,
  nanos,
  NatsError,
  StorageType,
  type JetStreamClient,
  type JetStreamManager,
  type NatsConnection,
} from 'nats';
import {
  RevisionConflictError,
  type EventStore,
  type ExpectedRevision,
  type StoredCommit,
} from './event-store.ts';

const LOG_STREAM = 'EVENTS';
const SUBJECT_PREFIX = 'breakwater.events.';
const FETCH_SIZE = 500;

/** A message arrived after its pull had timed out, or during a reconnect. Reading resumes before it. */
class DeliveryLostError extends Error {}

interface Reading {
  afterPosition: number;
  stream?: string;
  /** Present: wait for new commits until it aborts. Absent: end with the last present one. */
  followUntil?: AbortSignal;
}

/**
 * The log as one JetStream stream: a commit is a message, and an event stream a subject. Both the
 * position and the revision are the message's sequence number.
 */
export class JetStreamStore implements EventStore {
  private constructor(
    readonly logId: string,
    private readonly manager: JetStreamManager,
    private readonly client: JetStreamClient,
  ) {}

  static async open(nats: NatsConnection): Promise<JetStreamStore> {
    const manager = await orUnavailable('reach JetStream', nats.jetstreamManager());
    const { config, created } = await ensureStream(manager, {
      name: LOG_STREAM,
      subjects: [`${SUBJECT_PREFIX}>`],
      storage: StorageType.File,
      // At a storage limit, refuse new commits and keep the old.
      discard: DiscardPolicy.New,
      deny_delete: true,
      deny_purge: true,
      metadata: { logId: randomUUID() },
    });
    return new JetStreamStore(config.metadata?.logId ?? created, manager, nats.jetstream());
  }

  async append(stream: string, expected: ExpectedRevision, commit: Commit): Promise<number> {
    const expect = expected === 'any' ? {} : { lastSubjectSequence: expected };
    const bytes = Commit.encode(commit).finish();
    try {
      // A large batch queues for the disk, one flush a commit.
      const ack = await this.client.publish(SUBJECT_PREFIX + stream, bytes, {
        expect,
        timeout: 15_000,
      });
      return ack.seq;
    } catch (error) {
      if (isJetStreamError(error, 'wrongLastSequence')) {
        throw new RevisionConflictError(`${stream} is no longer at revision ${expected}`);
      }
      if (error instanceof NatsError && error.code === (ErrorCode.MaxPayloadExceeded as string)) {
        throw new InvalidRequestError(
          `a record of ${bytes.length} bytes is too large for the event log`,
        );
      }
      throw new UnavailableError(`cannot append to the event log: ${messageOf(error)}`, {
        cause: error,
      });
    }
  }

  readStream(stream: string): AsyncIterable<StoredCommit> {
    return this.#read({ afterPosition: 0, stream });
  }

  readAll(afterPosition: number): AsyncIterable<StoredCommit> {
    return this.#read({ afterPosition });
  }

  follow(afterPosition: number, signal: AbortSignal): AsyncIterable<StoredCommit> {
    return this.#read({ afterPosition, followUntil: signal });
  }

  async head(): Promise<number> {
    const info = await orUnavailable('reach the event log', this.manager.streams.info(LOG_STREAM));
    if ((info.config.metadata?.logId ?? info.created) !== this.logId) {
      throw new UnavailableError('the event log was replaced by another; restart this service');
    }
    return info.state.last_seq;
  }

  /**
   * The client's ordered consumer is not used: it buffers without bound, and waits up to 30 s to
   * recover from a reconnect.
   */
  async *#read(reading: Reading): AsyncGenerator<StoredCommit> {
    let { afterPosition } = reading;
    for (;;) {
      try {
        for await (const stored of this.#consume({ ...reading, afterPosition })) {
          afterPosition = stored.position;
          yield stored;
        }
        return;
      } catch (error) {
        if (error instanceof DeliveryLostError) continue;
        throw new UnavailableError(`cannot read the event log: ${messageOf(error)}`, {
          cause: error,
        });
      }
    }
  }

  async *#consume({ afterPosition, stream, followUntil }: Reading): AsyncGenerator<StoredCommit> {
    const info = await this.manager.consumers.add(LOG_STREAM, {
      filter_subject: stream && SUBJECT_PREFIX + stream,
      deliver_policy: DeliverPolicy.StartSequence,
      opt_start_seq: afterPosition + 1,
      ack_policy: AckPolicy.None,
      inactive_threshold: nanos(60_000),
      mem_storage: true,
      num_replicas: 1,
    });
    try {
      const consumer = this.client.consumers.getPullConsumerFor(info);
      const wanted = followUntil ? Infinity : info.num_pending;
      let received = 0;
      while (received < wanted && !followUntil?.aborted) {
        const receivedBefore = received;
        const count = Math.min(FETCH_SIZE, wanted - received);
        for await (const { info: delivery, data } of pullMessages(
          consumer,
          count,
          3000,
          followUntil,
        )) {
          if (delivery.deliverySequence !== ++received) throw new DeliveryLostError();
          const position = delivery.streamSequence;
          yield { position, revision: position, commit: Commit.decode(data) };
        }
        // A lost last message leaves no gap to see, so in quiet times the server's count is checked.
        if (received === receivedBefore && !followUntil?.aborted) {
          const { delivered } = await consumer.info();
          if (delivered.consumer_seq !== received) throw new DeliveryLostError();
        }
      }
    } finally {
      // If this fails, the server drops the consumer once it has been idle.
      this.manager.consumers.delete(LOG_STREAM, info.name).catch(() => undefined);
    }
  }
}
