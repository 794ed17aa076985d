import { heightSeries } from '@breakwater/geo';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lossAtDeviateDb, meanLossDb, normalDeviate } from './distribution.ts';
import { Itm } from './itm.ts';
import { irregularityM } from './profile-statistics.ts';
import { ItmWarning } from './warnings.ts';

// Crystal Palace to Mursley, the sample path of ITS's program QKPFL.
const MURSLEY_M = Float64Array.from([
  96, 84, 65, 46, 46, 46, 61, 41, 33, 27, 23, 19, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15,
  17, 19, 21, 23, 25, 27, 29, 35, 46, 41, 35, 30, 33, 35, 37, 40, 35, 30, 51, 62, 76, 46, 46, 46,
  46, 46, 46, 50, 56, 67, 106, 83, 95, 112, 137, 137, 76, 103, 122, 122, 83, 71, 61, 64, 67, 71, 74,
  77, 79, 86, 91, 83, 76, 68, 63, 76, 107, 107, 107, 119, 127, 133, 135, 137, 142, 148, 152, 152,
  107, 137, 104, 91, 99, 120, 152, 152, 137, 168, 168, 122, 137, 137, 170, 183, 183, 187, 194, 201,
  192, 152, 152, 166, 177, 198, 156, 127, 116, 107, 104, 101, 98, 95, 103, 91, 97, 102, 107, 107,
  107, 103, 98, 94, 91, 105, 122, 122, 122, 122, 122, 137, 137, 137, 137, 137, 137, 137, 137, 140,
  144, 147, 150, 152, 159,
]);
const mursley = (intervals = 156) => ({ elevationsM: MURSLEY_M, intervals, stepM: 77800 / 156 });

// NTIA Report 82-100, Figure 5: kilometres, then the loss at each confidence.
const QKAREA_CONFIDENCES = [0.95, 0.9, 0.8, 0.7, 0.5, 0.2, 0.1];
const QKAREA = [
  [1.0, 113.4, 109.7, 105.2, 102.1, 96.9, 88.5, 84.1],
  [2.0, 123.0, 119.3, 114.8, 111.6, 106.4, 97.9, 93.5],
  [3.0, 128.8, 125.0, 120.5, 117.3, 112.0, 103.6, 99.1],
  [4.0, 133.1, 129.2, 124.7, 121.5, 116.2, 107.7, 103.1],
  [5.0, 136.5, 132.6, 128.0, 124.8, 119.5, 110.9, 106.3],
  [6.0, 139.3, 135.4, 130.8, 127.6, 122.2, 113.6, 109.0],
  [7.0, 141.7, 137.9, 133.2, 130.0, 124.6, 116.0, 111.4],
  [8.0, 143.9, 140.0, 135.4, 132.1, 126.7, 118.0, 113.4],
  [9.0, 145.9, 142.0, 137.3, 134.0, 128.6, 119.9, 115.3],
  [10.0, 147.7, 143.7, 139.1, 135.8, 130.3, 121.6, 116.9],
  [15.0, 153.4, 149.4, 144.7, 141.4, 135.9, 127.1, 122.3],
  [20.0, 157.2, 153.2, 148.4, 145.0, 139.5, 130.6, 125.9],
  [25.0, 160.4, 156.3, 151.5, 148.1, 142.6, 133.6, 128.8],
  [30.0, 163.2, 159.1, 154.3, 150.9, 145.3, 136.3, 131.4],
];

const model = (settings = {}) =>
  new Itm({
    frequencyMhz: 3625,
    polarization: 'vertical',
    relativePermittivity: 15,
    conductivitySPerM: 0.005,
    variabilityMode: 3,
    ...settings,
  });

const area = (inputs = {}, settings = {}) =>
  model(settings).prepareArea({
    distanceKm: 200,
    txHeightM: 3,
    rxHeightM: 3,
    txSiting: 'random',
    rxSiting: 'random',
    irregularityM: 90,
    climate: 5,
    surfaceRefractivity: 301,
    ...inputs,
  });

const heights = (txHeightM, rxHeightM) => ({
  txHeightM,
  rxHeightM,
  climate: 5,
  surfaceRefractivity: 314,
});
const between = (min, max) => fc.double({ min, max, noNaN: true });

