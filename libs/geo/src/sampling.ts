import { ELEVATION_TILE_SIDE, interpolateTile } from './elevation-grid.ts';
import { CELLS_PER_DEG, wrapWestEdge, type TileSource } from './tiles.ts';

/** The fractional row and column of a tile's named corner. */
const CORNER = (ELEVATION_TILE_SIDE - CELLS_PER_DEG - 1) / 2;

/** Bilinear elevation, from the one tile that holds the point. */
export function samplePoint(tiles: TileSource, latDeg: number, lonDeg: number): number {
  const northDeg = Math.ceil(latDeg) | 0;
  const westDeg = Math.floor(lonDeg) | 0;
  const cells = tiles.elevationTile(northDeg, wrapWestEdge(westDeg));
  if (cells === undefined) return 0;
  const x = CORNER + CELLS_PER_DEG * (lonDeg - westDeg);
  const y = CORNER + CELLS_PER_DEG * (northDeg - latDeg);
  return interpolateTile(cells, x, y);
}

/**
 * Fills `out[first..end)` with elevations along the cubic through four evenly spaced knots, the
 * first at index `first` and the last at `end`. Longitudes must not jump at the antimeridian.
 *
 * Most of a SAS's computing is this loop. It steps by forward differences in cell units, and copies
 * constants to locals because a bundler turns module constants into variables.
 */
export function sampleCubic(
  tiles: TileSource,
  knotLatsDeg: Float64Array,
  knotLonsDeg: Float64Array,
  out: Float64Array,
  first: number,
  end: number,
): void {
  const perDeg = +CELLS_PER_DEG;
  const low = +CORNER;
  const high = low + perDeg;
  const step = 3 / (end - first);
  let northDeg = Math.ceil(knotLatsDeg[0]) | 0;
  let westDeg = Math.floor(knotLonsDeg[0]) | 0;
  let x = low + perDeg * (knotLonsDeg[0] - westDeg);
  let x1 = perDeg * firstDifference(knotLonsDeg, step);
  let x2 = perDeg * secondDifference(knotLonsDeg, step);
  const x3 = perDeg * thirdDifference(knotLonsDeg, step);
  let y = low + perDeg * (northDeg - knotLatsDeg[0]);
  let y1 = -perDeg * firstDifference(knotLatsDeg, step);
  let y2 = -perDeg * secondDifference(knotLatsDeg, step);
  const y3 = -perDeg * thirdDifference(knotLatsDeg, step);

  let index = first;
  while (index < end) {
    const cells = tiles.elevationTile(northDeg, wrapWestEdge(westDeg));
    do {
      out[index++] = cells === undefined ? 0 : interpolateTile(cells, x, y);
      x += x1;
      x1 += x2;
      x2 += x3;
      y += y1;
      y1 += y2;
      y2 += y3;
    } while (index < end && x >= low && x < high && y >= low && y < high);
    const tilesEast = Math.floor((x - low) / perDeg) | 0;
    const tilesSouth = Math.floor((y - low) / perDeg) | 0;
    westDeg += tilesEast;
    northDeg -= tilesSouth;
    x -= tilesEast * perDeg;
    y -= tilesSouth * perDeg;
  }
}

// Differences of Newton's forward interpolation formula (Abramowitz and Stegun 25.2.28), taken at
// `step` knot spacings.

function firstDifference(knots: Float64Array, step: number): number {
  const bend = knots[2] - knots[1] - (knots[1] - knots[0]);
  const twist = thirdDifference(knots, 1);
  return step * (knots[1] - knots[0] + ((step - 1) / 2) * (bend + ((step - 2) / 3) * twist));
}

function secondDifference(knots: Float64Array, step: number): number {
  const bend = knots[2] - knots[1] - (knots[1] - knots[0]);
  return step * step * (bend + (step - 1) * thirdDifference(knots, 1));
}

function thirdDifference(knots: Float64Array, step: number): number {
  return step * step * step * (knots[3] - knots[0] - 3 * (knots[2] - knots[1]));
}
