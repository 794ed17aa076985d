// Did the radios leave a channel in time? NIST TN 2359, section 4.4.3 and figure 38.

import type { Reading } from './reading.ts';

/** One capture of the channel, and whether its sensor was free of faults. */
export interface Sighting {
  reading: Reading;
  isSound: boolean;
}

/** A time for which a channel had to be left to a radar. */
export interface Activation {
  fromMs: number;
  untilMs: number;
}

export interface Vacation extends Activation {
  verdict: 'vacated' | 'occupied' | 'unknown';
  deadlineMs: number;
  /** The last capture of the activation that has traffic. */
  lastTrafficMs?: number;
  /** The first sound capture after that. The radios stopped between the two. */
  quietFromMs?: number;
  /** After the deadline. */
  captures: { quiet: number; occupied: number; doubtful: number };
}

/** A DPA stays active for two hours after the last detection: WINNF-TS-0112, R2-ESC-12. */
export const RADAR_HOLD_MS = 2 * 3600_000;

/** Two sweeps. If the first quiet capture is later than this after the deadline, it proves little. */
const LONGEST_BLIND_MS = 180_000;

const inOrder = (sightings: Sighting[]): Sighting[] =>
  sightings.toSorted((a, b) => a.reading.timeMs - b.reading.timeMs);

/** Each runs from a first detection to the end of the hold after its last. */
export function radarActivations(sightings: Sighting[]): Activation[] {
  const activations: Activation[] = [];
  for (const { timeMs, measured } of inOrder(sightings).map(({ reading }) => reading)) {
    if (!measured?.radar) continue;
    const last = activations.at(-1);
    if (last && timeMs <= last.untilMs) last.untilMs = timeMs + RADAR_HOLD_MS;
    else activations.push({ fromMs: timeMs, untilMs: timeMs + RADAR_HOLD_MS });
  }
  return activations;
}

/**
 * An overloaded or faulty sensor may invent traffic as well as miss it, so its captures count for
 * neither side. With no other capture soon after the deadline, the verdict is "unknown".
 */
export function checkVacated(
  sightings: Sighting[],
  activation: Activation,
  allowedMs: number,
): Vacation {
  const { fromMs, untilMs } = activation;
  const deadlineMs = fromMs + allowedMs;
  const states = inOrder(sightings)
    .filter(({ reading }) => reading.timeMs >= fromMs && reading.timeMs <= untilMs)
    .map((sighting) => ({ timeMs: sighting.reading.timeMs, state: stateOf(sighting) }));

  const captures = { quiet: 0, occupied: 0, doubtful: 0 };
  for (const { timeMs, state } of states) if (timeMs >= deadlineMs) captures[state]++;
  const lastTraffic = states.findLastIndex(({ state }) => state === 'occupied');
  const quietFromMs = states.slice(lastTraffic + 1).find(({ state }) => state === 'quiet')?.timeMs;
  const isShown = captures.quiet > 0 && (quietFromMs ?? Infinity) <= deadlineMs + LONGEST_BLIND_MS;
  return {
    ...activation,
    verdict: captures.occupied > 0 ? 'occupied' : isShown ? 'vacated' : 'unknown',
    deadlineMs,
    lastTrafficMs: states[lastTraffic]?.timeMs,
    quietFromMs,
    captures,
  };
}

function stateOf({ reading, isSound }: Sighting): keyof Vacation['captures'] {
  if (!isSound || reading.overload || !reading.measured) return 'doubtful';
  if (reading.measured.traffic.kind !== 'none') return 'occupied';
  // With no noise floor to compare it with, a steady signal looks like silence.
  return reading.noiseDbm === undefined ? 'doubtful' : 'quiet';
}
