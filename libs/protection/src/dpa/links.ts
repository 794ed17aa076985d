import { LEVEL_DEVIATES, PEAK_DEVIATE, type SeededDraws } from './draws.ts';

/**
 * What one protection point receives on one channel, from the weakest median to the strongest
 * (R2-SGN-24 c i). It is held in columns, which pass between threads far quicker than objects.
 */
export interface LinkColumns {
  drawKeys: Float64Array;
  /** Before the radar's gain. */
  medianDbm: Float64Array;
  /** From the point toward the device. */
  bearingsDeg: Float64Array;
  /** How each link varies with time: the fields of `LossDistribution` but the first, in order. */
  variability: Float64Array;
}

export interface DpaLinks extends LinkColumns {
  grantIds: string[];
}

export const VARIABILITY_LENGTH = 5;

export function emptyLinks(count: number): LinkColumns {
  return {
    drawKeys: new Float64Array(count),
    medianDbm: new Float64Array(count),
    bearingsDeg: new Float64Array(count),
    variability: new Float64Array(VARIABILITY_LENGTH * count),
  };
}

/** Some links, by their numbers, in the order given. */
export function pickLinks(links: LinkColumns, numbers: ArrayLike<number>): LinkColumns {
  const picked = emptyLinks(numbers.length);
  for (let to = 0; to < numbers.length; to++) {
    const from = numbers[to];
    picked.drawKeys[to] = links.drawKeys[from];
    picked.medianDbm[to] = links.medianDbm[from];
    picked.bearingsDeg[to] = links.bearingsDeg[from];
    for (let at = 0; at < VARIABILITY_LENGTH; at++) {
      picked.variability[VARIABILITY_LENGTH * to + at] =
        links.variability[VARIABILITY_LENGTH * from + at];
    }
  }
  return picked;
}

const one = new Float64Array(1);

/** A link's power at one deviate. Its variability begins at `start`. */
export function powerAtMw(
  medianDbm: number,
  variability: Float64Array,
  start: number,
  deviate: number,
): number {
  one[0] = deviate;
  deviatesToPowersMw(medianDbm, variability, start, one);
  return one[0];
}

/** No draw of the link is stronger, even by the error of `deviatesToPowersMw`. */
export function peakPowerMw(medianDbm: number, variability: Float64Array, start: number): number {
  const peakMw = powerAtMw(medianDbm, variability, start, PEAK_DEVIATE) * (1 + 2e-6);
  // Every comparison with NaN is false, which would keep all grants on the air.
  if (!Number.isFinite(peakMw)) throw new RangeError('An interference level is not a number');
  return peakMw;
}

const levelPowersMw = new Float64Array(LEVEL_DEVIATES.length);

/** A link's power in each trial. Both ways give the same numbers. */
export function drawPowersMw(
  draws: SeededDraws,
  drawKey: number,
  medianDbm: number,
  variability: Float64Array,
  start: number,
  powersMw: Float64Array,
): void {
  if (powersMw.length < levelPowersMw.length) {
    draws(drawKey, powersMw);
    deviatesToPowersMw(medianDbm, variability, start, powersMw);
  } else {
    levelPowersMw.set(LEVEL_DEVIATES);
    deviatesToPowersMw(medianDbm, variability, start, levelPowersMw);
    draws(drawKey, powersMw, levelPowersMw);
  }
}

const TABLE_STEPS_PER_DB = 16;
const TABLE_REACH_DB = 128;
const LN_PER_STEP = Math.LN10 / 10 / TABLE_STEPS_PER_DB;
/** Power ratios from -128 dB to +128 dB. */
const RATIOS = Float64Array.from({ length: 2 * TABLE_REACH_DB * TABLE_STEPS_PER_DB }, (_, step) =>
  Math.exp(LN_PER_STEP * (step - TABLE_REACH_DB * TABLE_STEPS_PER_DB)),
);

/**
 * Turns each normal deviate of `values` into the link's power in milliwatts, in place.
 *
 * A move list runs this loop millions of times. It is ITM's `lossAtDeviateDb` with the
 * three slopes of (5.6) written as absolute values, since a branch on a random sign is mispredicted
 * half the time. A table and two terms of the series replace the exponential, to within 1e-6.
 */
export function deviatesToPowersMw(
  medianDbm: number,
  variability: Float64Array,
  start: number,
  values: Float64Array,
): void {
  const medianAttenuationDb = variability[start];
  const fadeSigmaDb = variability[start + 1];
  const enhancementSigmaDb = variability[start + 2];
  const ductingDeviate = variability[start + 3];
  const ductingSigmaDb = variability[start + 4];
  const bendAtMedianDb = (enhancementSigmaDb - fadeSigmaDb) / 2;
  const bendAtDuctingDb = (ductingSigmaDb - enhancementSigmaDb) / 2;
  const slopeDb = (fadeSigmaDb + ductingSigmaDb) / 2;
  const baseDb = medianAttenuationDb + bendAtDuctingDb * ductingDeviate;

  const medianMw = Math.exp((Math.LN10 / 10) * medianDbm);
  // Locals, because a bundler turns module constants into variables.
  const ratios = RATIOS;
  const stepsPerDb = +TABLE_STEPS_PER_DB;
  const lnPerStep = +LN_PER_STEP;
  const middleStep = ratios.length / 2;
  const stepAtNoAttenuation = middleStep + stepsPerDb * limitGainDb(medianAttenuationDb);

  for (let trial = 0; trial < values.length; trial++) {
    const deviate = values[trial];
    const attenuationDb =
      baseDb -
      slopeDb * deviate -
      bendAtMedianDb * Math.abs(deviate) -
      bendAtDuctingDb * Math.abs(deviate - ductingDeviate);
    const position = stepAtNoAttenuation - stepsPerDb * limitGainDb(attenuationDb);
    const step = position | 0;
    const rest = lnPerStep * (position - step);
    values[trial] =
      position >= 0 && step < ratios.length
        ? medianMw * ratios[step] * (1 + rest * (1 + rest * 0.5))
        : medianMw * Math.exp(lnPerStep * (position - middleStep));
  }
}

/** ITM's (5.2): signals stronger than in free space are held back. */
function limitGainDb(attenuationDb: number): number {
  if (attenuationDb >= 0) return attenuationDb;
  return (attenuationDb * (29 - attenuationDb)) / (29 - 10 * attenuationDb);
}
