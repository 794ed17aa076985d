import { expect, test } from 'vitest';
import { readDevice, readTime } from './audit-input.ts';

test.each([
  ['2026-01-31', '2026-01-31T00:00:00.000Z', '2026-01-31T23:59:59.999Z'],
  ['2026-01-31 12:30', '2026-01-31T12:30:00.000Z', '2026-01-31T12:30:59.999Z'],
  ['2026-01-31T12:30:05-08:00', '2026-01-31T20:30:05.000Z', '2026-01-31T20:30:05.999Z'],
  ['2026-01-31t12:30:05.25z', '2026-01-31T12:30:05.250Z', '2026-01-31T12:30:05.250Z'],
])('%s spans %s to %s', (text, start, end) => {
  expect([readTime('--at', text, 'start'), readTime('--at', text, 'end')]).toEqual([
    Date.parse(start),
    Date.parse(end),
  ]);
});

test.each(['01/02/2026', '2026-02-30', '2026-13-01', '2026-01-31T25:00', 'yesterday', ''])(
  '"%s" is no time',
  (text) => {
    expect(() => readTime('--from', text, 'start')).toThrow('--from must be a time');
  },
);

test('a device is named by its id, or by FCC ID and a serial number that may hold colons', () => {
  const id = 'F/dcea6d9ccd3d20ba1549f6d9b5dde60742158882';
  expect([readDevice(id), readDevice('F:a:b')]).toEqual([id, id]);
  expect(() => readDevice('F')).toThrow('--device must be');
});
