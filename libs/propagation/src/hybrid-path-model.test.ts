import { geodesicDirect } from '@breakwater/geo';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HybridPathModel } from './hybrid-path-model.ts';
import { ItmPathModel } from './itm-path-model.ts';
import { REGIONS } from './region.ts';
import { anyPath, between, itu, terrain } from './world.fixture.ts';

const model = new HybridPathModel({ terrain, itu });
const itm = new ItmPathModel({ terrain, itu });
const anyRegion = fc.constantFrom(...REGIONS);

/** On a level plateau that runs for 107 km to the north. */
const tx = { latDeg: 37.02, lonDeg: -121.5, heightM: 30 };
const north = (km) => ({ ...geodesicDirect(tx, 0, km), heightM: 1.5 });
const losses = (path) => [path.medianDb(), path.meanDb()];
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

test('distance picks the rule, after height and region', () => {
  const branch = (km, region, heightM = 30) =>
    model.prepare({ ...tx, heightM }, north(km), region).branch;
  expect([0.05, 0.5, 5, 100].map((km) => branch(km, 'URBAN'))).toEqual([
    'free-space',
    'interpolated',
    'ehata-dominant',
    'itm-plus-80km-offset',
  ]);
  expect([branch(0.05, 'RURAL'), branch(0.05, 'RURAL', 200), branch(5, 'URBAN', 200)]).toEqual([
    'itm-rural',
    'itm-high-site',
    'itm-high-site',
  ]);
});

test('the loss is continuous at 0.1, 1 and 80 km', () => {
  for (const km of [0.1, 1, 80]) {
    const before = model.prepare(tx, north(km - 1e-6), 'URBAN').medianDb();
    expect(model.prepare(tx, north(km + 1e-6), 'URBAN').medianDb()).toBeCloseTo(before, 2);
  }
});

test("eHata's mean is under its median by the log-normal offset of R2-SGN-22", () => {
  const gainDb = (km, region) => {
    const [medianDb, meanDb] = losses(model.prepare(tx, north(km), region));
    return medianDb - meanDb;
  };
  expect([gainDb(5, 'URBAN'), gainDb(5, 'SUBURBAN'), gainDb(0.05, 'URBAN')]).toEqual(
    near([8.1235, 12.4524, 0], 3),
  );
  expect(gainDb(Math.sqrt(0.1), 'URBAN')).toBeCloseTo(8.1235 / 2, 3);
});

test('a transmitter under 20 m, or underground, is at 20 m', () => {
  fc.assert(
    fc.property(between(-500, 20), anyRegion, (heightM, region) => {
      const at = (site) => losses(model.prepare({ ...tx, ...site }, north(12), region));
      expect(at({ heightM })).toEqual(at({ heightM: 20 }));
      expect(at({ heightM: heightM + 200, heightType: 'AMSL' })).toEqual(at({ heightM: 20 }));
    }),
  );
  expect(() => model.prepare({ ...tx, heightM: NaN }, north(1), 'URBAN')).toThrow(/height/);
  expect(() => model.prepare(tx, north(1), undefined)).toThrow(/region/);
});

test('a path of no length has no loss, indoors or out', () => {
  fc.assert(
    fc.property(anyPath, anyRegion, fc.boolean(), ({ from }, region, indoor) => {
      model.prepare(tx, north(100), 'URBAN');
      const path = model.prepare({ ...from, indoor }, from, region);
      expect([path.branch, ...losses(path)]).toEqual(['zero-length', 0, 0]);
    }),
  );
});

test('any path is finite, 15 dB weaker from indoors, and from 1 km no stronger than by ITM', () => {
  fc.assert(
    fc.property(anyPath, anyRegion, ({ from, bearingDeg, km }, region) => {
      const to = { ...geodesicDirect(from, bearingDeg, km), heightM: 1.5 };
      const indoors = losses(model.prepare({ ...from, indoor: true }, to, region));
      const outdoors = losses(model.prepare(from, to, region));
      expect(outdoors.every(Number.isFinite)).toBe(true);
      expect(indoors).toEqual(near(outdoors.map((db) => db + 15)));
      itm.prepare({ ...from, heightM: Math.max(from.heightM, 20) }, to);
      if (region === 'RURAL') expect(outdoors).toEqual(losses(itm));
      if (model.distanceKm >= 1) expect(outdoors[0]).toBeGreaterThanOrEqual(itm.medianDb());
    }),
    { numRuns: 1000 },
  );
});
