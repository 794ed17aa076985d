import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { levelDataFolder } from '../data-folder.fixture.ts';
import { openDataFolder } from '../data-folder.ts';

/** A position by its seconds east and south of the corner of n39w101. */
export const inKansas = (eastSec = 1800, southSec = 1800) => ({
  latDeg: 39 - southSec / 3600,
  lonDeg: -101 + eastSec / 3600,
});

/** A synthetic data folder with these files, by their paths in it. */
export function folderWith(files: Record<string, Uint8Array | string>) {
  const dir = levelDataFolder();
  for (const [path, bytes] of Object.entries(files)) writeFileSync(join(dir, path), bytes);
  return dir;
}

/** Under the lenient policy, so that a damaged file taken for a missing one would show. */
export const terrainWith = (files: Record<string, Uint8Array | string>) =>
  openDataFolder(folderWith(files), { missingTerrain: 'sea-level', tileMemoryMb: 128 }).terrain;

/** A synthetic SRTM file. `heightAt` takes a post's column and row. */
export function hgtFile(heightAt: (column: number, row: number) => number, side = 1201) {
  const posts = new Int16Array(side * side);
  for (let post = 0; post < posts.length; post++) {
    posts[post] = heightAt(post % side, Math.floor(post / side));
  }
  return Buffer.from(posts.buffer).swap16();
}
