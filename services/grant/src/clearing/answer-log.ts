// What the grants that an activation would stop were last told. Every replica writes here before it
// answers, so the record outlives any of them. NATS keeps it in memory, and only for five minutes.
import { HeartbeatsAnswered } from '@breakwater/contracts';
import {
  ensureStream,
  orUnavailable,
  pullMessages,
  UnavailableError,
  type ServiceContext,
} from '@breakwater/runtime';
import { nanos, StorageType, type JetStreamManager, type StreamInfo } from 'nats';

const STREAM = 'TRANSMIT_TIMES';
const SUBJECT = 'breakwater.transmit_times';
/** Longer than any transmit time near a DPA, so one that has been dropped has run out. */
const RETENTION_MS = 300_000;
const PULL_COUNT = 1000;
const PULL_WAIT_MS = 2000;

export interface LastAnswer {
  atMs: number;
  /** Absent: it was told to stop. */
  transmitUntilMs?: number;
}

export interface Answers {
  /** Of earlier answers nothing is known: NATS has restarted since. */
  sinceMs: number;
  byGrantId: Map<string, LastAnswer>;
}

export class AnswerLog {
  private constructor(
    private readonly manager: JetStreamManager,
    private readonly now: () => number,
  ) {}

  static async open({ nats, now }: ServiceContext): Promise<AnswerLog> {
    const log = new AnswerLog(await (await nats()).jetstreamManager(), now);
    await log.#ensureStream();
    return log;
  }

  async record(answers: HeartbeatsAnswered['answers']): Promise<void> {
    const bytes = HeartbeatsAnswered.encode({ answers, atMs: this.now() }).finish();
    const publish = (): Promise<unknown> => this.manager.jetstream().publish(SUBJECT, bytes);
    await orUnavailable(
      `write ${STREAM}`,
      publish().catch(() => this.#ensureStream().then(publish)),
    );
  }

  read(): Promise<Answers> {
    return orUnavailable(`read ${STREAM}`, this.#read());
  }

  async #read(): Promise<Answers> {
    const { state, config, created } = await this.#ensureStream();
    const byGrantId = new Map<string, LastAnswer>();
    const answers = { sinceMs: Number(config.description), byGrantId };
    if (state.messages === 0) return answers;

    const consumer = await this.manager.jetstream().consumers.get(STREAM);
    try {
      for (let readTo = 0; readTo < state.last_seq;) {
        const before = readTo;
        for await (const message of pullMessages(consumer, PULL_COUNT, PULL_WAIT_MS)) {
          const { answers: batch, atMs } = HeartbeatsAnswered.decode(message.data);
          for (const { grantId, transmitUntilMs } of batch)
            byGrantId.set(grantId, { atMs, transmitUntilMs });
          if ((readTo = message.seq) >= state.last_seq) break;
        }
        const present = await this.#ensureStream();
        const hasExpired = present.state.first_seq > state.last_seq;
        if (present.created !== created || (readTo === before && !hasExpired))
          throw new UnavailableError('NATS did not deliver all of it');
        if (hasExpired) break;
      }
      return answers;
    } finally {
      await consumer.delete().catch(() => undefined);
    }
  }

  /** Its description holds when it was made, by our clock. */
  #ensureStream(): Promise<StreamInfo> {
    return ensureStream(this.manager, {
      name: STREAM,
      description: String(this.now()),
      subjects: [SUBJECT],
      storage: StorageType.Memory,
      max_age: nanos(RETENTION_MS),
    });
  }
}