function expectWithin(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

describe('published results', () => {
  test.each([
    {
      frequencyMhz: 41.5,
      antennas: heights(143.9, 8.5),
      geometry: [240.5, 18.4, 89],
      losses: [
        [128.6, 137.6, 119.6],
        [132.2, 140.8, 123.5],
        [135.8, 144.3, 127.2],
        [138.0, 146.5, 129.4],
        [139.7, 148.4, 131.0],
      ],
    },
    {
      frequencyMhz: 573.3,
      antennas: heights(194, 9.1),
      geometry: [292.5, 19.0, 91],
      losses: [
        [144.3, 154.1, 134.4],
        [150.9, 159.5, 142.3],
        [157.6, 165.7, 149.4],
        [161.6, 169.9, 153.3],
        [164.9, 173.6, 156.2],
      ],
    },
  ])('QKPFL at $frequencyMhz MHz', ({ frequencyMhz, antennas, geometry, losses }) => {
    const itm = model({ frequencyMhz, polarization: 'horizontal', variabilityMode: 12 });
    const { link } = itm.preparePointToPoint(mursley(), antennas);
    expectWithin(link.tx.effectiveHeightM, geometry[0], 0.05);
    expectWithin(link.rx.effectiveHeightM, geometry[1], 0.05);
    expectWithin(link.irregularityM, geometry[2], 0.5);
    [0.01, 0.1, 0.5, 0.9, 0.99].forEach((reliability, row) => {
      [0.5, 0.9, 0.1].forEach((confidence, column) => {
        expectWithin(itm.lossDb(reliability, 0.5, confidence), losses[row][column], 0.05);
      });
    });
  });

  test("QKAREA's 98 cells", () => {
    for (const [distanceKm, ...losses] of QKAREA) {
      const itm = area(
        { distanceKm, txHeightM: 2, rxHeightM: 2 },
        { frequencyMhz: 45, variabilityMode: 0 },
      );
      QKAREA_CONFIDENCES.forEach((confidence, column) => {
        expectWithin(itm.lossDb(0.5, 0.5, confidence), losses[column], 0.05);
      });
    }
  });
});

describe("results of ITS's program that the published ones do not exercise", () => {
  test('a clear path uses the 1985 changes', () => {
    const itm = model().preparePointToPoint(mursley(20), heights(30, 10));
    expectWithin(itm.lossDb(), 123.6, 0.02);
    expectWithin(itm.link.irregularityM, 66.36, 0.005);
    expectWithin(itm.link.tx.effectiveHeightM, 58.5, 0.005);
    expectWithin(itm.link.rx.effectiveHeightM, 25.85, 0.005);
  });

  test("the Algorithm's misprints in (4.58), (4.9) and (4.66) are corrected", () => {
    expectWithin(area({ irregularityM: 0 }).lossDb(), 214.77, 0.02);
    expectWithin(area({ irregularityM: 300 }).lossDb(), 230.14, 0.02);
    expectWithin(
      area({ txHeightM: 2, rxHeightM: 2 }, { frequencyMhz: 100 }).lossDb(),
      206.11,
      0.02,
    );
  });

  const sited = { txHeightM: 30, txSiting: 'careful' };

  test.each([
    [0, 198.52],
    [1, 187.37],
    [2, 174.61],
    [3, 185.55],
    [13, 180.22],
    [23, 181.27],
    [33, 175.84],
  ])('variability mode %i', (variabilityMode, lossDb) => {
    const itm = area({ ...sited, distanceKm: 50 }, { variabilityMode });
    expectWithin(itm.lossDb(0.1, 0.7, 0.9), lossDb, 0.02);
  });

  test('each climate', () => {
    [205.69, 193.52, 176.87, 204.24, 197.66, 189.45, 180.13].forEach((lossDb, index) => {
      expectWithin(area({ ...sited, climate: index + 1 }).lossDb(0.01), lossDb, 0.02);
    });
  });
});

describe('doubtful input', () => {
  test('each warning level has its cause', () => {
    expect(area().warning).toBe(ItmWarning.none);
    expect(area({ distanceKm: 1500 }).warning).toBe(ItmWarning.nearlyOutOfRange);
    expect(area({ climate: 9 }).warning).toBe(ItmWarning.defaultSubstituted);
    expect(area({}, { variabilityMode: 7 }).warning).toBe(ItmWarning.defaultSubstituted);
    expect(area({ distanceKm: 2, txHeightM: 900 }).warning).toBe(ItmWarning.combinationOutOfRange);
    expect(area({ distanceKm: 0.5 }).warning).toBe(ItmWarning.outOfRange);
    const itm = area();
    itm.lossDb(0.0001);
    expect(itm.warning).toBe(ItmWarning.nearlyOutOfRange);
  });

  test('an unknown climate or mode falls back to continental temperate and single message', () => {
    const fallback = area({ climate: 9 }, { variabilityMode: 7 }).lossDb(0.1, 0.2, 0.3);
    expect(fallback).toBe(area({}, { variabilityMode: 0 }).lossDb(0.1, 0.2, 0.3));
  });

  test('impossible input is refused by name, never answered with NaN', () => {
    expect(() => model({ frequencyMhz: 0 })).toThrow(/positive frequency/);
    expect(() => area({ txHeightM: NaN })).toThrow(/transmitter height/);
    expect(() => area({ distanceKm: 0 })).toThrow(/path length/);
    expect(() => area({ irregularityM: -1 })).toThrow(/irregularity/);
    expect(() => area({ surfaceRefractivity: 600 })).toThrow(/no value/);
    expect(() => area().lossDb(50)).toThrow(/Not a probability: 50/);
    expect(() => model().preparePointToPoint(mursley(157), heights(3, 3))).toThrow(/one more/);
  });
});

describe('on any profile', () => {
  const profiles = fc
    .tuple(
      fc.array(fc.integer({ min: -80, max: 900 }), { minLength: 2, maxLength: 400, size: 'max' }),
      between(1, 300),
    )
    .map(([elevations, stepM]) => ({
      elevationsM: Float64Array.from(elevations),
      intervals: elevations.length - 1,
      stepM,
    }));
  const inputs = [profiles, between(1, 300), between(1, 300), fc.integer({ min: 1, max: 7 })];
  const prepare = (itm, profile, txM, rxM, climate) =>
    itm.preparePointToPoint(profile, { ...heights(txM, rxM), climate });

  test('loss rises with reliability, and the distribution gives the same quantiles and mean', () => {
    fc.assert(
      fc.property(...inputs, (...path) => {
        const itm = prepare(model({ variabilityMode: 13 }), ...path);
        let previousDb = -Infinity;
        let power = 0;
        for (let percent = 1; percent <= 99; percent++) {
          const lossDb = itm.lossDb(percent / 100);
          expect(lossDb).toBeGreaterThanOrEqual(previousDb);
          expect(lossAtDeviateDb(itm.distribution, normalDeviate(percent / 100))).toBe(lossDb);
          power += 10 ** (-lossDb / 10) / 99;
          previousDb = lossDb;
        }
        expect(meanLossDb(itm.distribution)).toBeCloseTo(-10 * Math.log10(power), 6);
      }),
    );
  });

  test('a reused model remembers nothing of its last path', () => {
    const reused = model();
    fc.assert(
      fc.property(...inputs, (...path) => {
        expect(prepare(reused, ...path).lossDb(0.2)).toBe(prepare(model(), ...path).lossDb(0.2));
      }),
    );
  });

  test('the irregularity is what sorting gives, ties included', () => {
    // 245 samples are taken as they are, and a mirrored profile has no trend.
    const halves = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 2000 })), {
      minLength: 123,
      maxLength: 123,
    });
    fc.assert(
      fc.property(halves, (half) => {
        const elevationsM = Float64Array.from([...half, ...half.slice(0, -1).reverse()]);
        const sorted = elevationsM.toSorted();
        const measuredM = irregularityM(
          heightSeries({ elevationsM, intervals: 244, stepM: 100 }),
          100,
          0,
          24400,
        );
        expect(measuredM * (1 - 0.8 * Math.exp(-24.4 / 50))).toBeCloseTo(
          sorted[220] - sorted[24],
          8,
        );
      }),
    );
  });
});
