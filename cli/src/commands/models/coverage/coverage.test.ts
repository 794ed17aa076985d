import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { geodesicInverse } from '@breakwater/geo';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { scratchFolder } from '@breakwater/test-support';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { beforeAll, expect, test } from 'vitest';
import { json, refusal, text } from '../models.fixture.ts';
import { Canvas, rectangle } from './canvas.ts';
import { contourPolygons } from './contours.ts';
import { MapGrid } from './grid.ts';
import { bandColours } from './map-layers.ts';

const folder = scratchFolder();
const [data, png, geojson] = ['data', 'map.png', 'map.geojson'].map((name) => join(folder, name));
beforeAll(() => {
  writeDemonstrationScene(data);
  rmSync(join(data, 'SYNTHETIC.txt'));
});
const readFeatures = () => JSON.parse(readFileSync(geojson, 'utf8')).features;
const signedArea = (ring) =>
  ring
    .slice(1)
    .reduce(
      (sum, [x, y], index) => sum + (ring[index][0] - x) * (ring[index][1] + y - 2 * ring[0][1]),
      0,
    ) / 2;

/** The corners of the outermost contour of a radio high over the plain, where the loss is free space's. */
async function reach(more) {
  const radio = { latDeg: 39.5, lonDeg: -123.3 };
  const { levels } = await json(
    `coverage 39.5,-123.3,100 --radius-km 5 --cells 100 --eirp-dbm 40 ${more} --data`,
    data,
    '--geojson',
    geojson,
  );
  const corners = readFeatures()[0]
    .geometry.coordinates.flat(2)
    .map(([lonDeg, latDeg]) => geodesicInverse(radio, { latDeg, lonDeg }));
  return {
    corners,
    areaKm2: levels[0].area_km2,
    distancesKm: corners.map((each) => each.distanceKm),
  };
}
const levelAtDbm = (distanceKm) => 40 - 32.45 - 20 * Math.log10(3625 * distanceKm);

test('in free space the contour is a circle of the right radius and area', async () => {
  const { distancesKm, areaKm2 } = await reach(
    `--rx-height-m 100 --indoor --levels-dbm ${levelAtDbm(4) - 15}`,
  );
  expect([Math.min(...distancesKm), Math.max(...distancesKm)]).toEqual([
    expect.closeTo(4, 1),
    expect.closeTo(4, 1),
  ]);
  expect(areaKm2).toBeCloseTo(16 * Math.PI, 0);
});

test('a sector reaches farthest along its azimuth, and less far when tilted', async () => {
  const sector = `--rx-height-m 100 --azimuth-deg 60 --beamwidth-deg 40 --levels-dbm ${levelAtDbm(4)}`;
  const { corners, distancesKm } = await reach(sector);
  const farthest = corners[distancesKm.indexOf(Math.max(...distancesKm))];
  expect(Math.abs(farthest.bearingDeg - 60)).toBeLessThan(2);
  expect(farthest.distanceKm).toBeCloseTo(4, 1);
  // Half a beamwidth of tilt costs 3 dB.
  const tilted = await reach(`${sector} --vertical-beamwidth-deg 20 --downtilt-deg 10`);
  expect(Math.max(...tilted.distancesKm)).toBeCloseTo(4 * 10 ** (-3 / 20), 1);
});

test("the hybrid model's contour passes where link gives that level", async () => {
  const { models, distance_km } = await json(
    'link 39.5,-123.3,100 39.52,-123.3 --region urban --data',
    data,
  );
  const { corners } = await reach(
    `--model hybrid --region urban --statistic mean --levels-dbm ${40 - models.hybrid.mean_db}`,
  );
  expect(corners.find(({ bearingDeg }) => bearingDeg < 3).distanceKm).toBeCloseTo(distance_km, 1);
});

test('with no data, every output says that the terrain is synthetic', async () => {
  expect(
    await text('coverage --cells 40 --levels-dbm 50,-96 --png', png, '--geojson', geojson),
  ).toMatch(/^The terrain is synthetic/);
  expect(readFeatures()).toMatchObject([
    { properties: { level_dbm: -96, synthetic: true }, geometry: { type: 'MultiPolygon' } },
    { properties: { level_dbm: 50, area_km2: 0, synthetic: true }, geometry: null },
  ]);
  const picture = decode(readFileSync(png));
  expect(picture.text.Warning).toContain('synthetic');
  // On the level plain, 4 km east of the radio.
  const at = 3 * (660 * picture.width + 700);
  bandColours(2)[0].forEach((value, channel) =>
    expect(Math.abs(picture.data[at + channel] - value)).toBeLessThan(2),
  );
});

test.each([
  ['39.5,-123.05', 'tile n40w123 is missing'],
  ['39.5,-123.3 --cells 1001', 'from 10 to 1000'],
  ['39.5,-123.3 --radius-km 201', 'from 0.1 to 200'],
  ['39.5,-123.3 --model hybrid --rx-height-m 10', 'always 1.5 m high'],
  ['-85,10', 'within 80 degrees of the equator'],
])('coverage %s is refused, and writes nothing', async (line, message) => {
  const refused = join(folder, 'refused.png');
  expect(await refusal(`coverage ${line} --data`, data, '--png', refused)).toContain(message);
  expect(existsSync(refused)).toBe(false);
});

test('contours are closed, wound as RFC 7946 asks, and cut at the antimeridian', () => {
  const values = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 100, maxLength: 100 });
  fc.assert(
    fc.property(values, fc.constantFrom(-122, 179.97, -179.86, 180), (cells, lonDeg) => {
      const grid = new MapGrid({ latDeg: 52, lonDeg }, 10, 10);
      const polygons = contourPolygons(grid, Float64Array.from(cells), 0);
      if (cells.includes(2)) expect(polygons).not.toEqual([]);
      for (const rings of polygons) {
        expect(rings.map((ring) => Math.sign(signedArea(ring)))).toEqual(
          rings.map((_, index) => (index === 0 ? 1 : -1)),
        );
        for (const ring of rings) expect(ring.at(-1)).toEqual(ring[0]);
        const lons = rings.flat().map(([lon]) => lon);
        expect(Math.max(...lons.map(Math.abs))).toBeLessThanOrEqual(180);
        expect(Math.max(...lons) - Math.min(...lons)).toBeLessThan(1);
      }
    }),
  );
});

test('the canvas shades part-covered pixels, and leaves holes open', () => {
  const canvas = new Canvas(5, 1);
  canvas.fill([rectangle(0.5, -1, 9, 3), rectangle(2, 0, 1, 1).toReversed()], [55, 55, 55]);
  expect([...canvas.pixels.filter((_, index) => index % 3 === 0)]).toEqual([155, 55, 255, 55, 55]);
});
