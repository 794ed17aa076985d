import { Radio, Table, type RecordedEvent, type View } from '@breakwater/contracts';
import { cbsdIdOfEvent, evolveRadio } from '../radio.ts';

/** Every radio that has ever registered in this history, by CBSD id. */
export class RadiosView implements View {
  readonly tables = { radios: new Table<Radio>(Radio) };

  get(cbsdId: string | undefined): Radio | undefined {
    return cbsdId === undefined ? undefined : this.tables.radios.get(cbsdId);
  }

  all(): Radio[] {
    return [...this.tables.radios.values()];
  }

  apply(recorded: RecordedEvent): void {
    const radio = evolveRadio(this.get(cbsdIdOfEvent(recorded.event?.body)), recorded);
    if (radio) this.tables.radios.set(radio.cbsdId, radio);
  }
}
