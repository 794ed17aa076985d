import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { ChangedRadios } from '../changed-radios.ts';
import type { Charge } from './books.ts';

export const RADIOS_BETWEEN_YIELDS = 2000;

/** Some radios, and what the log says that each should be charged. */
export interface Payers {
  changed: ChangedRadios;
  /** At least all that have a charge. */
  all(): Iterable<string>;
  chargesOf(key: string): Charge[];
  /** While these stay the same, only a change to a radio changes its charges. */
  ground(): unknown[];
}

/** The charges that a book holds for some radios. It follows the log at the cost of what has changed. */
export class Charges {
  readonly #held = new Map<string, Charge[]>();
  #mark = -1;
  #ground: unknown[] = [];

  constructor(private readonly payers: Payers) {}

  of(key: string): Charge[] {
    return this.#held.get(key) ?? [];
  }

  /** Ahead of the log: the next `catchUp` undoes it unless the log then agrees. */
  set(key: string, charges: Charge[]): void {
    this.#held.set(key, charges);
    this.payers.changed.add(key);
  }

  /** What the book must now release and add. On new ground, a charge that lacked terrain is in both. */
  async catchUp(
    lacksTerrain: (charge: Charge) => boolean,
  ): Promise<{ released: Charge[]; added: Charge[] }> {
    const { payers } = this;
    const ground = payers.ground();
    const isSameGround = ground.every((part, index) => part === this.#ground[index]);
    const keys =
      (isSameGround && payers.changed.since(this.#mark)) ||
      new Set([...this.#held.keys(), ...payers.all()]);
    [this.#mark, this.#ground] = [payers.changed.mark, ground];

    const [released, added]: Charge[][] = [[], []];
    const isAmong = (charges: Charge[], charge: Charge): boolean =>
      charges.some(
        (other) => other.grant.id === charge.grant.id && isDeepStrictEqual(other, charge),
      );
    let count = 0;
    for (const key of keys) {
      const [had, wanted] = [this.of(key), payers.chargesOf(key)];
      const kept = had.filter(
        (charge) => (isSameGround || !lacksTerrain(charge)) && isAmong(wanted, charge),
      );
      const keptIds = kept.map(({ grant }) => grant.id);
      for (const charge of had) if (!kept.includes(charge)) released.push(charge);
      for (const charge of wanted) if (!keptIds.includes(charge.grant.id)) added.push(charge);
      if (wanted.length > 0) this.#held.set(key, wanted);
      else this.#held.delete(key);
      if (++count % RADIOS_BETWEEN_YIELDS === 0) await yieldToRequests();
    }
    return { released, added };
  }
}
