import type { LossDistribution } from '@breakwater/propagation';

/**
 * What one protection point receives on one channel, from the weakest median to the strongest
 * (R2-SGN-24 c i). It is held in columns, which pass between threads far quicker than objects.
 */
export interface DpaLinks {
  grantIds: string[];
  /** Before the radar's gain. */
  medianDbm: Float64Array;
  /** From the point toward the device. */
  bearingsDeg: Float64Array;
  /** How each link varies with time: five numbers a link. */
  variability: Float64Array;
}

export interface DpaLink {
  grantId: string;
  medianDbm: number;
  bearingDeg: number;
  distribution: LossDistribution;
}

const STRIDE = 5;

export function packLinks(links: readonly DpaLink[]): DpaLinks {
  const packed = emptyLinks(links.map((link) => link.grantId));
  links.forEach(({ medianDbm, bearingDeg, distribution }, link) => {
    packed.medianDbm[link] = medianDbm;
    packed.bearingsDeg[link] = bearingDeg;
    packed.variability[STRIDE * link] = distribution.medianAttenuationDb;
    packed.variability[STRIDE * link + 1] = distribution.fadeSigmaDb;
    packed.variability[STRIDE * link + 2] = distribution.enhancementSigmaDb;
    packed.variability[STRIDE * link + 3] = distribution.ductingDeviate;
    packed.variability[STRIDE * link + 4] = distribution.ductingSigmaDb;
  });
  return packed;
}

/** The links of all but some grants, in the same order. */
export function linksWithout(links: DpaLinks, grantIds: ReadonlySet<string>): DpaLinks {
  const kept = links.grantIds.flatMap((id, link) => (grantIds.has(id) ? [] : [link]));
  const rest = emptyLinks(kept.map((link) => links.grantIds[link]));
  kept.forEach((from, to) => {
    rest.medianDbm[to] = links.medianDbm[from];
    rest.bearingsDeg[to] = links.bearingsDeg[from];
    rest.variability.set(
      links.variability.subarray(STRIDE * from, STRIDE * (from + 1)),
      STRIDE * to,
    );
  });
  return rest;
}

function emptyLinks(grantIds: string[]): DpaLinks {
  return {
    grantIds,
    medianDbm: new Float64Array(grantIds.length),
    bearingsDeg: new Float64Array(grantIds.length),
    variability: new Float64Array(STRIDE * grantIds.length),
  };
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
 * A move list runs this loop tens of millions of times. It is ITM's `lossAtDeviateDb` with the
 * three slopes of (5.6) written as absolute values, since a branch on a random sign is mispredicted
 * half the time. A table and two terms of the series replace the exponential, to within 1e-6.
 */
export function deviatesToPowersMw(links: DpaLinks, link: number, values: Float64Array): void {
  const medianAttenuationDb = links.variability[STRIDE * link];
  const fadeSigmaDb = links.variability[STRIDE * link + 1];
  const enhancementSigmaDb = links.variability[STRIDE * link + 2];
  const ductingDeviate = links.variability[STRIDE * link + 3];
  const ductingSigmaDb = links.variability[STRIDE * link + 4];
  const bendAtMedianDb = (enhancementSigmaDb - fadeSigmaDb) / 2;
  const bendAtDuctingDb = (ductingSigmaDb - enhancementSigmaDb) / 2;
  const slopeDb = (fadeSigmaDb + ductingSigmaDb) / 2;
  const baseDb = medianAttenuationDb + bendAtDuctingDb * ductingDeviate;

  const medianMw = 10 ** (links.medianDbm[link] / 10);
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
