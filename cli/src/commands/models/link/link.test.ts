import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import {
  describeShared,
  readVectors,
  sanFranciscoData,
  scratchFolder,
} from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { json, refusal, text } from '../models.fixture.ts';
import { crossSection } from './section.ts';

const folder = scratchFolder();
/** The demonstration scene without its label, so that it is treated as real data. */
const data = join(folder, 'data');
beforeAll(() => {
  writeDemonstrationScene(data);
  rmSync(join(data, 'SYNTHETIC.txt'));
});
const link = (line) => json(`link ${line} --region urban --data`, data);

test('with no data, the text, the JSON and the picture all say that the terrain is synthetic', async () => {
  const svg = join(folder, 'link.svg');
  expect(await text('link --svg', svg)).toMatch(
    /^The terrain is synthetic[^]*Obstructed[^]*Vogler/,
  );
  const picture = readFileSync(svg, 'utf8');
  for (const id of ['terrain', 'horizons', 'fresnel-zone']) expect(picture).toContain(`id="${id}"`);
  expect(picture).toMatch(/<text[^>]*>The terrain is synthetic/);
  expect(picture).not.toMatch(/NaN|undefined|Infinity/);
  expect(await json('link -14.28,-170.7,120amsl -14.33,-170.75')).toMatchObject({
    synthetic: true,
    tx: { lat: -14.28, lon: -170.7, height_m: 120 },
    rx: { lat: -14.33, height_m: 1.5 },
  });
});

test('on a clear path the models agree with free space, and indoors each loses 15 dB more', async () => {
  const ends = '39.5,-123.4,60 39.5,-123.3,60';
  const [outdoor, indoor] = [await link(ends), await link(`${ends} --indoor`)];
  expect(outdoor).toMatchObject({ synthetic: false, obstructed: false, tx: { horizon_km: null } });
  const losses = ({ models }) => [
    ...[
      models.free_space.loss_db,
      models.itm.median_db,
      models.longley_rice_1968.median_db,
      models.vogler.loss_db,
    ],
    ...[models.ehata.median_db, models.hybrid.mean_db, models.itm.quantiles[0].loss_db],
  ];
  const freeSpaceDb = 32.45 + 20 * Math.log10(3625 * outdoor.distance_km);
  expect(losses(outdoor).slice(0, 4)).toEqual(new Array(4).fill(expect.closeTo(freeSpaceDb, 1)));
  expect(losses(indoor)).toEqual(losses(outdoor).map((lossDb) => expect.closeTo(lossDb + 15, 9)));
});

test('an antenna under the ground is raised, with a warning', async () => {
  const { tx, warnings } = await link('39.5,-123.4,0amsl 39.5,-123.3');
  expect(tx.height_m).toBe(1);
  expect(warnings[0]).toMatch(/^A is 1\d\.\d m under the ground/);
});

test('a path shorter than one step of terrain still has a picture', async () => {
  const svg = join(folder, 'short.svg');
  expect(
    await text('link 39.5,-123.4,3 39.5001,-123.4,3 --region urban --data', data, '--svg', svg),
  ).toContain('too close');
  expect(readFileSync(svg, 'utf8')).not.toMatch(/NaN|undefined|Infinity/);
});

test.each([
  ['39.5,-123.4 39.5,-122.5', 'tile n40w123 is missing'],
  ['39.5,-123.4 39.5,-123.3', 'add it, or give --region'],
  ['39.5,-123.4 39.5,-123.4', 'the same place'],
  ['-123.4,39.5 39.5,-123.3', 'Expected a latitude'],
  ['39.5,-123.4,30ft 39.5,-123.3', 'Expected a height in metres'],
  ['39.5,-123.4', 'A link has two ends'],
  ['--indoor', 'give each place'],
  ['39.5,-123.4 39.5,-123.3 --svg absent/link.svg', 'there is no folder absent'],
])('link %s is refused', async (line, message) => {
  expect(await refusal(`link ${line} --data`, data)).toContain(message);
});

test('horizons and clearance, worked by hand', () => {
  const section = (...heightsM) =>
    crossSection(
      { elevationsM: Float64Array.from(heightsM), intervals: 4, stepM: 2000 },
      { txHeightM: 21, rxHeightM: 21, earthRadiusM: 8e6, wavelengthM: 0.05 },
    );
  // In the middle the bulge is 1 m and the zone's radius 10 m.
  expect(section(0, 0, 0, 0, 0).tightest).toEqual({
    distanceM: 4000,
    clearanceM: 20,
    fresnelRadii: 2,
  });
  expect(section(0, 50, 60, 30, 0).horizons).toEqual({
    tx: { distanceM: 2000, heightM: 50.75 },
    rx: { distanceM: 4000, heightM: 61 },
  });
});

describeShared('on real terrain', () => {
  test("the hybrid model's figures are the reference's", async () => {
    const rows = readVectors('hybrid.jsonl').filter(
      (row) => !row.alternatives && row.region !== 'RURAL',
    );
    for (const row of rows.slice(0, 3)) {
      const height = `${row.tx_height_m}${row.tx_height_type ?? ''}`;
      const line = `link ${row.tx_lat},${row.tx_lon},${height} ${row.rx_lat},${row.rx_lon} --region ${row.region}`;
      const { models } = await json(
        `${line}${row.indoor ? ' --indoor' : ''} --data`,
        sanFranciscoData(),
      );
      expect(models.hybrid).toMatchObject({
        median_db: expect.closeTo(row.median_db, 2),
        mean_db: expect.closeTo(row.mean_db, 2),
      });
    }
    expect.assertions(6);
  });
});
