// A synthetic capture. It draws the statistics that a sensor keeps, rather than 56 million samples.
//
// NIST TN 2359, section 4.4.3, reduces each bin and then the frames. Real sweeps show the other
// order in their noise, so this follows them: each instant of the frame gets its mean ("RMS") and
// its maximum ("peak") over the frames, and a bin has the least, mean and greatest of its instants.

import {
  CHANNEL_WIDTH_HZ,
  FRAME_BINS,
  noiseFloorDbm,
  type Capture,
  type FrameStatistics,
  type MaxAndMean,
} from '../sweep.ts';
import { fromDb, greatest, meanPowerDb, toDb } from '../traces.ts';
import {
  radarPulses,
  trafficPowers,
  type Pulse,
  type SyntheticRadar,
  type SyntheticTraffic,
} from './emitters.ts';
import { greatestOf, normal, seededRandom, type Random } from './random.ts';

export interface Scene {
  seed: number;
  frequencyHz: number;
  timeMs: number;
  traffic?: SyntheticTraffic;
  radar?: SyntheticRadar;
}

const NOISE_FIGURE_DB = 5;
const NOISE_DBM = noiseFloorDbm(NOISE_FIGURE_DB);
const FRAMES = 400;
/** A bin of 1/56 ms holds this many independent samples of a 10 MHz channel. */
const BIN_INSTANTS = 179;
const FRAME_INSTANTS = FRAME_BINS * BIN_INSTANTS;
const SPECTRUM_BINS = 125;
const SPECTRA = 320_000;

/** Of Gaussian noise and traffic whose power varies. All powers are multiples of the noise. */
interface Levels {
  low: number;
  high: number;
  /** How many of the values are the highest. */
  highs: number;
  mean: number;
  meanSquare: number;
}

interface Detected {
  mean: Float64Array;
  max: Float64Array;
}

export function synthesizeCapture({ seed, frequencyHz, timeMs, traffic, radar }: Scene): Capture {
  const random = seededRandom(seed);
  const powers = traffic
    ? trafficPowers(traffic, FRAMES, random).map((power) => 1 + power)
    : new Float32Array(FRAMES * FRAME_BINS).fill(1);
  // The radios' frames begin anywhere, so a bin may straddle two symbols.
  const shift = Math.floor(FRAME_INSTANTS * random());
  const binOf = (instant: number): number =>
    Math.floor(((instant + shift) % FRAME_INSTANTS) / BIN_INSTANTS);

  const ofBins = Array.from({ length: FRAME_BINS }, (_, bin) =>
    levelsOf(powers, bin, FRAMES, FRAME_BINS),
  );
  const ofFrames = Array.from({ length: FRAMES }, (_, frame) =>
    levelsOf(powers, frame * FRAME_BINS, FRAME_BINS, 1),
  );
  const instants = detect(FRAME_INSTANTS, (instant) => ofBins[binOf(instant)], FRAMES, 1, random);
  const frames = detect(FRAMES, (frame) => ofFrames[frame], FRAME_BINS, BIN_INSTANTS, random);
  for (const pulse of radar ? radarPulses(radar, FRAMES, random) : []) {
    addPulse(
      pulse,
      instants,
      frames,
      (frame, instant) => powers[frame * FRAME_BINS + binOf(instant)],
      random,
    );
  }

  const frameDbm = { rms: binned(instants.mean), peak: binned(instants.max) };
  // Both views are of the same samples, so they share their greatest.
  const peakDbm = greatest(frameDbm.peak.max);
  const maxDbm = Float32Array.from(frames.max, (power) => Math.min(dbmOf(power), peakDbm));
  maxDbm[maxDbm.indexOf(greatest(maxDbm))] = peakDbm;
  return {
    frequencyHz,
    timeMs,
    overload: false,
    noiseFigureDb: NOISE_FIGURE_DB,
    spectrumDbmPerHz: spectrum(ofBins, radar, random),
    powerDbm: { max: maxDbm, mean: Float32Array.from(frames.mean, dbmOf) },
    frameDbm,
    amplitudes: amplitudes(frameDbm.rms.mean, peakDbm),
  };
}

const dbmOf = (power: number): number => NOISE_DBM + toDb(power);

function levelsOf(powers: Float32Array, first: number, count: number, stride: number): Levels {
  const levels = { low: Infinity, high: 0, highs: 0, mean: 0, meanSquare: 0 };
  for (let index = 0; index < count; index++) {
    const power = powers[first + index * stride];
    if (power < levels.low) levels.low = power;
    if (power > levels.high) Object.assign(levels, { high: power, highs: 0 });
    if (power === levels.high) levels.highs++;
    levels.mean += power / count;
    levels.meanSquare += power ** 2 / count;
  }
  return levels;
}

