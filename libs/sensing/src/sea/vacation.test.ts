import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkVacated, RADAR_HOLD_MS, radarActivations, type Sighting } from './vacation.ts';

/** A capture every 100 s: Quiet, Traffic, Radar, Both, Overloaded, Faulty or Uncalibrated. */
function sightings(letters: string): Sighting[] {
  return [...letters].map((letter, index) => ({
    isSound: letter !== 'F',
    reading: {
      frequencyHz: 3555e6,
      timeMs: 100_000 * index,
      overload: letter === 'O',
      noiseDbm: letter === 'U' ? undefined : -99,
      measured: {
        peakDbm: -60,
        meanDbm: -90,
        medianDbm: -90,
        radar: 'RB'.includes(letter) ? { intervalUs: 1000, pulses: 10 } : undefined,
        traffic: 'TB'.includes(letter) ? { kind: 'tdd', periodMs: 5 } : { kind: 'none' },
      },
    },
  }));
}

const check = (all: Sighting[]) =>
  radarActivations(all).map((activation) => checkVacated(all, activation, 300_000));

test('radios that stop within the time have vacated, between two captures', () => {
  expect(check(sightings('TBBRRQ'))).toEqual([
    {
      verdict: 'vacated',
      fromMs: 100_000,
      deadlineMs: 400_000,
      untilMs: 400_000 + RADAR_HOLD_MS,
      lastTrafficMs: 200_000,
      quietFromMs: 300_000,
      captures: { quiet: 2, occupied: 0, doubtful: 0 },
    },
  ]);
});

test.each([
  ['BBBR', 'vacated'],
  ['BBBBR', 'occupied'],
  ['BRRRQQT', 'occupied'],
  ['BRR', 'unknown'],
  ['BRROFU', 'unknown'],
  ['BRROQ', 'vacated'],
  ['BOOOQ', 'vacated'],
  ['BOOOOQ', 'unknown'],
])('%s is %s', (letters, verdict) => {
  expect(check(sightings(letters)).map((each) => each.verdict)).toEqual([verdict]);
});

test('radios may return after the hold, and a later radar is a new activation', () => {
  const hold = 'Q'.repeat(72);
  const verdicts = (letters: string) => check(sightings(letters)).map(({ verdict }) => verdict);
  expect(verdicts(`B${hold}TTBBBB`)).toEqual(['vacated', 'occupied']);
  expect(verdicts(`BR${hold.slice(1)}T`)).toEqual(['occupied']);
  expect(verdicts('TTQ')).toEqual([]);
});

test('the order of the sweeps does not matter', () => {
  const stories = fc.string({ unit: fc.constantFrom(...'QTRBOF'), maxLength: 12 }).map(sightings);
  const shuffled = stories.chain((all) =>
    fc.shuffledSubarray(all, { minLength: all.length }).map((mixed) => [all, mixed]),
  );
  fc.assert(fc.property(shuffled, ([all, mixed]) => void expect(check(mixed)).toEqual(check(all))));
});
