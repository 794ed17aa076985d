// Annex 1. The report has formulas for the continental temperate climate only.

import { CLIMATE_CURVES, climateCurveDb, RadioClimate } from '../itm/climates.ts';
import { normalDeviate } from '../itm/distribution.ts';
import type { Prediction } from './predict.ts';

export interface Variability {
  /** d_e (1.3) */
  effectiveDistanceKm: number;
  /** V(0.5, d_e). The report only draws it, so this is ITM's fit to the curve. */
  medianAdjustmentDb: number;
  /** L_bo, the all-year median (1.1). */
  medianLossDb: number;
  /** σ_Ta(0.1) (1.9), for the stronger half of the time. */
  enhancementSigmaDb: number;
  /** σ_Ta(0.9) (1.10), for the weaker half. */
  fadeSigmaDb: number;
  /** σ_La (section 1-2) */
  locationSigmaDb: number;
  /** σ_ca (1.16) */
  predictionSigmaDb: number;
  /** The errata for page 1-9: at UHF and above, a clear path is never much better than free space. */
  leastLossDb: number;
}

/** Each is one half by default. */
export interface Fractions {
  /** q_T */
  time?: number;
  /** q_L */
  locations?: number;
}

/** The spreads of the noise power, and its correlations with the signal's. */
export interface Noise {
  /** σ_Tn, σ_Ln and σ_cn */
  timeSigmaDb: number;
  locationSigmaDb: number;
  predictionSigmaDb: number;
  /** σ_x, the error in the required signal-to-noise ratio. */
  requirementSigmaDb: number;
  /** ρ_T, ρ_L and ρ_c */
  timeCorrelation: number;
  locationCorrelation: number;
  predictionCorrelation: number;
}

export interface Service extends Fractions {
  /** W_t + G_p - R_r - W_no of (1.25): the greatest loss that a steady link could bear. */
  allowedLossDb: number;
  /** By default the report's man-made noise, uncorrelated with the signal. */
  noise?: Partial<Noise>;
}

const MAN_MADE_NOISE: Noise = {
  timeSigmaDb: 4,
  locationSigmaDb: 4,
  predictionSigmaDb: 4,
  requirementSigmaDb: 5,
  timeCorrelation: 0,
  locationCorrelation: 0,
  predictionCorrelation: 0,
};
const STEADY_NOISE: Noise = {
  ...MAN_MADE_NOISE,
  timeSigmaDb: 0,
  locationSigmaDb: 0,
  predictionSigmaDb: 0,
  requirementSigmaDb: 0,
};

export function variability(prediction: Prediction): Variability {
  const { frequencyMhz, distanceKm } = prediction;
  const [tx, rx] = prediction.geometry.ends;
  const reachKm =
    65 * Math.cbrt(100 / frequencyMhz) +
    3 * (Math.sqrt(2 * tx.effectiveHeightM) + Math.sqrt(2 * rx.effectiveHeightM)); // (1.2)
  const effectiveKm =
    distanceKm <= reachKm ? (130 * distanceKm) / reachKm : 130 + distanceKm - reachKm;
  const x = effectiveKm / 100;
  const enhancementDb =
    x <= 2 ? 8 * x * x * Math.exp(-0.36 * x * x) : 4.2 + 16.5 * Math.exp(-0.77 * x);
  const fadeDb = x <= 2.5 ? 4.6 * x * x * Math.exp(-0.26 * x * x) : 2.3 + 15 * Math.exp(-0.6 * x);
  // (1.11) begins at 60 MHz; its value there is kept for lower frequencies.
  const wave = Math.sin(5.22 * Math.log10(Math.max(frequencyMhz, 60) / 200));
  const isHigh = frequencyMhz > 1600;
  const { median } = CLIMATE_CURVES[RadioClimate.continentalTemperate - 1];
  const medianAdjustmentDb = climateCurveDb(median, effectiveKm);
  const isLimited = prediction.regime === 'line-of-sight' && frequencyMhz >= 300;
  return {
    effectiveDistanceKm: effectiveKm,
    medianAdjustmentDb,
    medianLossDb: prediction.referenceLossDb - medianAdjustmentDb,
    enhancementSigmaDb: enhancementDb * (isHigh ? 1.05 : 1.28 + 0.21 * wave),
    fadeSigmaDb: fadeDb * (isHigh ? 1.05 : 1.23 + 0.18 * wave),
    locationSigmaDb: 10,
    predictionSigmaDb: 5 * (1 + 0.6 * Math.exp(-x)),
    leastLossDb: isLimited ? prediction.freeSpaceDb - 5 : -Infinity,
  };
}

