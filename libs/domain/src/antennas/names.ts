import type { AntennaRecord } from '@breakwater/contracts';

export type ModelIds = Pick<AntennaRecord, 'creatorId' | 'patternId'>;

/** What a radio gives as its `antennaModel` (WINNF-TS-5006 5.4). */
export function antennaModelOf({ creatorId, patternId }: ModelIds): string {
  return `${creatorId}:${patternId}`;
}

/** The same for every spelling of a creator's id or of a model (WINNF-TS-5006 Table 3). */
export function keyOf(name: string): string {
  // A capital sigma's small form depends on what follows it.
  return name.normalize('NFC').toLowerCase().replaceAll('ς', 'σ');
}

/** Of `antennaModel` in a registration request. */
const MAX_MODEL_OCTETS = 128;
const MAX_CREATOR_OCTETS = 64;

const octetsOf = (text: string): number => new TextEncoder().encode(text).length;

/** Words to follow the field's name. */
export function problemWithCreatorId(creatorId: string): string | undefined {
  if (creatorId.includes(':')) return 'cannot hold a colon, which ends it in an antennaModel';
  if (octetsOf(creatorId) > MAX_CREATOR_OCTETS)
    return `must be at most ${MAX_CREATOR_OCTETS} octets long`;
  return problemWithId(creatorId);
}

export function problemWithPatternId(ids: ModelIds): string | undefined {
  if (octetsOf(antennaModelOf(ids)) > MAX_MODEL_OCTETS)
    return `makes an antennaModel of over ${MAX_MODEL_OCTETS} octets, which no radio can give`;
  return problemWithId(ids.patternId);
}

function problemWithId(id: string): string | undefined {
  if (id === '') return 'is missing';
  if (id !== id.trim()) return 'cannot begin or end with a space';
  return /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u.test(id)
    ? 'cannot hold a line break or an invisible character'
    : undefined;
}
