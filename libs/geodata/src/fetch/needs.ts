import { lstatSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  isLacking,
  judgeSupportFile,
  TILE_LAYERS,
  type Inventory,
  type TileEntry,
} from '../inventory/inventory.ts';
import { SUPPORT_FILES, type SupportFile } from '../inventory/support-files.ts';
import { LAYERS } from '../tiles/layers.ts';
import { srtmName } from '../tiles/srtm.ts';
import { decodeTileFile } from '../tiles/tile-file.ts';
import { formatOfName, TileFinder } from '../tiles/tile-finder.ts';
import type { TileLayer } from '../tiles/tile-memory.ts';
import { printableUrl } from './http.ts';
import { fillTemplate, type Source, type Sources } from './sources.ts';

/** A file in some place. `verify` throws the reason why a file could not stand in that place. */
export interface Place {
  path: string;
  verify(candidatePath: string): void;
}

/** One way to meet a need. */
export interface Offer extends Place {
  url: string;
  lfs?: string;
}

/** Something that the folder lacks, or holds damaged. */
export interface Need {
  /** Such as "elevation n38w123" or "itu/n050.txt". */
  title: string;
  /** In the order they are tried. */
  offers: Offer[];
  /** The files that are in the folder for it now, the one in use first. */
  existing(): Place[];
}

export function supportNeeds(dir: string, sources: Sources): Need[] {
  return SUPPORT_FILES.filter((support) => isLacking(judgeSupportFile(dir, support))).map(
    (support) => supportNeed(dir, support, sources.files),
  );
}

/** Damaged tiles, and missing ones too if the inventory is of an area. */
export function tileNeeds(dir: string, { area, tiles }: Inventory, sources: Sources): Need[] {
  const wanted = area === null ? ['damaged'] : ['damaged', 'missing'];
  return tiles.flatMap((tile) =>
    TILE_LAYERS.filter((layer) => wanted.includes(tile[layer].status)).map((layer) =>
      tileNeed(dir, layer, tile, sources[layer]),
    ),
  );
}

function supportNeed(dir: string, support: SupportFile, sources: Source[]): Need {
  const { published, paths } = support;
  const place = (path: string): Place => ({
    path: join(dir, path),
    verify: (at) => support.verify(at),
  });
  return {
    title: published,
    offers: sources.map((source) => ({
      ...place(published),
      url: fillTemplate(source.url, { path: published, name: basename(published) }),
      lfs: source.lfs,
    })),
    existing: () =>
      paths.map(place).filter(({ path }) => lstatSync(path, { throwIfNoEntry: false })),
  };
}

function tileNeed(dir: string, layer: TileLayer, entry: TileEntry, sources: Source[]): Need {
  const title = `${layer === 'elevation' ? 'elevation' : 'land cover'} ${entry.tile}`;
  const corner = { northDeg: entry.northDeg, westDeg: entry.westDeg };
  const values = {
    tile: entry.tile,
    srtm: srtmName(corner),
    srtmLat: srtmName(corner).slice(0, 3),
  };
  const offers = sources.map(({ url: template, saveAs, lfs }): Offer => {
    const url = fillTemplate(template, values);
    const name = saveAs ? fillTemplate(saveAs, values) : basename(new URL(url).pathname);
    // Only known names pass, so neither a source nor a server chooses where a file goes.
    const format = formatOfName(layer, corner, name);
    if (!format) {
      throw new Error(
        `${printableUrl(url)} would be saved as ${JSON.stringify(name)}, which is not a name for ` +
          `${title}; give the source a "saveAs" in a sources file`,
      );
    }
    return {
      url,
      lfs,
      path: join(dir, LAYERS[layer].folder, name),
      verify: (path) => decodeTileFile({ path, name, format, corner }, layer),
    };
  });
  const existing = (): Place[] =>
    new TileFinder(dir).find(layer, corner).map((file) => ({
      path: file.path,
      verify: (path) => decodeTileFile({ ...file, path }, layer),
    }));
  return { title, offers, existing };
}
