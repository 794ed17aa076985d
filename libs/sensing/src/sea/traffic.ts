// Finds radios in the periodic frame power (NIST TN 2359, section 4.4.3), with or without a radar.

import { BINS_PER_MS, type FrameStatistics } from './sweep.ts';
import { around, median } from './traces.ts';

export type Traffic =
  | { kind: 'none' }
  | { kind: 'tdd'; periodMs: number }
  /** Power well above the noise, with no frames. */
  | { kind: 'continuous' };

/** Between downlink and uplink. What a neighbouring channel leaks is mostly less. */
const LEAST_CONTRAST_DB = 1;
const CONTINUOUS_ABOVE_NOISE_DB = 3;
const LEAST_LIKENESS = 0.7;

/** A pulse is much shorter than a bin, so the minima show the radios beneath a radar. */
export function findTraffic(rms: FrameStatistics, hasRadar: boolean, noiseDbm?: number): Traffic {
  const traceDbm = hasRadar ? rms.min : rms.mean;
  if (contrastDb(traceDbm) > LEAST_CONTRAST_DB) {
    const repeats = (ms: number): boolean => likeness(traceDbm, ms * BINS_PER_MS) > LEAST_LIKENESS;
    return { kind: 'tdd', periodMs: repeats(5) ? (repeats(2.5) ? 2.5 : 5) : 10 };
  }
  const isRaised =
    noiseDbm !== undefined && median(traceDbm) > noiseDbm + CONTINUOUS_ABOVE_NOISE_DB;
  return { kind: isRaised ? 'continuous' : 'none' };
}

/**
 * The most that a bin exceeds another a whole number of milliseconds away, give or take a bin. A
 * downlink exceeds an uplink so, but the smear of a drifting radar is the same in every millisecond.
 */
function contrastDb(traceDbm: Float32Array): number {
  let contrast = 0;
  for (let first = 0; first < BINS_PER_MS; first++) {
    let [least, most] = [Infinity, -Infinity];
    for (let bin = first; bin < traceDbm.length; bin += BINS_PER_MS) {
      const here = traceDbm[bin];
      least = Math.min(least, Math.max(around(traceDbm, bin - 1), here, around(traceDbm, bin + 1)));
      most = Math.max(most, here);
    }
    contrast = Math.max(contrast, most - least);
  }
  return contrast;
}

/** The correlation of a trace with itself, turned by `bins`. */
function likeness(trace: Float32Array, bins: number): number {
  const mean = trace.reduce((sum, value) => sum + value) / trace.length;
  let [product, square] = [0, 0];
  trace.forEach((value, bin) => {
    product += (value - mean) * (around(trace, bin + bins) - mean);
    square += (value - mean) ** 2;
  });
  return product / square;
}
