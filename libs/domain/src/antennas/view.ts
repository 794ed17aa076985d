import {
  AntennaModelState,
  Table,
  type AntennaPatterns,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import { Memo } from '../memo.ts';
import { antennaModelOf, keyOf } from './names.ts';
import { haveSameGains, modelPatternsOf, type ModelPatterns } from './patterns.ts';

export interface FoundModel {
  /** The same object for as long as the gains stay the same. Absent once the model is deleted. */
  patterns?: ModelPatterns;
  /** Of the last change to the gains, a deletion included. A new description does not move it. */
  changedAtPosition: number;
}

/** The current revision of each model in the antenna pattern database. */
export class AntennasView implements View {
  readonly tables = { models: new Table<AntennaModelState>(AntennaModelState) };

  readonly #converted = new Memo<AntennaPatterns, ModelPatterns>();

  /** By `recordCreatorId:antennaPatternId`, in any case. Undefined if there never was such a model. */
  lookup(antennaModel: string | undefined): FoundModel | undefined {
    const state = antennaModel ? this.get(antennaModel) : undefined;
    if (!state) return undefined;
    const { patterns, changedAtPosition } = state;
    return {
      patterns: patterns && this.#converted.get(patterns, [], () => modelPatternsOf(patterns)),
      changedAtPosition,
    };
  }

  get(antennaModel: string): AntennaModelState | undefined {
    return this.tables.models.get(keyOf(antennaModel));
  }

  /** Deleted models too. */
  ofCreator(creatorId: string): AntennaModelState[] {
    const prefix = `${keyOf(creatorId)}:`;
    return [...this.tables.models].flatMap(([key, state]) => (key.startsWith(prefix) ? state : []));
  }

  apply({ event, position, revision: streamRevision }: RecordedEvent): void {
    const body = event?.body;
    if (body?.$case === 'antennaModelRecorded') {
      const antennaModel = antennaModelOf(body.value.record!);
      const known = this.get(antennaModel);
      const isSame = known?.patterns && haveSameGains(known.patterns, body.value.patterns!);
      this.tables.models.set(keyOf(antennaModel), {
        ...body.value,
        patterns: isSame ? known.patterns : body.value.patterns,
        changedAtPosition: isSame ? known.changedAtPosition : position,
        streamRevision,
      });
    } else if (body?.$case === 'antennaModelDeleted') {
      const antennaModel = antennaModelOf(body.value);
      this.tables.models.set(keyOf(antennaModel), {
        ...this.get(antennaModel)!,
        patterns: undefined,
        changedAtPosition: position,
        streamRevision,
      });
    }
  }
}
