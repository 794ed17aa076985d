import type { ElevationProfile } from '@breakwater/geo';
import { estimateHorizon } from './area-geometry.ts';
import type { Link } from './link.ts';
import { IrregularityMeter, LineFit } from './profile-statistics.ts';

/**
 * Derives the point-to-point inputs of §1.3 from a terrain profile. The Algorithm leaves this step
 * open; the rules are those of ITS's program, with Hufford's memorandum of 30 January 1985.
 */
export class ProfileSurvey {
  private readonly line = new LineFit();
  private readonly irregularity = new IrregularityMeter();

  /** Completes a link whose antenna heights and refractivity are set. */
  survey(profile: ElevationProfile, link: Link): void {
    const { tx, rx } = link;
    const txGroundM = profile.elevationsM[0];
    const rxGroundM = profile.elevationsM[profile.intervals];
    const distanceM = profile.intervals * profile.stepM;
    link.distanceM = distanceM;
    findHorizons(profile, link);

    // The ground next to each antenna is left out.
    const fromM = Math.min(15 * tx.heightM, 0.1 * tx.horizonM);
    const toM = distanceM - Math.min(15 * rx.heightM, 0.1 * rx.horizonM);
    link.irregularityM = this.irregularity.measureM(profile, fromM, toM);

    const isClear = link.horizonsM > 1.5 * distanceM;
    const { line } = this;
    line.fit(profile, fromM, isClear ? toM : 0.9 * tx.horizonM);
    tx.effectiveHeightM = tx.heightM + Math.max(0, txGroundM - line.atStartM);
    if (!isClear) line.fit(profile, distanceM - 0.9 * rx.horizonM, toM);
    rx.effectiveHeightM = rx.heightM + Math.max(0, rxGroundM - line.atEndM);
    if (isClear) estimateClearPathHorizons(link);
  }
}

/** Each end's horizon is the far antenna, unless some ground appears strictly higher. */
function findHorizons({ elevationsM, intervals, stepM }: ElevationProfile, link: Link): void {
  const { tx, rx, distanceM } = link;
  const txTipM = elevationsM[0] + tx.heightM;
  const rxTipM = elevationsM[intervals] + rx.heightM;
  const bulge = link.curvaturePerM / 2;
  let txSlope = (rxTipM - txTipM) / distanceM - bulge * distanceM;
  let rxSlope = (txTipM - rxTipM) / distanceM - bulge * distanceM;
  let txHorizonM = distanceM;
  let rxHorizonM = distanceM;
  let txRangeM = 0;
  let rxRangeM = distanceM;
  for (let index = 1; index < intervals; index++) {
    // Accumulated, not multiplied: LineFit depends on the last bit of these ranges.
    txRangeM += stepM;
    rxRangeM -= stepM;
    const groundM = elevationsM[index];
    const txRiseM = groundM - txTipM - bulge * txRangeM * txRangeM;
    if (txRiseM > txSlope * txRangeM) {
      txSlope = txRiseM / txRangeM;
      txHorizonM = txRangeM;
    }
    const rxRiseM = groundM - rxTipM - bulge * rxRangeM * rxRangeM;
    if (rxRiseM > rxSlope * rxRangeM) {
      rxSlope = rxRiseM / rxRangeM;
      rxHorizonM = rxRangeM;
    }
  }
  tx.horizonM = txHorizonM;
  rx.horizonM = rxHorizonM;
  tx.horizonAngleRad = txSlope;
  rx.horizonAngleRad = rxSlope;
  tx.elevationAngleRad = Math.atan(txSlope);
  rx.elevationAngleRad = Math.atan(rxSlope);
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
