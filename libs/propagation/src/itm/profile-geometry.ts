import { heightSeries, type ElevationProfile, type HeightSeries } from '@breakwater/geo';
import { estimateHorizon } from './area-geometry.ts';
import type { Link, Terminal } from './link.ts';
import { irregularityM, LineFit } from './profile-statistics.ts';

/**
 * Derives the point-to-point inputs of §1.3 from a terrain profile. The Algorithm leaves this step
 * open; the rules are those of ITS's program, with Hufford's memorandum of 30 January 1985.
 */
export class ProfileSurvey {
  private readonly line = new LineFit();

  /** Completes a link whose antenna heights and refractivity are set. */
  survey(profile: ElevationProfile, link: Link): void {
    const { tx, rx } = link;
    const { intervals, stepM } = profile;
    const heights = heightSeries(profile);
    const distanceM = intervals * stepM;
    link.distanceM = distanceM;
    findHorizons(heights, stepM, link);

    // The ground next to each antenna is left out.
    const fromM = Math.min(15 * tx.heightM, 0.1 * tx.horizonM);
    const toM = distanceM - Math.min(15 * rx.heightM, 0.1 * rx.horizonM);
    link.irregularityM = irregularityM(heights, stepM, fromM, toM);

    const isClear = link.horizonsM > 1.5 * distanceM;
    const { line } = this;
    line.fit(heights, fromM / stepM, (isClear ? toM : 0.9 * tx.horizonM) / stepM);
    tx.effectiveHeightM = tx.heightM + Math.max(0, heights.at(0) - line.atStartM);
    if (!isClear) line.fit(heights, (distanceM - 0.9 * rx.horizonM) / stepM, toM / stepM);
    rx.effectiveHeightM = rx.heightM + Math.max(0, heights.at(intervals) - line.atEndM);
    if (isClear) estimateClearPathHorizons(link);
  }
}

/** Each end's horizon is the far antenna, unless some ground appears strictly higher. */
function findHorizons(heights: HeightSeries, stepM: number, link: Link): void {
  const { tx, rx, distanceM } = link;
  const { intervals } = heights;
  const txTipM = heights.at(0) + tx.heightM;
  const rxTipM = heights.at(intervals) + rx.heightM;
  const bulge = link.curvaturePerM / 2;
  const dropM = bulge * stepM * stepM;
  setHorizon(tx, distanceM, rxTipM - txTipM, bulge);
  setHorizon(rx, distanceM, txTipM - rxTipM, bulge);
  if (intervals < 2) return;

  const near = heights.highestSeen(0, txTipM, dropM, 1, intervals - 1);
  const nearRiseM = heights.at(near) - txTipM;
  if (nearRiseM - dropM * near * near <= tx.horizonAngleRad * near * stepM) return;
  // The transmitter's horizon hides from the receiver all the ground behind it.
  const far = heights.highestSeen(intervals, rxTipM, dropM, near, intervals - 1);
  const matters = lastBitsMatter(intervals, near, intervals - far);
  const txRangeM = matters ? addSteps(0, stepM, near) : near * stepM;
  const rxRangeM = matters ? addSteps(distanceM, -stepM, far) : (intervals - far) * stepM;
  setHorizon(tx, txRangeM, nearRiseM, bulge);
  setHorizon(rx, rxRangeM, heights.at(far) - rxTipM, bulge);
}

function setHorizon(terminal: Terminal, rangeM: number, riseM: number, bulge: number): void {
  terminal.horizonM = rangeM;
  terminal.horizonAngleRad = riseM / rangeM - bulge * rangeM;
  terminal.elevationAngleRad = Math.atan(terminal.horizonAngleRad);
}

/**
 * Whether a tenth of a horizon's range, or of both, is a whole number of steps that is later rounded
 * down: by `LineFit`, or by `irregularityM` on a path too short for its largest sample.
 */
function lastBitsMatter(intervals: number, txSteps: number, rxSteps: number): boolean {
  if (txSteps % 10 === 0 || rxSteps % 10 === 0) return true;
  return intervals < 320 && (txSteps + rxSteps) % 10 === 0;
}

/** A range with the rounding errors of ITS's program, which adds one step at a time. */
export function addSteps(startM: number, stepM: number, count: number): number {
  let rangeM = startM;
  for (let step = 0; step < count; step++) rangeM += stepM;
  return rangeM;
}

/** A clear path has no horizons, so §1.3 borrows the area mode's and raises them if too near. */
function estimateClearPathHorizons(link: Link): void {
  const { tx, rx, distanceM } = link;
  estimateHorizon(link, tx);
  estimateHorizon(link, rx);
  if (link.horizonsM > distanceM) return;
  const factor = (distanceM / link.horizonsM) ** 2;
  tx.effectiveHeightM *= factor;
  rx.effectiveHeightM *= factor;
  estimateHorizon(link, tx);
  estimateHorizon(link, rx);
}
