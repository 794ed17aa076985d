import type { LatLon } from '@breakwater/geo';
import { normalDeviate } from '@breakwater/propagation';

/** Fills an array with one grant's normal deviates at one point, one for each Monte Carlo trial. */
export type Draws = (grantId: string, point: LatLon, deviates: Float64Array) => void;

/** ITM is not meant for the last tenth of a percent at either end. */
const LEAST_RELIABILITY = 0.001;
const MOST_RELIABILITY = 0.999;

/** The deviate of the strongest signal that a draw can give. */
export const PEAK_DEVIATE = normalDeviate(LEAST_RELIABILITY);

/** Draws from given reliabilities, one for each trial, to repeat another program's run. */
export function drawsFromReliabilities(
  reliabilitiesOf: (grantId: string, point: LatLon) => ArrayLike<number>,
): Draws {
  return (grantId, point, deviates) => {
    const reliabilities = reliabilitiesOf(grantId, point);
    for (let trial = 0; trial < deviates.length; trial++) {
      const reliability = reliabilities[trial];
      if (!(reliability >= LEAST_RELIABILITY && reliability <= MOST_RELIABILITY)) {
        throw new RangeError(
          `Grant ${grantId}, trial ${trial}: a reliability must be from ${LEAST_RELIABILITY} to ` +
            `${MOST_RELIABILITY}, not ${reliability}`,
        );
      }
      deviates[trial] = normalDeviate(reliability);
    }
  };
}

/**
 * Seeded deviates lie on a grid, so that a link's power is computed once a level, not once a trial.
 * A step is half the standard error of the 95th percentile of 2,000 trials, which is itself a level.
 */
const LEVEL_STEP = normalDeviate(0.05) / 68;
const MIDDLE_LEVEL = 127;
export const LEVEL_DEVIATES = Float64Array.from(
  { length: 2 * MIDDLE_LEVEL + 1 },
  (_, level) => (level - MIDDLE_LEVEL) * LEVEL_STEP,
);

const RELIABILITIES = 4096;
/** The level nearest the middle of each of many equal steps of reliability. */
const LEVELS = Uint8Array.from({ length: RELIABILITIES }, (_, step) => {
  const reliability =
    LEAST_RELIABILITY + ((MOST_RELIABILITY - LEAST_RELIABILITY) * (step + 0.5)) / RELIABILITIES;
  return MIDDLE_LEVEL + Math.round(normalDeviate(reliability) / LEVEL_STEP);
});

/** An id as a whole number of 53 bits, which is all that its draws depend on. */
export function drawKeyOf(id: string): number {
  return (hash(id, 4) >>> 11) * 2 ** 32 + (hash(id, 5) >>> 0);
}

/** Gives each trial a random level's value: by default, its deviate. */
export type SeededDraws = (drawKey: number, trials: Float64Array, byLevel?: Float64Array) => void;

/**
 * Draws that depend only on the seed, the point and a `drawKeyOf`. So a result is the same on any
 * thread and in any order, and a grant that comes or goes changes no other grant's draws.
 */
export function seededDraws(seed: number, point: LatLon): SeededDraws {
  const place = `${seed} ${point.latDeg} ${point.lonDeg}`;
  const [a, b, c] = [1, 2, 3].map((lane) => hash(place, lane));
  return (drawKey, trials, byLevel = LEVEL_DEVIATES) => {
    const low = drawKey | 0;
    const high = (drawKey / 2 ** 32) | 0;
    pickLevels(
      trials,
      byLevel,
      mix(mix(a, low), high),
      mix(mix(b, high), low),
      mix(mix(c, low), high),
    );
  };
}

/** Chris Doty-Humphrey's Small Fast Chaotic generator (sfc32), at two draws a step. */
function pickLevels(
  trials: Float64Array,
  byLevel: Float64Array,
  seedA: number,
  seedB: number,
  seedC: number,
): void {
  const levels = LEVELS;
  const mask = (levels.length - 1) | 0;
  let a = seedA | 0;
  let b = seedB | 0;
  let c = seedC | 0;
  for (let trial = 0; trial < trials.length; trial += 2) {
    const bits = (((a + b) | 0) + trial) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + bits) | 0;
    trials[trial] = byLevel[levels[bits & mask]];
    if (trial + 1 < trials.length) trials[trial + 1] = byLevel[levels[(bits >>> 16) & mask]];
  }
}

/** Each lane is a different 32-bit hash, mixed well enough that the generator needs no warm-up. */
function hash(text: string, lane: number): number {
  let state = Math.imul(lane, 0x9e3779b9);
  for (let at = 0; at < text.length; at++) {
    state = Math.imul(state ^ text.charCodeAt(at), 0x85ebca6b);
    state ^= state >>> 13;
  }
  return mix(state, 0);
}

function mix(state: number, word: number): number {
  let bits = Math.imul(state ^ word, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
