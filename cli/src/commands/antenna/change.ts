// The commands that change a running SAS's database.
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { filesOf } from '@breakwater/antenna-files';
import { gainCountOf, keyOf, type AntennaModel } from '@breakwater/domain/antennas';
import { printReport, table, warningLines } from '../models/report.ts';
import { withSas, type ConnectionFlags, type Post } from './connection.ts';
import { readLocalFile, type FileFlags } from './local-files.ts';
import { counted } from './validate.ts';

/** With up to 35 characters for a gain and 25 kB for a record, a request stays under 8 MiB. */
const MAX_GAINS_PER_REQUEST = 140_000;
const MAX_RECORDS_PER_REQUEST = 100;

interface Imported {
  antennaModel: string;
  change: string;
  revision: number;
  warnings: string[];
}

export async function authorize(
  creatorId: string,
  files: string[],
  flags: ConnectionFlags & { revoke?: boolean },
): Promise<void> {
  if ((files.length === 0) !== Boolean(flags.revoke))
    throw new Error('give either certificates or --revoke');
  const fingerprints = files.map((file) => {
    try {
      return new X509Certificate(readFileSync(file)).fingerprint256;
    } catch (cause) {
      throw new Error(`cannot read a certificate from ${file}`, { cause });
    }
  });
  await withSas(flags, (post) => post('/admin/set_antenna_creator', { creatorId, fingerprints }));
  console.log(`${counted(files.length, 'certificate')} may write as ${creatorId}.`);
}

export async function deleteModel(antennaModel: string, flags: ConnectionFlags): Promise<void> {
  await withSas(flags, (post) => post('/antennas/delete', { antennaModel }));
  console.log(`Deleted ${antennaModel}. Its revisions stay in the archive.`);
}

export async function importFile(
  file: string,
  flags: ConnectionFlags & FileFlags & { dryRun?: boolean; json?: boolean },
): Promise<void> {
  const { creator, dryRun = false } = flags;
  const read = await readLocalFile(file, flags);
  if (read.kind === 'pattern')
    throw new Error(`${file} is a pattern file; import the records file that names it`);
  if (read.kind === 'records' && !creator)
    throw new Error('a records file does not say whose it is; give --creator');
  const chosen = [...read.database].filter(([id]) => !creator || keyOf(id) === keyOf(creator));
  if (creator && chosen.length === 0) throw new Error(`${file} does not list ${creator}`);
  const batches = chosen.flatMap(([, models]) => inBatches(models));

  await withSas(flags, async (post) => {
    // The SAS takes or refuses each request whole, so several are all tried first.
    if (batches.length > 1 && !dryRun) await send(post, batches, true);
    const models = await send(post, batches, dryRun);
    const changed = models.filter(({ change }) => change !== 'UNCHANGED').length;
    const text = [
      table(
        'll',
        models.map((one) => [
          one.antennaModel,
          one.change.toLowerCase(),
          `revision ${one.revision}`,
        ]),
      ),
      warningLines(
        models.flatMap((one) => one.warnings.map((warning) => `${one.antennaModel}: ${warning}`)),
      ),
      `${changed} of ${counted(models.length, 'model')} ${dryRun ? 'would change' : 'changed'}.`,
    ];
    printReport({ json: { dryRun, models }, text }, flags);
  });
}

function inBatches(models: AntennaModel[]): AntennaModel[][] {
  const batches: AntennaModel[][] = [];
  let gainCount = Infinity;
  for (const model of models) {
    gainCount += gainCountOf(model.patterns);
    if (gainCount > MAX_GAINS_PER_REQUEST || batches.at(-1)!.length === MAX_RECORDS_PER_REQUEST) {
      batches.push([]);
      gainCount = gainCountOf(model.patterns);
    }
    batches.at(-1)!.push(model);
  }
  return batches;
}

async function send(post: Post, batches: AntennaModel[][], dryRun: boolean): Promise<Imported[]> {
  const imported: Imported[] = [];
  for (const models of batches) {
    const { creatorId } = models[0].record;
    // Here the revision is only a part of the files' names.
    const files = filesOf(
      creatorId,
      models.map((model) => ({ ...model, revision: 0 })),
    );
    const body = { creatorId, files, dryRun };
    imported.push(...(await post<{ models: Imported[] }>('/antennas/import', body)).models);
  }
  return imported;
}
