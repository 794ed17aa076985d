// Finds the sweeps in files, folders and day archives, one at a time.

import { createReadStream } from 'node:fs';
import { open, readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { unpackSweep, type SweepMembers } from '@breakwater/sensing/sea';
import { mayHoldSweep, sweepsInArchive } from './day-archive.ts';
import { readLimited } from './limits.ts';

export interface Source {
  file: string;
  /** Within a day archive. */
  member?: string;
  /** Must settle before the next source is asked for. */
  load(): Promise<SweepMembers>;
}

const UNPACKED = /\.sigmf-(meta|data)$/i;
const MOST_FOLDER_DEPTH = 4;

/** Never throws: what cannot be opened is a source that fails to load. */
export async function* sourcesIn(file: string): AsyncGenerator<Source> {
  try {
    const status = await stat(file);
    if (status.isDirectory()) {
      const files = await filesIn(file, MOST_FOLDER_DEPTH);
      if (files.length === 0) throw new Error('the folder holds no .sigmf or .zip file');
      for (const inner of files) yield* sourcesIn(inner);
    } else if (UNPACKED.test(file)) {
      yield { file, load: () => readUnpacked(file) };
    } else if (status.isFile() && (await isZip(file))) {
      for await (const { name, read } of sweepsInArchive(file)) {
        yield { file, member: name, load: async () => unpackSweep(await read()) };
      }
    } else {
      yield { file, load: async () => unpackSweep(await readFile(file)) };
    }
  } catch (cause) {
    yield { file, load: () => Promise.reject(plain(cause)) };
  }
}

/** Links to folders are not followed, since they may form a loop. */
async function filesIn(folder: string, depth: number): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (depth === 0) throw new Error(`${path} is past the limit of ${MOST_FOLDER_DEPTH} levels`);
      files.push(...(await filesIn(path, depth - 1)));
    } else if (mayHoldSweep(path) && !(await isFolder(path))) {
      files.push(path);
    }
  }
  return files.sort();
}

const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (status) => status.isDirectory(),
    () => false,
  );

async function isZip(file: string): Promise<boolean> {
  const handle = await open(file);
  try {
    const { buffer } = await handle.read(Buffer.alloc(4), 0, 4, 0);
    // A member's header, or the end of an archive that has none.
    return [0x04034b50, 0x06054b50].includes(buffer.readUInt32LE());
  } finally {
    await handle.close();
  }
}

async function readUnpacked(file: string): Promise<SweepMembers> {
  const member = async (ending: string): Promise<SweepMembers['data']> => {
    const path = file.toLowerCase().endsWith(ending) ? file : file.replace(UNPACKED, ending);
    const bytes = await readFile(path).catch((cause: Error) => {
      throw new Error(`${basename(path)}: ${cause.message}`, { cause });
    });
    return { name: basename(path), bytes };
  };
  return { metadata: await member('.sigmf-meta'), data: await member('.sigmf-data') };
}

function readFile(file: string): Promise<Buffer> {
  return readLimited(createReadStream(file)).catch((cause) => Promise.reject(plain(cause)));
}

function plain(cause: unknown): Error {
  const { code } = cause as NodeJS.ErrnoException;
  if (code === 'ENOENT') return new Error('it does not exist', { cause });
  if (code === 'EACCES') return new Error('there is no permission to read it', { cause });
  return cause as Error;
}
