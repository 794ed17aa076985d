// Follows the locations from one kind of file to the next.
import type { AntennaPatterns } from '@breakwater/contracts';
import type { AntennaModel } from '@breakwater/domain/antennas';
import { readCreatorRows } from './creators-file.ts';
import { pathsMeantBy } from './paths.ts';
import { NO_PATTERNS, readPattern } from './patterns.ts';
import { columnOf, readRecordRows } from './records-file.ts';

/** A file and its path, which may be spelled in another case than was asked for. */
export interface FoundFile {
  path: string;
  content: Uint8Array;
}

/** Resolves to undefined if there is no such file. */
export type FindFile = (path: string) => Promise<FoundFile | undefined>;

/** A fault in a file, named by its path, and by line and column where it has them. */
export class AntennaFileError extends Error {
  override name = 'AntennaFileError';
}

/** Each creator of a creators file, with its models. */
export async function readCreatorsFile(
  file: FoundFile,
  find: FindFile,
): Promise<Map<string, AntennaModel[]>> {
  const database = new Map<string, AntennaModel[]>();
  for (const { creatorId, location, cells } of await inFile(file, readCreatorRows)) {
    const records = await follow(location, file, find, (problem) =>
      cells.fault('antennaPatternRecords', problem),
    );
    database.set(creatorId, await readRecordsFile(records, creatorId, find));
  }
  return database;
}

export async function readRecordsFile(
  file: FoundFile,
  creatorId: string,
  find: FindFile,
): Promise<AntennaModel[]> {
  const rows = await inFile(file, (bytes) => readRecordRows(bytes, creatorId));
  // Records may share a file, which is then read once.
  const parts = new Map<string, Partial<AntennaPatterns>>();
  const models: AntennaModel[] = [];
  for (const { record, locations, cells } of rows) {
    const patterns = { ...NO_PATTERNS };
    for (const [kind, location] of locations) {
      const found = await follow(location, file, find, (problem) =>
        cells.fault(columnOf(kind), problem),
      );
      const key = `${kind} ${found.path}`;
      if (!parts.has(key)) parts.set(key, await inFile(found, (bytes) => readPattern(kind, bytes)));
      Object.assign(patterns, parts.get(key));
    }
    models.push({ record, patterns });
  }
  return models;
}

async function follow(
  location: string,
  from: FoundFile,
  find: FindFile,
  fault: (problem: string) => Error,
): Promise<FoundFile> {
  for (const path of pathsMeantBy(location, from.path)) {
    const found = await find(path);
    if (found) return found;
  }
  const hint = location.includes('://') ? '; URLs are not fetched, so put a copy there' : '';
  const { message } = fault(
    `names ${JSON.stringify(location.slice(0, 200))}, which is not among the database's files${hint}`,
  );
  throw new AntennaFileError(`${from.path}: ${message}`);
}

async function inFile<Result>(
  { path, content }: FoundFile,
  read: (bytes: Uint8Array) => Promise<Result>,
): Promise<Result> {
  try {
    return await read(content);
  } catch (cause) {
    throw new AntennaFileError(`${path}: ${(cause as Error).message}`, { cause });
  }
}

/** Finds among files in memory. As on the systems that spreadsheets run on, case need not match. */
export function findAmong(files: FoundFile[]): FindFile {
  const exact = new Map(files.map((file) => [file.path, file]));
  const loose = new Map(files.map((file) => [file.path.toLowerCase(), file]));
  return (path) => Promise.resolve(exact.get(path) ?? loose.get(path.toLowerCase()));
}
