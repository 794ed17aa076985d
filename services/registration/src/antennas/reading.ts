import {
  creatorsFileOf,
  filesOf,
  recordsFileOf,
  summaryOf,
  type TextFile,
} from '@breakwater/antenna-files';
import type {
  AntennaHistoryEntry,
  AntennaModelRecorded,
  AntennaModelState,
  AntennaSummary,
  ExportAntennasRequest,
  RecordedEvent,
} from '@breakwater/contracts';
import { unknownModel } from '@breakwater/domain/antennas';
import { eventsOf, streamName } from '@breakwater/event-store';
import { NotFoundError } from '@breakwater/runtime';
import { streamOf, type AntennaMethods, type Desk } from './desk.ts';

export function readingMethods({
  views: { antennas, creators },
  journal: { projection },
  store,
}: Desk): AntennaMethods<'listAntennas' | 'getAntennaHistory' | 'exportAntennas'> {
  const allCreatorIds = (): string[] =>
    [...creators.tables.creators.values()].map(({ creatorId }) => creatorId);
  const currentOf = (states: AntennaModelState[]): AntennaSummary[] =>
    states.filter(({ patterns }) => patterns).map(summaryOf);

  function requireCreator(creatorId: string): string {
    const creator = creators.get(creatorId);
    if (creator) return creator.creatorId;
    throw new NotFoundError(`creatorId ${JSON.stringify(creatorId)} names no creator`);
  }

  function requireModel(antennaModel: string): AntennaModelState {
    const state = antennas.get(antennaModel);
    if (!state) throw new NotFoundError(unknownModel(antennaModel).reason);
    return state;
  }

  /** The log is the archive (WINNF-TS-5006 5.2). */
  async function* archiveOf(antennaModel: string): AsyncGenerator<RecordedEvent> {
    const stream = streamName(projection.history, streamOf(antennaModel));
    for await (const stored of store.readStream(stream)) yield* eventsOf(stored);
  }

  async function revisionOf(antennaModel: string, wanted?: number): Promise<AntennaModelRecorded> {
    const state = requireModel(antennaModel);
    if (state.patterns && (wanted ?? state.revision) === state.revision) return state;
    for await (const { event } of wanted === undefined ? [] : archiveOf(antennaModel)) {
      const body = event!.body!;
      if (body.$case === 'antennaModelRecorded' && body.value.revision === wanted)
        return body.value;
    }
    const problem = wanted === undefined ? 'was deleted' : `has no revision ${wanted}`;
    throw new NotFoundError(`${antennaModel} ${problem}; its last is revision ${state.revision}`);
  }

  async function filesFor(request: ExportAntennasRequest): Promise<TextFile[]> {
    if (request.antennaModel !== undefined) {
      const model = await revisionOf(request.antennaModel, request.revision);
      return filesOf(model.record!.creatorId, [model]);
    }
    if (request.creatorId === undefined) return [creatorsFileOf(allCreatorIds())];
    const creatorId = requireCreator(request.creatorId);
    return [recordsFileOf(creatorId, currentOf(antennas.ofCreator(creatorId)))];
  }

  return {
    listAntennas: async ({ creatorId }) => {
      await projection.catchUp();
      return creatorId === undefined
        ? { creatorIds: allCreatorIds(), models: currentOf([...antennas.tables.models.values()]) }
        : {
            creatorIds: [requireCreator(creatorId)],
            models: currentOf(antennas.ofCreator(creatorId)),
          };
    },

    getAntennaHistory: async ({ antennaModel }) => {
      await projection.catchUp();
      requireModel(antennaModel);
      const entries: AntennaHistoryEntry[] = [];
      for await (const { event, origin } of archiveOf(antennaModel)) {
        const body = event!.body!;
        const summary =
          body.$case === 'antennaModelRecorded'
            ? summaryOf(body.value)
            : { ...entries.at(-1)!.summary!, patternKinds: [] };
        entries.push({ summary, recordedAtMs: origin!.timeMs });
      }
      return { entries };
    },

    exportAntennas: async (request) => {
      await projection.catchUp();
      const files = await filesFor(request);
      return { files: files.map(({ path, text }) => ({ path, content: Buffer.from(text) })) };
    },
  };
}
