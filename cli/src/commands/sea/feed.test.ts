import { expect, test } from 'vitest';
import { burstsOf } from './feed.ts';

const nowMs = Date.UTC(2026, 0, 1);

const sweep = (
  captures: [mhz: number, agoS: number, hasRadar: boolean][],
  isSynthetic = false,
) => ({
  isSynthetic,
  readings: captures.map(([mhz, agoS, hasRadar]) => ({
    frequencyHz: mhz * 1e6,
    timeMs: nowMs - 1000 * agoS,
    measured: { peakDbm: -50, radar: hasRadar ? { intervalUs: 1000, pulses: 10 } : undefined },
  })),
});
const burst = (lowMhz: number, agoS: number) => ({
  sensorId: 'a-1',
  time: new Date(nowMs - 1000 * agoS).toISOString(),
  frequencyRange: { lowFrequency: lowMhz * 1e6, highFrequency: (lowMhz + 10) * 1e6 },
});

test('a detection becomes a burst at its own time, with no power', () => {
  const sweeps = [
    sweep([
      [3545, 20, true],
      [3555, 8000, true],
      [3565, 10, true],
      [3575, 5, false],
      [3695, -60, true],
    ]),
  ];
  expect(burstsOf(sweeps, { sensorId: 'a-1', nowMs })).toEqual({
    bursts: [burst(3690, 0), burst(3560, 10), burst(3550, 8000)],
    warnings: [
      /^1 detection outside/,
      /^1 detection over two hours old/,
      /^1 detection in the future/,
    ].map((text) => expect.stringMatching(text)),
  });
});

test('a replay keeps the spacing and ends now, and is the only way to feed synthetic sweeps', () => {
  const sweeps = [
    sweep(
      [
        [3555, 9090, true],
        [3565, 9000, false],
      ],
      true,
    ),
  ];
  expect(burstsOf(sweeps, { sensorId: 'a-1', nowMs, replay: true })).toEqual({
    bursts: [burst(3550, 90)],
    warnings: [],
  });
  expect(() => burstsOf(sweeps, { sensorId: 'a-1', nowMs })).toThrow('only with --replay');
});
