import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Terrain } from '@breakwater/geo';
import type { PropagationData } from '@breakwater/propagation';
import { requireUnchanged, type DataStamps } from './checksums/pinned.ts';
import { readItuMaps } from './itu-files.ts';
import { FolderTiles, type MissingTerrain } from './tiles/folder-tiles.ts';
import { allocateTileMemory, type TileMemory } from './tiles/tile-memory.ts';

export interface DataFolderOptions {
  /** "error" by default. A tile that is present but unreadable is an error either way. */
  missingTerrain?: MissingTerrain;
  /** The most memory that tiles may take, in MiB; see `allocateTileMemory`. */
  tileMemoryMb?: number;
  /** In place of `tileMemoryMb`: memory shared with other threads, and this one's index in it. */
  sharedTiles?: { memory: TileMemory; reader: number };
  /** With these, reading a file that has since changed, come or gone throws `DataChangedError`. */
  stamps?: DataStamps;
}

export interface DataFolder extends PropagationData {
  dir: string;
  /** With shared tiles, call this before going idle: it lets the last tile used be evicted. */
  releaseTiles(): void;
}

/** Reads the ITU maps now, and each tile when it is first needed. All reading is synchronous. */
export function openDataFolder(dir: string, options: DataFolderOptions = {}): DataFolder {
  requireFolder(dir);
  const itu = readItuMaps(dir);
  const { stamps, missingTerrain = 'error' } = options;
  for (const [key, { path }] of stamps ?? [])
    if (path.startsWith('itu/')) requireUnchanged(stamps, key, join(dir, path));
  const { memory, reader } = options.sharedTiles ?? {
    memory: allocateTileMemory(1, options.tileMemoryMb),
    reader: 0,
  };
  const tiles = new FolderTiles(dir, missingTerrain, memory, reader, stamps);
  return { dir, terrain: new Terrain(tiles), itu, releaseTiles: () => tiles.release() };
}

export function requireFolder(dir: string): void {
  const entry = statSync(dir, { throwIfNoEntry: false });
  if (!entry?.isDirectory()) {
    throw new Error(`The data folder ${dir} ${entry ? 'is not a folder' : 'does not exist'}`);
  }
}
