import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { runBreakwater, scratchFolder } from '@breakwater/test-support';
import { beforeAll, describe, expect, test } from 'vitest';
import { dpaSceneSchema } from './dpa-scene.ts';
import { readJsonFile } from '../../json-file.ts';

const folder = scratchFolder();
const data = join(folder, 'data');
beforeAll(() => writeDemonstrationScene(data));

const grant = (id, changes = {}) => ({
  id,
  category: 'B',
  lat: 39.15,
  lon: -123.6,
  height_m: 20,
  indoor: false,
  gain_dbi: 0,
  max_eirp_dbm_per_mhz: 30,
  low_hz: 3550e6,
  high_hz: 3560e6,
  ...changes,
});

const scene = (dpa = {}, grants?) => ({
  dpa: {
    name: 'Synthetic',
    channel_mhz: [3550, 3560],
    threshold_dbm_per_10mhz: -144,
    radar_height_m: 50,
    beamwidth_deg: 3,
    azimuth_range_deg: [0, 360],
    neighborhood_km: { a: 150, b: 200 },
    points: [39.15, 39.3, 39.45].map((lat) => ({ lat, lon: -123.9 })),
    ...dpa,
  },
  grants: grants ?? [
    grant(7),
    grant('7', { lat: 39.7, max_eirp_dbm_per_mhz: 0 }),
    grant('Bahía "north"'),
    grant(8, { low_hz: 3560e6, high_hz: 3570e6 }),
  ],
});

let files = 0;
function save(content) {
  const file = join(folder, `scene-${++files}.json`);
  const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
  writeFileSync(file, isRaw ? content : JSON.stringify(content));
  return file;
}
const movelist = (content, ...flags) =>
  runBreakwater(['movelist', save(content), '--data', data, ...flags]);

describe('breakwater movelist', () => {
  test('gives ids back as they were given, and the same result on any number of threads', async () => {
    const [one, three, reseeded] = await Promise.all([
      movelist(scene(), '--json', '--threads', '1'),
      movelist(scene(), '--json', '--threads', '3'),
      movelist(scene(), '--json', '--threads', '1', '--seed', '2'),
    ]);
    expect(JSON.parse(one.stdout)).toEqual({
      neighbors: [7, '7', 'Bahía "north"'],
      move: [7, 'Bahía "north"'],
      keep_dbm: new Array(3).fill(expect.toSatisfy((dbm) => dbm > -300 && dbm <= -144)),
    });
    expect(one.stderr).toContain('synthetic');
    expect(three).toEqual(one);
    expect(JSON.parse(reseeded.stdout).keep_dbm).not.toEqual(JSON.parse(one.stdout).keep_dbm);
  });

  test('prints a summary without --json', async () => {
    const { stdout } = await movelist(scene());
    expect(stdout).toContain('DPA "Synthetic", 3550-3560 MHz, Monte Carlo, seed 1');
    expect(stdout).toMatch(/Neighbors: +3 of 4 grants\nMust move: +2 \(7, "Bahía/);
  });

  test('gives -1000 dBm where no grant stays', async () => {
    const { stdout } = await movelist(scene({}, []), '--json');
    expect(JSON.parse(stdout)).toEqual({
      neighbors: [],
      move: [],
      keep_dbm: [-1000, -1000, -1000],
    });
  });

  test('gives the same result for a scene too large to hold its links', async () => {
    const points = Array.from({ length: 1000 }, (_, at) => ({ lat: 39.3 + at / 1e4, lon: -123.9 }));
    const elsewhere = Array.from({ length: 2000 }, (_, at) => grant(100 + at, { lat: 30 }));
    const runs = await Promise.all(
      [scene().grants, [...scene().grants, ...elsewhere]].map((grants) =>
        movelist(scene({ points, trials: 20 }, grants), '--json', '--threads', '1'),
      ),
    );
    expect(JSON.parse(runs[0].stdout).keep_dbm).toHaveLength(1000);
    expect(runs[1]).toEqual(runs[0]);
  });

  test('names a missing tile, unless told to take it as sea level', async () => {
    const inland = scene({}, [grant(5, { lon: -122.9 })]);
    expect(await movelist(inland, '--json')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^breakwater: .*grant 5 .*n40w123 is missing/),
    });
    const { stdout } = await movelist(inland, '--json', '--missing-terrain', 'sea-level');
    expect(JSON.parse(stdout).neighbors).toEqual([5]);
  });

  test('accepts the scene in its own help', async () => {
    const { stdout } = await runBreakwater(['movelist', '--help']);
    const [example] = /^ {2}\{$.*?^ {2}\}$/ms.exec(stdout);
    expect((await readJsonFile(save(example), dpaSceneSchema)).grants).toHaveLength(1);
  });
});

