import { statSync } from 'node:fs';
import { Terrain } from '@breakwater/geo';
import type { PropagationData } from '@breakwater/propagation';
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
  const { memory, reader } = options.sharedTiles ?? {
    memory: allocateTileMemory(1, options.tileMemoryMb),
    reader: 0,
  };
  const tiles = new FolderTiles(dir, options.missingTerrain ?? 'error', memory, reader);
  return { dir, terrain: new Terrain(tiles), itu, releaseTiles: () => tiles.release() };
}

export function requireFolder(dir: string): void {
  const entry = statSync(dir, { throwIfNoEntry: false });
  if (!entry?.isDirectory()) {
    throw new Error(`The data folder ${dir} ${entry ? 'is not a folder' : 'does not exist'}`);
  }
}
