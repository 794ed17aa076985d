// SRTM's voids are radar shadows, mostly on steep ground, so sea level is the worst guess for them.

import { CELLS_PER_DEG, LOWEST_HEIGHT_M } from './elevation-bands.ts';
import type { TileCorner } from './tile-format.ts';

/** About 2 km. Farther from any measurement, a void could hide a whole ridge. */
const MAX_REACH_ARCSEC = 60;

/**
 * Gives each void the mean of the nearest measured posts to its north, south, east and west,
 * weighted by inverse distance (Shepard 1968). That restores an even slope, and never leaves the
 * range of the void's rim. Returns how many posts were filled.
 */
export function fillVoids(postsM: Int16Array, side: number, corner: TileCorner): number {
  const maxReach = (MAX_REACH_ARCSEC * (side - 1)) / CELLS_PER_DEG;
  // For each column, the rows of the measured posts on either side of its latest void.
  const northRows = new Int32Array(side).fill(-1);
  const southRows = new Int32Array(side).fill(-1);
  let filled = 0;
  for (let row = 0; row < side; row++) {
    const start = row * side;
    for (let column = 0, west = -1, east = -1; column < side; column++) {
      if (postsM[start + column] >= LOWEST_HEIGHT_M) {
        west = column;
        northRows[column] = row;
        continue;
      }
      if (east < column) east = nextMeasured(postsM, start, 1, column, side);
      if (southRows[column] < row) {
        southRows[column] = nextMeasured(postsM, column, side, row, side);
      }
      const [north, south] = [northRows[column], southRows[column]];
      const westWeight = west < 0 ? 0 : 1 / (column - west);
      const eastWeight = east === side ? 0 : 1 / (east - column);
      const northWeight = north < 0 ? 0 : 1 / (row - north);
      const southWeight = south === side ? 0 : 1 / (south - row);
      if (Math.max(westWeight, eastWeight, northWeight, southWeight) < 1 / maxReach) {
        const latDeg = corner.northDeg - row / (side - 1);
        const lonDeg = corner.westDeg + column / (side - 1);
        throw new Error(
          `it has a void too wide to fill: no height within ${MAX_REACH_ARCSEC} arc-seconds of ` +
            `${latDeg.toFixed(3)}, ${lonDeg.toFixed(3)}; use a void-filled edition`,
        );
      }
      const sumM =
        (westWeight && westWeight * postsM[start + west]) +
        (eastWeight && eastWeight * postsM[start + east]) +
        (northWeight && northWeight * postsM[north * side + column]) +
        (southWeight && southWeight * postsM[south * side + column]);
      const weight = westWeight + eastWeight + northWeight + southWeight;
      postsM[start + column] = Math.round(sumM / weight);
      filled++;
    }
  }
  return filled;
}

/** The first place from `from` on, along a row or column, that has a height; else `side`. */
function nextMeasured(
  postsM: Int16Array,
  start: number,
  stride: number,
  from: number,
  side: number,
): number {
  let place = from;
  while (place < side && postsM[start + place * stride] < LOWEST_HEIGHT_M) place++;
  return place;
}
