import type { LatLon } from '@breakwater/geo';
import { Aggregate, type Radar } from './aggregate.ts';
import type { DpaParameters } from './dpa.ts';
import { seededDraws, type SeededDraws } from './draws.ts';
import {
  deviatesToPowersMw,
  drawPowersMw,
  peakPowerMw,
  VARIABILITY_LENGTH,
  type LinkColumns,
} from './links.ts';
import { Sweep } from './sweep.ts';
import { SumBudget } from './trial-sum.ts';

/** The least that R2-IPM-03 allows. */
const DEFAULT_TRIALS = 2000;
const SUM_BYTES = 24 * 2 ** 20;

/** Jobs and results are plain data, so they can go to another thread. */
export interface PointSetting {
  dpa: DpaParameters;
  point: LatLon;
  seed: number;
  /** For Monte Carlo; 2,000 by default. */
  trials?: number;
}

export function radarOf(dpa: DpaParameters, monteCarloTrials = DEFAULT_TRIALS): Radar {
  if (!Number.isFinite(dpa.thresholdDbmPer10Mhz)) {
    throw new RangeError(`Not a protection threshold: ${dpa.thresholdDbmPer10Mhz}`);
  }
  // Median and clutter is one trial, of links that do not vary.
  const trials = dpa.method === 'median-clutter' ? 1 : monteCarloTrials;
  if (!Number.isInteger(trials) || trials < 1) {
    throw new RangeError(`Not a number of trials: ${trials}`);
  }
  return {
    sweep: new Sweep(dpa),
    thresholdMw: 10 ** (dpa.thresholdDbmPer10Mhz / 10),
    trials,
    budget: new SumBudget(SUM_BYTES, trials),
    scratch: new Float64Array(trials),
  };
}

/** A fixed list of links at one point, of which any may be in the aggregate. */
export class Simulation {
  readonly radar: Radar;
  readonly aggregate: Aggregate;
  private readonly seeded: SeededDraws;

  constructor(
    { dpa, point, seed, trials }: PointSetting,
    readonly links: LinkColumns,
    /** In place of the seeded draws. */
    givenDraws?: (link: number, deviates: Float64Array) => void,
  ) {
    this.radar = radarOf(dpa, trials);
    this.seeded = seededDraws(seed, point);
    this.aggregate = new Aggregate(this.radar, (link, powersMw) => {
      if (!givenDraws) return this.draw(links, link, powersMw);
      givenDraws(link, powersMw);
      deviatesToPowersMw(
        links.medianDbm[link],
        links.variability,
        VARIABILITY_LENGTH * link,
        powersMw,
      );
    });
    this.aggregate.reserve(links.medianDbm.length);
  }

  peakMw(link: number): number {
    const { medianDbm, variability } = this.links;
    return peakPowerMw(medianDbm[link], variability, VARIABILITY_LENGTH * link);
  }

  add(link: number): void {
    this.aggregate.add(link, this.peakMw(link), this.links.bearingsDeg[link]);
  }

  /** The seeded draws of a link of this list or of another. */
  draw(links: LinkColumns, link: number, powersMw: Float64Array): void {
    const { drawKeys, medianDbm, variability } = links;
    const start = VARIABILITY_LENGTH * link;
    drawPowersMw(this.seeded, drawKeys[link], medianDbm[link], variability, start, powersMw);
  }
}
