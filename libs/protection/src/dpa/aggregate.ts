// Aggregate interference at a radar: WINNF-TS-0112 R2-SGN-24 c iv, at the percentile of R2-IPM-03.
//
// The radar's antenna has only two gains. In one trial it therefore receives the side-lobe share of
// all links, plus the remaining share of the few in its beam. Each link is drawn into a running
// total and the two or so azimuths that face it, and no draw is ever stored.

import { RADAR_SIDE_LOBE_DB } from '@breakwater/antenna';
import type { LatLon } from '@breakwater/geo';
import type { DpaParameters } from './dpa.ts';
import { PEAK_DEVIATE, type Draws } from './draws.ts';
import { deviatesToPowersMw, type DpaLinks } from './links.ts';
import { linksByAzimuth } from './sweep.ts';

export interface Simulation {
  dpa: DpaParameters;
  point: LatLon;
  links: DpaLinks;
  trials: number;
  draws: Draws;
}

const PERCENTILE = 95;
const SIDE_LOBE_SHARE = 10 ** (RADAR_SIDE_LOBE_DB / 10);
/** 16 MB of sums. A narrow beam or a great many trials is taken in several passes. */
const MOST_SUMS = 2 ** 21;

/** How many links, from the weakest, stay at or below the threshold at every azimuth. */
export function countKeptLinks(simulation: Simulation): number {
  const { dpa, links, trials } = simulation;
  const thresholdMw = 10 ** (dpa.thresholdDbmPer10Mhz / 10);
  const atRisk = beamsByPeak(simulation).filter((beam) => beam.peakMw > thresholdMw);
  let kept = links.grantIds.length;
  for (const beams of inPasses(atRisk, trials)) kept = bisect(simulation, beams, thresholdMw, kept);
  return kept;
}

/** The percentile of the aggregate from all links, at the worst azimuth; -Infinity with no link. */
export function worstLevelDbm(simulation: Simulation): number {
  const { links, trials } = simulation;
  let worstMw = 0;
  for (const beams of inPasses(beamsByPeak(simulation), trials)) {
    if (beams[0].peakMw <= worstMw) break;
    const sums = new TrialSums(trials, beams.length);
    new LinkDrawer(simulation, beams).add(sums, 0, links.grantIds.length);
    beams.forEach(({ peakMw }, row) => {
      if (peakMw > worstMw && sums.exceeds(row, worstMw)) worstMw = sums.percentileMw(row);
    });
  }
  return 10 * Math.log10(worstMw);
}

/**
 * The longest prefix of at most `most` links that no beam finds too strong. The sums of the longest
 * prefix known to pass are kept, so each step draws only half of what is undecided, and the whole
 * search draws about as much as one pass over the links.
 */
function bisect(simulation: Simulation, beams: Beam[], thresholdMw: number, most: number): number {
  const drawer = new LinkDrawer(simulation, beams);
  let passed = new TrialSums(simulation.trials, beams.length);
  let tried = new TrialSums(simulation.trials, beams.length);
  let passing = 0;
  let failing = most + 1;
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    tried.copy(passed, drawer.rows);
    drawer.add(tried, passing, middle);
    const exceeded = drawer.rows.filter((row) => tried.exceeds(row, thresholdMw));
    if (exceeded.length === 0) {
      [passed, tried] = [tried, passed];
      passing = middle;
    } else {
      // A beam that bears this prefix bears every shorter one.
      drawer.follow(exceeded);
      failing = middle;
    }
  }
  return passing;
}

interface Beam {
  members: number[];
  /** The aggregate if every link had its strongest possible draw at once. */
  peakMw: number;
}

