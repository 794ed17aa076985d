import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LAYERS } from './layers.ts';
import type { TileFile } from './tile-file.ts';
import type { TileCorner, TileFormat } from './tile-format.ts';
import type { TileLayer } from './tile-memory.ts';

interface Listing {
  modifiedMs: number;
  /** File names, by the form that `TileFormat.fileNames` gives. Later dates come first. */
  names: Map<string, string[]>;
}

/** File systems date a change to within this, so a younger date may hide a second change. */
const DATE_RESOLUTION_MS = 3000;

/** Finds tiles' files in a data folder, whatever the letter case of their names. */
export class TileFinder {
  private readonly dir: string;
  private readonly listings = new Map<string, Listing>();

  constructor(dir: string) {
    this.dir = dir;
  }

  /** The files that the folder has now for a tile, the preferred one first. */
  find(layer: TileLayer, corner: TileCorner): TileFile[] {
    return filesAmong(this.list(layer), layer, corner);
  }

  /** Every tile that the folder has a file for, each with its files as `find` gives them. */
  findAll(layer: TileLayer): TileFile[][] {
    return [...this.findEach(layer)];
  }

  /** The same one at a time, for a caller that has other work to do between them. */
  *findEach(layer: TileLayer): Generator<TileFile[]> {
    const listings = this.list(layer);
    const corners = new Map<string, TileCorner>();
    for (const name of listings.flatMap(([, { names }]) => [...names.keys()])) {
      const named = cornerInName(name);
      if (!named) continue;
      // An SRTM name gives the south edge.
      for (const northDeg of [named.northDeg, named.northDeg + 1]) {
        corners.set(`${northDeg} ${named.westDeg}`, { ...named, northDeg });
      }
    }
    for (const corner of corners.values()) {
      const files = filesAmong(listings, layer, corner);
      if (files.length > 0) yield files;
    }
  }

  private list(layer: TileLayer): [string, Listing][] {
    const { folder, subfolders } = LAYERS[layer];
    return ['', ...subfolders].flatMap((subfolder): [string, Listing][] => {
      const path = join(this.dir, folder, subfolder);
      const modifiedMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
      if (modifiedMs === undefined) return [];
      const known = this.listings.get(path);
      if (known?.modifiedMs === modifiedMs) return [[path, known]];
      const isSettled = Date.now() - modifiedMs > DATE_RESOLUTION_MS;
      const listing = { modifiedMs, names: new Map<string, string[]>() };
      for (const name of readdirSync(path).sort(byDateDescending)) {
        const form = nameForm(name);
        listing.names.set(form, [...(listing.names.get(form) ?? []), name]);
      }
      if (isSettled) this.listings.set(path, listing);
      return [[path, listing]];
    });
  }
}

/** The format in which a file of this name would be read as the tile, if any. */
export function formatOfName(
  layer: TileLayer,
  corner: TileCorner,
  name: string,
): TileFormat | undefined {
  return LAYERS[layer].formats.find((format) => format.fileNames(corner).includes(nameForm(name)));
}

function filesAmong(
  listings: [string, Listing][],
  layer: TileLayer,
  corner: TileCorner,
): TileFile[] {
  const files: TileFile[] = [];
  for (const format of LAYERS[layer].formats) {
    for (const form of format.fileNames(corner)) {
      for (const [folder, { names }] of listings) {
        for (const name of names.get(form) ?? []) {
          files.push({ path: join(folder, name), name, format, corner });
        }
      }
    }
  }
  return files;
}

function nameForm(name: string): string {
  return name.toLowerCase().replace(/_\d{8}\./, '_*.');
}

/** Names that differ only in letter case keep a fixed order too. */
function byDateDescending(a: string, b: string): number {
  const date = (name: string): number => Number(/_(\d{8})\./.exec(name)?.[1] ?? 0);
  return date(b) - date(a) || (a < b ? 1 : -1);
}

function cornerInName(name: string): TileCorner | undefined {
  const [, ns, lat, ew, lon] = /([ns])(\d\d)([ew])(\d{3})/.exec(name) ?? [];
  if (!ns) return undefined;
  return {
    northDeg: Number(ns === 's' ? `-${lat}` : lat),
    westDeg: Number(ew === 'w' ? `-${lon}` : lon),
  };
}
