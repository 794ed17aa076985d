import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { shapeBounds, type Shape } from '@breakwater/geo/shapes';
import { z } from 'zod';
import { decodeText } from '../text/decode-text.ts';

const MAX_FILE_MB = 32;

/** Its message names the file, relative to the data folder, and what is wrong with it. */
export class CountyFileError extends Error {
  override name = 'CountyFileError';
}

// A third number, the altitude, is allowed and ignored (RFC 7946, 3.1.1).
const position = z
  .tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)], z.number())
  .transform(([lonDeg, latDeg]) => [lonDeg, latDeg] as const);
const rings = z.array(z.array(position).min(3)).min(1);
const polygon = z.object({ type: z.literal('Polygon'), coordinates: rings });
const multiPolygon = z.object({
  type: z.literal('MultiPolygon'),
  coordinates: z.array(rings).min(1),
});
const geometryCollection = z.object({
  type: z.literal('GeometryCollection'),
  geometries: z.array(z.discriminatedUnion('type', [polygon, multiPolygon])).min(1),
});
const geometry = z.discriminatedUnion('type', [polygon, multiPolygon, geometryCollection]);
const feature = z.object({ type: z.literal('Feature'), geometry });
const countyFile = z.discriminatedUnion('type', [
  z.object({ type: z.literal('FeatureCollection'), features: z.array(feature).min(1) }),
  feature,
  geometry,
]);

/** A county's outline from the GeoJSON file `county/FIPS.json`. All its polygons count. */
export function readCounty(dataDir: string, fips: string): Shape {
  if (!/^\d{5}$/.test(fips)) throw new CountyFileError("a county's FIPS code has five digits");
  const name = `county/${fips}.json`;
  try {
    const path = join(dataDir, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) throw new Error('the data folder has no such file');
    if (stats.size > MAX_FILE_MB * 1e6) throw new Error(`is larger than ${MAX_FILE_MB} MB`);
    return parseOutline(decodeText(readFileSync(path)));
  } catch (error) {
    throw new CountyFileError(`${name}: ${(error as Error).message}`, { cause: error });
  }
}

function parseOutline(text: string): Shape {
  const { data, error } = countyFile.safeParse(JSON.parse(text));
  if (error) {
    const [{ path, message }] = error.issues;
    const where = path.length > 0 ? ` at ${path.join('.')}` : '';
    throw new Error(`is not GeoJSON polygons in longitude and latitude${where}: ${message}`);
  }
  const parts = data.type === 'FeatureCollection' ? data.features : [data];
  const geometries = parts.map((part) => (part.type === 'Feature' ? part.geometry : part));
  const shape: Shape = { type: 'GeometryCollection', geometries };
  // Throws for a ring that no query could use.
  shapeBounds(shape);
  return shape;
}
