import type { RecordedEvent, View } from '@breakwater/contracts';
import { cbsdIdOfEvent } from '@breakwater/domain';

/** Past this, going through all radios again costs about the same. */
const MAX_REMEMBERED = 200_000;

/** Which radios have changed since a mark, so that admission need not go through all of them. */
export class ChangedRadios implements View {
  readonly tables = {};
  #cbsdIds: string[] = [];
  #firstMark = 0;

  get mark(): number {
    return this.#firstMark + this.#cbsdIds.length;
  }

  /** Undefined if that is too long ago to tell. */
  since(mark: number): Set<string> | undefined {
    return mark < this.#firstMark
      ? undefined
      : new Set(this.#cbsdIds.slice(mark - this.#firstMark));
  }

  add(cbsdId: string): void {
    if (this.#cbsdIds.length >= MAX_REMEMBERED) [this.#firstMark, this.#cbsdIds] = [this.mark, []];
    this.#cbsdIds.push(cbsdId);
  }

  apply({ event }: RecordedEvent): void {
    const cbsdId = cbsdIdOfEvent(event?.body);
    if (cbsdId !== undefined) this.add(cbsdId);
  }
}
