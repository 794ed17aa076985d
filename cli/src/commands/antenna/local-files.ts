import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import {
  kindOfFile,
  NO_PATTERNS,
  readCreatorsFile,
  readPattern,
  readRecordsFile,
  type FileKind,
  type FindFile,
} from '@breakwater/antenna-files';
import type { AntennaPatterns } from '@breakwater/contracts';
import { problemWithCreatorId, type AntennaModel } from '@breakwater/domain/antennas';
import { readTableFile } from '../models/files/table-file.ts';

export interface FileFlags {
  kind?: FileKind;
  creator?: string;
}

export type LocalFile =
  /** A records file whose creator was not given has the creator "". */
  | { kind: 'creators' | 'records'; database: Map<string, AntennaModel[]> }
  | { kind: 'pattern'; patterns: AntennaPatterns };

/** Any file of the database, with all that it names. Its folder is the top of the database. */
export async function readLocalFile(file: string, flags: FileFlags): Promise<LocalFile> {
  const problem = flags.creator === undefined ? undefined : problemWithCreatorId(flags.creator);
  if (problem) throw new Error(`--creator ${problem}`);
  const path = basename(file);
  const read = await readTableFile(file, async (content) => {
    const kind = flags.kind ?? kindOfFile(path, content);
    if (kind === 'creators' || kind === 'records') return { kind, content };
    return {
      kind: 'pattern' as const,
      patterns: { ...NO_PATTERNS, ...(await readPattern(kind, content)) },
    };
  });
  if (read.kind === 'pattern') return read;

  const { kind, content } = read;
  const find = findIn(dirname(file));
  if (kind === 'creators')
    return { kind, database: await readCreatorsFile({ path, content }, find) };
  const { creator = '' } = flags;
  const models = await readRecordsFile({ path, content }, creator, find);
  return { kind, database: new Map([[creator, models]]) };
}

/** Files come from systems on which the case of a name does not count. */
function findIn(folder: string): FindFile {
  const statOf = (path: string): ReturnType<typeof statSync> =>
    statSync(join(folder, path), { throwIfNoEntry: false });
  return async (wanted) => {
    let path = '.';
    for (const part of wanted.split('/')) {
      if (!statOf(path)?.isDirectory()) return undefined;
      const names = readdirSync(join(folder, path));
      const name = names.includes(part)
        ? part
        : names.find((other) => other.toLowerCase() === part.toLowerCase());
      if (name === undefined) return undefined;
      path = posix.join(path, name);
    }
    if (!statOf(path)?.isFile()) return undefined;
    return { path, content: await readTableFile(join(folder, path), (bytes) => bytes) };
  };
}
