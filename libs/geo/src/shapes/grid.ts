import { wrapLongitudeDeg, type LatLon } from '../geodesic.ts';
import { outlineNear, type Outline } from './outline.ts';
import { shapeBounds } from './queries.ts';
import { polygonsOf, type Shape } from './shape.ts';

/** A grid point this near an edge is on it. */
const SLACK_DEG = 1e-8;

/** Edges' widths summed, in columns. A county has some thousands. */
const MAX_CROSSINGS = 2_000_000;

/** The first and the last row of consecutive grid points in one column. */
type Run = [number, number];

/**
 * The multiples of `arcSeconds` in a shape's polygons or on their edges, in columns from the west
 * and each column from the south. Throws a RangeError for an outline far longer than any county's.
 */
export function* gridPoints(shape: Shape, arcSeconds: number): Generator<LatLon> {
  const stepDeg = arcSeconds / 3600;
  const polygons = polygonsOf(shape).filter((rings) => rings.length > 0);
  const columns = new Map<number, Run[]>();
  let widthDeg = 0;
  const cover = (column: number, southDeg: number, northDeg: number): void => {
    const first = Math.ceil((southDeg - SLACK_DEG) / stepDeg) | 0;
    const run: Run = [first, Math.floor((northDeg + SLACK_DEG) / stepDeg)];
    if (!columns.get(column)?.push(run)) columns.set(column, [run]);
  };
  for (const rings of polygons) {
    const outlines = rings.map((ring) => outlineNear(ring, polygons[0][0][0][0]));
    for (const { lonsDeg } of outlines) {
      for (let to = 1; to < lonsDeg.length; to++)
        widthDeg += Math.abs(lonsDeg[to] - lonsDeg[to - 1]);
    }
    if (widthDeg / stepDeg > MAX_CROSSINGS) throw new RangeError('The outline is too long to grid');
    // Sweeps just to either side of each meridian also find the points on edges.
    for (const shiftDeg of [-SLACK_DEG, 0, SLACK_DEG]) {
      for (const [column, latsDeg] of crossings(outlines, stepDeg, shiftDeg)) {
        latsDeg.sort((a, b) => a - b);
        for (let at = 0; at < latsDeg.length; at += 2) cover(column, latsDeg[at], latsDeg[at + 1]);
      }
    }
    // Sweeps can miss the tip of a sharp corner, and a spike along a meridian.
    for (const { lonsDeg, latsDeg } of outlines) {
      for (let to = 1; to < lonsDeg.length; to++) {
        const column = Math.round(lonsDeg[to] / stepDeg);
        const isOnIt = (at: number): boolean =>
          Math.abs(column * stepDeg - lonsDeg[at]) <= SLACK_DEG;
        if (!isOnIt(to)) continue;
        const endsDeg = [latsDeg[to], latsDeg[isOnIt(to - 1) ? to - 1 : to]];
        cover(column, Math.min(...endsDeg), Math.max(...endsDeg));
      }
    }
  }
  if (columns.size === 0) return;
  // Counted from the corner, coordinates have the last bit that they have in the WInnForum reference
  // model. That bit can pick another terrain sample.
  const { southDeg, westDeg } = shapeBounds(shape);
  const degreesOf = (index: number, edgeDeg: number): number => {
    const first = Math.floor(edgeDeg / stepDeg);
    return first * stepDeg + (index - first) * stepDeg;
  };
  for (const [column, runs] of [...columns].sort(([a], [b]) => a - b)) {
    const lonDeg = wrapLongitudeDeg(degreesOf(column, westDeg));
    let row = -Infinity;
    for (const [first, last] of runs.sort(([a], [b]) => a - b)) {
      for (row = Math.max(row, first); row <= last; row++)
        yield { latDeg: degreesOf(row, southDeg), lonDeg };
    }
  }
}

/** For each column, the latitudes at which its shifted meridian crosses the rings. */
function crossings(outlines: Outline[], stepDeg: number, shiftDeg: number): Map<number, number[]> {
  const found = new Map<number, number[]>();
  for (const { lonsDeg, latsDeg } of outlines) {
    for (let to = 1; to < lonsDeg.length; to++) {
      const start = (lonsDeg[to - 1] - shiftDeg) / stepDeg;
      const end = (lonsDeg[to] - shiftDeg) / stepDeg;
      const slopeDeg = (latsDeg[to] - latsDeg[to - 1]) / (end - start);
      for (let column = Math.ceil(Math.min(start, end)); column < Math.max(start, end); column++) {
        const latDeg = latsDeg[to - 1] + slopeDeg * (column - start);
        if (!found.get(column)?.push(latDeg)) found.set(column, [latDeg]);
      }
    }
  }
  return found;
}
