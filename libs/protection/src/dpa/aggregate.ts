// Aggregate interference at a radar: WINNF-TS-0112 R2-SGN-24 c iv.
//
// The radar's antenna has only two gains. In one Monte Carlo trial a beam therefore receives the
// side-lobe share of all links, plus the remaining share of the few that it faces. Each beam has an
// upper bound, which a new link raises by its peak. Only where a bound is too high are the trials
// summed, and only the strongest links are drawn, until the rest cannot change the verdict. So every
// verdict is the one that drawing all links would give.

import { RADAR_SIDE_LOBE_DB } from '@breakwater/antenna';
import { percentileOf } from './percentile.ts';
import type { BeamRun, Sweep } from './sweep.ts';
import { TrialSum, type SumBudget } from './trial-sum.ts';

const SIDE_LOBE_SHARE = 10 ** (RADAR_SIDE_LOBE_DB / 10);
const BEAM_SHARE = 1 - SIDE_LOBE_SHARE;
/** Subtracting a link this many times the threshold would leave a sum too much rounding error. */
const HUGE = 1e6;
const ABSENT = -1;

/** What the aggregates of one radar share. */
export interface Radar {
  sweep: Sweep;
  thresholdMw: number;
  trials: number;
  budget: SumBudget;
  /** Room for one number a trial. */
  scratch: Float64Array;
}

/** A link that is tried without being added. */
export interface Candidate extends BeamRun {
  peakMw: number;
  /** Its draws, which count `scale` times. */
  powersMw(): Float64Array;
  scale: number;
}

/** What one protection point receives on one channel from a changing set of numbered links. */
export class Aggregate {
  private peaksMw = new Float64Array(0);
  private firstBeams = new Int32Array(0);
  private beamCounts = new Int32Array(0);

  /** No beam's percentile is above its entry plus `sideLobesMw`. */
  private readonly boundsMw: Float64Array;
  private sideLobesMw = 0;
  private highestBoundMw = 0;
  /** At least the sum of the peaks that each beam faces. */
  private readonly facedMw: Float64Array;
  private hasLostLinks = false;

  private total: TrialSum | undefined;
  private isTotalNews = false;
  private readonly faced: (TrialSum | undefined)[];
  private lastExceeded = 0;

  constructor(
    private readonly radar: Radar,
    /** Fills an array with a link's power in each trial. */
    private readonly draw: (link: number, powersMw: Float64Array) => void,
  ) {
    const beams = radar.sweep.azimuthsDeg.length;
    this.boundsMw = new Float64Array(beams);
    this.facedMw = new Float64Array(beams);
    this.faced = new Array<TrialSum | undefined>(beams).fill(undefined);
  }

  has(link: number): boolean {
    return link < this.beamCounts.length && this.beamCounts[link] !== ABSENT;
  }

  add(link: number, peakMw: number, bearingDeg: number): void {
    const { boundsMw, facedMw } = this;
    const { first, count } = this.radar.sweep.facing(bearingDeg);
    this.reserve(link + 1);
    this.peaksMw[link] = peakMw;
    this.firstBeams[link] = first;
    this.beamCounts[link] = count;
    this.sideLobesMw += SIDE_LOBE_SHARE * peakMw;
    this.total?.wait(link, peakMw);
    for (let step = 0; step < count; step++) {
      const beam = (first + step) % boundsMw.length;
      facedMw[beam] += peakMw;
      boundsMw[beam] += BEAM_SHARE * peakMw;
      this.highestBoundMw = Math.max(this.highestBoundMw, boundsMw[beam]);
      this.faced[beam]?.wait(link, peakMw);
    }
  }

  /** The link must still be drawable. Bounds stay as they are, since levels only fall. */
  remove(link: number): void {
    const { scratch, thresholdMw, budget } = this.radar;
    const peakMw = this.peaksMw[link];
    let isDrawn = false;
    for (const sum of this.sumsOf(link)) {
      if (sum.drawn.has(link) ? peakMw > HUGE * thresholdMw : sum.isCluttered) {
        if (sum === this.total) this.total = undefined;
        else budget.drop(sum);
      } else if (sum.drawn.has(link)) {
        if (!isDrawn) this.draw(link, scratch);
        isDrawn = true;
        sum.exclude(link, scratch);
      } else {
        sum.stopWaiting(peakMw);
      }
    }
    this.beamCounts[link] = ABSENT;
    this.hasLostLinks = this.isTotalNews = true;
  }

  /** A beam whose percentile is above a level, with a candidate if one is given; or -1. */
  findExceeded(limitMw: number, candidate?: Candidate): number {
    if (this.isClearlyWithin(limitMw, candidate)) return -1;
    this.refreshBounds();
    const beams = this.boundsMw.length;
    for (let step = 0; step < beams; step++) {
      const beam = (this.lastExceeded + step) % beams;
      if (this.exceeds(beam, limitMw, candidate)) return (this.lastExceeded = beam);
    }
    this.refreshBounds();
    return -1;
  }

