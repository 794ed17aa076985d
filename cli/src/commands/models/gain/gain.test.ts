import { scratchFolder } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import { json, refusal, save, text } from '../models.fixture.ts';

const folder = scratchFolder();
const horizontal = save(folder, 'horizontal.csv', '-180,-30\n-60,-12\n0,0\n60,-6\n');
const vertical = save(folder, 'vertical.csv', '-90,-40\n-10,-20\n0,0\n10,-5\n90,-25\n');
const gainsOf = ({ gains }) =>
  gains.map((each) => Number((each.gain_dbi ?? each.gain_db).toFixed(3)));
const SECTOR = 'gain cbsd --peak-gain-dbi 15 --azimuth-deg 100';

test('a CBSD with two patterns', async () => {
  const result = await json(
    `${SECTOR} --downtilt-deg 8 --bearing-deg 160 --elevation-deg -9,1 --horizontal-pattern`,
    horizontal,
    '--vertical-pattern',
    vertical,
  );
  expect(result.method).toBe('two-patterns');
  expect(gainsOf(result)).toEqual([6.5, -1]);
});

test('what the chosen method leaves unused is named', async () => {
  const output = await text(`${SECTOR} --beamwidth-deg 60 --downtilt-deg 5`);
  expect(output).toMatch(/R2-SGN-20[^]* 135\.00 +0\.00 +10\.92\n[^]*does not use --downtilt-deg/);
  expect(await text('gain cbsd --peak-gain-dbi 15 --beamwidth-deg 60')).toContain(
    'Without --azimuth-deg, the method does not use --beamwidth-deg',
  );
});

test('a measured pattern', async () => {
  expect(
    gainsOf(
      await json('gain pattern --peak-gain-dbi 10 --azimuth-deg 30 --bearing-deg 0,60', horizontal),
    ),
  ).toEqual([4, 7]);
});

test('an ESC sensor', async () => {
  const sensor = save(
    folder,
    'esc.csv',
    Array.from({ length: 360 }, (_, angle) => `${angle},${angle / 10}`).join('\n'),
  );
  expect(gainsOf(await json('gain esc --azimuth-deg 350 --bearing-deg 10.5', sensor))).toEqual([
    2.05,
  ]);
  expect(await refusal('gain esc', horizontal)).toContain(
    'needs a gain at every degree, and 1 has none',
  );
});

test('a radar', async () => {
  const result = await json('gain radar --azimuth-deg 90 --bearing-deg 89,92 --sweep-deg 359,2');
  expect(gainsOf(result)).toEqual([0, -25]);
  expect(result.azimuths_deg).toEqual([359, 0.5, 2]);
});

test('an earth station', async () => {
  const dish = 'gain fss --peak-gain-dbi 45 --azimuth-deg 180 --pointing-elevation-deg 5';
  expect(gainsOf(await json(`${dish} --bearing-deg 180,0 --weights 1,0`))).toEqual([11.526, -10]);
  expect(await refusal(`${dish} --weights 1,1`)).toContain('must add up to 1');
});
