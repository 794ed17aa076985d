import { randomUUID } from 'node:crypto';
import { Commit } from '@breakwater/contracts';
import {
  ensureStream,
  isJetStreamError,
  messageOf,
  orUnavailable,
  UnavailableError,
} from '@breakwater/runtime';
import {
  AckPolicy,
  DeliverPolicy,
  DiscardPolicy,
  nanos,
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
   * recover from a reconnect. Here a lost message ends the reading, and the caller starts anew.
   */
  async *#read({ afterPosition, stream, followUntil }: Reading): AsyncGenerator<StoredCommit> {
    let consumerName: string | undefined;
    let stopFetch = (): void => undefined;
    const onAbort = (): void => stopFetch();
    followUntil?.addEventListener('abort', onAbort);
    try {
      const info = await this.manager.consumers.add(LOG_STREAM, {
        filter_subject: stream && SUBJECT_PREFIX + stream,
        deliver_policy: DeliverPolicy.StartSequence,
        opt_start_seq: afterPosition + 1,
        ack_policy: AckPolicy.None,
        inactive_threshold: nanos(60_000),
        mem_storage: true,
        num_replicas: 1,
      });
      consumerName = info.name;
      const consumer = this.client.consumers.getPullConsumerFor(info);
      const wanted = followUntil ? Infinity : info.num_pending;
      let received = 0;
      while (received < wanted && !followUntil?.aborted) {
        const receivedBefore = received;
        const max_messages = Math.min(FETCH_SIZE, wanted - received);
        const messages = await consumer.fetch({ max_messages, expires: 1000 });
        stopFetch = () => messages.stop();
        for await (const { info: delivery, data } of messages) {
          if (delivery.deliverySequence !== ++received) throw new Error('a delivery was lost');
          const position = delivery.streamSequence;
          yield { position, revision: position, commit: Commit.decode(data) };
        }
        // A lost last message leaves no gap to see, so in quiet times the server's count is checked.
        if (received === receivedBefore && !followUntil?.aborted) {
          const { delivered } = await consumer.info();
          if (delivered.consumer_seq !== received) throw new Error('a delivery was lost');
        }
      }
    } catch (error) {
      throw new UnavailableError(`cannot read the event log: ${messageOf(error)}`, {
        cause: error,
      });
    } finally {
      stopFetch();
      followUntil?.removeEventListener('abort', onAbort);
      // If this fails, the server drops the consumer once it has been idle.
      if (consumerName)
        this.manager.consumers.delete(LOG_STREAM, consumerName).catch(() => undefined);
    }
  }
}
