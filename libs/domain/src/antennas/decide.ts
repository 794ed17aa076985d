// Who may change a record, and how (WINNF-TS-5006 5.2 and 5.3).
import {
  AntennaChange,
  type AntennaModelState,
  type AntennaPatterns,
  type AntennaRecord,
  type EventBody,
} from '@breakwater/contracts';
import { protocolTime } from '../outcome.ts';
import type { AntennaCreatorsView } from './creators.ts';
import { antennaModelOf, keyOf } from './names.ts';
import { gainCountOf, haveSameGains } from './patterns.ts';
import type { AntennasView } from './view.ts';

/** Services hold every current model in memory. The gains are 64 MB, or 120 one-degree grids. */
const MAX_MODELS_PER_CREATOR = 5000;
const MAX_GAINS_PER_CREATOR = 8_000_000;
/** An old revision is found by reading the model's stream. */
const MAX_REVISIONS = 200;
/** A stamp far ahead would bar every update until its time. A day allows for a wrong zone. */
const MAX_STAMP_LEAD_MS = 86_400_000;

export interface AntennaViews {
  antennas: AntennasView;
  creators: AntennaCreatorsView;
}

export interface AntennaModel {
  record: AntennaRecord;
  patterns: AntennaPatterns;
}

/** Who asks, by the SHA-256 of its certificate. */
export interface Writer {
  fingerprint: string;
  nowMs: number;
}

export type Refusal = { refusal: 'forbidden' | 'invalid' | 'unknown'; reason: string };
export type Recording = { events: EventBody[]; change: AntennaChange; revision: number };

const invalid = (reason: string): Refusal => ({ refusal: 'invalid', reason });

export function refuseWriter(
  { creators }: AntennaViews,
  creatorId: string,
  { fingerprint }: Writer,
): Refusal | undefined {
  if (creators.get(creatorId)?.fingerprints.includes(fingerprint)) return undefined;
  const reason = `this certificate may not write as the creator ${JSON.stringify(creatorId)}; the SAS's operator gives that right`;
  return { refusal: 'forbidden', reason };
}

export function decideRecord(
  views: AntennaViews,
  { record, patterns }: AntennaModel,
  writer: Writer,
): Recording | Refusal {
  const forbidden = refuseWriter(views, record.creatorId, writer);
  if (forbidden) return forbidden;
  const name = antennaModelOf(record);
  const known = views.antennas.get(name);
  const current = known?.patterns && { record: known.record!, patterns: known.patterns };
  if (current && isSameModel(current, { record, patterns }))
    return { events: [], change: AntennaChange.UNCHANGED, revision: known.revision };

  if (record.revisedAtMs > writer.nowMs + MAX_STAMP_LEAD_MS)
    return invalid(`the recordTimeStamp of ${name} is in the future`);
  // This also keeps an old copy of a file from undoing a newer one.
  if (current && record.revisedAtMs <= current.record.revisedAtMs) {
    const stamp = protocolTime(current.record.revisedAtMs);
    return invalid(
      `${name} differs from revision ${known.revision}, so its recordTimeStamp must be later than ${stamp}`,
    );
  }
  const revision = (known?.revision ?? 0) + 1;
  if (revision > MAX_REVISIONS)
    return invalid(`${name} has had ${MAX_REVISIONS} revisions, the most; give it a new id`);
  return {
    events: [{ $case: 'antennaModelRecorded', value: { record, patterns, revision } }],
    change: current ? AntennaChange.UPDATED : AntennaChange.CREATED,
    revision,
  };
}

/** Why one creator's models, taken together, cannot be recorded. */
export function refuseImport(
  views: AntennaViews,
  creatorId: string,
  models: AntennaModel[],
  writer: Writer,
): Refusal | undefined {
  const after = new Map<string, Pick<AntennaModelState, 'patterns'>>();
  for (const state of views.antennas.ofCreator(creatorId))
    after.set(keyOf(state.record!.patternId), state);
  for (const model of models) {
    const decision = decideRecord(views, model, writer);
    if ('refusal' in decision) return decision;
    after.set(keyOf(model.record.patternId), model);
  }
  if (after.size > MAX_MODELS_PER_CREATOR)
    return invalid(`a creator can have ${MAX_MODELS_PER_CREATOR} models, deleted ones included`);
  const gainCount = [...after.values()].reduce((sum, one) => sum + gainCountOf(one.patterns), 0);
  return gainCount > MAX_GAINS_PER_CREATOR
    ? invalid(`a creator's models can hold ${MAX_GAINS_PER_CREATOR} gains, not ${gainCount}`)
    : undefined;
}

/** To delete a model again changes nothing. */
export function decideDeletion(
  views: AntennaViews,
  antennaModel: string,
  writer: Writer,
): { events: EventBody[] } | Refusal {
  const known = views.antennas.get(antennaModel);
  if (!known) return unknownModel(antennaModel);
  const { creatorId, patternId } = known.record!;
  const deleted: EventBody = { $case: 'antennaModelDeleted', value: { creatorId, patternId } };
  return refuseWriter(views, creatorId, writer) ?? { events: known.patterns ? [deleted] : [] };
}

export function unknownModel(antennaModel: string): Refusal {
  const form = antennaModel.includes(':') ? '' : '; it is written recordCreatorId:antennaPatternId';
  const reason = `antennaModel ${JSON.stringify(antennaModel)} names no model${form}`;
  return { refusal: 'unknown', reason };
}

/** The ids match already, whatever their case. */
function isSameModel(a: AntennaModel, b: AntennaModel): boolean {
  const fields = ['manufacturer', 'partId', 'description', 'revisedAtMs'] as const;
  return (
    fields.every((field) => a.record[field] === b.record[field]) &&
    haveSameGains(a.patterns, b.patterns)
  );
}
