import { checkPosition, type LatLon } from '../geodesic.ts';
import { boundsOfPositions, uniteBounds, type Bounds } from './bounds.ts';
import { Rangefinder } from './edge-distance.ts';
import { indexRing, ringEncloses } from './ring-index.ts';
import { pointsOf, polygonsOf, type Ring, type Shape } from './shape.ts';

/** Coordinates written with eight decimals are up to a millimetre off the edge they were on. */
const EDGE_WIDTH_M = 0.002;

/** Throws a RangeError for a shape that is empty, or has a ring that no query could use. */
export function shapeBounds(shape: Shape): Bounds {
  return uniteBounds([
    ...ringsOf(shape).map((ring) => indexRing(ring).bounds),
    ...pointsOf(shape).map((point) => boundsOfPositions([point])),
  ]);
}

/** Whether a position is in a shape or on its edge. A hole's edge belongs to the shape. */
export function shapeCovers(shape: Shape, position: LatLon): boolean {
  return isWithinDistance(shape, position, EDGE_WIDTH_M);
}

/** Whether a position is in a shape or at most `distanceM` from it. Quicker than measuring. */
export function isWithinDistance(shape: Shape, position: LatLon, distanceM: number): boolean {
  const limitM = Math.max(distanceM, EDGE_WIDTH_M);
  return measureM(shape, position, limitM, limitM) <= limitM;
}

/** The distance over the ground to the nearest part of a shape; 0 inside it or on its edge. */
export function distanceToShapeM(shape: Shape, position: LatLon): number {
  const distanceM = measureM(shape, position, Infinity, EDGE_WIDTH_M);
  return distanceM <= EDGE_WIDTH_M ? 0 : distanceM;
}

function measureM(shape: Shape, position: LatLon, limitM: number, enoughM: number): number {
  // Without this check, a position that is not a number would be outside every protected area.
  checkPosition(position.latDeg, position.lonDeg);
  const encloses = (rings: readonly Ring[]): boolean =>
    rings.length > 0 && rings.every((ring, at) => ringEncloses(ring, position) === (at === 0));
  if (polygonsOf(shape).some(encloses)) return 0;

  const rangefinder = new Rangefinder(position);
  return pointsOf(shape).reduce(
    (nearestM, point) => Math.min(nearestM, rangefinder.toPositionM(point.latDeg, point.lonDeg)),
    rangefinder.toRingsM(ringsOf(shape), limitM, enoughM),
  );
}

const ringLists = new WeakMap<Shape, Ring[]>();

function ringsOf(shape: Shape): Ring[] {
  let rings = ringLists.get(shape);
  if (!rings) ringLists.set(shape, (rings = polygonsOf(shape).flat()));
  return rings;
}
