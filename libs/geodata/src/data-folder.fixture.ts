import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@breakwater/test-support';

/** A synthetic data folder: one climate, and a level tile at each height given, by tile name. */
export function levelDataFolder(heightsM: Record<string, number> = {}) {
  const dir = scratchFolder();
  for (const name of ['itu', 'ned', 'nlcd']) mkdirSync(join(dir, name));
  writeFileSync(join(dir, 'itu', 'n050.txt'), `${'320 '.repeat(241)}\n`.repeat(121));
  writeFileSync(join(dir, 'itu', 'TropoClim.txt'), `${'5 '.repeat(720)}\n`.repeat(360));
  for (const [tile, heightM] of Object.entries(heightsM)) {
    writeFileSync(tilePath(dir, tile), levelTile(heightM));
  }
  return dir;
}

export const levelTile = (heightM: number) => new Float32Array(3612 * 3612).fill(heightM);

export const tilePath = (dir: string, tile: string) => join(dir, 'ned', `float${tile}_1_std.flt`);
