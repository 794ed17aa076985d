// The bins of a frame trace that may hold a radar's pulse.

import { around, fromDb, toDb, withoutPeaks } from './traces.ts';

/** An LTE symbol fills 4 bins. A pulse of 0.5 to 2.5 µs fills one, or up to 3 if it drifts. */
const SYMBOL_BINS = 4;

/** The data has steps of 1/16 dB. */
const LEAST_RISE_DB = 0.3;
/** A spike rises this many times the median step between bins within `REACH_BINS` of it. */
const RISE_IN_STEPS = 4;
const REACH_BINS = 16;
/** Or else this much: a strong radar's sidelobes make most steps large. */
const SURE_RISE_DB = 12;
/** The most that the bins beside a sharp spike add to its power. A 5G symbol's add 1 or more. */
const SHARP_SPILL = 0.5;

export interface Spike {
  bin: number;
  /** Above the background. */
  excessMw: number;
  backgroundDbm: number;
  /** Confined to one bin, so shorter than the 2 bins of a 5G symbol at 30 kHz. */
  isSharp: boolean;
  /** So far above the background that it counts however rough the trace is. */
  isSure: boolean;
}

export class SpikeField {
  readonly spikes: Spike[] = [];
  private readonly backgroundDbm: Float32Array;
  private readonly stepsDb: Float32Array;

  constructor(traceDbm: Float32Array) {
    this.backgroundDbm = withoutPeaks(traceDbm, SYMBOL_BINS);
    this.stepsDb = traceDbm.map((dbm, bin) => Math.abs(dbm - around(traceDbm, bin + 1)));
    traceDbm.forEach((dbm, bin) => {
      const backgroundDbm = this.backgroundDbm[bin];
      const before = around(traceDbm, bin - 1);
      const after = around(traceDbm, bin + 1);
      if (dbm <= before || dbm < after || !this.standsOut(bin, dbm - backgroundDbm)) return;
      const above = (levelDbm: number): number =>
        Math.max(fromDb(levelDbm) - fromDb(backgroundDbm), 0);
      const isSharp = above(before) + above(after) < SHARP_SPILL * above(dbm);
      const isSure = dbm - backgroundDbm > SURE_RISE_DB;
      this.spikes.push({ bin, excessMw: above(dbm), backgroundDbm, isSharp, isSure });
    });
  }

  /** Whether traffic at `bin` would hide a pulse like this one, which is in a quieter place. */
  hides(bin: number, { excessMw, backgroundDbm }: Spike): boolean {
    const hereDbm = Math.max(
      around(this.backgroundDbm, bin - 1),
      around(this.backgroundDbm, bin + 1),
    );
    if (hereDbm < backgroundDbm + 3) return false;
    return !this.standsOut(bin, toDb(1 + excessMw / fromDb(hereDbm)) / 2);
  }

  private standsOut(bin: number, riseDb: number): boolean {
    if (riseDb < LEAST_RISE_DB) return false;
    if (riseDb > SURE_RISE_DB) return true;
    let smallSteps = 0;
    for (let at = bin - REACH_BINS; at < bin + REACH_BINS; at++) {
      if (RISE_IN_STEPS * around(this.stepsDb, at) < riseDb) smallSteps++;
    }
    return smallSteps > REACH_BINS;
  }
}
