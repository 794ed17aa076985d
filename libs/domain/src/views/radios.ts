import { Radio, Table, type RecordedEvent, type View } from '@breakwater/contracts';
import { cbsdIdOfEvent, evolveRadio } from '../radio.ts';
import { membershipOf } from '../release2/membership.ts';

/** Every radio that has ever registered in this history, by CBSD id. */
export class RadiosView implements View {
  readonly tables = { radios: new Table<Radio>(Radio) };

  /** CBSD ids by single frequency group, built when first asked for and after a restore or a reset. */
  #rosters = new Map<string, Set<string>>();
  #rostersAt = -1;

  get(cbsdId: string | undefined): Radio | undefined {
    return cbsdId === undefined ? undefined : this.tables.radios.get(cbsdId);
  }

  all(): Radio[] {
    return [...this.tables.radios.values()];
  }

  /** The registered radios of a single frequency group. */
  membersOf(groupKey: string): Radio[] {
    const { radios } = this.tables;
    if (this.#rostersAt !== radios.changeCount) {
      this.#rosters = new Map();
      for (const radio of radios.values()) this.#enrol(undefined, radio);
      this.#rostersAt = radios.changeCount;
    }
    return [...(this.#rosters.get(groupKey) ?? [])].map((cbsdId) => radios.get(cbsdId)!);
  }

  apply(recorded: RecordedEvent): void {
    const { radios } = this.tables;
    const before = this.get(cbsdIdOfEvent(recorded.event?.body));
    const radio = evolveRadio(before, recorded);
    if (!radio) return;
    const hasRosters = this.#rostersAt === radios.changeCount;
    radios.set(radio.cbsdId, radio);
    if (!hasRosters) return;
    this.#enrol(before, radio);
    this.#rostersAt = radios.changeCount;
  }

  #enrol(before: Radio | undefined, radio: Radio): void {
    const [left, joined] = [membershipOf(before)?.key, membershipOf(radio)?.key];
    if (left === joined) return;
    if (left) {
      const roster = this.#rosters.get(left)!;
      roster.delete(radio.cbsdId);
      if (roster.size === 0) this.#rosters.delete(left);
    }
    if (joined)
      this.#rosters.set(joined, (this.#rosters.get(joined) ?? new Set<string>()).add(radio.cbsdId));
  }
}
