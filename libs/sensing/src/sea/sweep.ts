// What a sensor of NIST's Sharing Ecosystem Assessment (SEA) records: NIST TN 2359, section 4.4.

export const CHANNEL_WIDTH_HZ = 10e6;

/** The periodic frame power folds a capture onto 10 ms, in bins of 1/56 ms (Table 6). */
export const BINS_PER_MS = 56;
export const FRAME_BINS = 10 * BINS_PER_MS;

export interface MaxAndMean {
  max: Float32Array;
  mean: Float32Array;
}

export interface FrameStatistics extends MaxAndMean {
  min: Float32Array;
}

/**
 * In real sweeps the two detectors run over the frames, and the three statistics over a bin's
 * samples. Section 4.4.3 gives the other order.
 */
export interface FramePower {
  rms: FrameStatistics;
  peak: FrameStatistics;
}

/** The sensor's stay on one channel, which is 4 s long. */
export interface Capture {
  /** The channel's centre. */
  frequencyHz: number;
  timeMs: number;
  /** A sample was beyond the converter's range, so the powers may be wrong. */
  overload: boolean;
  noiseFigureDb?: number;
  /** The peak as the metadata repeats it. */
  statedPeakDbm?: number;
  /** Equal bins across the channel. */
  spectrumDbmPerHz: MaxAndMean;
  /** One value for each 10 ms. */
  powerDbm: MaxAndMean;
  frameDbm: FramePower;
  /** The share of samples above each level; NaN where there is none. */
  amplitudes?: { levelsDbm: Float32Array; exceedance: Float32Array };
}

export interface Sweep {
  /** That of the `ntia-nasctn-sea` extension, such as "0.6.0". The first files have none: "0.1". */
  version: string;
  /** Absent before version 0.4. */
  sensorId?: string;
  isSynthetic: boolean;
  /** False if the metadata has none. One that differs is an error. */
  hasChecksum: boolean;
  /** The sensor's account of itself, as it stands in the metadata. */
  diagnostics?: unknown;
  captures: Capture[];
}

/** kT at 290 K is -174 dBm/Hz. */
export function noiseFloorDbm(noiseFigureDb: number): number {
  return -173.975 + 10 * Math.log10(CHANNEL_WIDTH_HZ) + noiseFigureDb;
}
