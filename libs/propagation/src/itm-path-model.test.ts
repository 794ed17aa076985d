import { geodesicDirect } from '@breakwater/geo';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ItmPathModel } from './itm-path-model.ts';
import { lossAtDeviateDb, normalDeviate } from './itm/distribution.ts';
import { anyPath, between, itu, terrain } from './world.fixture.ts';

const model = new ItmPathModel({ terrain, itu });

const tx = { latDeg: 37.5, lonDeg: -121.9, heightM: 30 };
const rx = { latDeg: 37.5, lonDeg: -121.2, heightM: 10 };
const median = (from, to = rx) => model.prepare(from, to).medianDb();

test('a short clear path has free-space loss, and points its antennas at each other', () => {
  const path = model.prepare(tx, { ...geodesicDirect(tx, 90, 1), heightM: 10 });
  expect(path.medianDb()).toBeCloseTo(32.45 + 20 * Math.log10(3625), 1);
  expect(path.txBearingDeg).toBeCloseTo(90, 5);
  expect(path.rxBearingDeg).toBeCloseTo(270, 1);
  expect(path.txElevationDeg).toBeCloseTo(-1.149, 3);
  expect(path.rxElevationDeg).toBeCloseTo(1.142, 3);
});

test('being indoors adds 15 dB to every statistic', () => {
  const statistics = (path) => [path.medianDb(), path.meanDb(), path.quantileDb(0.001)];
  const expected = statistics(model.prepare(tx, rx)).map((db) => expect.closeTo(db + 15, 9));
  expect(statistics(model.prepare({ ...tx, indoor: true }, rx))).toEqual(expected);
});

test('heights above sea level are taken from the ground, and none is under 1 m', () => {
  expect(median({ ...tx, heightM: 230, heightType: 'AMSL' })).toBe(median(tx));
  fc.assert(
    fc.property(between(-500, 1), (heightM) => {
      const atOneMetre = median({ ...tx, heightM: 1 }, { ...rx, heightM: 1 });
      expect(median({ ...tx, heightM }, { ...rx, heightM })).toBe(atOneMetre);
      expect(
        median({ ...tx, heightM: 200 + heightM, heightType: 'AMSL' }, { ...rx, heightM }),
      ).toBe(atOneMetre);
    }),
  );
  expect(() => median({ ...tx, heightM: NaN })).toThrow(/transmitter height/);
});

test('a path of no length has no loss, indoors or out', () => {
  fc.assert(
    fc.property(between(-90, 90), between(-180, 180), fc.boolean(), (latDeg, lonDeg, indoor) => {
      model.prepare(tx, rx);
      const path = model.prepare(
        { latDeg, lonDeg, heightM: 3, indoor },
        { latDeg, lonDeg, heightM: 50 },
      );
      expect([path.medianDb(), path.meanDb(), path.quantileDb(0.01), path.txElevationDeg]).toEqual([
        0, 0, 0, 0,
      ]);
    }),
  );
});

test('any path has ordered, finite losses: on tile edges and over the antimeridian too', () => {
  fc.assert(
    fc.property(anyPath, ({ from, bearingDeg, km, rxHeightM }) => {
      const path = model.prepare(from, {
        ...geodesicDirect(from, bearingDeg, km),
        heightM: rxHeightM,
      });
      expect(path.quantileDb(0.001)).toBeGreaterThan(32.45 + 20 * Math.log10(3625 * km) - 10);
      expect(path.meanDb()).toBeGreaterThanOrEqual(path.quantileDb(0.01));
      expect(path.meanDb()).toBeLessThanOrEqual(path.quantileDb(0.99));
      expect(path.quantileDb(0.999)).toBeLessThan(Infinity);
    }),
    { numRuns: 2000 },
  );
});

test('a copied distribution outlives its path', () => {
  const expectedDb = model.prepare(tx, rx).quantileDb(0.05);
  const copy = structuredClone(model.distribution);
  model.prepare(tx, { ...rx, latDeg: 39 });
  expect(lossAtDeviateDb(copy, normalDeviate(0.05))).toBe(expectedDb);
});

test("the midpoint gives the climate, unless it is at sea: then the ends' lower code does", () => {
  const climate = (fromLon, toLon) =>
    model.prepare(
      { latDeg: 45, lonDeg: fromLon, heightM: 5 },
      { latDeg: 45, lonDeg: toLon, heightM: 5 },
    ).conditions.climate;
  expect([climate(-124.2, -120), climate(-122.8, -124.2), climate(-123.9, -123.1)]).toEqual([
    6, 5, 7,
  ]);
});

test('the maps cover the poles and the antimeridian', () => {
  const refractivity = (latDeg, lonDeg) => itu.refractivity({ latDeg, lonDeg });
  expect([refractivity(90, 0), refractivity(-90, -1e-20), refractivity(0.75, 180)]).toEqual([
    300, 360, 329.75,
  ]);
  expect([
    itu.climate({ latDeg: 90, lonDeg: 180 }),
    itu.climate({ latDeg: -90, lonDeg: -180 }),
  ]).toEqual([5, 7]);
});
