import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { endianness } from 'node:os';
import { ELEVATION_TILE_SIDE, storeElevationRows, tileName } from '@breakwater/geo';

/** One way of storing a tile. To read another, add it to a list below. */
export interface TileFormat {
  /** The names that the tile's file may have, the preferred one first. */
  fileNames(northDeg: number, westDeg: number): string[];
  /** Overwrites all of `tile` with cells as `TileSource` describes them, or throws the reason. */
  read(path: string, tile: SharedArrayBuffer): void;
}

/** Divides a tile's side, and fits in the processor's cache. */
const BAND_ROWS = 28;

/** USGS GridFloat: little-endian float32 cells. The grid is fixed, so its header is not needed. */
const gridFloat: TileFormat = {
  fileNames(northDeg, westDeg) {
    const name = tileName(northDeg, westDeg);
    return [`usgs_ned_1_${name}_gridfloat_std.flt`, `float${name}_1_std.flt`];
  },
  read(path, tile) {
    const cells = new Float32Array(tile);
    const band = new Float32Array(BAND_ROWS * ELEVATION_TILE_SIDE);
    const bytes = Buffer.from(band.buffer);
    readInParts(path, bytes, ELEVATION_TILE_SIDE / BAND_ROWS, (part) => {
      if (endianness() === 'BE') bytes.swap32();
      storeElevationRows(cells, part * BAND_ROWS, band);
    });
  },
};

const landCoverGrid: TileFormat = {
  fileNames: (northDeg, westDeg) => [`nlcd_${tileName(northDeg, westDeg)}_ref.int`],
  read: (path, tile) => readInParts(path, new Uint8Array(tile), 1),
};

/** In order of preference. */
export const ELEVATION_FORMATS: readonly TileFormat[] = [gridFloat];
export const LAND_COVER_FORMATS: readonly TileFormat[] = [landCoverGrid];

/** Reads a file that must be exactly `parts` times the length of `buffer`, one part at a time. */
function readInParts(
  path: string,
  buffer: Uint8Array,
  parts: number,
  onPart?: (part: number) => void,
): void {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const expected = parts * buffer.length;
    if (size !== expected) {
      const fault = size < expected ? 'truncated' : 'too long';
      throw new Error(`it is ${fault}: ${size} bytes, where a tile has ${expected}`);
    }
    for (let part = 0; part < parts; part++) {
      for (let filled = 0; filled < buffer.length;) {
        const count = readSync(file, buffer, filled, buffer.length - filled, null);
        if (count === 0) throw new Error('it was truncated while being read');
        filled += count;
      }
      onPart?.(part);
    }
  } finally {
    closeSync(file);
  }
}
