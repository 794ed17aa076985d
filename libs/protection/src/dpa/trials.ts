// The radar's antenna has only two gains. In one Monte Carlo trial it therefore receives the
// side-lobe share of all links, plus the remaining share of the few in its beam. Each link is drawn
// into a running total and the two or so azimuths that face it, and no draw is ever stored.

import type { LatLon } from '@breakwater/geo';
import { receivedMw, SIDE_LOBE_SHARE, type Beam } from './ceilings.ts';
import type { DpaParameters } from './dpa.ts';
import type { Draws } from './draws.ts';
import { deviatesToPowersMw, type DpaLinks } from './links.ts';

export interface Simulation {
  dpa: DpaParameters;
  point: LatLon;
  links: DpaLinks;
  trials: number;
  draws: Draws;
}

/** WINNF-TS-0112 R2-IPM-03 b */
const PERCENTILE = 95;

/** Draws links into sums, with a row for each of some beams. */
export class LinkDrawer {
  /** The rows that are still kept up to date. */
  rows: number[] = [];
  private rowsOfLink: (number[] | undefined)[] = [];
  private readonly powersMw: Float64Array;

  constructor(
    private readonly simulation: Simulation,
    private readonly beams: readonly Beam[],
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

  add(targets: readonly TrialSums[], first: number, end: number): void {
    const { links, point, draws } = this.simulation;
    for (let link = first; link < end; link++) {
      draws(links.grantIds[link], point, this.powersMw);
      deviatesToPowersMw(links, link, this.powersMw);
      for (const sums of targets) sums.add(this.powersMw, this.rowsOfLink[link] ?? []);
    }
  }
}

/** For every trial, the power of all links and the power of those in each beam. */
export class TrialSums {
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
    const levelsMw = this.inBeamMw[row].map((mw, trial) => receivedMw(this.totalMw[trial], mw));
    return levelsMw.sort()[this.rank];
  }
}

function addInto(sums: Float64Array, values: Float64Array): void {
  for (let index = 0; index < values.length; index++) sums[index] += values[index];
}
