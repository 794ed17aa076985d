import { areaKm2, type Polygon } from '@breakwater/geo/shapes';
import { isSyntheticData } from '@breakwater/geodata/synthetic';
import { inTurn } from '@breakwater/protection/iap';
import { clipToCounties, uniteContours } from '@breakwater/protection/ppa';
import { z } from 'zod';
import { readJsonFile } from '../../json-file.ts';
import { radioSchema } from './scene-grants.ts';
import { withPool, type SceneOptions } from './scene-pool.ts';
import { shapeSchema } from './scene-shape.ts';

const MAX_RADIOS = 10_000;

const radiosSchema = z.array(z.unknown()).min(1).max(MAX_RADIOS).pipe(z.array(radioSchema));

const ppaSceneSchema = z
  .object({
    radios: radiosSchema.optional(),
    grants: radiosSchema.optional(),
    license_area: shapeSchema.nullish(),
  })
  .refine(({ radios, grants }) => (radios === undefined) !== (grants === undefined), {
    error: 'expected either "radios" or "grants"',
  });

export async function runPpa(file: string, options: SceneOptions): Promise<void> {
  const scene = await readJsonFile(file, ppaSceneSchema);
  const given = scene.radios ?? scene.grants!;
  const radios = [...new Map(given.map((radio) => [JSON.stringify(radio), radio])).values()];
  const contours = new Array<Polygon>(radios.length);
  await withPool(options, radios.length, 'radios', (pool, progress) => {
    let done = 0;
    return inTurn(radios.length, 2 * pool.threads, async (index) => {
      const result = await pool.run('ppaCoverage', radios[index]);
      if ('missing' in result) {
        const { latDeg, lonDeg } = radios[index].position;
        throw new Error(
          `the contour around ${latDeg}, ${lonDeg} is unknown: ${result.missing.message}`,
        );
      }
      contours[index] = result.contour;
      progress.show(++done, done / radios.length);
    });
  });

  const united = uniteContours(contours);
  const { coordinates } = scene.license_area
    ? clipToCounties(united, [scene.license_area])
    : united;
  const terrain = isSyntheticData(options.data) ? 'synthetic' : undefined;
  const features = coordinates
    .map((rings) => {
      const geometry: Polygon = { type: 'Polygon', coordinates: rings };
      const properties = { area_km2: Number(areaKm2(geometry).toFixed(6)), terrain };
      return { type: 'Feature', properties, geometry };
    })
    .sort((a, b) => b.properties.area_km2 - a.properties.area_km2);
  if (features.length === 0) console.error('Note: the radios cover nothing that could be a PPA.');
  if (features.length > 1) console.error(`Note: the contour is in ${features.length} pieces.`);
  console.log(JSON.stringify({ type: 'FeatureCollection', features }));
}
