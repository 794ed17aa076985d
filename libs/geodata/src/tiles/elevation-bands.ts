import { ELEVATION_TILE_SIDE, storeElevationRows } from '@breakwater/geo';
import type { VoidTally } from './tile-format.ts';

/** The cells on each side of a tile that lie beyond its degree. */
export const MARGIN_CELLS = 6;
export const CELLS_PER_DEG = ELEVATION_TILE_SIDE - 2 * MARGIN_CELLS;

/** Any lower height means no data. */
export const LOWEST_HEIGHT_M = -900;

/** Divides a tile's side, and fits in the processor's cache. */
const BAND_ROWS = 28;

/** Fills a tile from north to south, asking `fill` for a few whole rows at a time. */
export function storeBands(
  tile: SharedArrayBuffer,
  tally: VoidTally | undefined,
  fill: (heightsM: Float32Array, firstRow: number) => void,
): void {
  const cells = new Float32Array(tile);
  const heightsM = new Float32Array(BAND_ROWS * ELEVATION_TILE_SIDE);
  for (let firstRow = 0; firstRow < ELEVATION_TILE_SIDE; firstRow += BAND_ROWS) {
    fill(heightsM, firstRow);
    if (tally) tally.seaLevelCells += countVoids(heightsM);
    storeElevationRows(cells, firstRow, heightsM);
  }
}

/** As `storeBands`, one row at a time. */
export function storeRows(
  tile: SharedArrayBuffer,
  tally: VoidTally | undefined,
  fill: (heightsM: Float32Array, row: number) => void,
): void {
  storeBands(tile, tally, (heightsM, firstRow) => {
    for (let row = 0; row < BAND_ROWS; row++) {
      const start = row * ELEVATION_TILE_SIDE;
      fill(heightsM.subarray(start, start + ELEVATION_TILE_SIDE), firstRow + row);
    }
  });
}

function countVoids(heightsM: Float32Array): number {
  let count = 0;
  for (let index = 0; index < heightsM.length; index++) {
    if (heightsM[index] < LOWEST_HEIGHT_M) count++;
  }
  return count;
}
