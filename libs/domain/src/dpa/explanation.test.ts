import { MOVED_INSIDE, MOVED_UNASSESSED } from '@breakwater/protection';
import { expect, test } from 'vitest';
import { explainDpaRefusal, explainMove } from './mod.ts';

const point = { latDeg: 37.5, lonDeg: -122.75 };
const dpa = { id: 'West9', protectionPoints: [{ latDeg: 0, lonDeg: 0 }, point] };
const channel = { lowHz: 3550e6, highHz: 3560e6 };

test('a refusal names the rule, the place, the channel and the excess, rounded up', () => {
  const refusal = { fits: false, cause: 'interference', point, azimuthDeg: 88.5, excessDb: 3.21 };
  expect(explainDpaRefusal(dpa, channel, refusal)).toEqual({
    rule: 'TS-0112 R2-SGN-24',
    entityId: 'West9',
    point,
    channel,
    excessDb: 3.3,
    text: 'The grant is on the move list of DPA West9 for 3550-3560 MHz, because a radar at 37.5000, -122.7500 facing 88.5 degrees would be 3.3 dB over its limit.',
  });
  expect(
    explainDpaRefusal(dpa, channel, { cause: 'missing-terrain', tile: 'n38w123' }).text,
  ).toMatch(/tile n38w123/);
});

test("a move's two numbers become the same", () => {
  expect(explainMove(dpa, channel, 1, 42)).toMatchObject({ point, excessDb: 4.2 });
  expect(explainMove(dpa, channel, MOVED_INSIDE, 0)).toEqual(
    explainDpaRefusal(dpa, channel, { cause: 'inside' }),
  );
  const unassessed = explainMove(dpa, channel, MOVED_UNASSESSED, 0);
  expect([unassessed.point, unassessed.excessDb]).toEqual([undefined, undefined]);
  expect(unassessed.text).toMatch(/lack of terrain/);
});
