import { heightSeries, type ElevationProfile, type HeightSeries } from '@breakwater/geo';
import { clamp, irregularityShare } from './link.ts';

/** N_s from sea-level refractivity, at the mean height of the middle 80% of the profile. */
export function surfaceRefractivity(profile: ElevationProfile, seaLevel: number): number {
  const first = Math.floor(0.1 * profile.intervals) | 0;
  return refractivityAt(heightSeries(profile).mean(first, profile.intervals - first), seaLevel);
}

/** (1.2) */
export function refractivityAt(elevationM: number, seaLevel: number): number {
  return seaLevel * Math.exp(-elevationM / 9460);
}

/** A least-squares line through part of a profile, read at the two ends of the whole profile. */
export class LineFit {
  atStartM = NaN;
  atEndM = NaN;

  /** Fits the samples that span `from` to `to`, in steps, the outer two at half weight. */
  fit(heights: HeightSeries, from: number, to: number): this {
    const { intervals } = heights;
    // These are often whole numbers but for the last bit, which then picks the sample. Rounding
    // them would be tidier, and would disagree with other SASs by up to several decibels.
    let first = Math.floor(Math.max(from, 0)) | 0;
    let last = (intervals - Math.floor(Math.max(intervals - to, 0))) | 0;
    if (last <= first) {
      first = Math.max(first - 1, 0);
      last = Math.min(last + 1, intervals);
    }
    const centre = (first + last) / 2;
    const sumM = heights.sum(first, last) - (heights.at(first) + heights.at(last)) / 2;
    const slope = heights.trend(first, last);
    this.atStartM = sumM / (last - first) - slope * centre;
    this.atEndM = this.atStartM + slope * intervals;
    return this;
  }
}

/** Δh: the interdecile range of heights about their trend (NTIA Report 82-100 §3.1). */
export function irregularityM(
  heights: HeightSeries,
  stepM: number,
  fromM: number,
  toM: number,
): number {
  const start = fromM / stepM;
  const width = toM / stepM - start;
  if (!(width >= 2)) return 0;
  const rank = clamp(Math.floor(0.1 * (width + 8)), 4, 25) | 0;
  const count = 10 * rank - 5;
  const residuals = heights.detrendedSamples(start, width / (count - 1), count).rank(0, count - 1);
  const rangeM = residuals.atRank(count - rank) - residuals.atRank(rank - 1);
  return rangeM / irregularityShare(toM - fromM);
}
