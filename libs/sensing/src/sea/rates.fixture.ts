// Seeded trials of the detector on synthetic captures, for the tests and the benchmark.
import { f16round } from '@petamoriken/float16';
import { findRadar } from './radar.ts';
import type { Capture, FramePower } from './sweep.ts';
import { synthesizeCapture, type Scene } from './synthetic/capture.ts';
import type { SyntheticRadar, SyntheticTraffic } from './synthetic/emitters.ts';
import { seededRandom, type Random } from './synthetic/random.ts';
import { fromDb, toDb } from './traces.ts';

export function mapFrame(
  frame: FramePower,
  change: (trace: Float32Array, detector: 'rms' | 'peak', statistic: string) => Float32Array,
): FramePower {
  const each = (detector: 'rms' | 'peak') =>
    Object.fromEntries(
      Object.entries(frame[detector]).map(([name, trace]) => [name, change(trace, detector, name)]),
    );
  return { rms: each('rms'), peak: each('peak') } as FramePower;
}

/** With its frame rounded to half floats, as in a file. */
export function captureOf(scene: Partial<Scene>): Capture {
  const capture = synthesizeCapture({ seed: 1, frequencyHz: 3555e6, timeMs: 0, ...scene });
  return { ...capture, frameDbm: mapFrame(capture.frameDbm, (trace) => trace.map(f16round)) };
}

/** Pulse rates. "Near" is the radar of NIST TN 2359; "any" is the whole of bin 1. */
export const RATES = {
  near: (random: Random) => 1000 + 0.2 * (random() - 0.5),
  any: (random: Random) => 900 + 200 * random(),
};

export function randomRadar(
  random: Random,
  snrDb: number,
  rate: keyof typeof RATES,
): SyntheticRadar {
  return {
    snrDb,
    pulsesPerSecond: RATES[rate](random),
    pulseWidthUs: 0.5 + 2 * random(),
    antenna: 'turning',
  };
}

export function randomTraffic(random: Random, snrDb: number): SyntheticTraffic {
  const patterns = ['lte-1', 'lte-2', 'nr'] as const;
  // A fifth of the cells are idle, which is when their symbols look most like pulses.
  const load = Math.max(1.25 * random() - 0.25, 0);
  return { pattern: patterns[Math.floor(3 * random())], snrDb, load };
}

/** In how many of `trials` scenes a radar is found. */
export function countDetections(
  trials: number,
  seed: number,
  sceneOf: (random: Random) => Partial<Scene>,
) {
  const random = seededRandom(seed);
  let found = 0;
  for (let trial = 0; trial < trials; trial++) {
    const { frameDbm } = captureOf({ seed: Math.floor(2 ** 32 * random()), ...sceneOf(random) });
    if (findRadar(frameDbm)) found++;
  }
  return found;
}

/**
 * A measured frame with a synthetic radar laid over it. The mean RMS power gains what the radar adds
 * to noise. Of other traces the greater is kept, which understates the pulses.
 */
export function withRadar(frame: FramePower, radar: SyntheticRadar, seed: number): FramePower {
  const pulsed = captureOf({ seed, radar }).frameDbm;
  const plain = captureOf({ seed }).frameDbm;
  return mapFrame(frame, (trace, detector, statistic) =>
    trace.map((dbm, bin) => {
      const [on, off] = [pulsed, plain].map((each) => each[detector][statistic][bin]);
      if (on <= off) return dbm;
      const added = fromDb(dbm) + fromDb(on) - fromDb(off);
      return f16round(detector === 'rms' && statistic === 'mean' ? toDb(added) : Math.max(dbm, on));
    }),
  );
}

/** Two measured frames heard at once, the second turned by `bins` and changed by `gainDb`. */
export function blend(
  first: FramePower,
  second: FramePower,
  bins: number,
  gainDb: number,
): FramePower {
  return mapFrame(first, (trace, detector, statistic) =>
    trace.map((dbm, bin) => {
      const otherDbm = second[detector][statistic][(bin + bins) % trace.length] + gainDb;
      const isSum = detector === 'rms' && statistic === 'mean';
      return f16round(isSum ? toDb(fromDb(dbm) + fromDb(otherDbm)) : Math.max(dbm, otherDbm));
    }),
  );
}
