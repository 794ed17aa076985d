// Sums, horizons and ranks over a profile's heights, by the loops of ../kernel/series.ts. These are
// most of what the propagation models compute once they have a profile.

import { SERIES_KERNEL } from './generated/kernels.ts';
import type { ElevationProfile } from './terrain.ts';
import { allocateMemory, instantiate } from './webassembly.ts';

interface Kernel {
  sum(values: number, count: number): number;
  weightedSum(values: number, count: number, offset: number, slope: number): number;
  countZeros(values: number, count: number): number;
  steepest(values: number, inverses: number, count: number, eye: number, tilt: number): number;
  // prettier-ignore
  resample(
    values: number, lastStart: number, start: number, spacing: number, count: number, out: number,
  ): void;
  removeSlope(values: number, count: number, slope: number): void;
  histogram(values: number, count: number, bins: number): void;
  valueOfRank(values: number, count: number, bins: number, rank: number, spare: number): number;
}

/** For the histogram's counters at the start, and for loops that overrun the end of a list. */
const MARGIN_BYTES = 512;

/** The kernel's memory: seven lists of `capacity` doubles. The numbers are byte addresses. */
class Workspace {
  readonly capacity: number;
  readonly kernel: Kernel;
  readonly doubles: Float64Array;
  readonly profile: HeightSeries;
  readonly resampled: HeightSeries;
  readonly bins: number;
  /** Two lists long. */
  readonly spare: number;
  /** The middle of two lists that hold 1 / |k| at k places from here. */
  readonly inverses: number;

  constructor(capacity: number) {
    const listAt = (list: number): number => MARGIN_BYTES + list * (8 * capacity + MARGIN_BYTES);
    const memory = allocateMemory(listAt(7), false);
    this.capacity = capacity;
    this.kernel = instantiate(SERIES_KERNEL, memory);
    this.doubles = new Float64Array(memory.buffer);
    this.profile = new HeightSeries(this, listAt(0));
    this.resampled = new HeightSeries(this, listAt(1));
    this.bins = listAt(2);
    this.spare = listAt(3);
    this.inverses = listAt(6);
    for (let k = -capacity; k <= capacity; k++)
      this.doubles[this.inverses / 8 + k] = 1 / Math.abs(k);
  }
}

let workspace: Workspace | undefined;

/** A copy of a profile's heights. A thread has one copy: the next call overwrites it. */
export function heightSeries({ elevationsM, intervals }: ElevationProfile): HeightSeries {
  if (!(Number.isInteger(intervals) && intervals >= 1 && intervals < elevationsM.length)) {
    throw new RangeError(`A profile of ${intervals} intervals needs one more elevation than that`);
  }
  if (!workspace || workspace.capacity <= intervals) {
    workspace = new Workspace(Math.max(2048, 2 * intervals));
  }
  const { capacity, doubles, profile } = workspace;
  // Copying the unused end of a short array is quicker than making a view without it.
  const heightsM = elevationsM.length <= capacity ? elevationsM : elevationsM.subarray(0, capacity);
  doubles.set(heightsM, profile.address >> 3);
  profile.intervals = intervals;
  return profile;
}

/** Evenly spaced heights, numbered 0 to `intervals`. Ranges include both `first` and `last`. */
export class HeightSeries {
  intervals = 0;
  readonly address: number;

  private readonly workspace: Workspace;
  private readonly kernel: Kernel;
  private rankedAddress = 0;
  private rankedCount = 0;

  constructor(workspace: Workspace, address: number) {
    this.workspace = workspace;
    this.kernel = workspace.kernel;
    this.address = address;
  }

  at(index: number): number {
    return this.workspace.doubles[(this.address >> 3) + index];
  }

  sum(first: number, last: number): number {
    return this.kernel.sum(this.address + 8 * first, last - first + 1);
  }

  mean(first: number, last: number): number {
    return this.sum(first, last) / (last - first + 1);
  }

  /** The rise for each step of the least-squares line, with the outer two at half weight. */
  trend(first: number, last: number): number {
    const width = last - first;
    const inner = this.kernel.weightedSum(
      this.address + 8 * (first + 1),
      width - 1,
      1 - width / 2,
      1,
    );
    const moment = inner + ((this.at(last) - this.at(first)) * width) / 4;
    return (12 * moment) / ((width * width + 2) * width);
  }

  countZeros(first: number, last: number): number {
    return this.kernel.countZeros(this.address + 8 * first, last - first + 1);
  }

  /**
   * The sample that appears highest to an eye at the height `eyeM` over sample `eye`, which is
   * outside the range. Ground k steps away is lowered by `dropM` × k² for the earth's curvature.
   */
  highestSeen(eye: number, eyeM: number, dropM: number, first: number, last: number): number {
    const inverses = this.workspace.inverses + 8 * (first - eye);
    const tilt = eye < first ? dropM : -dropM;
    const count = last - first + 1;
    return first + this.kernel.steepest(this.address + 8 * first, inverses, count, eyeM, tilt);
  }

  /** Up to 2,000 heights, interpolated from the fractional sample `start`, less their trend. */
  detrendedSamples(start: number, spacing: number, count: number): HeightSeries {
    const { resampled } = this.workspace;
    this.kernel.resample(
      this.address,
      this.intervals - 1,
      start,
      spacing,
      count,
      resampled.address,
    );
    resampled.intervals = count - 1;
    this.kernel.removeSlope(resampled.address, count, resampled.trend(0, count - 1));
    return resampled;
  }

  /** Prepares `atRank` for this range, until any series is ranked again. */
  rank(first: number, last: number): this {
    this.rankedAddress = this.address + 8 * first;
    this.rankedCount = last - first + 1;
    this.kernel.histogram(this.rankedAddress, this.rankedCount, this.workspace.bins);
    return this;
  }

  /** The height that a rising sort of the ranked range would put at this index. */
  atRank(rank: number): number {
    const { bins, spare } = this.workspace;
    return this.kernel.valueOfRank(this.rankedAddress, this.rankedCount, bins, rank, spare);
  }
}
