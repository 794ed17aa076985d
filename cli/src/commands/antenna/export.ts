import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { creatorsFileOf, recordsFileOf, type TextFile } from '@breakwater/antenna-files';
import type { AntennaSummary } from '@breakwater/contracts';
import { writeOutput } from '../models/files/output-file.ts';
import { withSas, type ConnectionFlags, type ListedModel, type Post } from './connection.ts';
import { counted } from './validate.ts';

/** All that a SAS has reason to send, and nothing that leads out of the folder. */
const EXPORTED_PATH = /^(\w[\w-]*\/)?\w[\w.-]*\.csv$/;

interface ExportFlags extends ConnectionFlags {
  creator?: string;
  model?: string;
  revision?: number;
}

/** The creators file is written last, so a folder that has one is whole. */
export async function exportDatabase(folder: string, flags: ExportFlags): Promise<void> {
  const { creator: creatorId, model: antennaModel, revision } = flags;
  if (revision !== undefined && antennaModel === undefined)
    throw new Error('--revision needs --model');
  if (existsSync(folder) && readdirSync(folder).length > 0)
    throw new Error(`${folder} is not empty; export to a new folder`);
  const write = ({ path, text }: TextFile): void => {
    if (!EXPORTED_PATH.test(path))
      throw new Error(`the SAS sent a file named ${JSON.stringify(path)}`);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeOutput(join(folder, path), text);
  };

  await withSas(flags, async (post) => {
    const { creatorIds, models } =
      antennaModel === undefined
        ? await post<{ creatorIds: string[]; models: ListedModel[] }>('/antennas/list', {
            creatorId,
          })
        : await listRevision(post, antennaModel, revision);
    // Each at its listed revision, so that an import meanwhile cannot mix two.
    for (const model of models) {
      const wanted = { antennaModel: model.antennaModel, revision: model.revision };
      const { files } = await post<{ files: TextFile[] }>('/antennas/export', wanted);
      files.slice(1).forEach(write);
    }
    for (const id of creatorIds) {
      const own = models.filter(({ recordCreatorId }) => recordCreatorId === id);
      write(recordsFileOf(id, own.map(summaryFromJson)));
    }
    const creators = creatorsFileOf(creatorIds);
    write(creators);
    console.log(`Wrote ${counted(models.length, 'model')}; see ${join(folder, creators.path)}.`);
  });
}

async function listRevision(
  post: Post,
  antennaModel: string,
  revision: number | undefined,
): Promise<{ creatorIds: string[]; models: ListedModel[] }> {
  const { revisions } = await post<{ revisions: ListedModel[] }>('/antennas/history', {
    antennaModel,
  });
  const latest = revisions.at(-1)!;
  const model =
    revision === undefined ? latest : revisions.find((one) => one.revision === revision);
  if (model?.patterns.length) return { creatorIds: [model.recordCreatorId], models: [model] };
  const problem = model ? 'was deleted' : `has no revision ${revision}`;
  throw new Error(`${antennaModel} ${problem}; --revision can be 1 to ${latest.revision}`);
}

function summaryFromJson(model: ListedModel): AntennaSummary {
  const record = {
    creatorId: model.recordCreatorId,
    patternId: model.antennaPatternId,
    manufacturer: model.antennaManufacturer,
    partId: model.antennaManufacturerPartId,
    description: model.antennaDescription,
    revisedAtMs: Date.parse(model.recordTimeStamp),
  };
  return { record, revision: model.revision, patternKinds: model.patterns };
}
