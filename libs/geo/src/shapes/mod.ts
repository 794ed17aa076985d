export { areaKm2, ringAreaKm2 } from './area.ts';
export { boundsContain, boundsOfPositions, growBounds, uniteBounds } from './bounds.ts';
export type { Bounds } from './bounds.ts';
export { gridPoints } from './grid.ts';
export { intersectShapes, subtractShape, uniteShapes } from './overlay.ts';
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
