import type { AntennaRecord } from '@breakwater/contracts';

export type ModelIds = Pick<AntennaRecord, 'creatorId' | 'patternId'>;

/** What a radio gives as its `antennaModel` (WINNF-TS-5006 5.4). */
export function antennaModelOf({ creatorId, patternId }: ModelIds): string {
  return `${creatorId}:${patternId}`;
}

/** The same for every spelling of a creator's id or of a model (WINNF-TS-5006 Table 3). */
export function keyOf(name: string): string {
  return name.normalize('NFC').toLowerCase();
}
