import { contours } from 'd3-contour';
import type { MapGrid } from './grid.ts';

type Ring = number[][];

/** About a centimetre. */
const DIGITS = 7;

/**
 * The coordinates of a GeoJSON MultiPolygon round the cells that reach a level. As RFC 7946 section
 * 3.1 asks, outer rings run counterclockwise, holes clockwise, and nothing crosses the antimeridian.
 */
export function contourPolygons(grid: MapGrid, values: Float64Array, level: number): Ring[][] {
  const { cells, seam = cells } = grid;
  return [
    [0, seam],
    [seam, cells],
  ].flatMap(([first, end]) => {
    const width = end - first;
    if (width === 0) return [];
    const part = Array.from(
      { length: width * cells },
      (_, index) => values[Math.floor(index / width) * cells + first + (index % width)],
    );
    const turnDeg = 360 * Math.round(grid.lonDegAt(first + width / 2) / 360);
    const toDegrees = (ring: Ring): Ring =>
      ring.map(([x, y]) =>
        [grid.lonDegAt(first + x) - turnDeg, grid.latDegAt(y)].map((deg) =>
          Number(deg.toFixed(DIGITS)),
        ),
      );
    return contours()
      .size([width, cells])
      .contour(part, level)
      .coordinates.flatMap((rings) => {
        const [outer, ...holes] = rings.map((ring, index) =>
          wind(toDegrees(ring), index === 0 ? 1 : -1),
        );
        return outer ? [[outer, ...holes.filter((hole) => hole !== undefined)]] : [];
      });
  });
}

/** Counterclockwise for a sense of 1. A ring that rounding has left with no area is dropped. */
function wind(ring: Ring, sense: number): Ring | undefined {
  const [originX, originY] = ring[0];
  let twiceArea = 0;
  for (let index = 1; index < ring.length; index++) {
    const [[x0, y0], [x1, y1]] = [ring[index - 1], ring[index]];
    twiceArea += (x0 - originX) * (y1 - originY) - (x1 - originX) * (y0 - originY);
  }
  if (Math.abs(twiceArea) < 10 ** (-2 * DIGITS) / 2) return undefined;
  return twiceArea * sense > 0 ? ring : ring.reverse();
}
