import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { endianness } from 'node:os';
import { tileName } from '@breakwater/geo';

/** One way of storing a tile. To read another, add it to a list below. */
export interface TileFormat {
  /** The names that the tile's file may have, the preferred one first. */
  fileNames(northDeg: number, westDeg: number): string[];
  /** Overwrites all of `tile` with cells as `TileSource` describes them, or throws the reason. */
  read(path: string, tile: SharedArrayBuffer): void;
}

/** USGS GridFloat: little-endian float32 cells. The grid is fixed, so its header is not needed. */
const gridFloat: TileFormat = {
  fileNames(northDeg, westDeg) {
    const name = tileName(northDeg, westDeg);
    return [`usgs_ned_1_${name}_gridfloat_std.flt`, `float${name}_1_std.flt`];
  },
  read(path, tile) {
    readExactly(path, tile);
    if (endianness() === 'BE') Buffer.from(tile).swap32();
    fillVoids(new Float32Array(tile));
  },
};

const landCoverGrid: TileFormat = {
  fileNames: (northDeg, westDeg) => [`nlcd_${tileName(northDeg, westDeg)}_ref.int`],
  read: readExactly,
};

/** In order of preference. */
export const ELEVATION_FORMATS: readonly TileFormat[] = [gridFloat];
export const LAND_COVER_FORMATS: readonly TileFormat[] = [landCoverGrid];

function readExactly(path: string, tile: SharedArrayBuffer): void {
  const bytes = new Uint8Array(tile);
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    if (size !== bytes.length) {
      const fault = size < bytes.length ? 'truncated' : 'too long';
      throw new Error(`it is ${fault}: ${size} bytes, where a tile has ${bytes.length}`);
    }
    for (let filled = 0; filled < size;) {
      const count = readSync(file, bytes, filled, size - filled, filled);
      if (count === 0) throw new Error('it was truncated while being read');
      filled += count;
    }
  } finally {
    closeSync(file);
  }
}

/** "No data" is a large negative height and counts as sea level. Other negative heights are real. */
function fillVoids(cells: Float32Array): void {
  for (let index = 0, count = cells.length; index < count; index++) {
    const heightM = cells[index];
    if (heightM >= -900 && heightM <= 9000) continue;
    if (!(heightM < 0)) throw new Error(`it is corrupt: cell ${index} holds ${heightM} m`);
    cells[index] = 0;
  }
}
