import { describeShared, readVectors } from '@breakwater/test-support';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Ehata } from './ehata.ts';

const model = new Ehata(3625);
const between = (min, max) => fc.double({ min, max, noNaN: true });

const profileOf = (stepM, elevations) => ({
  stepM,
  intervals: elevations.length - 1,
  elevationsM: Float64Array.from(elevations),
});

/** The terms of a synthetic path, given its height against km from the transmitter. */
function termsOf(km, heightAt, txHeightM = 30, rxHeightM = 1.5) {
  const elevations = Array.from({ length: 8 * km + 1 }, (_, index) => heightAt(index / 8));
  const lossDb = model.lossDb(profileOf(125, elevations), txHeightM, rxHeightM, 'URBAN');
  return { lossDb, ...model.terms };
}

test.each([
  [1500, 22, 63.5],
  [2000, 23.5, 65.75],
  [3000, 25.85, 69.5],
])("at %d MHz the loss passes through Okumura's readings", (mhz, nearDb, farDb) => {
  const excessDb = (km) =>
    new Ehata(mhz).basicLossDb(km, 200, 3, 'URBAN') -
    (32.448 + 20 * Math.log10(mhz * Math.hypot(km, 0.197)));
  expect([excessDb(1), excessDb(100)]).toEqual([expect.closeTo(nearDb), expect.closeTo(farDb)]);
});

test('the effective height does not scale with altitude', () => {
  const high = termsOf(9, () => 1000);
  expect(high.effectiveHeightM).toBe(30);
  expect(high.lossDb).toBeCloseTo(model.basicLossDb(9, 30, 1.5, 'URBAN'), 5);
});

test('a hill under the transmitter counts from 3 km, fully from 15 km, and up to 200 m', () => {
  const heightM = (km, hillM) => termsOf(km, (at) => 500 + (at ? 0 : hillM)).effectiveHeightM;
  expect([2, 9, 15, 40].map((km) => heightM(km, 60))).toEqual([30, 60, 90, 90]);
  expect([heightM(40, 400), heightM(40, -400)]).toEqual([200, 20]);
});

test('hills add loss, more in a valley than on a crest', () => {
  const crest = termsOf(20, (km) => (km % 1 < 0.5 ? 200 : 100));
  const valley = termsOf(20, (km) => (km % 1 < 0.5 ? 100 : 200));
  // and for 100 m.
  expect([crest.rollingHillsDb, valley.rollingHillsDb]).toEqual(Array(2).fill(expect.closeTo(9)));
  expect([crest.fineHillsDb, valley.fineHillsDb]).toEqual([
    expect.closeTo(-12.098),
    expect.closeTo(12.098),
  ]);
});

test('ground that rises toward the receiver is a gain, and ground that falls a loss', () => {
  expect(termsOf(30, (km) => 500 + 10 * km, 300).slopeDb).toBeCloseTo(-3.5);
  expect(termsOf(30, (km) => 500 - 10 * km, 300).slopeDb).toBeCloseTo(8);
  expect(termsOf(4, (km) => 500 - 10 * km, 300).slopeDb).toBe(0);
});

test('one ridge replaces the corrections for hills and slope; two do not', () => {
  const one = termsOf(17, (km) => (km === 15 ? 228.23 : 10), 20, 20);
  expect(one).toMatchObject({ ridgeDb: expect.closeTo(17.5), rollingHillsDb: 0, slopeDb: 0 });
  expect(termsOf(17, (km) => (km === 15 || km === 3 ? 230 : 10), 20, 20).ridgeDb).toBe(0);
});

test('sea is a gain, and a larger one next to the receiver', () => {
  expect([20, 45, 70].map((km) => termsOf(km, () => 0).seaDb)).toEqual([-11, -13, -15]);
  expect(termsOf(20, (km) => (km < 9 ? 0 : 1)).seaDb).toBeCloseTo(-4, 1);
  expect(termsOf(20, (km) => (km > 11 ? 0 : 1)).seaDb).toBeCloseTo(-7, 0);
  expect(termsOf(20, () => -1).seaDb).toBe(0);
});

test('any profile has a finite loss, which is the sum of its terms', () => {
  const height = fc.oneof(fc.constantFrom(0, 50), between(-80, 4000));
  const step = fc.oneof(between(0.001, 20_000), fc.constantFrom(30, 1000, 3000 / 118));
  const elevations = fc.array(height, { minLength: 2, maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(step, elevations, between(1, 500), (stepM, heightsM, txHeightM) => {
      const lossDb = model.lossDb(profileOf(stepM, heightsM), txHeightM, 1.5, 'SUBURBAN');
      const terms = Object.entries(model.terms).filter(([name]) => name.endsWith('Db'));
      expect(Number.isFinite(lossDb)).toBe(true);
      expect(terms.reduce((sum, [, db]) => sum + db, 0)).toBeCloseTo(lossDb, 6);
    }),
    { numRuns: 1000 },
  );
  // Rounding puts the first sample of the terrain average past the end of this 3 km path.
  const edge = profileOf(25.423728813559322, Array(119).fill(7));
  expect(model.lossDb(edge, 30, 1.5, 'URBAN')).toBeCloseTo(model.basicLossDb(3, 30, 1.5, 'URBAN'));
});

test('bad inputs are named', () => {
  expect(() => model.lossDb(profileOf(0, [1, 1]), 30, 1.5, 'URBAN')).toThrow(/path length/);
  expect(() => model.basicLossDb(1, NaN, 1.5, 'URBAN')).toThrow(/transmitter height/);
  expect(() => model.basicLossDb(1, 30, 1.5, 'urban')).toThrow(/region must be one of/);
});

describeShared('eHata against the reference', () => {
  const regionOf = (code) => ({ 22: 'SUBURBAN', 23: 'URBAN', 24: 'URBAN' })[code] ?? 'RURAL';

  test('ehata_basic.jsonl', () => {
    const rows = readVectors('ehata_basic.jsonl');
    expect(rows).toHaveLength(84);
    for (const row of rows) {
      const lossDb = new Ehata(row.frequency_mhz).basicLossDb(
        row.distance_km,
        row.tx_height_m,
        row.rx_height_m,
        regionOf(row.environment),
      );
      expect(Math.abs(lossDb - row.loss_db), JSON.stringify(row)).toBeLessThan(0.001);
    }
  });

  test('ehata.jsonl', () => {
    const rows = readVectors('ehata.jsonl');
    expect(rows).toHaveLength(113);
    for (const { name, step_m, elevations_m, cases } of rows) {
      for (const row of cases) {
        const lossDb = new Ehata(row.frequency_mhz).lossDb(
          profileOf(step_m, elevations_m),
          row.tx_height_m,
          row.rx_height_m,
          regionOf(row.environment),
        );
        expect(Math.abs(lossDb - row.loss_db), name).toBeLessThan(0.01);
      }
    }
  });
});
