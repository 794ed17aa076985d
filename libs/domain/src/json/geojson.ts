import type { GeoRing, GeoShape } from '@breakwater/contracts';
import { z } from 'zod';
import { shapeToMessage } from '../shapes.ts';
import { listOf, members, numberIn } from './fields.ts';

/** Keeps a zone's event within NATS's default message limit. */
const MAX_VERTICES = 40_000;

// A third number, the altitude, is allowed and ignored (RFC 7946, 3.1.1).
const position = z
  .tuple(
    [numberIn(-180, 180, 'degrees of longitude'), numberIn(-90, 90, 'degrees of latitude')],
    z.number(),
  )
  .transform(([lonDeg, latDeg]) => [lonDeg, latDeg] as const);
const rings = listOf(listOf(position, 3, MAX_VERTICES), 1, MAX_VERTICES);

const geometry = z.discriminatedUnion(
  'type',
  [
    z.object({ type: z.literal('Polygon'), coordinates: rings }),
    z.object({ type: z.literal('MultiPolygon'), coordinates: listOf(rings, 1, MAX_VERTICES) }),
  ],
  { error: 'must be Polygon or MultiPolygon' },
);

/** A ring that is given open counts as closed, as we pass it on. */
const closedLength = ({ coordinatesDeg: ring }: GeoRing): number =>
  ring.length / 2 + Number(ring[0] !== ring.at(-2) || ring[1] !== ring.at(-1));

const vertexCount = ({ polygons }: GeoShape): number =>
  polygons
    .flatMap((polygon) => polygon.rings)
    .reduce((count, ring) => count + closedLength(ring), 0);

/** A GeoJSON FeatureCollection of polygons, as one shape. */
export const featureCollection: z.ZodType<GeoShape> = members({
  features: listOf(members({ geometry }), 1, MAX_VERTICES),
})
  .transform(({ features }) =>
    shapeToMessage({
      type: 'GeometryCollection',
      geometries: features.map((feature) => feature.geometry),
    }),
  )
  .refine((shape) => vertexCount(shape) <= MAX_VERTICES, {
    error: `must have at most ${MAX_VERTICES} vertices`,
  });
