import { nanos, StorageType, type JetStreamManager, type NatsConnection } from 'nats';
import { UnavailableError } from './errors.ts';
import { ensureStream, isJetStreamError, orUnavailable } from './nats.ts';

const UPDATE_ATTEMPTS = 20;

export interface VersionedBytes {
  bytes: Uint8Array;
  version: number;
}

/**
 * Values shared between replicas that never reach a disk: NATS keeps the latest of each in memory,
 * and drops it after `retentionMs` (0: never) or when it restarts.
 */
export class ExpiringValues {
  private constructor(
    private readonly manager: JetStreamManager,
    private readonly name: string,
    private readonly retentionMs: number,
  ) {}

  static async open(
    nats: NatsConnection,
    name: string,
    retentionMs: number,
  ): Promise<ExpiringValues> {
    return new ExpiringValues(await nats.jetstreamManager(), name, retentionMs);
  }

  /** Asks the stream's leader, so the answer is never stale. */
  read(key: string): Promise<VersionedBytes | undefined> {
    const reading = this.manager.streams
      .getMessage(this.name, { last_by_subj: this.#subject(key) })
      .then(
        (message) => ({ bytes: message.data, version: message.seq }),
        (error: unknown) => {
          if (isJetStreamError(error, 'messageNotFound')) return undefined;
          if (isJetStreamError(error, 'streamNotFound')) return undefined;
          throw error;
        },
      );
    return orUnavailable(`read ${this.name}`, reading);
  }

  /** Replaces a value, whatever it was. */
  async write(key: string, bytes: Uint8Array): Promise<void> {
    const publish = (): Promise<unknown> =>
      this.manager.jetstream().publish(this.#subject(key), bytes);
    await orUnavailable(
      `write ${this.name}`,
      publish().catch(() => this.#ensureStream().then(publish)),
    );
  }

  /** Replaces a value atomically. `change` may run several times, and may decline with undefined. */
  async update(
    key: string,
    change: (
      current: Uint8Array | undefined,
    ) => Promise<Uint8Array | undefined> | Uint8Array | undefined,
  ): Promise<void> {
    for (let attempt = 0; attempt < UPDATE_ATTEMPTS; attempt++) {
      const current = await this.read(key);
      const next = await change(current?.bytes);
      if (!next) return;
      if (await orUnavailable(`write ${this.name}`, this.#write(key, next, current))) return;
    }
    throw new UnavailableError(`${this.name} is changing too fast to update`);
  }

  async #write(
    key: string,
    bytes: Uint8Array,
    current: VersionedBytes | undefined,
  ): Promise<boolean> {
    if (!current) await this.#ensureStream();
    try {
      const expect = { lastSubjectSequence: current?.version ?? 0 };
      await this.manager.jetstream().publish(this.#subject(key), bytes, { expect });
      return true;
    } catch (error) {
      if (isJetStreamError(error, 'wrongLastSequence')) return false;
      throw error;
    }
  }

  #ensureStream(): Promise<unknown> {
    return ensureStream(this.manager, {
      name: this.name,
      subjects: [this.#subject('*')],
      storage: StorageType.Memory,
      max_msgs_per_subject: 1,
      max_age: nanos(this.retentionMs),
    });
  }

  #subject(key: string): string {
    return `breakwater.${this.name.toLowerCase()}.${key}`;
  }
}
