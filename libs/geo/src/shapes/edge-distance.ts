import type { LatLon } from '../geodesic.ts';
import { boundsMeet, EQUATORIAL_RADIUS_M, growBounds, RAD_PER_DEG, type Bounds } from './bounds.ts';
import { indexRing, type RingIndex } from './ring-index.ts';
import type { Ring } from './shape.ts';

const ECCENTRICITY_SQUARED = 0.00669437999014;
const MEAN_DIAMETER_M = 2 * 6_371_009;
/** No degree of latitude or longitude on WGS84 is longer. */
const MOST_M_PER_DEG = 111_695;
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;
const RESOLUTION_M = 1e-4;

/** Measures from one position. */
export class Rangefinder {
  private readonly spot: Bounds;
  private readonly axisDistanceM: number;
  private readonly northM: number;

  constructor(private readonly from: LatLon) {
    const { latDeg, lonDeg } = from;
    const sinLat = Math.sin(latDeg * RAD_PER_DEG);
    this.spot = { southDeg: latDeg, northDeg: latDeg, westDeg: lonDeg, eastDeg: lonDeg };
    this.axisDistanceM = normalRadiusM(sinLat) * Math.cos(latDeg * RAD_PER_DEG);
    this.northM = normalRadiusM(sinLat) * (1 - ECCENTRICITY_SQUARED) * sinLat;
  }

  /**
   * The exact chord through the ellipsoid, bent to the Earth's mean radius. That is within 2 m of
   * the geodesic at 500 km and 2 cm at 100 km, and unlike Vincenty's method it needs no iteration.
   */
  toPositionM(latDeg: number, lonDeg: number): number {
    const sinLat = Math.sin(latDeg * RAD_PER_DEG);
    const radiusM = normalRadiusM(sinLat);
    const axisDistanceM = radiusM * Math.cos(latDeg * RAD_PER_DEG);
    const northM = radiusM * (1 - ECCENTRICITY_SQUARED) * sinLat - this.northM;
    const outwardM = axisDistanceM - this.axisDistanceM;
    const sinHalfGap = Math.sin(((lonDeg - this.from.lonDeg) * RAD_PER_DEG) / 2);
    const acrossSq = 4 * axisDistanceM * this.axisDistanceM * sinHalfGap * sinHalfGap;
    const chordM = Math.sqrt(northM * northM + outwardM * outwardM + acrossSq);
    return MEAN_DIAMETER_M * Math.asin(Math.min(1, chordM / MEAN_DIAMETER_M));
  }

  /**
   * The distance to the nearest edge of any ring, or Infinity if that is over `limitM`. The search
   * ends early, with some distance of at most `enoughM`, once it has found one.
   */
  toRingsM(rings: readonly Ring[], limitM: number, enoughM: number): number {
    let nearestM = Infinity;
    let window = growBounds(this.spot, limitM);
    for (const ring of rings) {
      const index = indexRing(ring);
      if (!boundsMeet(window, index.bounds)) continue;
      for (const run of index.runs) {
        if (!boundsMeet(window, run)) continue;
        const runM = this.toEdgesM(index, run.first, run.last, Math.min(limitM, nearestM), enoughM);
        if (runM > limitM || runM >= nearestM) continue;
        nearestM = runM;
        if (nearestM <= enoughM) return nearestM;
        window = growBounds(this.spot, nearestM);
      }
    }
    return nearestM;
  }

  private toEdgesM(
    { lonsDeg, latsDeg }: RingIndex,
    first: number,
    last: number,
    limitM: number,
    enoughM: number,
  ): number {
    let nearestM = Infinity;
    // By the triangle inequality, how much farther the ring must run to come within the limit.
    let slackM = 0;
    for (let from = first; from < last && nearestM > enoughM; from++) {
      const northDeg = latsDeg[from + 1] - latsDeg[from];
      const eastDeg = lonsDeg[from + 1] - lonsDeg[from];
      const lengthM = MOST_M_PER_DEG * Math.sqrt(northDeg * northDeg + eastDeg * eastDeg);
      if (slackM <= lengthM) {
        const startM = this.toPositionM(latsDeg[from], lonsDeg[from]);
        nearestM = Math.min(nearestM, startM);
        slackM = startM - Math.min(limitM, nearestM);
      }
      slackM -= lengthM;
      if (slackM > 0 || nearestM <= enoughM) continue;
      const edgeM = leastValue(
        (along) =>
          this.toPositionM(latsDeg[from] + along * northDeg, lonsDeg[from] + along * eastDeg),
        RESOLUTION_M / lengthM,
      );
      nearestM = Math.min(nearestM, edgeM);
    }
    return nearestM;
  }
}

function normalRadiusM(sinLat: number): number {
  return EQUATORIAL_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
}

/** Golden-section search for the least value on [0, 1] of a function with at most one turn. */
function leastValue(valueAt: (along: number) => number, tolerance: number): number {
  let low = 0;
  let high = 1;
  let left = valueAt(1 - GOLDEN_SECTION);
  let right = valueAt(GOLDEN_SECTION);
  while (high - low > tolerance) {
    const kept = GOLDEN_SECTION * (high - low);
    if (left < right) {
      high = low + kept;
      right = left;
      left = valueAt(high - GOLDEN_SECTION * kept);
    } else {
      low = high - kept;
      left = right;
      right = valueAt(low + GOLDEN_SECTION * kept);
    }
  }
  return Math.min(left, right, valueAt(0), valueAt(1));
}
