import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  lossQuantileDb,
  pathAntennaGainDb,
  predictArea,
  predictProfile,
  serviceProbability,
  variability,
} from './mod.ts';
import { SAMPLES } from './samples.fixture.ts';

const plains = { ...SAMPLES[0].area, heightFloor: true };
const within = (min, max) => fc.double({ min, max, noNaN: true });
const profileOf = (heightsM, stepM) => ({
  elevationsM: Float64Array.from(heightsM),
  intervals: heightsM.length - 1,
  stepM,
});

describe("the report's sample output", () => {
  test('has 135 attenuations in 27 cases', () => {
    expect(SAMPLES).toHaveLength(27);
    expect(SAMPLES.flatMap((sample) => sample.attenuationsDb)).toHaveLength(135);
  });

  test.each(SAMPLES)('$name', ({ area, distancesKm, attenuationsDb, curves }) => {
    const predictions = distancesKm.map((distanceKm) => predictArea({ ...area, distanceKm }));
    expect(predictions.map((each) => each.referenceAttenuationDb)).toEqual(
      attenuationsDb.map((db) => expect.closeTo(db, 2)),
    );
    const [{ lineOfSight, smoothHorizonsKm, diffraction, scatter }] = predictions;
    const digits = [2, 4, 4, 2, 2, 4, 2, 4, 2];
    expect([
      ...[lineOfSight.interceptDb, lineOfSight.slopeDbPerKm, lineOfSight.dbPerDecade],
      ...[smoothHorizonsKm, diffraction.interceptDb, diffraction.slopeDbPerKm],
      ...[scatter.interceptDb, scatter.slopeDbPerKm, scatter.onsetKm],
    ]).toEqual(curves.map((value, index) => expect.closeTo(value, digits[index])));
  });
});

test('the floor of (5c) lengthens the horizons of antennas under 5 m only', () => {
  const ends = (heightFloor) =>
    predictArea({ ...plains, rxHeightM: 9, distanceKm: 20, heightFloor }).geometry.ends;
  const ratio = Math.exp(0.07 * (Math.sqrt(90 / 4) - Math.sqrt(90 / 5)));
  expect(ends(undefined)[0].horizonKm / ends(false)[0].horizonKm).toBeCloseTo(ratio, 12);
  expect(ends(undefined)[1]).toEqual(ends(false)[1]);
});

test.each([
  ['random', 9, 9],
  ['careful', 9, 9 + 5 * Math.exp(-0.2)],
  ['very-careful', 9, 9 + 10 * Math.exp(-0.2)],
  ['careful', 5 / 3, 5 / 3 + 3 * Math.exp(-1 / 27)],
  ['clear-foreground', 2, 2],
  ['clear-foreground', 9, 9 + 5 * Math.exp(-0.2)],
])('%s siting at %s m', (txSiting, txHeightM, effectiveM) => {
  const { geometry } = predictArea({ ...plains, distanceKm: 20, txSiting, txHeightM });
  expect(geometry.ends[0].effectiveHeightM).toBeCloseTo(effectiveM, 9);
});

test("high antennas over smooth ground start from free space, on the diffraction line's zero", () => {
  const high = { ...plains, frequencyMhz: 3600, txHeightM: 100, rxHeightM: 50, irregularityM: 0 };
  const near = predictArea({ ...high, distanceKm: 10 });
  expect(near.diffraction.interceptDb).toBeLessThan(0);
  expect(near.referenceLossDb).toBeCloseTo(32.45 + 20 * Math.log10(36_000), 9);
});

describe('a known path', () => {
  const conditions = { ...plains, frequencyMhz: 1000, txHeightM: 10, rxHeightM: 10 };
  const withWall = (heightM) => profileOf(new Array(301).fill(0).with(5, heightM), 100);

  test('over level ground is the area prediction with no irregularity', () => {
    const { referenceLossDb } = predictArea({ ...conditions, irregularityM: 0, distanceKm: 30 });
    expect(predictProfile(withWall(0), conditions).referenceLossDb).toBeCloseTo(referenceLossDb, 0);
  });

  test("with a very near horizon gets the errata's correction, if the horizons are short in sum", () => {
    const profile = withWall(40);
    expect(predictProfile(profile, conditions).nearHorizonDb).toBe(0);
    profile.elevationsM[270] = 40;
    const { nearHorizonDb, smoothHorizonsKm, warnings } = predictProfile(profile, conditions);
    expect(nearHorizonDb).toBeCloseTo(10 * Math.log10(smoothHorizonsKm / (0.5 + 3)), 9);
    expect(warnings).toEqual([expect.stringContaining("transmitter's horizon distance")]);
  });

  test("under a steep horizon uses the earth's real radius", () => {
    const { geometry } = predictProfile(withWall(210), conditions);
    expect(geometry.earthRadiusKm).toBe(6370);
    expect(geometry.ends[0].horizonAngleRad).toBeCloseTo(0.4 - 0.5 / (2 * 6370), 7);
  });

  test('has a finite loss over any ground', () => {
    const heights = fc.array(within(0, 800), { minLength: 2, maxLength: 60 });
    fc.assert(
      fc.property(heights, within(30, 2000), within(1, 200), (heightsM, stepM, txHeightM) => {
        const path = predictProfile(profileOf(heightsM, stepM), { ...conditions, txHeightM });
        expect(path.referenceLossDb).toBeLessThan(Infinity);
      }),
    );
  });
});

