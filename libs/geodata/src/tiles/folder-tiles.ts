import { join } from 'node:path';
import { elevationTileIn, MissingTileError, tileName, type TileSource } from '@breakwater/geo';
import { requireUnchanged, tileKey, type DataStamps } from '../checksums/pinned.ts';
import { LAYERS } from './layers.ts';
import { NO_SLOT, TileCache } from './tile-cache.ts';
import { readTileFile } from './tile-file.ts';
import { TileFinder } from './tile-finder.ts';
import type { TileLayer, TileMemory } from './tile-memory.ts';

/** What a tile of the national data set means when the folder lacks it. */
export type MissingTerrain = 'error' | 'sea-level';

/** A tile that is added or repaired is noticed this soon, without a restart. */
const ABSENCE_LIFETIME_MS = 5000;

interface Absence {
  expiresAtMs: number;
  /** None for sea. */
  error?: MissingTileError;
}

/** The tiles of a data folder, loaded when first needed. */
export class FolderTiles implements TileSource {
  private readonly dir: string;
  private readonly missingTerrain: MissingTerrain;
  private readonly stamps: DataStamps | undefined;
  private readonly finder: TileFinder;
  private readonly cache: TileCache;
  private readonly elevations: Float32Array[];
  private readonly landCovers: Uint8Array[];
  private readonly absences = new Map<number, Absence>();

  constructor(
    dir: string,
    missingTerrain: MissingTerrain,
    memory: TileMemory,
    reader: number,
    stamps?: DataStamps,
  ) {
    this.dir = dir;
    this.stamps = stamps;
    this.missingTerrain = missingTerrain;
    this.finder = new TileFinder(dir);
    this.cache = new TileCache(memory, reader);
    this.elevations = memory.spaces.map((space) => elevationTileIn(space, reader));
    this.landCovers = memory.slots.map((slot) => new Uint8Array(slot));
  }

  elevationTile(northDeg: number, westDeg: number): Float32Array | undefined {
    const slot = this.slotOf('elevation', northDeg, westDeg);
    return slot === NO_SLOT ? undefined : this.elevations[slot];
  }

  landCoverTile(northDeg: number, westDeg: number): Uint8Array | undefined {
    const slot = this.slotOf('landCover', northDeg, westDeg);
    return slot === NO_SLOT ? undefined : this.landCovers[slot];
  }

  release(): void {
    this.cache.release();
  }

  private slotOf(layer: TileLayer, northDeg: number, westDeg: number): number {
    const key = ((northDeg + 180) * 360 + westDeg + 180) * 2 + (layer === 'elevation' ? 0 : 1);
    const absence = this.absences.get(key);
    if (absence) {
      if (absence.expiresAtMs > performance.now()) {
        if (absence.error) throw absence.error;
        return NO_SLOT;
      }
      this.absences.delete(key);
    }
    const slot = this.cache.hold(layer, key);
    return slot === NO_SLOT ? this.load(layer, key, northDeg, westDeg) : slot;
  }

  private load(layer: TileLayer, key: number, northDeg: number, westDeg: number): number {
    const { title, folder, isNational } = LAYERS[layer];
    const tile = tileName(northDeg, westDeg);
    let path = join(this.dir, folder);
    let found: string | undefined;
    const verify = (): void => requireUnchanged(this.stamps, tileKey(layer, tile), found);
    try {
      // A damaged file is not passed over for another, which would change results unnoticed.
      const file = this.finder.find(layer, { northDeg, westDeg }).at(0);
      if (file) {
        path = found = file.path;
        return this.cache.hold(layer, key, (cells) => {
          readTileFile(file, cells);
          verify();
        });
      }
    } catch (error) {
      verify();
      const reason = (error as Error).message;
      const message = `${title} tile ${tile} cannot be read from ${path}: ${reason}`;
      return this.noteAbsence(key, new MissingTileError(tile, message));
    }
    verify();
    if (this.missingTerrain === 'sea-level' || !isNational(northDeg, westDeg)) {
      return this.noteAbsence(key);
    }
    const message = `${title} tile ${tile} is missing from ${path}`;
    return this.noteAbsence(key, new MissingTileError(tile, message));
  }

  private noteAbsence(key: number, error?: MissingTileError): number {
    this.absences.set(key, { expiresAtMs: performance.now() + ABSENCE_LIFETIME_MS, error });
    if (error) throw error;
    return NO_SLOT;
  }
}
