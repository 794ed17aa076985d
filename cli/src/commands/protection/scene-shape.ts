import { shapeBounds, type Shape } from '@breakwater/geo/shapes';
import { z } from 'zod';
import { between } from './scene-grants.ts';

const positionSchema = z
  .tuple([between(-360, 360), between(-90, 90)], z.number())
  .transform(([lonDeg, latDeg]) => [lonDeg, latDeg] as const);
const ringsSchema = z.array(z.array(positionSchema).min(3)).min(1);

/** A GeoJSON Polygon or MultiPolygon. */
export const shapeSchema = z
  .discriminatedUnion('type', [
    z.object({ type: z.literal('Polygon'), coordinates: ringsSchema }),
    z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(ringsSchema).min(1) }),
  ])
  .transform((shape, context): Shape => {
    try {
      shapeBounds(shape);
    } catch (error) {
      context.addIssue({ code: 'custom', message: (error as Error).message });
    }
    return shape;
  });
