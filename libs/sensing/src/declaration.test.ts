import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ageTrack, hearBurst, QUIET_TRACK } from './declaration.ts';

const HOLD_MS = 7_200_000;
const rulesFor = (burstCount, extensionMs = () => 0) => ({
  burstCount,
  windowMs: 50_000,
  patienceMs: 60_000,
  holdMs: HOLD_MS,
  extensionMs,
});
const hearAll = (timesMs, rules, nowMs?) =>
  timesMs.reduce((track, timeMs) => hearBurst(track, timeMs, nowMs ?? timeMs, rules), QUIET_TRACK);

// Tables 1 and 2 and section 4.2 of the memorandum, then its equation 4 for n-min above 1.
test.each([
  { bursts: 5, pDetect: 0.6, nMin: 1, pDeclare: 0.98976 },
  { bursts: 5, pDetect: 0.5, nMin: 1, pDeclare: 0.96875 },
  { bursts: 5, pDetect: 0.7, nMin: 1, pDeclare: 0.99757 },
  { bursts: 9, pDetect: 0.4, nMin: 1, pDeclare: 0.98992 },
  { bursts: 3, pDetect: 0.8, nMin: 1, pDeclare: 0.992 },
  { bursts: 5, pDetect: 0.6, nMin: 2, pDeclare: 0.2304 + 0.3456 + 0.2592 + 0.07776 },
  { bursts: 5, pDetect: 0.6, nMin: 3, pDeclare: 0.3456 + 0.2592 + 0.07776 },
  { bursts: 5, pDetect: 0.6, nMin: 5, pDeclare: 0.07776 },
])('TM-18-526: $nMin of $bursts bursts at $pDetect', ({ bursts, pDetect, nMin, pDeclare }) => {
  const trials = 40_000;
  let seed = 526;
  // Park and Miller's minimal standard generator.
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const timesMs = Array.from({ length: bursts }, (_, at) => ((at + 1) * 45_000) / bursts);
  let declared = 0;
  for (let trial = 0; trial < trials; trial++) {
    const detected = timesMs.filter(() => random() < pDetect);
    if (hearAll(detected, rulesFor(nMin)).lastDetectionMs !== undefined) declared++;
  }
  const standardError = Math.sqrt((pDeclare * (1 - pDeclare)) / trials);
  expect(Math.abs(declared / trials - pDeclare)).toBeLessThan(3 * standardError);
});

test('bursts declare only within one window', () => {
  expect(hearAll([0, 50_000], rulesFor(2)).lastDetectionMs).toBe(50_000);
  expect(hearAll([0, 50_001, 100_002], rulesFor(2)).lastDetectionMs).toBeUndefined();
  expect(hearAll([0, 40_000, 60_000, 90_000], rulesFor(3)).lastDetectionMs).toBe(90_000);
});

test('duplicates and order change nothing', () => {
  const times = fc.array(fc.integer({ min: 0, max: 20 }).map((step) => step * 5000));
  fc.assert(
    fc.property(times, fc.integer({ min: 1, max: 10 }), (timesMs, count) => {
      const distinct = [...new Set(timesMs)];
      const isDeclared = distinct.some(
        (start) => distinct.filter((ms) => start <= ms && ms <= start + 50_000).length >= count,
      );
      expect(hearAll(timesMs, rulesFor(count), 100_000).lastDetectionMs).toBe(
        isDeclared ? Math.max(...distinct) : undefined,
      );
    }),
    { numRuns: 1000 },
  );
});

test('one more burst restarts the hold, and the extension is that of the last alone', () => {
  const rules = rulesFor(3, (lastMs) => (lastMs === 600_000 ? 5000 : 900_000));
  const track = hearAll([0, 1000, 2000, 600_000], rules);
  const endMs = 600_000 + HOLD_MS + 5000;
  expect(ageTrack(track, endMs - 1, rules).lastDetectionMs).toBe(600_000);
  expect(ageTrack(track, endMs, rules)).toEqual(QUIET_TRACK);
  expect(hearBurst(QUIET_TRACK, 600_000, endMs, { ...rules, burstCount: 1 })).toEqual(QUIET_TRACK);
});

test('a burst that declares nothing is forgotten, however often it is repeated', () => {
  const rules = rulesFor(2);
  const track = hearBurst(hearAll([0], rules), 0, 100_000, rules);
  expect(ageTrack(track, 109_999, rules).pending).toHaveLength(1);
  expect(ageTrack(track, 110_000, rules)).toEqual(QUIET_TRACK);
});
