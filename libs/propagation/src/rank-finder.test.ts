import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RankFinder } from './rank-finder.ts';

test('every rank is the one that sorting gives', () => {
  const finder = new RankFinder();
  const value = fc.oneof(fc.constantFrom(0, 7), fc.double({ min: -1e4, max: 1e4, noNaN: true }));
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 300 }), (values) => {
      finder.resize(values.length).set(values);
      finder.survey(Math.min(...values), Math.max(...values));
      const sorted = values.toSorted((a, b) => a - b);
      sorted.forEach((expected, rank) => expect(finder.at(rank)).toBeCloseTo(expected, 200));
    }),
    { numRuns: 300 },
  );
});