test('attenuation is the same both ways, and has no step between regimes', () => {
  const areas = fc.record({
    frequencyMhz: within(20, 20_000),
    txHeightM: within(0.5, 300),
    rxHeightM: within(0.5, 300),
    irregularityM: within(0, 300),
    polarization: fc.constantFrom('horizontal', 'vertical'),
  });
  fc.assert(
    fc.property(areas, within(1, 1000), (given, distanceKm) => {
      const at = (km, more) => predictArea({ ...plains, ...given, distanceKm: km, ...more });
      const there = at(distanceKm);
      const back = at(distanceKm, { txHeightM: given.rxHeightM, rxHeightM: given.txHeightM });
      expect(back.referenceLossDb).toBeCloseTo(there.referenceLossDb, 6);
      for (const km of [there.smoothHorizonsKm, there.scatter.onsetKm]) {
        expect(at(km + 1e-6).referenceLossDb).toBeCloseTo(at(km - 1e-6).referenceLossDb, 3);
      }
    }),
  );
});

test('impossible inputs are refused, and doubtful ones named', () => {
  expect(() => predictArea({ ...plains, distanceKm: 0 })).toThrow('positive path length');
  expect(() => predictArea({ ...plains, distanceKm: 5, irregularityM: -1 })).toThrow(
    'irregularity',
  );
  expect(predictArea({ ...plains, distanceKm: 0.5 }).warnings).toEqual([
    'The distance is outside 1 to 2000 km',
  ]);
});

describe('variability, worked by hand', () => {
  // At 100 MHz with antennas of 2 m, d_s1 + d_Lo is 65 + 12 km.
  const at = (distanceKm, more) =>
    variability(predictArea({ ...plains, txHeightM: 2, rxHeightM: 2, distanceKm, ...more }));
  const spread = at(77 / 1.3);

  test('the spreads at effective distances of 100 and 300 km', () => {
    expect(spread).toMatchObject({
      effectiveDistanceKm: expect.closeTo(100, 9),
      enhancementSigmaDb: expect.closeTo(5.972, 3),
      fadeSigmaDb: expect.closeTo(3.724, 3),
      predictionSigmaDb: expect.closeTo(6.104, 3),
    });
    expect(at(247)).toMatchObject({
      effectiveDistanceKm: expect.closeTo(300, 9),
      enhancementSigmaDb: expect.closeTo(6.246, 3),
      fadeSigmaDb: expect.closeTo(5.018, 3),
    });
  });

  test('quantiles', () => {
    const excessDb = (...args) => lossQuantileDb(spread, ...args) - spread.medianLossDb;
    expect(excessDb()).toBe(0);
    expect(excessDb({ time: 0.1 })).toBeCloseTo(-1.2816 * 5.972, 2);
    // 4.773 + 12.816, and 1.2816 times the root of 37.25 + 2.73 + 6.57.
    expect(excessDb({ time: 0.9, locations: 0.9 }, 0.9)).toBeCloseTo(26.335, 2);
  });

  test('service probability', () => {
    const chance = (marginDb, more) =>
      serviceProbability(spread, { allowedLossDb: spread.medianLossDb + marginDb, ...more });
    expect(chance(0)).toBe(0.5);
    // The standard error is the root of 37.25 + 16 + 25.
    expect(chance(8.846)).toBeCloseTo(0.84134, 4);
    expect(chance(-2 * 8.846)).toBeCloseTo(0.02275, 4);
    expect(chance(1000)).toBe(1);
    // Fully correlated noise leaves 10 - 4 dB of location variability.
    expect(chance(6 * 1.2816, { locations: 0.9, noise: { locationCorrelation: 1 } })).toBeCloseTo(
      0.5,
      3,
    );
  });

  test('a clear microwave path is at most 5 dB better than free space', () => {
    const clear = at(10, { frequencyMhz: 3600, txHeightM: 100, rxHeightM: 100, irregularityM: 0 });
    expect(lossQuantileDb(clear, { time: 0.001 }, 0.01)).toBeCloseTo(123.576 - 5, 3);
  });

  test('path antenna gain', () => {
    expect(pathAntennaGainDb(20, 30)).toBe(50);
    expect(pathAntennaGainDb(40, 40)).toBeCloseTo(80 - 5.702, 3);
  });
});
