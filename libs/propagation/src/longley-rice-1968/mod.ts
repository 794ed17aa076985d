export { effectiveRadiusKm } from './path.ts';
export type { Siting } from './path.ts';
export { freeSpaceLossDb, predictArea, predictProfile } from './predict.ts';
export type { Area, Conditions, Prediction } from './predict.ts';
export {
  lossQuantileDb,
  pathAntennaGainDb,
  serviceProbability,
  variability,
} from './variability.ts';
export type { Fractions, Noise, Service, Variability } from './variability.ts';
