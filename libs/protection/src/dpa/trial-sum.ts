/** Undrawn links wait in classes a factor of two apart, from 2^-40 of the threshold upward. */
const CLASSES = 56;
const CLASS_OF_THRESHOLD = 40;

interface Waiting {
  /** May also hold links that have since been drawn or have left. */
  links: number[];
  count: number;
  peakMw: number;
}

/**
 * The power of some links in each Monte Carlo trial. Only some have been drawn into it. The rest
 * wait, strongest first, and are known only by their peaks, which no draw can exceed.
 */
export class TrialSum {
  /** Of the drawn links; undefined until there is one. */
  powersMw: Float64Array | undefined;
  readonly drawn = new Set<number>();
  private readonly classes = new Array<Waiting | undefined>(CLASSES).fill(undefined);

  constructor(private readonly thresholdMw: number) {}

  /** The most that the waiting links can add to a trial. */
  get doubtMw(): number {
    let sumMw = 0;
    for (const waiting of this.classes) if (waiting) sumMw += waiting.peakMw;
    return sumMw;
  }

  /** Within a factor of two, the peak of the strongest waiting link; 0 if none waits. */
  get strongestMw(): number {
    const waiting = this.classes.findLast((some) => some !== undefined);
    return waiting ? Math.max(waiting.peakMw / waiting.count, Number.MIN_VALUE) : 0;
  }

  /** Whether so many links have come and gone that it is better to start again. */
  get isCluttered(): boolean {
    return this.classes.some(
      (waiting) => waiting && waiting.links.length > 4 * waiting.count + 4096,
    );
  }

  wait(link: number, peakMw: number): void {
    const waiting = (this.classes[this.classOf(peakMw)] ??= { links: [], count: 0, peakMw: 0 });
    waiting.links.push(link);
    waiting.count++;
    waiting.peakMw += peakMw;
  }

  stopWaiting(peakMw: number): void {
    const index = this.classOf(peakMw);
    const waiting = this.classes[index]!;
    waiting.peakMw = Math.max(0, waiting.peakMw - peakMw);
    if (--waiting.count === 0) this.classes[index] = undefined;
  }

  /** One of the strongest links that wait, or once did. Some link must be waiting. */
  takeStrongest(): number {
    return this.classes.findLast((some) => some !== undefined)!.links.pop()!;
  }

  /** Moves a waiting link into the sum. */
  include(link: number, peakMw: number, powersMw: Float64Array): void {
    this.stopWaiting(peakMw);
    this.drawn.add(link);
    const sumsMw = (this.powersMw ??= new Float64Array(powersMw.length));
    for (let trial = 0; trial < sumsMw.length; trial++) sumsMw[trial] += powersMw[trial];
  }

  exclude(link: number, powersMw: Float64Array): void {
    this.drawn.delete(link);
    if (this.drawn.size === 0) this.powersMw = undefined;
    else subtract(this.powersMw!, powersMw);
  }

  private classOf(peakMw: number): number {
    const index = Math.floor(Math.log2(peakMw / this.thresholdMw)) + CLASS_OF_THRESHOLD;
    return Math.max(0, Math.min(CLASSES - 1, index));
  }
}

export function subtract(sumsMw: Float64Array, powersMw: Float64Array): void {
  for (let trial = 0; trial < sumsMw.length; trial++) sumsMw[trial] -= powersMw[trial];
}

/** Caps the memory of beams' sums, by dropping the one least recently used. */
export class SumBudget {
  private readonly drops = new Map<TrialSum, () => void>();
  private readonly most: number;

  constructor(bytes: number, trials: number) {
    const overheadBytes = 4096;
    this.most = Math.max(2, bytes / (trials * Float64Array.BYTES_PER_ELEMENT + overheadBytes));
  }

  admit(sum: TrialSum, drop: () => void): void {
    this.drops.set(sum, drop);
    if (this.drops.size > this.most) this.drop(this.drops.keys().next().value!);
  }

  touch(sum: TrialSum): void {
    const drop = this.drops.get(sum)!;
    this.drops.delete(sum);
    this.drops.set(sum, drop);
  }

  drop(sum: TrialSum): void {
    this.drops.get(sum)!();
    this.drops.delete(sum);
  }
}
