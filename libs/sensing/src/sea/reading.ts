import { findRadar, type PulseTrain } from './radar.ts';
import { noiseFloorDbm, type Capture } from './sweep.ts';
import { greatest, meanPowerDb, median } from './traces.ts';
import { findTraffic, type Traffic } from './traffic.ts';

/** What a capture shows, without its traces. */
export interface Reading {
  frequencyHz: number;
  timeMs: number;
  overload: boolean;
  /** As the calibration predicts it. */
  noiseDbm?: number;
  /** Absent if the traces have values that are no powers. */
  measured?: {
    peakDbm: number;
    meanDbm: number;
    /** The "capture median" of NIST TN 2359, section 4.4.3. */
    medianDbm: number;
    /** The share of the time in which the power is `BUSY_ABOVE_NOISE_DB` above the noise. */
    busyShare?: number;
    radar?: PulseTrain;
    traffic: Traffic;
  };
}

/** Noise alone is above this for 0.005% of the time (NIST TN 2359, equation 15). */
const BUSY_ABOVE_NOISE_DB = 10;

export function readCapture(capture: Capture): Reading {
  const { frequencyHz, timeMs, overload, noiseFigureDb, powerDbm, frameDbm } = capture;
  const noiseDbm = noiseFigureDb === undefined ? undefined : noiseFloorDbm(noiseFigureDb);
  const reading = { frequencyHz, timeMs, overload, noiseDbm };
  const { rms, peak } = frameDbm;
  const used = [powerDbm.max, powerDbm.mean, rms.min, rms.max, rms.mean, peak.max, peak.mean];
  if (!used.every((trace) => trace.every(isPowerDbm))) return reading;

  const radar = findRadar(frameDbm);
  const measured = {
    peakDbm: Math.max(greatest(powerDbm.max), greatest(peak.max)),
    meanDbm: meanPowerDb(powerDbm.mean),
    medianDbm: median(rms.mean),
    busyShare:
      noiseDbm === undefined ? undefined : shareAbove(capture, noiseDbm + BUSY_ABOVE_NOISE_DB),
    radar,
    traffic: findTraffic(rms, radar !== undefined, noiseDbm),
  };
  return { ...reading, measured };
}

const isPowerDbm = (value: number): boolean => value > -300 && value < 100;

function shareAbove({ amplitudes }: Capture, levelDbm: number): number | undefined {
  if (!amplitudes) return undefined;
  const level = amplitudes.levelsDbm.findIndex((each) => each >= levelDbm);
  return amplitudes.exceedance[level] || 0;
}