/** The loss not exceeded for these fractions of time and locations, with this confidence (1.13). */
export function lossQuantileDb(
  spread: Variability,
  fractions: Fractions = {},
  confidence = 0.5,
): number {
  const { lossDb, errorSigmaDb } = biasedLoss(spread, fractions, STEADY_NOISE);
  return Math.max(lossDb - errorSigmaDb * normalDeviate(confidence), spread.leastLossDb);
}

/** Q (1.27b): the chance that the link serves for the wanted fractions of time and locations. */
export function serviceProbability(spread: Variability, service: Service): number {
  const { lossDb, errorSigmaDb } = biasedLoss(spread, service, {
    ...MAN_MADE_NOISE,
    ...service.noise,
  });
  return normalProbability(
    (service.allowedLossDb - Math.max(lossDb, spread.leastLossDb)) / errorSigmaDb,
  );
}

/** G_p (1.19), (1.20): narrow beams do not realize all their gain. */
export function pathAntennaGainDb(txGainDbi: number, rxGainDbi: number): number {
  const sumDb = txGainDbi + rxGainDbi;
  return sumDb <= 50 ? sumDb : sumDb - 0.07 * Math.exp(0.055 * sumDb);
}

/** L_bo - Y_T - Y_L (1.17), and σ_c (1.15). */
function biasedLoss(
  spread: Variability,
  { time = 0.5, locations = 0.5 }: Fractions,
  noise: Noise,
): { lossDb: number; errorSigmaDb: number } {
  // ITM's deviate has the opposite sign to z_0 of (1.6).
  const timeDeviate = -normalDeviate(time);
  const locationDeviate = -normalDeviate(locations);
  const signalSigmaDb = time < 0.5 ? spread.enhancementSigmaDb : spread.fadeSigmaDb;
  const timeDb =
    timeDeviate * ratioSigmaDb(signalSigmaDb, noise.timeSigmaDb, noise.timeCorrelation);
  const locationDb =
    locationDeviate *
    ratioSigmaDb(spread.locationSigmaDb, noise.locationSigmaDb, noise.locationCorrelation);
  const variance =
    ratioSigmaDb(spread.predictionSigmaDb, noise.predictionSigmaDb, noise.predictionCorrelation) **
      2 +
    0.12 * timeDb ** 2 +
    4 * locationDeviate ** 2 +
    noise.requirementSigmaDb ** 2;
  return { lossDb: spread.medianLossDb + timeDb + locationDb, errorSigmaDb: Math.sqrt(variance) };
}

/** (1.14) */
function ratioSigmaDb(signalDb: number, noiseDb: number, correlation: number): number {
  return Math.sqrt(signalDb ** 2 + noiseDb ** 2 - 2 * correlation * signalDb * noiseDb);
}

/** (1.6a), by a power series whose terms all have one sign. */
function normalProbability(deviate: number): number {
  if (Math.abs(deviate) > 7.5) return deviate > 0 ? 1 : 0;
  let sum = 0;
  for (let term = deviate, odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
    sum += term;
    term *= deviate ** 2 / odd;
  }
  return 0.5 + (sum * Math.exp(-(deviate ** 2) / 2)) / Math.sqrt(2 * Math.PI);
}
