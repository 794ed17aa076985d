// A synthetic capture. It draws what each detector reads in each bin of each frame, rather than 56
// million samples, and then reduces the bins as NIST TN 2359, sections 4.4.1 and 4.4.3, describe.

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
import { normal, seededRandom, type Random } from './random.ts';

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
/** A bin has 250 samples at 14 MHz, which are worth 179 independent ones in 10 MHz. */
const SAMPLES = 250;
const INDEPENDENT_SAMPLES = 179;
const SPECTRUM_BINS = 125;
const SPECTRA = 320_000;

/** Multiples of the noise, for each bin of each frame. */
interface Bins {
  /** The power of the noise and the traffic, both taken as Gaussian. */
  gaussian: Float32Array;
  rms: Float32Array;
  peak: Float32Array;
}

export function synthesizeCapture({ seed, frequencyHz, timeMs, traffic, radar }: Scene): Capture {
  const random = seededRandom(seed);
  const bins = drawBins(traffic && trafficPowers(traffic, FRAMES + 1, random), random);
  for (const pulse of radar ? radarPulses(radar, FRAMES, random) : [])
    addPulse(bins, pulse, random);

  const powerDbm = { max: overFrames(bins.peak).max, mean: overFrames(bins.rms).mean };
  const frameDbm = { rms: folded(bins.rms), peak: folded(bins.peak) };
  return {
    frequencyHz,
    timeMs,
    overload: false,
    noiseFigureDb: NOISE_FIGURE_DB,
    spectrumDbmPerHz: spectrum(bins, radar, random),
    powerDbm,
    frameDbm,
    amplitudes: amplitudes(frameDbm.rms.mean, greatest(powerDbm.max)),
  };
}

/** The radios' frames begin anywhere, so a bin may straddle two symbols. */
function drawBins(traffic: Float32Array | undefined, random: Random): Bins {
  const [gaussian, rms, peak] = [0, 1, 2].map(() => new Float32Array(FRAMES * FRAME_BINS));
  const [shift, late] = [Math.floor((FRAME_BINS - 1) * random()), random()];
  const [logEarly, logLate, logWhole] = [1 - late, late, 1].map((share) =>
    Math.log(Math.max(SAMPLES * share, 1)),
  );
  // The greatest of n exponential samples is ln n plus a Gumbel deviate.
  const gumbel = (): number => -Math.log(-Math.log(random()));
  for (let at = 0; at < rms.length; at++) {
    const first = 1 + (traffic?.[at + shift] ?? 0);
    const second = 1 + (traffic?.[at + shift + 1] ?? 0);
    gaussian[at] = first + late * (second - first);
    rms[at] = gaussian[at] * (1 + normal(random) / Math.sqrt(INDEPENDENT_SAMPLES));
    peak[at] =
      first === second
        ? first * (logWhole + gumbel())
        : Math.max(first * (logEarly + gumbel()), second * (logLate + gumbel()), rms[at]);
  }
  return { gaussian, rms, peak };
}

/** Sample by sample, since the pulse and what is under it add as voltages. */
function addPulse({ gaussian, rms, peak }: Bins, pulse: Pulse, random: Random): void {
  const samples = Math.max(Math.round(pulse.widthBins * INDEPENDENT_SAMPLES), 1);
  for (let sample = 0; sample < samples; sample++) {
    const at = Math.floor(pulse.startBins + sample / INDEPENDENT_SAMPLES);
    const deviation = Math.sqrt(gaussian[at] / 2);
    const inPhase = Math.sqrt(pulse.power) + deviation * normal(random);
    const power = inPhase ** 2 + (deviation * normal(random)) ** 2;
    rms[at] += (power - gaussian[at]) / INDEPENDENT_SAMPLES;
    peak[at] = Math.max(peak[at], power);
  }
}

/** The statistics of `groups` groups, whose members lie `stride` apart. */
function statistics(
  values: Float32Array,
  groups: number,
  groupStride: number,
  stride: number,
): FrameStatistics {
  const [min, max, mean] = [0, 1, 2].map(() => new Float32Array(groups));
  const members = values.length / groups;
  for (let group = 0; group < groups; group++) {
    let [least, most, sum] = [Infinity, 0, 0];
    for (let member = 0; member < members; member++) {
      const value = values[group * groupStride + member * stride];
      if (value < least) least = value;
      if (value > most) most = value;
      sum += value;
    }
    min[group] = NOISE_DBM + toDb(least);
    max[group] = NOISE_DBM + toDb(most);
    mean[group] = NOISE_DBM + toDb(sum / members);
  }
  return { min, max, mean };
}

const folded = (values: Float32Array): FrameStatistics =>
  statistics(values, FRAME_BINS, 1, FRAME_BINS);
const overFrames = (values: Float32Array): MaxAndMean => statistics(values, FRAMES, FRAME_BINS, 1);

/** A sketch, for the picture: flat noise and traffic, and the squared sinc of a square pulse. */
function spectrum(
  { gaussian }: Bins,
  radar: SyntheticRadar | undefined,
  random: Random,
): MaxAndMean {
  const noiseDbmPerHz = NOISE_DBM - toDb(CHANNEL_WIDTH_HZ);
  const mean = gaussian.reduce((sum, power) => sum + power) / gaussian.length;
  const most = greatest(gaussian);
  const max = Float32Array.from({ length: SPECTRUM_BINS }, (_, bin) => {
    let power = most * (Math.log(SPECTRA) - Math.log(-Math.log(random())));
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
