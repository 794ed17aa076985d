import type { Grant, Radio } from '@breakwater/contracts';
import type { ProtectedEntity } from '@breakwater/domain';
import type { Workshop } from '../workshop.ts';
import type { Account } from './account.ts';

/** A round begins no further grant after this, since new grants wait behind it. */
const ROUND_MS = 50;
/** Rounds take no more than a tenth of the time. */
const REST_PER_ROUND = 9;

export interface Applicant {
  radio: Radio;
  grant: Grant;
}

export const oldestFirst = (a: Applicant, b: Applicant): number =>
  a.grant.issuedAtPosition - b.grant.issuedAtPosition;

/** What trying a grant again needs of admission. */
export interface Retrial {
  /** Up to date. Undefined if the entity cannot be worked out. */
  accountOf(entity: ProtectedEntity): Promise<Account | undefined>;
  reassess(applicant: Applicant): Promise<void>;
}

/** The grants that admission holds for want of margin. They are tried again when some comes back. */
export class HeldGrants {
  readonly #cbsdIdsAt = new Map<ProtectedEntity, Set<string>>();
  /** Each account's `releaseCount` when its held grants were last queued. */
  readonly #queuedAt = new WeakMap<Account, number>();
  /** The oldest last. A pass is never begun again, or the newest might never have their turn. */
  #queue: Applicant[] = [];
  #marks = '';
  #dueAtMs = 0;

  constructor(
    private readonly workshop: Workshop,
    private readonly retrial: Retrial,
  ) {}

  clear(): void {
    this.#cbsdIdsAt.clear();
    this.#marks = '';
  }

  /** For a radio with a grant that the entities of this name hold. */
  note({ cbsdId, registration }: Radio, name: string): void {
    const { standings, now } = this.workshop;
    for (const { entity } of standings.entities.near(registration!, now())) {
      if (entity.name !== name) continue;
      this.#cbsdIdsAt.set(entity, (this.#cbsdIdsAt.get(entity) ?? new Set<string>()).add(cbsdId));
    }
  }

  /** Does one short round, if it is time for one. */
  async retry(): Promise<void> {
    const startMs = performance.now();
    if (startMs < this.#dueAtMs) return;
    if (this.#queue.length === 0) await this.#refill();
    for (let next = this.#queue.pop(); next; next = this.#queue.pop()) {
      const { grantId } = next.grant;
      const still = this.#heldOf(next.radio.cbsdId).find(({ grant }) => grant.grantId === grantId);
      if (still) await this.retrial.reassess(still);
      if (performance.now() - startMs > ROUND_MS) break;
    }
    this.#dueAtMs = performance.now() + REST_PER_ROUND * (performance.now() - startMs);
  }

  async #refill(): Promise<void> {
    const { ours, peers } = this.workshop.changed;
    const marks = `${ours.mark} ${peers.mark}`;
    if (marks === this.#marks) return;
    const waiting = new Set<string>();
    for (const [entity, cbsdIds] of this.#cbsdIdsAt) {
      const account = await this.retrial.accountOf(entity);
      // Of a new account it is not known what has come back since the verdicts.
      if (!account || account.releaseCount === this.#queuedAt.get(account)) continue;
      this.#queuedAt.set(account, account.releaseCount);
      for (const cbsdId of cbsdIds) {
        if (this.#heldOf(cbsdId).length > 0) waiting.add(cbsdId);
        else cbsdIds.delete(cbsdId);
      }
      if (cbsdIds.size === 0) this.#cbsdIdsAt.delete(entity);
    }
    this.#marks = marks;
    this.#queue = [...waiting].flatMap((cbsdId) => this.#heldOf(cbsdId));
    this.#queue.sort(oldestFirst).reverse();
  }

  #heldOf(cbsdId: string): Applicant[] {
    const { views, standings, now } = this.workshop;
    const radio = views.radios.get(cbsdId);
    return (radio?.grants ?? [])
      .filter((grant) => !grant.termination && standings.of(radio!, grant, now()).held?.entityId)
      .map((grant) => ({ radio: radio!, grant }));
  }
}
