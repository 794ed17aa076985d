import { wrapLongitudeDeg, type LatLon } from '../geodesic.ts';

/** `eastDeg` is never below `westDeg`: across the antimeridian it exceeds 180. */
export interface Bounds {
  southDeg: number;
  northDeg: number;
  westDeg: number;
  eastDeg: number;
}

export const RAD_PER_DEG = Math.PI / 180;
export const EQUATORIAL_RADIUS_M = 6_378_137;
/** The shortest degree of latitude on WGS84, rounded down. */
const LEAST_M_PER_DEG_LAT = 110_574;

/** A box round some positions. */
export function boundsOfPositions(positions: readonly LatLon[]): Bounds {
  return uniteBounds(
    positions.map(({ latDeg, lonDeg }) => ({
      southDeg: latDeg,
      northDeg: latDeg,
      westDeg: lonDeg,
      eastDeg: lonDeg,
    })),
  );
}

/** A box round some boxes; the smallest one if they all lie within 180 degrees of longitude. */
export function uniteBounds(boxes: readonly Bounds[]): Bounds {
  if (boxes.length === 0) throw new RangeError('An empty shape has no bounds');
  let { southDeg, northDeg, westDeg, eastDeg } = boxes[0];
  for (const box of boxes) {
    const turnsDeg = 360 * Math.round((boxes[0].westDeg - box.westDeg) / 360);
    southDeg = Math.min(southDeg, box.southDeg);
    northDeg = Math.max(northDeg, box.northDeg);
    westDeg = Math.min(westDeg, box.westDeg + turnsDeg);
    eastDeg = Math.max(eastDeg, box.eastDeg + turnsDeg);
  }
  const shiftDeg = wrapLongitudeDeg(westDeg) - westDeg;
  return { southDeg, northDeg, westDeg: westDeg + shiftDeg, eastDeg: eastDeg + shiftDeg };
}

/** A box that holds every position within a distance of the given box, and a little more. */
export function growBounds(bounds: Bounds, marginM: number): Bounds {
  // The extra metre keeps rounding from shutting out a position exactly at the distance.
  const reachM = marginM + 1;
  const southDeg = Math.max(-90, bounds.southDeg - reachM / LEAST_M_PER_DEG_LAT);
  const northDeg = Math.min(90, bounds.northDeg + reachM / LEAST_M_PER_DEG_LAT);
  const shortestParallelM =
    EQUATORIAL_RADIUS_M * Math.cos(Math.max(-southDeg, northDeg) * RAD_PER_DEG);
  const marginDeg = Math.min(180, reachM / shortestParallelM / RAD_PER_DEG);
  return uniteBounds([
    {
      southDeg,
      northDeg,
      westDeg: bounds.westDeg - marginDeg,
      eastDeg: bounds.eastDeg + marginDeg,
    },
  ]);
}

export function boundsContain(bounds: Bounds, { latDeg, lonDeg }: LatLon): boolean {
  return (
    latDeg >= bounds.southDeg &&
    latDeg <= bounds.northDeg &&
    eastwardFrom(bounds.westDeg, lonDeg) <= bounds.eastDeg
  );
}

/** The same meridian as `lonDeg`, in the 360 degrees that start at `westDeg`. */
export function eastwardFrom(westDeg: number, lonDeg: number): number {
  return lonDeg - 360 * Math.floor((lonDeg - westDeg) / 360);
}

export function boundsMeet(a: Bounds, b: Bounds): boolean {
  return (
    a.southDeg <= b.northDeg &&
    b.southDeg <= a.northDeg &&
    (eastwardFrom(a.westDeg, b.westDeg) <= a.eastDeg ||
      eastwardFrom(b.westDeg, a.westDeg) <= b.eastDeg)
  );
}
