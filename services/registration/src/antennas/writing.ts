import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { AntennaFileError, findAmong, readRecordsFile } from '@breakwater/antenna-files';
import type { AntennaFile, ImportAntennasRequest, ImportedAntenna } from '@breakwater/contracts';
import {
  antennaModelOf,
  decideDeletion,
  decideRecord,
  keyOf,
  refuseImport,
  refuseWriter,
  warningsOf,
  type AntennaModel,
  type Refusal,
} from '@breakwater/domain/antennas';
import { causeOf } from '@breakwater/event-store';
import { InvalidRequestError, NotFoundError } from '@breakwater/runtime';
import { streamOf, type AntennaMethods, type Desk } from './desk.ts';

/** Each is a flush to disk, and all must fit in the deadline of one call. */
const MAX_RECORDS_PER_IMPORT = 500;

/** gRPC's errors are ours to throw, but a certificate's rights are the gateway's to answer for. */
function answerTo({ refusal, reason }: Refusal): { forbidden: string } {
  if (refusal === 'forbidden') return { forbidden: reason };
  throw refusal === 'unknown' ? new NotFoundError(reason) : new InvalidRequestError(reason);
}

export function writingMethods({
  views,
  journal,
  now,
}: Desk): AntennaMethods<'setAntennaCreator' | 'importAntennas' | 'deleteAntenna'> {
  const revisionOf = (antennaModel: string): number =>
    views.antennas.get(antennaModel)?.streamRevision ?? 0;

  /** Decided again at the model's own revision, since another import may have come between. */
  function record(
    model: AntennaModel,
    { caller, fingerprint, dryRun }: ImportAntennasRequest,
  ): Promise<ImportedAntenna | Refusal> {
    const antennaModel = antennaModelOf(model.record);
    const warnings = warningsOf(model.patterns);
    return journal.decide<ImportedAntenna | Refusal>(
      streamOf(antennaModel),
      causeOf(caller),
      (nowMs) => {
        const revision = revisionOf(antennaModel);
        const decision = decideRecord(views, model, { fingerprint, nowMs });
        if ('refusal' in decision) return { events: [], answer: decision, revision };
        const { events, ...outcome } = decision;
        const answer = { antennaModel, ...outcome, warnings };
        return { events: dryRun ? [] : events, answer, revision };
      },
    );
  }

  return {
    setAntennaCreator: async ({ caller, creator }) => {
      await journal.projection.catchUp();
      // Its records keep the spelling that it had first.
      const { creatorId } = views.creators.get(creator!.creatorId) ?? creator!;
      await journal.record({ kind: 'antenna-creator', id: keyOf(creatorId) }, causeOf(caller), [
        { $case: 'antennaCreatorAdded', value: { ...creator!, creatorId } },
      ]);
      return {};
    },

    importAntennas: async (request) => {
      await journal.projection.catchUp();
      const writer = { fingerprint: request.fingerprint, nowMs: now() };
      // Before the files are read, so that a stranger's cost nothing.
      const stranger = refuseWriter(views, request.creatorId, writer);
      if (stranger) return { ...answerTo(stranger), models: [] };
      const { creatorId } = views.creators.get(request.creatorId)!;
      const wanted = await readModels(request.files, creatorId);
      const refusal = refuseImport(views, creatorId, wanted, writer);
      if (refusal) return { ...answerTo(refusal), models: [] };

      const models: ImportedAntenna[] = [];
      for (const model of wanted) {
        await yieldToRequests();
        const outcome = await record(model, request);
        if ('refusal' in outcome) return { ...answerTo(outcome), models };
        models.push(outcome);
      }
      return { models };
    },

    deleteAntenna: async ({ caller, fingerprint, antennaModel }) => {
      await journal.projection.catchUp();
      return journal.decide(streamOf(antennaModel), causeOf(caller), (nowMs) => {
        const decision = decideDeletion(views, antennaModel, { fingerprint, nowMs });
        const revision = revisionOf(antennaModel);
        return 'refusal' in decision
          ? { events: [], answer: answerTo(decision), revision }
          : { ...decision, answer: {}, revision };
      });
    },
  };
}

async function readModels(files: AntennaFile[], creatorId: string): Promise<AntennaModel[]> {
  if (files.length === 0) throw new InvalidRequestError('there is no records file');
  const find = findAmong(files);
  const models = await readRecordsFile(files[0], creatorId, async (path) => {
    await yieldToRequests();
    return find(path);
  }).catch((cause: unknown) => {
    throw cause instanceof AntennaFileError
      ? new InvalidRequestError(cause.message, { cause })
      : cause;
  });
  if (models.length <= MAX_RECORDS_PER_IMPORT) return models;
  throw new InvalidRequestError(`one import takes ${MAX_RECORDS_PER_IMPORT} records at most`);
}
