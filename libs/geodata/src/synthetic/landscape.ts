// A made-up landscape, placed where the real coast of northern California runs north to south: sea
// in the west, a plain that rises inland, and a ridge that shelters the northern part of the plain.

import { ELEVATION_TILE_SIDE } from '@breakwater/geo';

/** The north-west corner of the one tile. */
export const TILE_NORTH_DEG = 40;
export const TILE_WEST_DEG = -124;

export const CELLS_PER_DEG = 3600;
export const TILE_MARGIN_CELLS = (ELEVATION_TILE_SIDE - CELLS_PER_DEG) / 2;
/** Along a parallel, in the middle of the tile. */
export const KM_PER_DEG_LON = 86;

const PLAIN_RISE_M_PER_KM = 0.5;
const RIDGE_INLAND_KM = 6;
const RIDGE_HALF_WIDTH_KM = 3;
const RIDGE_HEIGHT_M = 900;
const RIDGE_SOUTH_END_DEG = 39.2;
const RIDGE_TAPER_DEG = 0.05;

export function coastLonDeg(latDeg: number): number {
  return -123.75 + 0.015 * Math.sin(5 * Math.PI * latDeg);
}

/** The tile's cells, north row first. */
export function elevationCellsM(): Float32Array {
  const side = ELEVATION_TILE_SIDE;
  // Every row is the same cross-section, shifted to its coast and with the ridge scaled.
  const inlandKm = Float64Array.from(
    { length: side },
    (_, cell) => (cell * KM_PER_DEG_LON) / CELLS_PER_DEG,
  );
  const plainM = inlandKm.map((km) => 2 + PLAIN_RISE_M_PER_KM * km);
  const ridgeM = inlandKm.map(
    (km) => RIDGE_HEIGHT_M * ease(1 - Math.abs(km - RIDGE_INLAND_KM) / RIDGE_HALF_WIDTH_KM),
  );

  const cells = new Float32Array(side * side);
  for (let row = 0; row < side; row++) {
    const latDeg = TILE_NORTH_DEG - (row + 0.5 - TILE_MARGIN_CELLS) / CELLS_PER_DEG;
    const coast =
      TILE_MARGIN_CELLS + Math.round((coastLonDeg(latDeg) - TILE_WEST_DEG) * CELLS_PER_DEG);
    const ridgeScale = ease((latDeg - RIDGE_SOUTH_END_DEG) / RIDGE_TAPER_DEG);
    for (let column = coast; column < side; column++) {
      cells[row * side + column] = plainM[column - coast] + ridgeScale * ridgeM[column - coast];
    }
  }
  return cells;
}

/** 0 up to 0, 1 from 1, and a smooth step between. */
function ease(fraction: number): number {
  const held = Math.min(Math.max(fraction, 0), 1);
  return held * held * (3 - 2 * held);
}
