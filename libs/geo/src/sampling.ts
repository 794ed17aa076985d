import { ELEVATION_TILE_SIDE, interpolateTile } from './elevation-grid.ts';
import { kernelFor, type CubicPair } from './sampling-kernel.ts';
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

/** Where a cubic's first tile has its corner: the middle of the kernel's fixed-point range. */
const ORIGIN_CELLS = 1.5 * 2 ** 20;

const cubics: CubicPair = new Float64Array(8);

/**
 * Fills `out[first..end)` with elevations along the cubic through four evenly spaced knots, the
 * first at index `first` and the last at `end`. Longitudes must not jump at the antimeridian.
 */
export function sampleCubic(
  tiles: TileSource,
  knotLatsDeg: Float64Array,
  knotLonsDeg: Float64Array,
  out: Float64Array,
  first: number,
  end: number,
): void {
  const count = end - first;
  const northDeg = Math.ceil(knotLatsDeg[0]) | 0;
  const westDeg = Math.floor(knotLonsDeg[0]) | 0;
  fitCubic(0, knotLonsDeg, westDeg, CELLS_PER_DEG, count);
  fitCubic(4, knotLatsDeg, northDeg, -CELLS_PER_DEG, count);
  for (let t = 0; t < count;) {
    const east = tilesFromOrigin(0, t);
    const south = tilesFromOrigin(4, t);
    const tile = tiles.elevationTile(northDeg - south, wrapWestEdge(westDeg + east));
    const west = ORIGIN_CELLS + east * CELLS_PER_DEG;
    const north = ORIGIN_CELLS + south * CELLS_PER_DEG;
    const next = kernelFor(tile).sample(tile, west, north, cubics, t, count, out, first);
    if (next === t) throw new RangeError('The path passes too near a pole to be sampled');
    t = next;
  }
}

/** Newton's forward interpolation formula (Abramowitz and Stegun 25.2.28), multiplied out. */
function fitCubic(
  at: number,
  knotsDeg: Float64Array,
  originDeg: number,
  cellsPerDeg: number,
  count: number,
): void {
  const rise = knotsDeg[1] - knotsDeg[0];
  const bend = knotsDeg[2] - knotsDeg[1] - rise;
  const twist = knotsDeg[3] - knotsDeg[0] - 3 * (knotsDeg[2] - knotsDeg[1]);
  const step = 3 / count;
  cubics[at] = ORIGIN_CELLS + cellsPerDeg * (knotsDeg[0] - originDeg);
  cubics[at + 1] = cellsPerDeg * step * (rise - bend / 2 + twist / 3);
  cubics[at + 2] = (cellsPerDeg * step * step * (bend - twist)) / 2;
  cubics[at + 3] = (cellsPerDeg * step * step * step * twist) / 6;
}

/** The kernel's own arithmetic, bit for bit, so that it finds this sample inside the tile. */
function tilesFromOrigin(at: number, t: number): number {
  const cells = cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3]));
  return Math.floor((cells - ORIGIN_CELLS) / CELLS_PER_DEG) | 0;
}
