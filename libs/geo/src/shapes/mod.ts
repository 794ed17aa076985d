export { boundsContain, boundsOfPositions, growBounds, uniteBounds } from './bounds.ts';
export type { Bounds } from './bounds.ts';
export { distanceToShapeM, isWithinDistance, shapeBounds, shapeCovers } from './queries.ts';
export { pointsOf, polygonsOf } from './shape.ts';
export type {
  GeometryCollection,
  MultiPolygon,
  Point,
  Polygon,
  Position,
  Ring,
  Shape,
} from './shape.ts';
