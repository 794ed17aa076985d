import { ExpiringValues, type ServiceContext } from '@breakwater/runtime';

/** A replica tells the others of a radio at most this often. */
const SHARE_EVERY_MS = 3_600_000;
const SINCE_KEY = 'since';

const keyOf = (cbsdId: string): string => Buffer.from(cbsdId).toString('base64url');
const encode = (timeMs: number): Uint8Array => Buffer.from(String(timeMs));
const decode = (bytes: Uint8Array): number => Number(Buffer.from(bytes).toString());

/**
 * The latest time at which each radio may have been heard. Routine heartbeats append nothing, so
 * the log cannot tell; replicas share it through NATS's memory. What happened before that memory
 * began is unknown, so silence counts from then: forgetting can lengthen a silent radio's grants,
 * but never ends a live radio's.
 */
export class LastContact {
  readonly #known = new Map<string, { latestMs: number; sharedAtMs: number }>();

  private constructor(
    private readonly shared: ExpiringValues,
    private readonly now: () => number,
  ) {}

  static async open({ nats, now }: ServiceContext): Promise<LastContact> {
    const contact = new LastContact(
      await ExpiringValues.open(await nats(), 'LAST_CONTACT', 0),
      now,
    );
    await contact.#knownSinceMs();
    return contact;
  }

  /** As far as this replica knows. Call `askOthers` before taking a radio for silent. */
  latestMs(cbsdId: string | undefined): number {
    return this.#known.get(cbsdId ?? '')?.latestMs ?? 0;
  }

  async askOthers(cbsdId: string): Promise<void> {
    const stored = await this.shared.read(keyOf(cbsdId));
    const sharedAtMs = stored ? decode(stored.bytes) : -Infinity;
    // It may have been heard again, unshared, until the next share was due.
    const latestMs = Math.max(
      sharedAtMs + SHARE_EVERY_MS,
      await this.#knownSinceMs(),
      this.latestMs(cbsdId),
    );
    this.#known.set(cbsdId, { latestMs, sharedAtMs });
  }

  note(cbsdId: string): void {
    const nowMs = this.now();
    let known = this.#known.get(cbsdId);
    if (!known) this.#known.set(cbsdId, (known = { latestMs: 0, sharedAtMs: -Infinity }));
    known.latestMs = nowMs;
    if (nowMs - known.sharedAtMs < SHARE_EVERY_MS) return;
    known.sharedAtMs = nowMs;
    // The radio does not wait for this. If it fails, the next contact tries again.
    this.shared.write(keyOf(cbsdId), encode(nowMs)).catch(() => (known.sharedAtMs = -Infinity));
  }

  async #knownSinceMs(): Promise<number> {
    let sinceMs = this.now();
    await this.shared.update(SINCE_KEY, (bytes) => {
      if (bytes) sinceMs = decode(bytes);
      return bytes ? undefined : encode(sinceMs);
    });
    return sinceMs;
  }
}
