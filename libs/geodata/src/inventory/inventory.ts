import { lstatSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { tileName } from '@breakwater/geo';
import { isSyntheticData } from '../synthetic/mod.ts';
import { LAYERS } from '../tiles/layers.ts';
import { decodeTileFile, inspectTileFile, type TileFile } from '../tiles/tile-file.ts';
import { TileFinder } from '../tiles/tile-finder.ts';
import type { TileCorner, VoidTally } from '../tiles/tile-format.ts';
import type { TileLayer } from '../tiles/tile-memory.ts';
import { inOrder, nationalArea, type Area } from './area.ts';
import { SUPPORT_FILES, type SupportFile } from './support-files.ts';

/** `file` is relative to the data folder, with forward slashes. */
export type TileState =
  | ({ status: 'present'; file: string; format: string } & Partial<VoidTally>)
  | { status: 'damaged'; file: string; reason: string }
  /** "sea" is any absent tile that the national data set lacks too, so foreign land as well. */
  | { status: 'missing' | 'sea' };

export interface TileEntry extends TileCorner, Record<TileLayer, TileState> {
  tile: string;
}

export type FileState = { file: string; required: boolean } & (
  { status: 'present' | 'missing' } | { status: 'damaged'; reason: string }
);

export interface Inventory {
  /** Null for the whole folder, set against national coverage. */
  area: string | null;
  deep: boolean;
  /** The folder is a generated demonstration scene. */
  synthetic: boolean;
  /** Nothing is damaged, no required file is missing, and no tile is missing from an area. */
  complete: boolean;
  totals: Record<TileLayer, Record<TileState['status'], number>>;
  files: FileState[];
  tiles: TileEntry[];
}

export interface InventoryOptions {
  area?: Area;
  /** Decodes each tile, where otherwise only its size and headers are read. */
  deep?: boolean;
  onProgress?(tilesDone: number, tiles: number): void;
}

export const TILE_LAYERS: readonly TileLayer[] = ['elevation', 'landCover'];

/**
 * What a data folder has and lacks; one that does not exist lacks everything. Of several files for
 * a tile, it judges the one in use.
 */
export function takeInventory(dir: string, options: InventoryOptions = {}): Inventory {
  const { area, deep = false } = options;
  const finder = new TileFinder(dir);
  const [elevations, landCovers] = TILE_LAYERS.map((layer) => finder.findAll(layer));
  const inUse = { elevation: firstByName(elevations), landCover: firstByName(landCovers) };
  const held = [...elevations, ...landCovers].map(([{ corner }]) => corner);
  const corners = area?.tiles ?? inOrder([...nationalArea().tiles, ...held]);

  const tiles = corners.map(({ northDeg, westDeg }, index): TileEntry => {
    options.onProgress?.(index, corners.length);
    const tile = tileName(northDeg, westDeg);
    const [elevation, landCover] = TILE_LAYERS.map((layer): TileState => {
      const file = inUse[layer].get(tile);
      if (file) return judgeTile(dir, layer, file, deep);
      return { status: LAYERS[layer].isNational(northDeg, westDeg) ? 'missing' : 'sea' };
    });
    return { tile, northDeg, westDeg, elevation, landCover };
  });
  const totals = { elevation: count(tiles, 'elevation'), landCover: count(tiles, 'landCover') };
  const files = SUPPORT_FILES.map((file) => judgeSupportFile(dir, file));
  const complete =
    Object.values(totals).every(({ damaged, missing }) => damaged === 0 && (!area || !missing)) &&
    !files.some(isLacking);
  const synthetic = isSyntheticData(dir);
  return { area: area?.title ?? null, deep, synthetic, complete, totals, files, tiles };
}

export function judgeSupportFile(dir: string, support: SupportFile): FileState {
  const required = !support.isSiteMap || !isSyntheticData(dir);
  const file = support.paths.find((path) => lstatSync(join(dir, path), { throwIfNoEntry: false }));
  if (!file) return { file: support.published, required, status: 'missing' };
  try {
    support.verify(join(dir, file));
    return { file, required, status: 'present' };
  } catch (error) {
    return { file, required, status: 'damaged', reason: reasonOf(error, join(dir, file)) };
  }
}

export function isLacking({ status, required }: FileState): boolean {
  return status === 'damaged' || (status === 'missing' && required);
}

/** An error's message, less the file's name that it starts with. */
export function reasonOf(error: unknown, path: string): string {
  const { message } = error as Error;
  const at = message.indexOf(path);
  return at < 0 || /^E[A-Z]+:/.test(message)
    ? message
    : message.slice(at + path.length).replace(/^:? /, '');
}

function judgeTile(dir: string, layer: TileLayer, found: TileFile, deep: boolean): TileState {
  const file = relative(dir, found.path).replaceAll(sep, '/');
  try {
    if (!deep) inspectTileFile(found);
    const voids = deep ? decodeTileFile(found, layer) : {};
    const counts = layer === 'elevation' ? voids : {};
    return { status: 'present', file, format: found.format.title, ...counts };
  } catch (error) {
    return { status: 'damaged', file, reason: (error as Error).message };
  }
}

function firstByName(tiles: TileFile[][]): Map<string, TileFile> {
  return new Map(
    tiles.map(([file]) => [tileName(file.corner.northDeg, file.corner.westDeg), file]),
  );
}

function count(tiles: TileEntry[], layer: TileLayer): Record<TileState['status'], number> {
  const totals = { present: 0, missing: 0, damaged: 0, sea: 0 };
  for (const tile of tiles) totals[tile[layer].status]++;
  return totals;
}
