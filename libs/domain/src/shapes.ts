import type { GeoShape } from '@breakwater/contracts';
import { pointsOf, polygonsOf, type Ring, type Shape } from '@breakwater/geo/shapes';

export function shapeToMessage(shape: Shape): GeoShape {
  return {
    polygons: polygonsOf(shape).map((rings) => ({
      rings: rings.map((ring) => ({ coordinatesDeg: ring.flat() })),
    })),
    points: pointsOf(shape),
  };
}

export function shapeFromMessage({ polygons, points }: GeoShape): Shape {
  const ringOf = ({ coordinatesDeg }: { coordinatesDeg: number[] }): Ring =>
    Array.from({ length: coordinatesDeg.length / 2 }, (_, n) => [
      coordinatesDeg[2 * n],
      coordinatesDeg[2 * n + 1],
    ]);
  return {
    type: 'GeometryCollection',
    geometries: [
      ...polygons.map(({ rings }): Shape => ({ type: 'Polygon', coordinates: rings.map(ringOf) })),
      ...points.map(({ latDeg, lonDeg }): Shape => ({
        type: 'Point',
        coordinates: [lonDeg, latDeg],
      })),
    ],
  };
}
