import { describeShared, readVectors } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import { clutterLossDb } from './p2108.ts';

test('clutter applies up to 6 m and from 0.25 km, and levels off at 2 km', () => {
  expect(clutterLossDb(10, 6.01)).toBe(0);
  expect(clutterLossDb(0.249, 6)).toBe(0);
  expect(clutterLossDb(0.25, 6)).toBeCloseTo(20.24, 2);
  expect(clutterLossDb(2, 6)).toBeCloseTo(30.5003, 4);
  expect(clutterLossDb(200, 1)).toBe(clutterLossDb(2, 6));
});

describeShared('reference clutter vectors', () => {
  test('match to a millionth of a decibel', () => {
    const rows = readVectors('p2108.jsonl');
    expect(rows).toHaveLength(150);
    for (const row of rows) {
      expect(clutterLossDb(row.distance_km, row.tx_height_m)).toBeCloseTo(row.clutter_db, 6);
    }
  });
});
