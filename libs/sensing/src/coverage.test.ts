import { geodesicInverse } from '@breakwater/geo';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chainWatchers } from './chain.ts';
import { coverageCells, coveredUntilMs } from './coverage.ts';

const box = (west, south, east, north) => ({
  type: 'Polygon',
  coordinates: [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
    ],
  ],
});
const sensor = (id, latDeg, lonDeg, reachKm?) => ({ id, position: { latDeg, lonDeg }, reachKm });
const isCovered = (cells, ...ids) => coveredUntilMs(cells, (id) => Number(ids.includes(id))) > 0;

test('a cell lasts as long as its best sensor, and an area as long as its worst cell', () => {
  const untilMs = { a: 10, b: 30, c: 20 };
  expect(coveredUntilMs([['a', 'b'], ['c']], (id) => untilMs[id])).toBe(20);
  expect(coveredUntilMs([['b'], []], (id) => untilMs[id])).toBe(-Infinity);
  expect(coveredUntilMs([], () => 1)).toBe(-Infinity);
});

test('sensors without a reach stand in for each other', () => {
  const sensors = [sensor('a', 0, 0), sensor('b', 50, 50)];
  expect(coverageCells(box(0, 0, 1, 1), sensors)).toEqual([['a', 'b']]);
});

// A strip 120 km deep needs sensors of 150 km reach at most 2 sqrt(150^2 - 120^2) = 180 km apart.
test.each([
  [176, true],
  [182, false],
])('two sensors %d km apart cover the sea between them: %s', (spacingKm, expected) => {
  const [widthDeg, depthDeg] = [spacingKm / 111.32, 120 / 110.57];
  for (const westDeg of [10, 179.5]) {
    const eastDeg = ((westDeg + widthDeg + 180) % 360) - 180;
    const sensors = [sensor('a', 0, westDeg, 150), sensor('b', 0, eastDeg, 150)];
    const cells = coverageCells(box(westDeg, 0, eastDeg, depthDeg), sensors);
    expect([isCovered(cells, 'a', 'b'), isCovered(cells, 'a')]).toEqual([expected, false]);
  }
});

test('an area that is one point needs a sensor within reach of it', () => {
  const sensors = [sensor('near', 0, 0.5, 56), sensor('far', 0, 0.5, 55)];
  expect(coverageCells({ type: 'Point', coordinates: [0, 0] }, sensors)).toEqual([['near']]);
});

test('no gap is missed, and none is made up beyond the stated margin', () => {
  const degrees = fc.integer({ min: 0, max: 50 }).map((step) => step / 100);
  const site = fc.tuple(degrees, degrees, fc.integer({ min: 25, max: 60 }), fc.boolean());
  const points = Array.from({ length: 51 * 51 }, (_, at) => ({
    latDeg: 40 + Math.floor(at / 51) / 100,
    lonDeg: (at % 51) / 100,
  }));
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(site, { minLength: 2, maxLength: 6 }), (sites) => {
      const sensors = sites.map(([lat, lon, km], at) => sensor(`s${at}`, 40 + lat, lon, km));
      const alive = sensors.filter((_, at) => sites[at][3]);
      const spareKm = (point) =>
        Math.max(...alive.map((s) => s.reachKm - geodesicInverse(s.position, point).distanceKm));
      const leastSpareKm = Math.min(...points.map(spareKm));
      const cells = coverageCells(box(0, 40, 0.5, 40.5), sensors);
      const covered = isCovered(cells, ...alive.map(({ id }) => id));
      seen.add(covered);
      if (covered) expect(leastSpareKm).toBeGreaterThanOrEqual(0);
      // The points are up to 0.7 km from the worst place.
      else expect(leastSpareKm).toBeLessThan(1.7);
    }),
    { numRuns: 40 },
  );
  expect(seen.size).toBe(2);
});

test('TR-16-521, figure 4: a zone runs halfway to each neighbor, and on past the ends', () => {
  const chain = [...'ABCDEF'].map((id, at) => sensor(id, 0, at));
  const watchers = (westDeg, eastDeg) =>
    chainWatchers(box(westDeg, 0.1, eastDeg, 1), chain)
      .map(({ id }) => id)
      .join('');
  expect(watchers(1.51, 3.49)).toBe('CD');
  expect(watchers(1.49, 3.51)).toBe('BCDE');
  expect([watchers(-9, -8), watchers(4.6, 20), watchers(-1, 9)]).toEqual(['A', 'F', 'ABCDEF']);
});
