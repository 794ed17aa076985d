/** ITM's radio climates (Table 5.1), by their customary codes. */
export const RadioClimate = {
  equatorial: 1,
  continentalSubtropical: 2,
  maritimeSubtropical: 3,
  desert: 4,
  continentalTemperate: 5,
  maritimeTemperateOverLand: 6,
  maritimeTemperateOverSea: 7,
} as const;

/** ITS's fit to a curve of NBS Technical Note 101, §10 and Annex III.7, against effective distance. */
type Curve = readonly [
  farDb: number,
  bumpDb: number,
  riseKm: number,
  peakKm: number,
  widthKm: number,
];

/** A frequency factor g of Technical Note 101. */
type FrequencyFactor = readonly [floor: number, bump: number, sharpness: number];

export interface ClimateCurves {
  /** V_med (5.5) */
  median: Curve;
  /** σ_T- (5.7) */
  fade: Curve;
  fadeFactor: FrequencyFactor;
  /** σ_T+ (5.7) */
  enhancement: Curve;
  enhancementFactor: FrequencyFactor;
  /** z_D and C_D (Table 5.1) */
  ducting: readonly [deviate: number, ratio: number];
}

const FLAT: FrequencyFactor = [1, 0, 0];

/** In the order of the codes. */
export const CLIMATE_CURVES: readonly ClimateCurves[] = [
  {
    median: [-9.67, 12.7, 144.9, 190.3, 133.8],
    fade: [2.13, 159.5, 762.2, 123.6, 94.5],
    fadeFactor: FLAT,
    enhancement: [2.11, 102.3, 636.9, 134.8, 95.6],
    enhancementFactor: FLAT,
    ducting: [1.282, 1.224],
  },
  {
    median: [-0.62, 9.19, 228.9, 205.2, 143.6],
    fade: [2.66, 7.67, 100.4, 172.5, 136.4],
    fadeFactor: FLAT,
    enhancement: [6.87, 15.53, 138.7, 143.7, 98.6],
    enhancementFactor: [0.93, 0.31, 2],
    ducting: [2.161, 0.801],
  },
  {
    median: [1.26, 15.5, 262.6, 185.2, 99.8],
    fade: [6.11, 6.65, 138.2, 242.2, 178.6],
    fadeFactor: FLAT,
    enhancement: [10.08, 9.6, 165.3, 225.7, 129.7],
    enhancementFactor: FLAT,
    ducting: [1.282, 1.38],
  },
  {
    median: [-9.21, 9.05, 84.1, 101.1, 98.6],
    fade: [1.98, 13.11, 139.1, 132.7, 193.5],
    fadeFactor: FLAT,
    enhancement: [3.68, 159.3, 464.4, 93.1, 94.2],
    enhancementFactor: [0.93, 0.19, 1.79],
    // Deserts have no ducting: a ratio of 1 changes nothing.
    ducting: [20, 1],
  },
  {
    median: [-0.62, 9.19, 228.9, 205.2, 143.6],
    fade: [2.68, 7.16, 93.7, 186.8, 133.5],
    fadeFactor: [0.92, 0.25, 1.77],
    enhancement: [4.75, 8.12, 93.2, 135.9, 113.4],
    enhancementFactor: [0.93, 0.31, 2],
    ducting: [1.282, 1.224],
  },
  {
    median: [-0.39, 2.86, 141.7, 315.9, 167.4],
    fade: [6.86, 10.38, 187.8, 169.6, 108.9],
    fadeFactor: FLAT,
    enhancement: [8.58, 13.97, 216, 152, 122.7],
    enhancementFactor: FLAT,
    ducting: [1.282, 1.518],
  },
  {
    median: [3.15, 857.9, 2222, 164.8, 116.3],
    fade: [8.51, 169.8, 609.8, 119.9, 106.6],
    fadeFactor: FLAT,
    enhancement: [8.43, 8.19, 136.2, 188.5, 122.9],
    enhancementFactor: FLAT,
    ducting: [1.282, 1.518],
  },
];

export function climateCurveDb(curve: Curve, effectiveKm: number): number {
  const levelDb = curve[0] + curve[1] / (1 + ((effectiveKm - curve[3]) / curve[4]) ** 2);
  return (levelDb * effectiveKm ** 2) / (effectiveKm ** 2 + curve[2] ** 2);
}

export function frequencyFactor(factor: FrequencyFactor, waveNumberPerM: number): number {
  return factor[0] + factor[1] / (1 + (factor[2] * Math.log(0.133 * waveNumberPerM)) ** 2);
}
