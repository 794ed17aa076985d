import type { ElevationProfile } from '@breakwater/geo';
import { RankFinder } from '../rank-finder.ts';
import { clamp, irregularityShare } from './link.ts';

const MAX_DECILE_RANK = 25;

/** N_s from sea-level refractivity, at the mean height of the middle 80% of the profile. */
export function surfaceRefractivity(profile: ElevationProfile, seaLevel: number): number {
  const first = Math.floor(0.1 * profile.intervals) | 0;
  return refractivityAt(meanElevationM(profile, first, profile.intervals - first), seaLevel);
}

/** (1.2) */
export function refractivityAt(elevationM: number, seaLevel: number): number {
  return seaLevel * Math.exp(-elevationM / 9460);
}

/** Of the samples from `first` to `last` inclusive. */
export function meanElevationM(
  { elevationsM }: ElevationProfile,
  first: number,
  last: number,
): number {
  // Two sums, so that each addition need not wait for the one before.
  let evenM = 0;
  let oddM = 0;
  let index = first;
  for (; index < last; index += 2) {
    evenM += elevationsM[index];
    oddM += elevationsM[index + 1];
  }
  if (index === last) evenM += elevationsM[last];
  return (evenM + oddM) / (last - first + 1);
}

/** A least-squares line through part of a profile, read at the two ends of the whole profile. */
export class LineFit {
  atStartM = NaN;
  atEndM = NaN;

  /** Fits the samples that span `fromM` to `toM`, the outer two at half weight. */
  fit({ elevationsM, intervals, stepM }: ElevationProfile, fromM: number, toM: number): this {
    // These ratios are often whole numbers, where the last bit picks the sample. Rounding them
    // would be tidier, and would disagree with other SASs by up to several decibels.
    let first = Math.floor(Math.max(fromM / stepM, 0)) | 0;
    let last = (intervals - Math.floor(Math.max(intervals - toM / stepM, 0))) | 0;
    if (last <= first) {
      first = Math.max(first - 1, 0);
      last = Math.min(last + 1, intervals);
    }
    const width = last - first;
    const centre = (first + last) / 2;
    let sum = (elevationsM[first] + elevationsM[last]) / 2;
    let moment = ((elevationsM[last] - elevationsM[first]) * width) / 4;
    for (let index = first + 1; index < last; index++) {
      sum += elevationsM[index];
      moment += elevationsM[index] * (index - centre);
    }
    const slope = (12 * moment) / ((width * width + 2) * width);
    this.atStartM = sum / width - slope * centre;
    this.atEndM = sum / width + slope * (intervals - centre);
    return this;
  }
}

/** Measures Δh: the interdecile range of heights about their trend (NTIA Report 82-100 §3.1). */
export class IrregularityMeter {
  private readonly ranks = new RankFinder();
  private readonly resampled: ElevationProfile = {
    elevationsM: this.ranks.resize(10 * MAX_DECILE_RANK),
    intervals: 0,
    stepM: 1,
  };
  private readonly trend = new LineFit();

  measureM(
    { elevationsM, intervals, stepM }: ElevationProfile,
    fromM: number,
    toM: number,
  ): number {
    const start = fromM / stepM;
    const width = toM / stepM - start;
    if (width < 2) return 0;
    const rank = clamp(Math.floor(0.1 * (width + 8)), 4, MAX_DECILE_RANK) | 0;
    const count = 10 * rank - 5;

    const { ranks } = this;
    const heightsM = ranks.resize(count);
    const spacing = width / (count - 1);
    for (let index = 0; index < count; index++) {
      const position = start + index * spacing;
      const before = Math.min(position | 0, intervals - 1);
      const beforeM = elevationsM[before];
      heightsM[index] = beforeM + (elevationsM[before + 1] - beforeM) * (position - before);
    }
    this.resampled.intervals = count - 1;
    const { atStartM, atEndM } = this.trend.fit(this.resampled, 0, count - 1);
    const slope = (atEndM - atStartM) / (count - 1);
    let lowestM = Infinity;
    let highestM = -Infinity;
    for (let index = 0; index < count; index++) {
      const residualM = heightsM[index] - atStartM - slope * index;
      heightsM[index] = residualM;
      if (residualM < lowestM) lowestM = residualM;
      if (residualM > highestM) highestM = residualM;
    }
    ranks.survey(lowestM, highestM);
    return (ranks.at(count - rank) - ranks.at(rank - 1)) / irregularityShare(toM - fromM);
  }
}
