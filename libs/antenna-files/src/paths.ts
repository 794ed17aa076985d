// Where the files of a database lie. Paths have forward slashes, and count from its top folder.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import type { AntennaRecord } from '@breakwater/contracts';
import { keyOf } from '@breakwater/domain/antennas';
import type { PatternKind } from './patterns.ts';

export const CREATORS_PATH = 'creators.csv';
export const MAX_LOCATION_LENGTH = 2048;

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A file name for an id, which is safe on any system and differs from that of any other id. */
function stemOf(id: string): string {
  const key = keyOf(id);
  if (/^[a-z\d][a-z\d-]*$/.test(key) && !WINDOWS_DEVICE.test(key)) return key;
  const words = key.match(/[a-z\d]+/g)?.join('-') ?? 'id';
  return `${words.slice(0, 40)}_${createHash('sha256').update(key).digest('hex').slice(0, 16)}`;
}

export const recordsPathOf = (creatorId: string): string => `${stemOf(creatorId)}/records.csv`;

/** Beside the records file. The revision keeps one name from ever meaning two patterns. */
export function patternNameOf(record: AntennaRecord, revision: number, kind: PatternKind): string {
  return `${stemOf(record.patternId)}.r${revision}.${kind.toLowerCase()}.csv`;
}

/**
 * The paths that a location in a file may mean, best first. A relative one counts from that file.
 * A URL or an absolute path is of another machine and is never opened: its file is sought here under
 * ever shorter ends of its path. No path leads out of the top folder.
 */
export function pathsMeantBy(location: string, fromPath: string): string[] {
  const text = location.replaceAll('\\', '/');
  const folder = posix.dirname(fromPath);
  const isUrl = /^[a-z][a-z\d+.-]+:\/\//i.test(text) && URL.canParse(text);
  const parts = (isUrl ? decoded(new URL(text).pathname) : text).split(/[/\\]/).filter(Boolean);
  const ends =
    isUrl || /^([a-z]:)?\//i.test(text)
      ? parts.map((_, index) => parts.slice(index).join('/'))
      : [text];
  const paths = ends.flatMap((end) => [posix.join(folder, end), posix.normalize(end)]);
  return [...new Set(paths)].filter((path) => !/^\.\.(\/|$)|\0/.test(path));
}

function decoded(pathname: string): string {
  try {
    return decodeURIComponent(pathname);
  } catch {
    return pathname;
  }
}
