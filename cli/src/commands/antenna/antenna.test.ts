import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBreakwater, scratchFolder } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import {
  csv,
  gridRows,
  planeRows,
  recordLine,
  RECORDS_HEADER,
} from '../../../../libs/antenna-files/src/patterns.fixture.ts';
import { save } from '../models/models.fixture.ts';
import { figuresOf } from './cuts.ts';
import { readLocalFile } from './local-files.ts';

const folder = scratchFolder();
const antenna = (...args) => runBreakwater(['antenna', ...args]);
save(folder, 'AZ.csv', csv(planeRows(65, 90)));
save(folder, 'grid.csv', csv(gridRows()));
const records = save(
  folder,
  'records.csv',
  RECORDS_HEADER + recordLine('<A&B>', 'az.csv,,') + recordLine('other', ',,grid.csv'),
);

test('validate follows a records file, and gives the figures of each pattern', async () => {
  const { status, stdout } = await antenna('validate', records, '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).results).toMatchObject([
    {
      model: '<A&B>',
      cuts: [{ peakAtDeg: 90, beamwidthDeg: expect.closeTo(65, 0), frontToBackDb: 25 }],
      warnings: [expect.stringContaining('boresight')],
    },
    { cuts: [{ peakAtDeg: 0 }, { peakAtDeg: 4, beamwidthDeg: expect.closeTo(14, 0) }] },
  ]);
});

test('an antenna that is the same all round has no beam', () => {
  expect(figuresOf({ gainsDb: Array(360).fill(0) })).toEqual({
    peakDb: 0,
    peakAtDeg: 0,
    beamwidthDeg: 360,
    frontToBackDb: 0,
  });
});

test('a fault names its file, and no file outside the folder is read', async () => {
  const gappy = save(folder, 'gappy.csv', csv(planeRows(65).toSpliced(200, 3)));
  await expect(readLocalFile(gappy, {})).rejects.toThrow(`${gappy}: there is no gain at 20 to 22`);
  const line = recordLine('x', `${join(folder, 'AZ.csv')},,`);
  const elsewhere = save(scratchFolder(), 'records.csv', RECORDS_HEADER + line);
  await expect(readLocalFile(elsewhere, {})).rejects.toThrow("not among the database's files");
});

test('plot draws the chosen model clockwise from the top, and keeps its name as text', async () => {
  const svg = join(folder, 'plot.svg');
  expect((await antenna('plot', records, '--svg', svg)).stderr).toMatch('one of <A&B>, other');
  await antenna('plot', records, '--svg', svg, '--model', '<a&b>');
  const picture = readFileSync(svg, 'utf8');
  expect(picture).toContain('<title>&lt;A&amp;B&gt;</title>');
  // The peak at 90 degrees is on the rim, right of the center at 275, 256.
  expect(/d="([^"]+)z"/.exec(picture)[1].split('L')[270]).toBe('465 256');
});
