// Which files of a data folder the models read, and whether they are still the same files.
import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { tileName } from '@breakwater/geo';
import { SUPPORT_FILES } from '../inventory/support-files.ts';
import { LAYERS } from '../tiles/layers.ts';
import { TileFinder } from '../tiles/tile-finder.ts';
import { stampOf, tileKey, type DataStamps } from './pinned.ts';

const FILES_AT_ONCE = 64;
const LAYER_NAMES = ['elevation', 'landCover'] as const;

/** NTIA's DPA files are not among them: only the coordinator reads those, and it logs what they say. */
const WORKERS_FILES = SUPPORT_FILES.filter(
  ({ published, isSiteMap }) => isSiteMap || published.startsWith('itu/'),
);

/** Examines a folder again and again. It reads no file, and yields between batches. */
export class FolderScanner {
  #names = '';
  #paths = new Map<string, string>();
  #stamps: DataStamps = new Map();

  constructor(private readonly dir: string) {}

  /** The same object for as long as nothing changes. */
  async scan(): Promise<DataStamps> {
    const paths = [...(await this.#tilePaths()), ...this.#supportPaths()];
    const stamps: DataStamps = new Map();
    while (paths.length > 0) {
      const batch = paths.splice(-FILES_AT_ONCE).map(async ([key, path]) => {
        const stats = await stat(join(this.dir, path)).catch(() => undefined);
        stamps.set(key, { path, stamp: stampOf(stats) });
      });
      await Promise.all(batch);
    }
    const known = this.#stamps;
    const isSame =
      stamps.size === known.size &&
      [...stamps].every(
        ([key, { path, stamp }]) =>
          known.get(key)?.path === path && known.get(key)?.stamp === stamp,
      );
    return isSame ? known : (this.#stamps = stamps);
  }

  /** Matching thousands of names to tiles takes a while, so it waits for a name to change. */
  async #tilePaths(): Promise<Map<string, string>> {
    const folders = LAYER_NAMES.flatMap((layer) =>
      ['', ...LAYERS[layer].subfolders].map((name) => join(this.dir, LAYERS[layer].folder, name)),
    );
    const names = JSON.stringify(
      await Promise.all(folders.map((folder) => readdir(folder).catch(() => []))),
    );
    if (names === this.#names) return this.#paths;
    const finder = new TileFinder(this.dir);
    const paths = new Map<string, string>();
    for (const layer of LAYER_NAMES) {
      for (const [{ corner, path }] of finder.findEach(layer)) {
        const key = tileKey(layer, tileName(corner.northDeg, corner.westDeg));
        paths.set(key, relative(this.dir, path).replaceAll(sep, '/'));
        if (paths.size % FILES_AT_ONCE === 0) await yieldToRequests();
      }
    }
    this.#names = names;
    return (this.#paths = paths);
  }

  #supportPaths(): [string, string][] {
    return WORKERS_FILES.flatMap(({ published, paths }): [string, string][] => {
      const path = paths.find((name) => existsSync(join(this.dir, name)));
      return path === undefined ? [] : [[published, path]];
    });
  }
}