  /** The beam with the highest percentile, and that level, which is low by at most a share. */
  findWorst(share: number, candidate?: Candidate): { beam: number; levelMw: number } {
    this.refreshBounds();
    const { boundsMw } = this;
    const worst = { beam: 0, levelMw: 0 };
    // A candidate's draws give closer bounds than its peak, but they hold only for now.
    const triedMw = boundsMw.map(() => Infinity);
    for (;;) {
      this.tightenBySideLobes();
      let beam = 0;
      let highestMw = 0;
      for (let other = 0; other < boundsMw.length; other++) {
        const boundMw = Math.min(triedMw[other], boundsMw[other] + this.peakAt(other, candidate));
        if (boundMw > highestMw) [beam, highestMw] = [other, boundMw];
      }
      if (highestMw <= worst.levelMw * (1 + share)) return worst;
      const levelMw = this.measure(beam, candidate);
      if (levelMw > worst.levelMw) Object.assign(worst, { beam, levelMw });
      const doubtMw = this.doubtAt(beam);
      triedMw[beam] = levelMw + doubtMw;
      if (triedMw[beam] > worst.levelMw * (1 + share)) this.drawMore(beam, doubtMw / 3, Infinity);
    }
  }

  /** For `tighten`, on the same links or fewer. */
  bounds(): Float64Array {
    return this.boundsMw.map((boundMw) => boundMw + this.sideLobesMw);
  }

  tighten(boundsMw: Float64Array): void {
    this.refreshBounds(boundsMw);
  }

  /** The sum of all links as far as it has been drawn, for `resume`. */
  drawnTotal(): Pick<TrialSum, 'drawn' | 'powersMw'> {
    return this.totalSum();
  }

  /** Takes the sum of some present links from an earlier computation, before any is drawn. */
  resume(links: Iterable<number>, powersMw: Float64Array): void {
    const total = this.totalSum();
    for (const link of links) {
      total.stopWaiting(this.peaksMw[link]);
      total.drawn.add(link);
    }
    if (total.drawn.size > 0) total.powersMw = powersMw;
  }

  /** Makes room for links numbered below `count`. */
  reserve(count: number): void {
    if (count <= this.peaksMw.length) return;
    const length = Math.max(count, Math.ceil(1.5 * this.peaksMw.length), 16);
    const { peaksMw, firstBeams, beamCounts } = this;
    (this.peaksMw = new Float64Array(length)).set(peaksMw);
    (this.firstBeams = new Int32Array(length)).set(firstBeams);
    (this.beamCounts = new Int32Array(length).fill(ABSENT)).set(beamCounts);
  }

  private isClearlyWithin(limitMw: number, candidate?: Candidate): boolean {
    const { boundsMw } = this;
    const roomMw = limitMw - this.sideLobesMw;
    if (!candidate) return this.highestBoundMw <= roomMw;
    const peakMw = candidate.scale * candidate.peakMw;
    for (let step = 0; step < candidate.count; step++) {
      if (boundsMw[(candidate.first + step) % boundsMw.length] + peakMw > roomMw) return false;
    }
    return this.highestBoundMw + SIDE_LOBE_SHARE * peakMw <= roomMw;
  }

  private exceeds(beam: number, limitMw: number, candidate?: Candidate): boolean {
    const roomMw = limitMw - this.peakAt(beam, candidate);
    if (this.boundsMw[beam] <= roomMw) return false;
    this.tightenBySideLobes();
    for (let batch = 4; this.boundsMw[beam] > roomMw; batch *= 2) {
      let levelMw = this.measure(beam);
      if (this.boundsMw[beam] <= roomMw) break;
      const doubtMw = this.doubtAt(beam);
      // What is already there is drawn first, since that work is kept.
      if (candidate && doubtMw <= Math.max(limitMw - levelMw, limitMw - roomMw)) {
        levelMw = this.measure(beam, candidate);
        if (levelMw + doubtMw <= limitMw) break;
      }
      if (levelMw > limitMw) return true;
      this.drawMore(beam, Math.min(doubtMw, limitMw - levelMw) / 2, batch);
    }
    return false;
  }

  /** A beam's percentile over the drawn links. Without a candidate, it renews the beam's bound. */
  private measure(beam: number, candidate?: Candidate): number {
    const faced = this.facedSum(beam);
    this.radar.budget.touch(faced);
    const levelMw = this.percentileMw(
      faced.powersMw,
      candidate?.powersMw(),
      candidate ? candidate.scale * this.gainAt(beam, candidate) : 0,
    );
    if (!candidate)
      this.boundsMw[beam] = Math.min(this.boundsMw[beam], levelMw + this.doubtAt(beam));
    return levelMw;
  }

