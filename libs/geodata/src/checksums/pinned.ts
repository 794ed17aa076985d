// Holds a reader to the files that were checksummed, so that a result is never of other data than
// its label says.
import { statSync, type Stats } from 'node:fs';
import type { TileLayer } from '../tiles/tile-memory.ts';

/**
 * By `tileKey`, or by a support file's published name: the file's path in the data folder, and what
 * changes whenever its content does.
 */
export type DataStamps = Map<string, { path: string; stamp: string }>;

/** The data folder is no longer as it was scanned. The work can be done again after a new scan. */
export class DataChangedError extends Error {
  override name = 'DataChangedError';
}

export const tileKey = (layer: TileLayer, tile: string): string => `${layer} ${tile}`;

export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'unreadable';
}

/** Call it after reading a file, or with no path after finding none. */
export function requireUnchanged(
  stamps: DataStamps | undefined,
  key: string,
  fullPath: string | undefined,
): void {
  if (!stamps) return;
  const stamp = fullPath === undefined ? undefined : stampNow(fullPath);
  if (stamp !== stamps.get(key)?.stamp)
    throw new DataChangedError(`${key} has changed in the data folder`);
}

function stampNow(path: string): string {
  try {
    return stampOf(statSync(path));
  } catch {
    return stampOf(undefined);
  }
}
