// Set operations on the polygons of shapes; single points are left out. Results have closed rings,
// outer ones counterclockwise and holes clockwise (RFC 7946 §3.1.6), and may have no polygon at all.
// The arithmetic is in decimals, and slow: allow about 0.1 ms for each vertex.

import { difference, intersection, union } from 'polyclip-ts';
import { wrapLongitudeDeg } from '../geodesic.ts';
import { outlineNear } from './outline.ts';
import { polygonsOf, type MultiPolygon, type Position, type Shape } from './shape.ts';

type Polygons = [number, number][][][];

export function uniteShapes(shapes: readonly Shape[]): MultiPolygon {
  return overlay(union, { type: 'GeometryCollection', geometries: shapes });
}

export function intersectShapes(a: Shape, b: Shape): MultiPolygon {
  return overlay(intersection, a, b);
}

/** The parts of `shape` that are outside `removed`. */
export function subtractShape(shape: Shape, removed: Shape): MultiPolygon {
  return overlay(difference, shape, removed);
}

function overlay(operation: typeof union, subject: Shape, ...others: Shape[]): MultiPolygon {
  const [firstRing] = polygonsOf(subject).flat();
  if (!firstRing) return { type: 'MultiPolygon', coordinates: [] };
  const unwrap = (shape: Shape): Polygons =>
    polygonsOf(shape)
      .filter((rings) => rings.length > 0)
      .map((rings) =>
        rings.map((ring) => {
          const { lonsDeg, latsDeg } = outlineNear(ring, firstRing[0][0]);
          return Array.from(lonsDeg, (lonDeg, at): [number, number] => [lonDeg, latsDeg[at]]);
        }),
      );
  const coordinates = operation(unwrap(subject), ...others.map(unwrap)).map((rings) =>
    rings.map((ring) =>
      ring.map(([lonDeg, latDeg]): Position => [wrapLongitudeDeg(lonDeg), latDeg]),
    ),
  );
  return { type: 'MultiPolygon', coordinates };
}