/** Each cell reduces `values` powers, with `samplesEach` exponential samples of each. */
function detect(
  cells: number,
  levelsAt: (cell: number) => Levels,
  values: number,
  samplesEach: number,
  random: Random,
): Detected {
  const [mean, max] = [new Float64Array(cells), new Float64Array(cells)];
  for (let cell = 0; cell < cells; cell++) {
    const levels = levelsAt(cell);
    const deviation = Math.sqrt(levels.meanSquare / (values * samplesEach));
    // The normal approximation fails where a few strong samples make most of the mean.
    mean[cell] = Math.max(levels.mean + deviation * normal(random), 0.75 * levels.low);
    max[cell] = levels.high * greatestOf(levels.highs * samplesEach, random);
    if (levels.highs === values) continue;
    max[cell] = Math.max(
      max[cell],
      levels.low * greatestOf((values - levels.highs) * samplesEach, random),
    );
  }
  return { mean, max };
}

/** Sample by sample, since the pulse and what is under it add as voltages. */
function addPulse(
  pulse: Pulse,
  instants: Detected,
  frames: Detected,
  powerAt: (frame: number, instant: number) => number,
  random: Random,
): void {
  const first = Math.floor(pulse.startBins * BIN_INSTANTS);
  const voltage = Math.sqrt(pulse.power);
  for (let sample = first; sample < first + Math.round(pulse.widthBins * BIN_INSTANTS); sample++) {
    const [frame, instant] = [Math.floor(sample / FRAME_INSTANTS), sample % FRAME_INSTANTS];
    instants.mean[instant] += pulse.power / FRAMES;
    frames.mean[frame] += pulse.power / FRAME_INSTANTS;
    const under = powerAt(frame, instant);
    if (pulse.power < under / 100) continue;
    const deviation = Math.sqrt(under / 2);
    const power = (voltage + deviation * normal(random)) ** 2 + (deviation * normal(random)) ** 2;
    instants.max[instant] = Math.max(instants.max[instant], power);
    frames.max[frame] = Math.max(frames.max[frame], power);
  }
}

function binned(instants: Float64Array): FrameStatistics {
  const [min, max, mean] = [0, 1, 2].map(() => new Float32Array(FRAME_BINS));
  for (let bin = 0; bin < FRAME_BINS; bin++) {
    let [least, most, sum] = [Infinity, 0, 0];
    for (let at = bin * BIN_INSTANTS; at < (bin + 1) * BIN_INSTANTS; at++) {
      least = Math.min(least, instants[at]);
      most = Math.max(most, instants[at]);
      sum += instants[at];
    }
    min[bin] = dbmOf(least);
    max[bin] = dbmOf(most);
    mean[bin] = dbmOf(sum / BIN_INSTANTS);
  }
  return { min, max, mean };
}

/** A sketch, for the picture: flat noise and traffic, and the squared sinc of a square pulse. */
function spectrum(levels: Levels[], radar: SyntheticRadar | undefined, random: Random): MaxAndMean {
  const noiseDbmPerHz = NOISE_DBM - toDb(CHANNEL_WIDTH_HZ);
  const mean = levels.reduce((sum, each) => sum + each.mean, 0) / levels.length;
  const most = Math.max(...levels.map(({ high }) => high));
  const max = Float32Array.from({ length: SPECTRUM_BINS }, (_, bin) => {
    let power = most * greatestOf(SPECTRA, random);
    if (radar) {
      const widthS = radar.pulseWidthUs / 1e6;
      const angle = Math.PI * widthS * CHANNEL_WIDTH_HZ * ((bin + 0.5) / SPECTRUM_BINS - 0.5);
      const lobe = angle === 0 ? 1 : (Math.sin(angle) / angle) ** 2;
      const spectrumS = (FRAMES * 0.01) / SPECTRA;
      power += (fromDb(radar.snrDb) * lobe * widthS ** 2 * CHANNEL_WIDTH_HZ) / spectrumS;
    }
    return noiseDbmPerHz + toDb(power);
  });
  return { max, mean: max.map(() => noiseDbmPerHz + toDb(mean)) };
}

/** Also a sketch: each symbol's power as Rayleigh (equation 15), about its mean over the frames. */
function amplitudes(frameMeanDbm: Float32Array, peakDbm: number): Capture['amplitudes'] {
  const symbolsMw = Array.from({ length: FRAME_BINS / 4 }, (_, symbol) =>
    fromDb(meanPowerDb(frameMeanDbm.subarray(4 * symbol, 4 * symbol + 4))),
  );
  const levelsDbm = Float32Array.from({ length: 151 }, (_, level) => level - 180);
  const exceedance = levelsDbm.map((levelDbm) => {
    if (levelDbm >= peakDbm) return NaN;
    const levelMw = fromDb(levelDbm);
    return symbolsMw.reduce((sum, mw) => sum + Math.exp(-levelMw / mw), 0) / symbolsMw.length;
  });
  return { levelsDbm, exceedance };
}
