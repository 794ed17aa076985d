// SRTM .hgt: big-endian int16 metres, north row first, with posts on the whole seconds and on all
// four edges. The name gives the south-west corner.

import { endianness } from 'node:os';
import { ELEVATION_TILE_SIDE, tileName } from '@breakwater/geo';
import { CELLS_PER_DEG, MARGIN_CELLS, storeRows } from './elevation-bands.ts';
import { fillVoids } from './srtm-voids.ts';
import type { TileCorner, TileFormat } from './tile-format.ts';

/** Posts along a side, at 1 and at 3 arc-seconds. */
const SIDES = [3601, 1201];
const HIGHEST_HEIGHT_M = 9000;

/** Such as "N37W123" for the tile n38w123. */
export function srtmName({ northDeg, westDeg }: TileCorner): string {
  return tileName(northDeg - 1, westDeg).toUpperCase();
}

export const srtm: TileFormat = {
  title: 'SRTM',
  fileNames(corner) {
    const name = srtmName(corner).toLowerCase();
    return [
      `${name}.srtmgl1.hgt.zip`,
      `nasadem_hgt_${name}.zip`,
      `${name}.hgt`,
      `${name}.hgt.gz`,
      `${name}.hgt.zip`,
      `${name}.srtmgl3.hgt.zip`,
    ];
  },
  extension: '.hgt',
  sizes: SIDES.map((side) => 2 * side ** 2),
  read(file, corner, tile, tally) {
    const bytes = file.whole();
    if (endianness() === 'LE') bytes.swap16();
    const postsM = new Int16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
    const side = Math.sqrt(postsM.length);
    checkHeights(postsM);
    const filled = fillVoids(postsM, side, corner);
    if (tally) tally.filledPosts += filled;
    resample(postsM, side, tile);
  },
};

/** Before interpolation can blend a wild post into a likely height. */
function checkHeights(postsM: Int16Array): void {
  for (let post = 0; post < postsM.length; post++) {
    if (postsM[post] > HIGHEST_HEIGHT_M) throw new Error(`it holds a height of ${postsM[post]} m`);
  }
}

/**
 * Bilinear interpolation at our cells' centres. The cell half a second beyond each edge continues
 * the slope at that edge, so the height on the edge is the posts' own, and two tiles that share
 * their edge posts meet without a step. Cells farther out repeat it: no position reads them.
 */
function resample(postsM: Int16Array, side: number, tile: SharedArrayBuffer): void {
  // In half seconds, positions and weights are whole numbers, so the sea stays exactly 0 m.
  const spacing = (2 * CELLS_PER_DEG) / (side - 1);
  const posts = new Int32Array(ELEVATION_TILE_SIDE);
  const weights = new Int32Array(ELEVATION_TILE_SIDE);
  for (let cell = 0; cell < ELEVATION_TILE_SIDE; cell++) {
    const position = 2 * Math.min(Math.max(cell - MARGIN_CELLS, -1), CELLS_PER_DEG) + 1;
    posts[cell] = Math.min(Math.max(Math.floor(position / spacing), 0), side - 2);
    weights[cell] = position - spacing * posts[cell];
  }
  const blended = new Int32Array(side);
  storeRows(tile, undefined, (heightsM, row) => {
    const north = posts[row] * side;
    for (let post = 0; post < side; post++) {
      blended[post] =
        (spacing - weights[row]) * postsM[north + post] +
        weights[row] * postsM[north + side + post];
    }
    for (let cell = 0; cell < heightsM.length; cell++) {
      const west = blended[posts[cell]];
      const sum = spacing * west + weights[cell] * (blended[posts[cell] + 1] - west);
      heightsM[cell] = sum / (spacing * spacing);
    }
  });
}
