/**
 * How one path's loss varies with time, at the median location and situation. It is plain data, so
 * it can be copied, cached or sent to another thread. All zeros is a loss of 0 dB at all times.
 */
export interface LossDistribution {
  /** The part that never varies: free space, and any building loss. */
  fixedLossDb: number;
  /** A_ref - V_med of (5.1). */
  medianAttenuationDb: number;
  /** σ_T- of (5.6), for the weaker half of the time. */
  fadeSigmaDb: number;
  /** σ_T+, for the stronger half. */
  enhancementSigmaDb: number;
  /** z_D, past which ducting takes over. */
  ductingDeviate: number;
  /** σ_TD */
  ductingSigmaDb: number;
}

export function zeroLossDistribution(): LossDistribution {
  return {
    fixedLossDb: 0,
    medianAttenuationDb: 0,
    fadeSigmaDb: 0,
    enhancementSigmaDb: 0,
    ductingDeviate: 0,
    ductingSigmaDb: 0,
  };
}

/**
 * z(q) of §5: the standard normal deviate exceeded with probability `fraction`, so positive below
 * one half. This is ITM's approximation (Abramowitz and Stegun 26.2.23), made exact at one half.
 */
export function normalDeviate(fraction: number): number {
  if (!(fraction >= 0 && fraction <= 1)) throw new RangeError(`Not a probability: ${fraction}`);
  if (fraction === 0.5) return 0;
  const t = Math.sqrt(-2 * Math.log(Math.max(Math.min(fraction, 1 - fraction), 1e-6)));
  const deviate =
    t -
    (2.515516698 + t * (0.802853 + t * 0.010328)) /
      (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return fraction < 0.5 ? deviate : -deviate;
}

/** The loss at `normalDeviate(reliability)`. A higher reliability gives a higher loss. */
export function lossAtDeviateDb(distribution: LossDistribution, deviate: number): number {
  const attenuationDb = distribution.medianAttenuationDb - timeDeviationDb(distribution, deviate);
  return distribution.fixedLossDb + limitGainDb(attenuationDb);
}

const PERCENTILE_DEVIATES = Float64Array.from({ length: 99 }, (_, index) =>
  normalDeviate((index + 1) / 100),
);

/** The loss of the mean received power, over reliabilities 0.01 to 0.99 as WInnForum averages it. */
export function meanLossDb(distribution: LossDistribution): number {
  const deviates = PERCENTILE_DEVIATES;
  const lnPerDb = Math.LN10 / 10;
  // Relative to the median, so that no loss is too large for a double.
  const medianDb = lossAtDeviateDb(distribution, 0);
  let power = 0;
  for (let index = 0; index < deviates.length; index++) {
    power += quickExp(lnPerDb * (medianDb - lossAtDeviateDb(distribution, deviates[index])));
  }
  return medianDb - Math.log(power / deviates.length) / lnPerDb;
}

/**
 * e^x as (e^(x/256))^256, with a Taylor series inside. Unlike `Math.exp` it is not a call, so the
 * processor overlaps many. Within its range, which is ±35 dB, it is good to one part in 10^9.
 */
function quickExp(x: number): number {
  if (!(Math.abs(x) <= 8)) return Math.exp(x);
  const small = x * (1 / 256);
  let power =
    1 + small * (1 + small * (1 / 2 + small * (1 / 6 + small * (1 / 24 + small * (1 / 120)))));
  power *= power;
  power *= power;
  power *= power;
  power *= power;
  power *= power;
  power *= power;
  power *= power;
  return power * power;
}

/** Y_T (5.6) */
export function timeDeviationDb(distribution: LossDistribution, deviate: number): number {
  const { ductingDeviate, enhancementSigmaDb } = distribution;
  if (deviate < 0) return distribution.fadeSigmaDb * deviate;
  if (deviate <= ductingDeviate) return enhancementSigmaDb * deviate;
  return (
    enhancementSigmaDb * ductingDeviate + distribution.ductingSigmaDb * (deviate - ductingDeviate)
  );
}

/** (5.2): signals stronger than in free space are held back. */
export function limitGainDb(attenuationDb: number): number {
  if (attenuationDb >= 0) return attenuationDb;
  return (attenuationDb * (29 - attenuationDb)) / (29 - 10 * attenuationDb);
}
