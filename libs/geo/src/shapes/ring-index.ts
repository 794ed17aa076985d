import { wrapLongitudeDeg, type LatLon } from '../geodesic.ts';
import { boundsContain, eastwardFrom, uniteBounds, type Bounds } from './bounds.ts';
import type { Ring } from './shape.ts';

/** Consecutive edges, from vertex `first` to vertex `last`, and a box round them. */
export interface EdgeRun extends Bounds {
  first: number;
  last: number;
}

/** A closed ring with continuous longitudes, cut into runs so that a query skips most edges. */
export interface RingIndex {
  lonsDeg: Float64Array;
  latsDeg: Float64Array;
  runs: EdgeRun[];
  bounds: Bounds;
}

const indexes = new WeakMap<Ring, RingIndex>();

export function indexRing(ring: Ring): RingIndex {
  let index = indexes.get(ring);
  if (!index) indexes.set(ring, (index = buildIndex(ring)));
  return index;
}

function buildIndex(ring: Ring): RingIndex {
  if (ring.length < 3) throw new RangeError('A ring needs at least three positions');
  const lonsDeg = new Float64Array(ring.length + 1);
  const latsDeg = new Float64Array(ring.length + 1);
  let previousDeg = wrapLongitudeDeg(ring[0][0]);
  for (let vertex = 0; vertex <= ring.length; vertex++) {
    const position = ring[vertex % ring.length];
    previousDeg = position[0] + 360 * Math.round((previousDeg - position[0]) / 360);
    lonsDeg[vertex] = previousDeg;
    latsDeg[vertex] = position[1];
  }
  if (Math.abs(lonsDeg[ring.length] - lonsDeg[0]) > 180) {
    throw new RangeError('A ring may not circle a pole');
  }

  const runs: EdgeRun[] = [];
  const runLength = Math.ceil(Math.sqrt(ring.length));
  for (let first = 0; first < ring.length; first += runLength) {
    const last = Math.min(first + runLength, ring.length);
    const run = { southDeg: 90, northDeg: -90, westDeg: Infinity, eastDeg: -Infinity, first, last };
    for (let vertex = first; vertex <= last; vertex++) {
      run.southDeg = Math.min(run.southDeg, latsDeg[vertex]);
      run.northDeg = Math.max(run.northDeg, latsDeg[vertex]);
      run.westDeg = Math.min(run.westDeg, lonsDeg[vertex]);
      run.eastDeg = Math.max(run.eastDeg, lonsDeg[vertex]);
    }
    runs.push(run);
  }
  const { southDeg, northDeg } = uniteBounds(runs);
  const westDeg = Math.min(...runs.map((run) => run.westDeg));
  const eastDeg = Math.max(...runs.map((run) => run.eastDeg));
  return { lonsDeg, latsDeg, runs, bounds: { southDeg, northDeg, westDeg, eastDeg } };
}

/** The even-odd rule, with a ray to the east. A position on an edge may fall either way. */
export function ringEncloses(ring: Ring, position: LatLon): boolean {
  const { lonsDeg, latsDeg, runs, bounds } = indexRing(ring);
  if (!boundsContain(bounds, position)) return false;
  const { latDeg } = position;
  const lonDeg = eastwardFrom(bounds.westDeg, position.lonDeg);
  let inside = false;
  for (const run of runs) {
    if (latDeg < run.southDeg || latDeg > run.northDeg || lonDeg > run.eastDeg) continue;
    for (let from = run.first; from < run.last; from++) {
      if (latsDeg[from] > latDeg === latsDeg[from + 1] > latDeg) continue;
      const along = (latDeg - latsDeg[from]) / (latsDeg[from + 1] - latsDeg[from]);
      if (lonDeg < lonsDeg[from] + along * (lonsDeg[from + 1] - lonsDeg[from])) inside = !inside;
    }
  }
  return inside;
}
