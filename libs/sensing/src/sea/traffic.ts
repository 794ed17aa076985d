// Finds radios in the periodic frame power (NIST TN 2359, section 4.4.3), with or without a radar.

import { SYMBOL_BINS } from './spikes.ts';
import { BINS_PER_MS, type FrameStatistics } from './sweep.ts';
import { around, median, withoutPeaks } from './traces.ts';

export type Traffic =
  | { kind: 'none' }
  | { kind: 'tdd'; periodMs: number }
  /** Power well above the noise, with no frames. */
  | { kind: 'continuous' };

/** Between downlink and uplink. What a neighbouring channel leaks is mostly less. */
const LEAST_CONTRAST_DB = 1;
const CONTINUOUS_ABOVE_NOISE_DB = 3;
const LEAST_LIKENESS = 0.7;
/** A drifting radar's main beam is narrower than this, and a run of downlink subframes wider. */
const SLOT_BINS = BINS_PER_MS / 2;

/**
 * The minima hold what a radio sends in every frame, and nothing of a radar but its own bins. The
 * means also hold what is sent now and then, but a strong radar smears over them.
 */
export function findTraffic(rms: FrameStatistics, hasRadar: boolean, noiseDbm?: number): Traffic {
  const always = withoutPeaks(rms.min, SYMBOL_BINS);
  const usually = withoutPeaks(rms.mean, hasRadar ? SLOT_BINS : 2);
  const framed = [usually, always].find((trace) => contrastDb(trace) > LEAST_CONTRAST_DB);
  if (framed) {
    const repeats = (ms: number): boolean => likeness(framed, ms * BINS_PER_MS) > LEAST_LIKENESS;
    return { kind: 'tdd', periodMs: repeats(5) ? (repeats(2.5) ? 2.5 : 5) : 10 };
  }
  const levelDbm = median(hasRadar ? always : usually);
  const isRaised = noiseDbm !== undefined && levelDbm > noiseDbm + CONTINUOUS_ABOVE_NOISE_DB;
  return { kind: isRaised ? 'continuous' : 'none' };
}

/** The most that two bins a whole number of milliseconds apart differ: for a radar, nothing. */
function contrastDb(traceDbm: Float32Array): number {
  let contrast = 0;
  for (let first = 0; first < BINS_PER_MS; first++) {
    let [least, most] = [Infinity, -Infinity];
    for (let bin = first; bin < traceDbm.length; bin += BINS_PER_MS) {
      least = Math.min(least, traceDbm[bin]);
      most = Math.max(most, traceDbm[bin]);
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
