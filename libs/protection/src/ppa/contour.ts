import { geodesicDirect, type LatLon } from '@breakwater/geo';
import {
  intersectShapes,
  ringAreaKm2,
  uniteShapes,
  type MultiPolygon,
  type Polygon,
  type Position,
  type Shape,
} from '@breakwater/geo/shapes';
import { RADIALS, STEP_KM } from './radials.ts';

/** WINNF-TS-0112 R2-PAL-02 e: a Hamming window of 15 taps. */
const WINDOW = Array.from({ length: 15 }, (_, tap) => 0.54 - 0.46 * Math.cos((Math.PI * tap) / 7));
const WINDOW_SUM = WINDOW.reduce((sum, weight) => sum + weight);
/** R2-PAL-04 a. */
const LARGEST_FILLED_HOLE_KM2 = 0.5;

/** R2-PAL-02 d and e: the contour's distance on each radial. */
export function smoothRadiiKm(counts: readonly number[]): number[] {
  const before = RADIALS - (WINDOW.length - 1) / 2;
  return counts.map((_, radial) => {
    const weighted = WINDOW.map(
      (weight, tap) => weight * counts[(radial + before + tap) % RADIALS],
    );
    return (STEP_KM * weighted.reduce((sum, term) => sum + term)) / WINDOW_SUM;
  });
}

/** One device's contour, from `countCoveredSamples`. It has no area where nothing is covered. */
export function deviceContour(position: LatLon, counts: readonly number[]): Polygon {
  const ring = smoothRadiiKm(counts).map((radiusKm, bearingDeg): Position => {
    const corner = radiusKm > 0 ? geodesicDirect(position, bearingDeg, radiusKm) : position;
    return [corner.lonDeg, corner.latDeg];
  });
  // Counterclockwise, as RFC 7946 asks.
  return { type: 'Polygon', coordinates: [[ring[0], ...ring.reverse()]] };
}

/** R2-PAL-04: the union with its small holes filled. Each polygon is one piece. */
export function uniteContours(contours: readonly Shape[]): MultiPolygon {
  const united = uniteShapes(contours);
  const coordinates = united.coordinates.map((rings) =>
    rings.filter((ring, at) => at === 0 || ringAreaKm2(ring) > LARGEST_FILLED_HOLE_KM2),
  );
  const filled: MultiPolygon = { type: 'MultiPolygon', coordinates };
  // A hole that is now filled may have had an island in it.
  const mayOverlap =
    coordinates.length > 1 && coordinates.flat().length < united.coordinates.flat().length;
  return mayOverlap ? uniteShapes([filled]) : filled;
}

/** The part of a contour within the counties of a licence. It can be several pieces, or none. */
export function clipToCounties(contour: Shape, counties: readonly Shape[]): MultiPolygon {
  return intersectShapes(contour, { type: 'GeometryCollection', geometries: counties });
}
