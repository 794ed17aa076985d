import { expect, test } from 'vitest';
import { openWindowDate } from './schedule.ts';

test.each([
  ['2026-01-15T09:59:59Z', undefined],
  ['2026-01-15T10:00:00Z', '2026-01-15'],
  ['2026-01-15T11:59:59Z', '2026-01-15'],
  ['2026-01-15T12:00:00Z', undefined],
  ['2026-07-15T09:00:00Z', '2026-07-15'],
  ['2026-07-15T11:00:00Z', undefined],
  // Clocks go from 02:00 straight to 03:00, and from 02:00 back to 01:00.
  ['2026-03-08T10:00:00Z', '2026-03-08'],
  ['2026-11-01T09:30:00Z', undefined],
  ['2026-11-01T10:00:00Z', '2026-11-01'],
])('at %s the open window is %s', (time, date) => {
  expect(openWindowDate(Date.parse(time))).toBe(date);
});
