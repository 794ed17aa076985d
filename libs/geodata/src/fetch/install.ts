import { closeSync, fsyncSync, lstatSync, openSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Need, Place } from './needs.ts';

/**
 * Gives a verified download its final name, unless a good file has that name. Damaged files for the
 * same need are renamed, never deleted; their new paths are returned.
 */
export function install(partPath: string, finalPath: string, need: Need): string[] {
  const damaged = need
    .existing()
    .filter((place) => !isGood(place))
    .map(({ path }) => path);
  // Where letter case is ignored, the name may be taken by a file that is spelled otherwise.
  const taken = lstatSync(finalPath, { throwIfNoEntry: false });
  const inTheWay = damaged.find(
    (path) =>
      taken && path.toLowerCase() === finalPath.toLowerCase() && lstatSync(path).ino === taken.ino,
  );
  const setAside = inTheWay ? [moveAside(inTheWay)] : [];
  if (!taken || inTheWay) renameSync(partPath, finalPath);
  // Last, so that an interruption leaves the tile an error, and never absent and so perhaps sea.
  setAside.push(...damaged.filter((path) => path !== inTheWay).map(moveAside));
  syncFolder(dirname(finalPath));
  return setAside;
}

function isGood(place: Place): boolean {
  try {
    place.verify(place.path);
    return true;
  } catch {
    return false;
  }
}

function moveAside(path: string): string {
  for (let copy = 1; ; copy++) {
    const aside = `${path}.damaged${copy > 1 ? `-${copy}` : ''}`;
    if (lstatSync(aside, { throwIfNoEntry: false })) continue;
    renameSync(path, aside);
    return aside;
  }
}

function syncFolder(path: string): void {
  if (process.platform === 'win32') return;
  const folder = openSync(path, 'r');
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}
