import { Ehata, Itm } from '@breakwater/propagation';
import { scratchFolder } from '@breakwater/test-support';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { itmWarnings } from '../itm-warnings.ts';
import { json, refusal, run, save, text } from '../models.fixture.ts';

const folder = scratchFolder();
const AVERAGE_GROUND = '--permittivity 15 --conductivity 0.005';
const lossesOf = ({ quantiles }) => quantiles.map((each) => each.loss_db);

// The first 10 km of ITS's path from Crystal Palace to Mursley.
const HEIGHTS_M = [
  96, 84, 65, 46, 46, 46, 61, 41, 33, 27, 23, 19, 15, 15, 15, 15, 15, 15, 15, 15, 15,
];
const STEP_M = 77_800 / 156;
const profile = save(
  folder,
  'profile.csv',
  `distance_m,elevation_m\n${HEIGHTS_M.map((heightM, index) => `${index * STEP_M},${heightM}`).join('\n')}`,
);
const ENDS = '--tx-height-m 30 --rx-height-m 10';

describe('ITM', () => {
  const area = `model itm-area --tx-height-m 30 --tx-siting careful --rx-height-m 3 ${AVERAGE_GROUND}`;

  test('prints a row of Figure 5 in NTIA Report 82-100', async () => {
    const output = await text(
      `model itm-area --distance-km 10 --frequency-mhz 45 --tx-height-m 2 --rx-height-m 2 ${AVERAGE_GROUND} --variability single-message --time 0.5 --confidence 0.95,0.1`,
    );
    expect(output).toMatch(/95% +147\.[67]\d\n.* 10% +116\.[89]\d\n/);
    expect(output).toContain('the confidence also covers time and locations');
  });

  test.each([
    ['--variability individual', 187.37],
    ['--variability mobile', 174.61],
    ['--no-location-variability', 180.22],
    ['--no-situation-variability', 181.27],
    ['--climate desert --distance-km 200 --time 0.01 --locations 0.5 --confidence 0.5', 204.24],
    ['--climate 7 --distance-km 200 --time 0.01 --locations 0.5 --confidence 0.5', 180.13],
  ])("with %s gives the loss of ITS's program", async (more, lossDb) => {
    const result = await json(
      `${area} --distance-km 50 --time 0.1 --locations 0.7 --confidence 0.9 ${more}`,
    );
    expect(Math.abs(lossesOf(result)[0] - lossDb)).toBeLessThan(0.02);
  });

  test('reads a profile', async () => {
    expect(
      await json(`model itm-profile ${ENDS} ${AVERAGE_GROUND} --refractivity 314`, profile),
    ).toMatchObject({
      median_db: expect.closeTo(123.6, 1),
      irregularity_m: expect.closeTo(66.36, 2),
      tx: { effective_height_m: expect.closeTo(58.5, 2) },
      warnings: [],
    });
  });

  test('says why it doubts a result', async () => {
    expect(await text(`${area} --distance-km 0.5`)).toContain(
      'Warning: The path is outside 1 to 2,000 km long (ITM warning 4).',
    );
  });

  test('has words for every level that the model reports', () => {
    const spread = (least, most) =>
      fc.integer({ min: 0, max: 999 }).map((step) => least * (most / least) ** (step / 999));
    const inputs = fc.record({
      frequencyMhz: spread(15, 25_000),
      distanceKm: spread(0.7, 2500),
      txHeightM: spread(0.4, 3500),
      rxHeightM: spread(0.4, 30),
      irregularityM: spread(1, 900),
      surfaceRefractivity: spread(245, 405),
    });
    const fixed = {
      polarization: 'horizontal',
      relativePermittivity: 15,
      conductivitySPerM: 0.005,
      variabilityMode: 3,
      climate: 5,
      txSiting: 'random',
      rxSiting: 'random',
    };
    fc.assert(
      fc.property(inputs, fc.constantFrom(0.5, 0.9999), (given, time) => {
        const itm = new Itm({ ...fixed, ...given }).prepareArea({ ...fixed, ...given });
        itm.lossDb(time);
        expect(itmWarnings(itm, [time])[0]?.level ?? 0).toBe(itm.warning);
      }),
      { numRuns: 500 },
    );
  });
});

test("Longley-Rice 1968 gives its report's first sample, and a service probability", async () => {
  const sample = `model longley-rice-1968 --distance-km 20 --frequency-mhz 100 --tx-height-m 4 --rx-height-m 3 --refractivity 290 ${AVERAGE_GROUND} --no-height-floor`;
  expect(await text(sample)).toMatch(/scatter from 133\.88 km[^]*Reference attenuation +44\.87 dB/);
  const { service } = await json(`${sample} --time 0.5 --allowed-loss-db 143.34`);
  expect(service).toEqual([{ time: 0.5, locations: 0.5, probability: expect.closeTo(0.5, 2) }]);
});

describe('Vogler', () => {
  test('takes its edges from the command line', async () => {
    expect(
      await json('model vogler 0,-70 2000,-55 5000,-50 7500,-62 9000,-90 --frequency-mhz 3600'),
    ).toMatchObject({ attenuation_db: expect.closeTo(49.7457, 4), converged: true });
  });

  test('or from a profile', async () => {
    const ridge = save(folder, 'ridge.csv', 'elevation_m\n0\n0\n50\n0\n0\n');
    const { edges } = await json(`model vogler ${ENDS} --step-m 2000 --profile`, ridge);
    expect(edges).toMatchObject([{ distance_m: 4000, height_m: expect.closeTo(50.94, 2) }]);
  });

  test('fails aloud when the series does not converge', async () => {
    const { status, stdout, stderr } = await run('model vogler 0,0 5000,0 5010,0 10010,0');
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /NOT CONVERGED[^]*Warning: Vogler's series did not converge by order 640/,
    );
    expect(stderr).toContain('did not converge');
  });
});

test('eHata and clutter', async () => {
  const ground = { elevationsM: Float64Array.from(HEIGHTS_M), intervals: 20, stepM: STEP_M };
  const corrected = await json(`model ehata ${ENDS} --region Urban --profile`, profile);
  expect(corrected.median_db).toBeCloseTo(new Ehata(3625).lossDb(ground, 30, 10, 'URBAN'), 9);
  expect(await json(`model ehata ${ENDS} --region suburban --distance-km 150`)).toMatchObject({
    median_db: new Ehata(3625).basicLossDb(150, 30, 10, 'SUBURBAN'),
    warnings: ['eHata is made for paths of 1 to 100 km'],
  });
  expect(await text('model clutter --distance-km 3 --tx-height-m 3')).toContain('30.50 dB');
});

test.each([
  [`model itm-area ${ENDS} --distance-km 5 --time 90`, 'such as 0.9 for 90%'],
  [`model itm-area ${ENDS} --distance-km 5 --climate arctic`, 'one of equatorial'],
  [`model itm-area ${ENDS} --distance-km 0x10`, 'Expected a number'],
  [`model ehata ${ENDS} --region urban`, 'Give --distance-km or --profile'],
  [`model longley-rice-1968 ${ENDS} --profile a.csv --irregularity-m 5`, 'cannot be used with'],
  [`model itm-profile ${ENDS} absent.csv`, 'absent.csv does not exist'],
  ['model vogler 0,0 20,5 10,0', 'Point 3 must be farther'],
])('%s is refused', async (line, message) => {
  expect(await refusal(line)).toContain(message);
});