describe('a scene file', () => {
  const read = (content) => readJsonFile(save(content), dpaSceneSchema);
  const text = JSON.stringify(scene(), null, 2).replaceAll('\n', '\r\n');

  test.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('reads the same with %s', async (_, content) => {
    expect(await read(content)).toEqual(await read(scene()));
  });

  test('has one device only where both the cbsd and the installation agree', async () => {
    const changes = [{ cbsd: 1 }, { cbsd: 1, high_hz: 3555e6 }, { cbsd: 2 }, { cbsd: 1, lat: 39 }];
    const { grants } = await read(
      scene(
        {},
        changes.map((change, id) => grant(id, change)),
      ),
    );
    const isFirstDevice = grants.map(({ deviceId }) => deviceId === grants[0].deviceId);
    expect(isFirstDevice).toEqual([true, true, false, false]);
  });

  const withGrant = (changes) => scene({}, [grant(1), grant(2, changes)]);
  const roundThePole = [[0, 120, -120].map((lon) => [lon, 80])];

  test.each([
    ['', 'the file is empty'],
    ['{\n"dpa": {},\n}', 'not valid JSON on line 3'],
    [[], 'expected object'],
    [{ grants: [] }, 'dpa: is missing'],
    [scene({ method: 'guess' }), 'dpa.method: '],
    [scene({ points: [] }), 'dpa.points: '],
    [scene({ beamwidth_deg: 0 }), 'dpa.beamwidth_deg: '],
    [scene({ trials: 1e9 }), 'dpa.trials: '],
    [scene({ channel_mhz: [3550, 3570] }), 'dpa.channel_mhz: expected a 10 MHz channel'],
    [scene({ neighborhood_km: { b: 200 } }), 'dpa.neighborhood_km.a: is missing'],
    [scene({ neighborhood_km: { b: 200, b_6m: 9 } }), 'dpa.neighborhood_km.a_indoor: is missing'],
    [
      scene({ neighborhood_km: { a: 1, b: 2, b_out_of_band: 3 } }),
      'dpa.neighborhood_km: Unrecognized key',
    ],
    [scene({ polygon: { type: 'Polygon', coordinates: roundThePole } }), 'dpa.polygon: A ring'],
    [withGrant({ lat: '39.15' }), 'grants[1].lat: Invalid input: expected number'],
    [withGrant({ lat: -123.6 }), 'grants[1].lat: Too small'],
    [withGrant({ indoor: undefined }), 'grants[1].indoor: is missing'],
    [withGrant({ low_hz: 3550 }), 'grants[1].low_hz: expected hertz'],
    [withGrant({ high_hz: 3550e6 }), 'grants[1].high_hz: must be above low_hz'],
    [withGrant({ id: 1 }), 'grants[1].id: 1 is also the id of grants[0]'],
    [withGrant({ id: undefined }), 'grants[1].id: is missing'],
    [withGrant({ id: 2 ** 53 }), 'grants[1].id: '],
    [scene({}, new Array(400_001).fill(0)), 'grants: Too big'],
  ])('is refused with the cause (%#)', async (content, message) => {
    const error = await read(content).catch((thrown) => thrown);
    expect(error.message).toContain(`scene-${files}.json: `);
    expect(error.message).toContain(message);
  });

  test('that is absent or a folder is named', async () => {
    const absent = join(folder, 'absent.json');
    await expect(readJsonFile(absent, dpaSceneSchema)).rejects.toThrow(`${absent} does not exist`);
    await expect(readJsonFile(folder, dpaSceneSchema)).rejects.toThrow('this is a folder');
  });
});
