import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  breakwaterBin,
  describeShared,
  runBreakwater,
  sanFranciscoData,
  scratchFolder,
  sharedPath,
} from '@breakwater/test-support';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { levelDataFolder } from '../../../../libs/geodata/src/data-folder.fixture.ts';
import { ProgressBar } from './progress-bar.ts';

const HEADER = 'tx_lat,tx_lon,tx_height_m,rx_lat,rx_lon,rx_height_m';
const ROW = '38.5,-100.5,30,38.7,-100.1,1.5';
const OFF_TILE = '38.5,-100.5,30,38.5,-99.5,1.5';

const table = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(','));

let dataDir;
beforeAll(() => {
  dataDir = levelDataFolder({ n39w101: 800 });
});

function pathloss(contents, ...flags) {
  const file = join(scratchFolder(), 'paths.csv');
  writeFileSync(file, contents);
  return runBreakwater(['pathloss', file, '--data', dataDir, ...flags]);
}

test('it repeats the input columns, applies the optional ones and defuses formulas', async () => {
  const { status, stdout, stderr } = await pathloss(
    `${HEADER},indoor,tx_height_type,region,=note\n${ROW},,,URBAN,=A1\n${ROW},TRUE,agl,,-5\n${ROW.replace('30', '830')},0,AMSL,,\n`,
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const [header, outdoor, indoor, amsl] = table(stdout);
  expect(header.join()).toBe(`${HEADER},indoor,tx_height_type,region,'=note,median_db,mean_db`);
  expect(outdoor.join()).toMatch(
    /^38.5,-100.5,30,38.7,-100.1,1.5,,,URBAN,'=A1,\d{3}\.\d{4},\d{3}\.\d{4}$/,
  );
  expect(indoor[9]).toBe('-5');
  expect(indoor[10] - outdoor[10]).toBeCloseTo(15, 3);
  expect(amsl.slice(10)).toEqual(outdoor.slice(10));
});

test('the hybrid model takes its region from the row, or else from the land cover', async () => {
  writeFileSync(join(dataDir, 'nlcd', 'nlcd_n39w101_ref.int'), new Uint8Array(3600 ** 2).fill(22));
  const rows = ['', 'Suburban', 'URBAN', 'town'].map(
    (region) => `38.5,-100.5,30,38.55,-100.5,9,${region}`,
  );
  const { stdout, stderr } = await pathloss(
    `${HEADER},region\n${rows.join('\n')}`,
    '--model',
    'hybrid',
  );
  const [, unstated, suburban, urban] = table(stdout).map((row) => row.slice(7));
  expect(unstated).toEqual(suburban);
  expect(urban[0] - suburban[0]).toBeCloseTo(14.88, 2);
  expect(stderr).toMatch(/line 5, column 7 \(region\): expected one of rural, suburban, urban/);
});

test("a spreadsheet's European export gives the same output as a clean file", async () => {
  const european = `\uFEFFSurvey\r\n\r\n${HEADER.toUpperCase()}\r\n${ROW}\r\n,,,,,\r\n`
    .replaceAll(',', ';')
    .replaceAll('.', ',');
  const clean = await pathloss(`${HEADER}\n${ROW}\n`);
  expect(table(clean.stdout)).toHaveLength(2);
  expect(await pathloss(Buffer.from(european, 'utf16le'))).toEqual(clean);
});

test('a header alone gives a header', async () => {
  expect(await pathloss(HEADER)).toEqual({
    status: 0,
    stdout: `${HEADER},median_db,mean_db\n`,
    stderr: '',
  });
});

test.each([
  [
    `${ROW.replace('38.7', '98.7')},`,
    /paths.csv: line 3, column 4 \(rx_lat\): expected a number from -90 to 90/,
  ],
  [`${ROW},maybe`, /line 3, column 7 \(indoor\): expected one of true, yes/],
  [`${OFF_TILE},`, /line 3: Terrain tile n39w100 is missing/],
])('it writes the rows before a fault, then names the line: %s', async (row, message) => {
  const { status, stdout, stderr } = await pathloss(`${HEADER},indoor\n${ROW},\n${row}\n${ROW},\n`);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
  expect(table(stdout)).toHaveLength(2);
});

test('missing terrain can be taken as sea level', async () => {
  const { status, stdout } = await pathloss(
    `${HEADER}\n${OFF_TILE}\n`,
    '--missing-terrain',
    'sea-level',
  );
  expect(status).toBe(0);
  expect(Number(table(stdout)[1][6])).toBeGreaterThan(140);
});

test('an absent file or data folder is named, and nothing is written', async () => {
  const absent = join(scratchFolder(), 'absent');
  const failure = {
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`${absent} does not exist`),
  };
  expect(await runBreakwater(['pathloss', absent, '--data', dataDir])).toEqual(failure);
  expect(await pathloss(HEADER, '--data', absent)).toEqual(failure);
});

test('it answers in order while its input is still open', async () => {
  const child = spawn(process.execPath, [
    breakwaterBin,
    'pathloss',
    '-',
    '--data',
    dataDir,
    '--threads',
    '2',
  ]);
  onTestFinished(() => child.kill());
  const ids = Array.from({ length: 20_000 }, (_, id) => String(id));
  const rows = ids.map((id) => `${id},38.5,-100.5,30,38.50${(id * 7) % 10},-100.51,2\n`);
  let stdout = '';
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stdin.write(`id,${HEADER}\n${rows.join('')}`);
  await once(child.stdout, 'data');
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(table(stdout).map(([id]) => id)).toEqual(['id', ...ids]);
});

test('progress is drawn on a terminal only, and erased at the end', () => {
  const draw = (isTTY) => {
    const writes = [];
    const bar = new ProgressBar({ isTTY, write: (text) => writes.push(text) }, 'paths');
    bar.show(2500, 0.5);
    bar.clear();
    return writes;
  };
  expect(draw(true)).toEqual([expect.stringMatching(/#{15}-{15}] 50% +2,500 paths$/), '\r\x1b[K']);
  expect(draw(false)).toEqual([]);
});

test.each([8, 25, 40, 50])('progress does not wrap on a terminal %d columns wide', (columns) => {
  let line;
  const write = (text) => (line = text.slice('\r\x1b[K'.length));
  new ProgressBar({ isTTY: true, columns, write }, 'paths').show(1_000_000, 1);
  expect(line.length).toBeLessThan(columns);
  expect(line).toContain('1,000,0');
});

describeShared('pathloss against the reference', () => {
  test('workloads/paths.csv', async () => {
    const file = sharedPath('workloads', 'paths.csv');
    const { status, stdout } = await runBreakwater([
      'pathloss',
      file,
      '--data',
      sanFranciscoData(),
    ]);
    expect(status).toBe(0);
    const rows = table(stdout);
    expect(rows.map((row) => row.slice(0, 6))).toEqual(table(readFileSync(file, 'utf8')));
    const expected = table(readFileSync(sharedPath('workloads', 'paths_expected.csv'), 'utf8'));
    const errorsDb = expected.flatMap(([medianDb, meanDb, knifeEdge], index) =>
      knifeEdge === '0'
        ? [Math.max(Math.abs(rows[index][6] - medianDb), Math.abs(rows[index][7] - meanDb))]
        : [],
    );
    expect(errorsDb.length).toBeGreaterThan(8000);
    expect(Math.max(...errorsDb)).toBeLessThan(0.01);
  });
});
