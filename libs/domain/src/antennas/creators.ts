import { AntennaCreatorAdded, Table, type RecordedEvent, type View } from '@breakwater/contracts';
import { keyOf } from './names.ts';

/** Who may write to the antenna pattern database. */
export class AntennaCreatorsView implements View {
  readonly tables = { creators: new Table<AntennaCreatorAdded>(AntennaCreatorAdded) };

  get(creatorId: string): AntennaCreatorAdded | undefined {
    return this.tables.creators.get(keyOf(creatorId));
  }

  apply({ event }: RecordedEvent): void {
    const body = event?.body;
    if (body?.$case === 'antennaCreatorAdded')
      this.tables.creators.set(keyOf(body.value.creatorId), body.value);
  }
}