/** The beams of the sweep, from the highest peak to the lowest. */
function beamsByPeak({ dpa, links }: Simulation): Beam[] {
  const value = new Float64Array(1);
  const peaksMw = links.medianDbm.map((_, link) => {
    deviatesToPowersMw(links, link, value.fill(PEAK_DEVIATE));
    return value[0];
  });
  const totalMw = peaksMw.reduce((sumMw, peakMw) => sumMw + peakMw, 0);
  // Every comparison with NaN is false, and would keep all grants on the air.
  if (!Number.isFinite(totalMw)) throw new RangeError('An interference level is not a number');
  return linksByAzimuth(dpa, links.bearingsDeg)
    .map((members) => {
      const inBeamMw = members.reduce((sumMw, link) => sumMw + peaksMw[link], 0);
      return { members, peakMw: SIDE_LOBE_SHARE * totalMw + (1 - SIDE_LOBE_SHARE) * inBeamMw };
    })
    .sort((a, b) => b.peakMw - a.peakMw);
}

function* inPasses(beams: Beam[], trials: number): Generator<Beam[]> {
  const size = Math.max(1, Math.floor(MOST_SUMS / trials));
  for (let first = 0; first < beams.length; first += size) yield beams.slice(first, first + size);
}

/** Draws links into sums, with a row for each of some beams. */
class LinkDrawer {
  /** The rows that are still kept up to date. */
  rows: number[] = [];
  private rowsOfLink: (number[] | undefined)[] = [];
  private readonly powersMw: Float64Array;

  constructor(
    private readonly simulation: Simulation,
    private readonly beams: Beam[],
  ) {
    this.powersMw = new Float64Array(simulation.trials);
    this.follow([...beams.keys()]);
  }

  follow(rows: number[]): void {
    this.rows = rows;
    this.rowsOfLink = this.simulation.links.grantIds.map(() => undefined);
    for (const row of rows) {
      for (const link of this.beams[row].members) (this.rowsOfLink[link] ??= []).push(row);
    }
  }

  add(sums: TrialSums, first: number, end: number): void {
    const { links, point, draws } = this.simulation;
    for (let link = first; link < end; link++) {
      draws(links.grantIds[link], point, this.powersMw);
      deviatesToPowersMw(links, link, this.powersMw);
      sums.add(this.powersMw, this.rowsOfLink[link] ?? []);
    }
  }
}

/** For every trial, the power of all links and the power of those in each beam. */
class TrialSums {
  private readonly totalMw: Float64Array;
  private readonly inBeamMw: Float64Array[];
  /** The percentile is this element of the sorted trials, with no interpolation. */
  private readonly rank: number;

  constructor(trials: number, rows: number) {
    const cells = new Float64Array(trials * rows);
    this.totalMw = new Float64Array(trials);
    this.inBeamMw = Array.from({ length: rows }, (_, row) =>
      cells.subarray(row * trials, (row + 1) * trials),
    );
    this.rank = Math.floor((PERCENTILE * (trials - 1)) / 100);
  }

  copy(from: TrialSums, rows: readonly number[]): void {
    this.totalMw.set(from.totalMw);
    for (const row of rows) this.inBeamMw[row].set(from.inBeamMw[row]);
  }

  add(powersMw: Float64Array, rows: readonly number[]): void {
    addInto(this.totalMw, powersMw);
    for (const row of rows) addInto(this.inBeamMw[row], powersMw);
  }

  /** Whether a beam's percentile is above a level. Counting is far quicker than sorting. */
  exceeds(row: number, levelMw: number): boolean {
    const { totalMw } = this;
    const inBeamMw = this.inBeamMw[row];
    const share = +SIDE_LOBE_SHARE;
    let above = 0;
    for (let trial = 0; trial < totalMw.length; trial++) {
      if (share * totalMw[trial] + (1 - share) * inBeamMw[trial] > levelMw) above++;
    }
    return above >= totalMw.length - this.rank;
  }

  percentileMw(row: number): number {
    const receivedMw = this.inBeamMw[row].map(
      (inBeamMw, trial) => SIDE_LOBE_SHARE * this.totalMw[trial] + (1 - SIDE_LOBE_SHARE) * inBeamMw,
    );
    return receivedMw.sort()[this.rank];
  }
}

function addInto(sums: Float64Array, values: Float64Array): void {
  for (let index = 0; index < values.length; index++) sums[index] += values[index];
}