  private percentileMw(facedMw?: Float64Array, extraMw?: Float64Array, extraShare = 0): number {
    const totalMw = this.totalSum().powersMw;
    if (!totalMw && !facedMw && !extraMw) return 0;
    const levelsMw = this.radar.scratch.fill(0);
    if (totalMw) addShare(levelsMw, totalMw, SIDE_LOBE_SHARE);
    if (facedMw) addShare(levelsMw, facedMw, BEAM_SHARE);
    if (extraMw) addShare(levelsMw, extraMw, extraShare);
    return percentileOf(levelsMw);
  }

  private doubtAt(beam: number): number {
    return SIDE_LOBE_SHARE * this.totalSum().doubtMw + BEAM_SHARE * this.facedSum(beam).doubtMw;
  }

  /** Draws the links that matter most to a beam, until its doubt is small or `most` are drawn. */
  private drawMore(beam: number, doubtMw: number, most: number): void {
    const { sweep, scratch } = this.radar;
    const total = this.totalSum();
    const faced = this.facedSum(beam);
    for (let count = 0; count < most && this.doubtAt(beam) > doubtMw;) {
      const inBeamMw = faced.strongestMw;
      const sum = inBeamMw > 0 && inBeamMw >= SIDE_LOBE_SHARE * total.strongestMw ? faced : total;
      const link = sum.takeStrongest();
      if (!this.has(link) || sum.drawn.has(link)) continue;
      if (sum === faced && !sweep.includes(this.firstBeams[link], this.beamCounts[link], beam))
        continue;
      this.draw(link, scratch);
      for (const other of this.sumsOf(link)) {
        if (!other.drawn.has(link)) other.include(link, this.peaksMw[link], scratch);
      }
      this.isTotalNews = true;
      count++;
    }
  }

  /** One percentile bounds all the beams that face little. */
  private tightenBySideLobes(): void {
    if (!this.total || !this.isTotalNews) return;
    this.isTotalNews = false;
    const { boundsMw, facedMw } = this;
    const sideLobesMw = this.percentileMw() + SIDE_LOBE_SHARE * this.total.doubtMw;
    for (let beam = 0; beam < boundsMw.length; beam++) {
      boundsMw[beam] = Math.min(boundsMw[beam], sideLobesMw + BEAM_SHARE * facedMw[beam]);
    }
  }

  /** Folds the side lobes into each beam's bound. */
  private refreshBounds(knownMw?: Float64Array): void {
    const { boundsMw, facedMw, peaksMw, firstBeams, beamCounts } = this;
    if (this.hasLostLinks) {
      // Summed afresh, because subtracting a strong link would lose the faint ones in rounding.
      facedMw.fill(0);
      for (let link = 0; link < peaksMw.length; link++) {
        for (let step = 0, beam = firstBeams[link]; step < beamCounts[link]; step++) {
          facedMw[beam] += peaksMw[link];
          if (++beam === facedMw.length) beam = 0;
        }
      }
      this.hasLostLinks = false;
    }
    this.highestBoundMw = 0;
    for (let beam = 0; beam < boundsMw.length; beam++) {
      boundsMw[beam] = Math.min(boundsMw[beam] + this.sideLobesMw, knownMw?.[beam] ?? Infinity);
      this.highestBoundMw = Math.max(this.highestBoundMw, boundsMw[beam]);
    }
    this.sideLobesMw = 0;
  }

  private gainAt(beam: number, { first, count }: BeamRun): number {
    return this.radar.sweep.includes(first, count, beam) ? 1 : SIDE_LOBE_SHARE;
  }

  private peakAt(beam: number, candidate?: Candidate): number {
    return candidate ? candidate.scale * candidate.peakMw * this.gainAt(beam, candidate) : 0;
  }

  private sumsOf(link: number): TrialSum[] {
    const sums = this.total ? [this.total] : [];
    for (let step = 0; step < this.beamCounts[link]; step++) {
      const sum = this.faced[(this.firstBeams[link] + step) % this.faced.length];
      if (sum) sums.push(sum);
    }
    return sums;
  }

  private totalSum(): TrialSum {
    if (this.total) return this.total;
    const { peaksMw, beamCounts } = this;
    const total = new TrialSum(this.radar.thresholdMw);
    for (let link = 0; link < peaksMw.length; link++) {
      if (beamCounts[link] !== ABSENT) total.wait(link, peaksMw[link]);
    }
    return (this.total = total);
  }

  private facedSum(beam: number): TrialSum {
    const { sweep, budget, thresholdMw } = this.radar;
    let sum = this.faced[beam];
    if (sum) return sum;
    const { peaksMw, firstBeams, beamCounts } = this;
    sum = this.faced[beam] = new TrialSum(thresholdMw);
    budget.admit(sum, () => (this.faced[beam] = undefined));
    for (let link = 0; link < peaksMw.length; link++) {
      if (sweep.includes(firstBeams[link], beamCounts[link], beam)) sum.wait(link, peaksMw[link]);
    }
    return sum;
  }
}

function addShare(sumsMw: Float64Array, powersMw: Float64Array, share: number): void {
  for (let trial = 0; trial < sumsMw.length; trial++) sumsMw[trial] += share * powersMw[trial];
}
