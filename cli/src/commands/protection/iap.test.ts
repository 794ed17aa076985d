import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { runBreakwater, scratchFolder } from '@breakwater/test-support';
import { beforeAll, describe, expect, test } from 'vitest';
import { iapSceneSchema } from './iap-scene.ts';
import { readJsonFile } from '../../json-file.ts';

const folder = scratchFolder();
const data = join(folder, 'data');
beforeAll(() => {
  writeDemonstrationScene(data);
  mkdirSync(join(data, 'nlcd'), { recursive: true });
  writeFileSync(join(data, 'nlcd', 'nlcd_n40w124_ref.int'), Buffer.alloc(3600 * 3600));
});

const band = { low_hz: 3650e6, high_hz: 3660e6 };
const radio = {
  category: 'B',
  lat: 39.501,
  lon: -123.201,
  height_m: 20,
  indoor: false,
  gain_dbi: 0,
};
const grant = (id, changes = {}) => ({
  id,
  cbsd: id,
  ...radio,
  max_eirp_dbm_per_mhz: 30,
  ...band,
  ...changes,
});
const box = (west, south, east, north) => ({
  type: 'Polygon',
  coordinates: [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
    ],
  ],
});
const area = {
  name: 'Campus',
  kind: 'ppa',
  polygon: box(-123.2, 39.5, -123.195, 39.505),
  region: 'URBAN',
  cluster: [1],
  ...band,
};
const scene = (entity = {}, grants = [grant(1), grant('two'), grant(3, { managed: false })]) => ({
  sas_count: 2,
  entities: [{ ...area, ...entity }],
  grants,
});

let files = 0;
function save(content) {
  const file = join(folder, `scene-${++files}.json`);
  writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  return file;
}
const run = (command, content, ...flags) =>
  runBreakwater([command, save(content), '--data', data, ...flags]);
const exampleOf = async (command) =>
  /^ {2}\{$.*?^ {2}\}$/ms.exec((await runBreakwater([command, '--help'])).stdout)[0];

describe('breakwater iap', () => {
  test('gives the same on any number of threads, and cuts only our grants outside the cluster', async () => {
    const one = await run('iap', scene(), '--json', '--cuts', '--threads', '1');
    const { results, cuts } = JSON.parse(one.stdout);

    expect(results[0].points).toHaveLength(100);
    expect(cuts).toMatchObject([{ id: 'two', entity: 'Campus' }]);
    expect(cuts[0].max_eirp_dbm_per_mhz + cuts[0].cut_db).toBe(30);
    expect(one.stderr).toContain('synthetic');
    expect(await run('iap', scene(), '--json', '--cuts', '--threads', '2')).toEqual(one);
  });

  test('prints a summary without --json', async () => {
    const { stdout } = await run('iap', scene());

    expect(stdout).toMatch(
      /"Campus" +ppa +100 +2 +2 +1\n\nMust lose power: 1 of 2 managed grants\n +grant "two": \d+ dB/,
    );
  });

  test('names a missing tile', async () => {
    expect(await run('iap', scene({}, [grant(5, { lon: -122.9 })]), '--json')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^breakwater: .*grant 5 .*n40w123 is missing/),
    });
  });

  test('accepts the scene in its own help', async () => {
    const { entities } = await readJsonFile(save(await exampleOf('iap')), iapSceneSchema);

    expect(entities).toMatchObject([{ kind: 'fss-cochannel' }]);
  });

  const sensor = { kind: 'esc', lat: 39, lon: -123, height_m: 9, azimuth_deg: 0 };
  test.each([
    [{ ...scene(), sas_count: 0 }, 'sas_count: Too small'],
    [{ ...scene(), entities: [] }, 'entities: Too small'],
    [scene({ kind: 'radar' }), 'entities[0].kind: '],
    [scene({ region: 'town' }), 'entities[0].region: '],
    [scene({ low_hz: 3650 }), 'entities[0].low_hz: expected hertz'],
    [scene({ high_hz: 3650e6 }), 'entities[0].high_hz: must be above low_hz'],
    [scene({ low_hz: 3700e6, high_hz: 3710e6 }), 'entities[0].low_hz: leaves nothing to protect'],
    [scene({ polygon: box(-170, -80, 0, 80) }), 'entities[0].polygon: is larger than'],
    [scene({ ...sensor, pattern_dbi: [0] }), 'entities[0].pattern_dbi: '],
    [scene({}, [grant(1, { managed: 'false' })]), 'grants[0].managed: '],
  ])('refuses a scene with the cause (%#)', async (content, message) => {
    await expect(readJsonFile(save(content), iapSceneSchema)).rejects.toThrow(message);
  });
});

describe('breakwater ppa', () => {
  const weak = { ...radio, eirp_capability_dbm_per_10mhz: 10 };

  test('prints each piece as a feature, clipped to the license area', async () => {
    const radios = [weak, weak, { ...weak, lat: 39.6 }];
    const whole = await run('ppa', { radios }, '--threads', '1');
    const clipped = await run(
      'ppa',
      { grants: radios, license_area: box(-124, 39, -123.201, 39.55) },
      '--threads',
      '1',
    );

    const areasOf = ({ stdout }) =>
      JSON.parse(stdout).features.map(({ properties }) => properties.area_km2);
    expect(JSON.parse(whole.stdout)).toMatchObject({
      type: 'FeatureCollection',
      features: new Array(2).fill({
        properties: { terrain: 'synthetic' },
        geometry: { type: 'Polygon' },
      }),
    });
    expect(whole.stderr).toContain('2 pieces');
    expect(areasOf(clipped)).toEqual([
      expect.toSatisfy((km2) => km2 > 0 && km2 < areasOf(whole)[0]),
    ]);
  });

  test('accepts the scene in its own help, and names the tile that it needs', async () => {
    const { status, stderr } = await run('ppa', await exampleOf('ppa'));

    expect([status, stderr]).toEqual([1, expect.stringMatching(/37.76, -122.41 .*n38w123/)]);
  });

  test('refuses a scene with no radios', async () => {
    expect((await run('ppa', {})).stderr).toContain('expected either "radios" or "grants"');
  });
});
