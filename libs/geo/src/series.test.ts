import fc from 'fast-check';
import { expect, test } from 'vitest';
import { heightSeries } from './series.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const seriesOf = (heightsM) =>
  heightSeries({
    elevationsM: Float64Array.from(heightsM),
    intervals: heightsM.length - 1,
    stepM: 30,
  });
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Synthetic heights with sea and plateaus among them, and a range of at least two. */
const stretch = fc
  .array(fc.oneof(fc.constantFrom(0, 7), between(-100, 9000), fc.nat(3000)), {
    minLength: 2,
    maxLength: 120,
    size: 'max',
  })
  .chain((heightsM) =>
    fc
      .uniqueArray(fc.nat(heightsM.length - 1), { minLength: 2, maxLength: 2 })
      .map((ends) => [heightsM, Math.min(...ends), Math.max(...ends)]),
  );

const forAnyStretch = (check) =>
  fc.assert(
    fc.property(stretch, ([heightsM, first, last]) => {
      check(seriesOf(heightsM), heightsM.slice(first, last + 1), first, last);
    }),
    { numRuns: 300 },
  );

test('sums, zeros and trends are those of plain loops', () => {
  forAnyStretch((series, part, first, last) => {
    expect(series.mean(first, last)).toBeCloseTo(total(part) / part.length, 8);
    expect(series.countZeros(first, last)).toBe(part.filter((heightM) => heightM === 0).length);
    const width = last - first;
    const arms = part.map((_, at) => (at - width / 2) * (at % width === 0 ? 0.5 : 1));
    const moment = total(arms.map((arm, at) => arm * part[at]));
    const inertia = total(arms.map((arm, at) => arm * (at - width / 2)));
    expect(series.trend(first, last)).toBeCloseTo(moment / inertia, 8);
  });
});

test('every rank is the one that sorting gives', () => {
  forAnyStretch((series, part, first, last) => {
    series.rank(first, last);
    const sorted = part.toSorted((a, b) => a - b);
    expect(sorted.every((heightM, rank) => series.atRank(rank) === heightM)).toBe(true);
  });
});

test('no sample appears higher than the highest seen, from either side', () => {
  forAnyStretch((series, part, first, last) => {
    for (const eye of [first - 1, last + 1]) {
      for (const [eyeM, dropM] of [
        [10, 0.01],
        [10_000, 3],
      ]) {
        const slopes = part.map((heightM, at) => {
          const steps = Math.abs(first + at - eye);
          return (heightM - eyeM) / steps - dropM * steps;
        });
        const seen = series.highestSeen(eye, eyeM, dropM, first, last);
        expect(slopes[seen - first]).toBeCloseTo(Math.max(...slopes), 8);
      }
    }
  });
});

test('samples are interpolated up to the very end, and lose their trend', () => {
  const ramp = Array.from({ length: 11 }, (_, at) => 100 + 3 * at + (at === 5 ? 8 : 0));
  const samples = seriesOf(ramp).detrendedSamples(0, 0.5, 21);
  const heightsM = Array.from({ length: 21 }, (_, at) => samples.at(at));
  const level = Array(9).fill(100);
  expect(heightsM).toEqual([...level, 104, 108, 104, ...level].map((m) => expect.closeTo(m, 9)));
});

test('a profile may be of any length, but not longer than its array', () => {
  const long = seriesOf(Array.from({ length: 50_001 }, (_, at) => at));
  expect([long.mean(0, 50_000), long.rank(0, 50_000).atRank(777)]).toEqual([25_000, 777]);
  expect(long.highestSeen(50_000, 50_001, 0, 1, 49_999)).toBe(1);
  expect(() => heightSeries({ elevationsM: new Float64Array(3), intervals: 3, stepM: 1 })).toThrow(
    /3 intervals needs one more elevation/,
  );
});
