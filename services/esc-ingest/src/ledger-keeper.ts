import { isDeepStrictEqual } from 'node:util';
import { EscLedger } from '@breakwater/contracts';
import {
  ClearanceStore,
  ExpiringValues,
  UnavailableError,
  type ServiceContext,
} from '@breakwater/runtime';
import { ChannelStates } from './channel-states.ts';
import { eraseExpired, newLedger } from './ledger.ts';
import type { Situation } from './situation.ts';

/** With no replica left to erase from it, NATS drops the whole ledger this long after its last write. */
const RETENTION_MS = 120_000;
const RENEWAL_MS = 10_000;

/** Changes the ledger in place, or throws before it does. It may be run several times. */
export type LedgerChange<Answer> = (ledger: EscLedger, situation: Situation) => Answer;

export interface Surroundings {
  /** Catches up with the log, and resolves to its history. */
  catchUp(): Promise<number>;
  situation(): Situation;
}

interface Waiting {
  /** Absent for a sweep. */
  change?: LedgerChange<unknown>;
  outcome?: PromiseSettledResult<unknown>;
  resolve(answer: unknown): void;
  reject(reason: unknown): void;
}

/**
 * Keeps the ledger, which all replicas share in NATS's memory, and the clearances that follow from
 * it. Changes that arrive during a write share the next one.
 */
export class LedgerKeeper {
  #waiting: Waiting[] = [];
  #isWriting = false;

  private constructor(
    private readonly ledgers: ExpiringValues,
    private readonly clearances: ClearanceStore,
    private readonly surroundings: Surroundings,
  ) {}

  static async open(context: ServiceContext, surroundings: Surroundings): Promise<LedgerKeeper> {
    const nats = await context.nats();
    const ledgers = await ExpiringValues.open(nats, 'ESC_LEDGER', RETENTION_MS);
    return new LedgerKeeper(ledgers, await ClearanceStore.open(nats), surroundings);
  }

  /** Resolves once every grant replica can see the effect. */
  change<Answer>(change: LedgerChange<Answer>): Promise<Answer> {
    return this.#enqueue(change) as Promise<Answer>;
  }

  /** Erases what has run out, and brings the clearances up to the present. */
  async sweep(): Promise<void> {
    await this.#enqueue(undefined);
  }

  #enqueue(change: Waiting['change']): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ change, resolve, reject });
      if (!this.#isWriting) void this.#drain();
    });
  }

  async #drain(): Promise<void> {
    this.#isWriting = true;
    while (this.#waiting.length > 0) {
      const batch = this.#waiting.splice(0);
      try {
        const history = await this.surroundings.catchUp();
        await this.ledgers.update(String(history), (bytes) => this.#apply(batch, bytes));
        await this.#publish(
          history,
          batch.some(({ change }) => change),
        );
      } catch (reason) {
        for (const waiting of batch) waiting.outcome = { status: 'rejected', reason };
      }
      for (const waiting of batch) {
        if (waiting.outcome?.status === 'rejected') waiting.reject(waiting.outcome.reason);
        else waiting.resolve(waiting.outcome?.value);
      }
    }
    this.#isWriting = false;
  }

  /** The ledger as it stands now. */
  async #read(stored: Uint8Array | undefined): Promise<[EscLedger, Situation]> {
    const { surroundings } = this;
    const known = stored && EscLedger.decode(stored);
    // Another replica may have seen more of the log, and its new sensors would pass for retired.
    if (known && known.networkRevision > surroundings.situation().network.revision)
      await surroundings.catchUp();
    const situation = surroundings.situation();
    const ledger = known ?? newLedger(situation);
    ledger.networkRevision = situation.network.revision;
    eraseExpired(ledger, situation);
    return [ledger, situation];
  }

  async #apply(batch: Waiting[], stored: Uint8Array | undefined): Promise<Uint8Array | undefined> {
    const [ledger, situation] = await this.#read(stored);
    for (const waiting of batch.filter(({ change }) => change)) {
      try {
        waiting.outcome = { status: 'fulfilled', value: waiting.change!(ledger, situation) };
      } catch (reason) {
        waiting.outcome = { status: 'rejected', reason };
      }
    }
    eraseExpired(ledger, situation);
    if (Math.abs(situation.nowMs - ledger.renewedAtMs) >= RENEWAL_MS)
      ledger.renewedAtMs = situation.nowMs;
    const bytes = EscLedger.encode(ledger).finish();
    return stored && Buffer.compare(stored, bytes) === 0 ? undefined : bytes;
  }

  /**
   * The ledger is read after the clearances, and these are replaced only if nobody else has written
   * them since. A change always writes them, so a replica that read the ledger before it must start
   * again, and cannot clear what the change activated.
   */
  #publish(history: number, afterChange: boolean): Promise<void> {
    return this.clearances.update(history, async (current) => {
      const stored = await this.ledgers.read(String(history));
      if (!stored) throw new UnavailableError('NATS has restarted');
      const next = new ChannelStates(...(await this.#read(stored.bytes))).clearances();
      return afterChange || !isDeepStrictEqual(next, current) ? next : undefined;
    });
  }
}
