import { open } from 'node:fs/promises';
import { formatCsvCells, openCsvTable, type MissingTerrain } from '@breakwater/geodata';
import {
  ComputePool,
  type PathLosses,
  type PathModelName,
} from '@breakwater/propagation-service/compute';
import { PATH_COLUMNS, readPathRows, type PathRows } from './path-table.ts';
import { ProgressBar } from './progress-bar.ts';

export interface PathlossOptions {
  data: string;
  model: PathModelName;
  threads: number;
  missingTerrain: MissingTerrain;
  tileMemoryMb?: number;
}

interface Input {
  chunks: AsyncIterable<Uint8Array>;
  /** 0 for a pipe. */
  totalBytes: number;
  bytesRead(): number;
}

interface Work {
  rows: PathRows;
  losses: Promise<PathLosses>;
  bytesRead: number;
}

/** Writes every row up to the first that has no answer, then fails with that row's line. */
export async function runPathloss(file: string, options: PathlossOptions): Promise<void> {
  const { data: dataDir, missingTerrain, threads, tileMemoryMb } = options;
  const input = await openInput(file);
  const pool = await ComputePool.start({ dataDir, missingTerrain, threads, tileMemoryMb });
  const progress = new ProgressBar(process.stderr, 'paths');
  try {
    await streamLosses(input, pool, options.model, progress);
  } catch (error) {
    const source = file === '-' ? 'standard input' : file;
    throw new Error(`${source}: ${(error as Error).message}`, { cause: error });
  } finally {
    progress.clear();
    await pool.close();
  }
}

async function openInput(file: string): Promise<Input> {
  if (file === '-') return { chunks: process.stdin, totalBytes: 0, bytesRead: () => 0 };
  const handle = await open(file).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT' ? new Error(`${file} does not exist`) : error;
  });
  const { size } = await handle.stat();
  const stream = handle.createReadStream();
  return { chunks: stream, totalBytes: size, bytesRead: () => stream.bytesRead };
}

async function streamLosses(
  input: Input,
  pool: ComputePool,
  model: PathModelName,
  progress: ProgressBar,
): Promise<void> {
  const table = await openCsvTable(input.chunks, PATH_COLUMNS);
  let header = `${formatCsvCells([...table.columns, 'median_db', 'mean_db'])}\n`;
  let written = 0;

  async function finish({ rows, losses, bytesRead }: Work): Promise<void> {
    const { medianDb, meanDb, failures } = await losses;
    const failure = failures.at(0);
    const fault = failure
      ? new Error(`line ${rows.lines[failure.index]}: ${failure.message}`)
      : rows.fault;
    const count = failure?.index ?? rows.texts.length;
    if (fault && count === 0) throw fault;
    let text = header;
    header = '';
    for (let index = 0; index < count; index++) {
      text += `${rows.texts[index]},${medianDb[index].toFixed(4)},${meanDb[index].toFixed(4)}\n`;
    }
    if (process.stdout.isTTY) progress.clear();
    await write(text);
    if (fault) throw fault;
    written += count;
    progress.show(written, input.totalBytes > 0 ? bytesRead / input.totalBytes : undefined);
  }

  // Reading stays only far enough ahead of writing to keep every thread busy.
  const queue: Work[] = [];
  for await (const rows of readPathRows(table, model)) {
    const losses = pool.run('pathLosses', { model, paths: rows.paths });
    // A failure is reported in its turn, or not at all if an earlier row ends the run.
    losses.catch(() => {});
    queue.push({ rows, losses, bytesRead: input.bytesRead() });
    for (const work of queue.splice(0, queue.length - 2 * pool.threads)) await finish(work);
  }
  for (const work of queue) await finish(work);
}

/** Resolves once the text has left the process, so that a slow reader slows us and loses nothing. */
function write(text: string): Promise<void> {
  // A failure to write is handled where standard output's errors are.
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}
