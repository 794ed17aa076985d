import type { ElevationProfile } from '@breakwater/geo';
import { clamp, irregularityShare } from './link.ts';

const MAX_DECILE_RANK = 25;
const BINS = 128;

/** N_s from sea-level refractivity (1.2), at the mean height of the middle 80% of the profile. */
export function surfaceRefractivity(profile: ElevationProfile, seaLevel: number): number {
  const { elevationsM, intervals } = profile;
  const first = Math.floor(0.1 * intervals) | 0;
  const last = intervals - first;
  // Two sums, so that each addition need not wait for the one before.
  let evenM = 0;
  let oddM = 0;
  let index = first;
  for (; index < last; index += 2) {
    evenM += elevationsM[index];
    oddM += elevationsM[index + 1];
  }
  if (index === last) evenM += elevationsM[last];
  return seaLevel * Math.exp(-(evenM + oddM) / (last - first + 1) / 9460);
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
  private readonly resampled: ElevationProfile = {
    elevationsM: new Float64Array(10 * MAX_DECILE_RANK),
    intervals: 0,
    stepM: 1,
  };
  private readonly trend = new LineFit();
  private readonly binOf = new Uint8Array(10 * MAX_DECILE_RANK);
  private readonly binSizes = new Uint8Array(BINS);
  private readonly sorted = new Float64Array(10 * MAX_DECILE_RANK);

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

    const heightsM = this.resampled.elevationsM;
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
    if (highestM === lowestM) return 0;

    // A histogram finds the two ranks with few branches, which makes it faster than a selection.
    const { binOf, binSizes } = this;
    const binsPerM = (BINS - 1) / (highestM - lowestM);
    binSizes.fill(0);
    for (let index = 0; index < count; index++) {
      const bin = ((heightsM[index] - lowestM) * binsPerM) | 0;
      binOf[index] = bin;
      binSizes[bin]++;
    }
    const rangeM = this.heightAtRankM(count - rank, count) - this.heightAtRankM(rank - 1, count);
    return rangeM / irregularityShare(toM - fromM);
  }

  /** The residual that sorting would put at index `rank`. Only its own bin is sorted. */
  private heightAtRankM(rank: number, count: number): number {
    const { binOf, binSizes, sorted } = this;
    const heightsM = this.resampled.elevationsM;
    let bin = 0;
    let rankInBin = rank;
    while (rankInBin >= binSizes[bin]) rankInBin -= binSizes[bin++];
    let size = 0;
    for (let index = 0; index < count; index++) {
      if (binOf[index] !== bin) continue;
      let place = size++;
      for (; place > 0 && sorted[place - 1] > heightsM[index]; place--) {
        sorted[place] = sorted[place - 1];
      }
      sorted[place] = heightsM[index];
    }
    return sorted[rankInBin];
  }
}
