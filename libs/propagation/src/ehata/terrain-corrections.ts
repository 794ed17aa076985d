// The site-specific corrections of TR-15-517 §A.3. Profiles run from the base to the mobile. Where
// the report leaves a detail open, such as which sample ends a stretch, the choice is that of the
// WInnForum reference model.

import type { HeightSeries } from '@breakwater/geo';
import { clamp, effectiveCurvaturePerM, irregularityShare } from '../itm/link.ts';
import { addSteps } from '../itm/profile-geometry.ts';
import { refractivityAt } from '../itm/profile-statistics.ts';
import { ridgeCorrectionDb, seaCorrectionDb, slopeCorrectionDb } from './okumura-curves.ts';

/** Within this of the mobile, the ground counts toward hills and slope. */
const FOREGROUND_KM = 10;
/** is zero here, and would be a gain below. */
const MIN_UNDULATION_M = 15;
/** Below this, (A-17) does not apply. */
const MIN_FINE_UNDULATION_M = 10;
const STANDARD_REFRACTIVITY = 301;

/** A length within 0.01 mm of a whole metre is that metre, so that 80 km is not a hair more. */
export function pathLengthM({ intervals }: HeightSeries, stepM: number): number {
  const lengthM = intervals * stepM;
  const wholeM = Math.round(lengthM);
  return wholeM > 0 && Math.abs(lengthM - wholeM) < 1e-5 ? wholeM : lengthM;
}

/** h_b of WINNF-TS-0112 R2-SGN-04, before its limits: over the ground from 3 to 15 km away. */
export function baseEffectiveHeightM(heights: HeightSeries, stepM: number, mastM: number): number {
  const { intervals } = heights;
  const distanceKm = pathLengthM(heights, stepM) / 1000;
  if (distanceKm < 3) return mastM;
  const stepKm = stepM / 1000;
  const first = Math.min(Math.ceil(3 / stepKm), intervals) | 0;
  const last = clamp(Math.floor(15 / stepKm), first, intervals) | 0;
  const weight = Math.min((distanceKm - 3) / 12, 1);
  return mastM + weight * (heights.at(0) - heights.mean(first, last));
}

/** Both corrections for rolling hills, from the spread of heights near the mobile. */
export class RollingHills {
  /** Δh */
  undulationM = NaN;
  medianDb = NaN;
  fineDb = NaN;

  survey(heights: HeightSeries, stepM: number): void {
    const { intervals } = heights;
    const count = (Math.min(Math.floor(FOREGROUND_KM / (stepM / 1000)), intervals) + 1) | 0;
    heights.rank(intervals + 1 - count, intervals);

    // . It scales the levels themselves, which are above the sea, but not the mobile's.
    const reachM = 1000 * FOREGROUND_KM;
    const lengthM = pathLengthM(heights, stepM);
    const scale = lengthM < reachM ? irregularityShare(reachM) / irregularityShare(lengthM) : 1;
    const topM = scale * heights.atRank(rankExceededBy(0.1, count));
    const middleM = scale * heights.atRank(rankExceededBy(0.5, count));
    const bottomM = scale * heights.atRank(rankExceededBy(0.9, count));
    this.undulationM = topM - bottomM;

    this.medianDb = this.fineDb = 0;
    if (this.undulationM < MIN_FINE_UNDULATION_M) return;
    const log = Math.log10(this.undulationM);
    if (this.undulationM > MIN_UNDULATION_M) {
      this.medianDb = 1.507213 + log * (-8.458676 + 6.102538 * log);
    }
    const fullDb = -11.728795 + log * (15.544272 - 1.8154766 * log);
    const mobileM = heights.at(intervals);
    if (mobileM >= topM) this.fineDb = -fullDb;
    else if (mobileM <= bottomM) this.fineDb = fullDb;
    else
      this.fineDb =
        (fullDb * (middleM - mobileM)) / (mobileM > middleM ? topM - middleM : middleM - bottomM);
  }
}

function rankExceededBy(share: number, count: number): number {
  return (count - Math.max(Math.floor(share * count), 1)) | 0;
}

/** The correction for ground that rises or falls over the last 5 to 10 km. */
export function generalSlopeDb(heights: HeightSeries, stepM: number): number {
  const { intervals } = heights;
  const distanceKm = pathLengthM(heights, stepM) / 1000;
  if (distanceKm < 5) return 0;
  let nearestMrad = 0;
  let leastMrad = Infinity;
  let mostMrad = -Infinity;
  for (let km = 5; km <= FOREGROUND_KM && km <= distanceKm; km++) {
    const width = Math.min(Math.floor((1000 * km) / stepM), intervals) | 0;
    // The rise over the whole samples is spread over the whole kilometres.
    const slopeMrad = width && (heights.trend(intervals - width, intervals) * width) / km;
    if (km === 5) nearestMrad = slopeMrad;
    leastMrad = Math.min(leastMrad, slopeMrad);
    mostMrad = Math.max(mostMrad, slopeMrad);
  }
  // The steepest if all have one sign, with level ground counted as rising; else the nearest.
  if (leastMrad >= 0) return slopeCorrectionDb(mostMrad, distanceKm);
  return slopeCorrectionDb(mostMrad < 0 ? leastMrad : nearestMrad, distanceKm);
}

/** The correction for a path with one horizon; `undefined` if it has none or two. */
export function isolatedRidgeDb(
  heights: HeightSeries,
  stepM: number,
  baseMastM: number,
  mobileMastM: number,
): number | undefined {
  const { intervals } = heights;
  const lengthM = pathLengthM(heights, stepM);
  const refractivity = refractivityAt(heights.mean(0, intervals), STANDARD_REFRACTIVITY);
  const bulge = effectiveCurvaturePerM(refractivity) / 2;
  const baseTipM = heights.at(0) + baseMastM;
  const mobileTipM = heights.at(intervals) + mobileMastM;
  const ridge = soleHorizon(heights, baseTipM, mobileTipM, bulge * stepM * stepM);
  if (ridge === 0) return undefined;

  // The reference model adds up the steps and then divides by one, so the last bit often picks the
  // sample next to the crest. It also mirrors the line between the antennas.
  const toMobileM = addSteps(0, stepM, intervals - ridge);
  const crestM = heights.at(intervals - Math.floor(toMobileM / stepM));
  const fromBaseM = lengthM - toMobileM;
  const lineM = (baseTipM * fromBaseM + mobileTipM * toMobileM) / lengthM;
  const heightM = crestM + bulge * fromBaseM * toMobileM - lineM;
  return ridgeCorrectionDb(fromBaseM / 1000, toMobileM / 1000, Math.max(heightM, 0));
}

/** The index of the sample that is the horizon of both ends, or 0. */
function soleHorizon(
  heights: HeightSeries,
  baseTipM: number,
  mobileTipM: number,
  dropM: number,
): number {
  const { intervals } = heights;
  if (intervals < 2) return 0;
  const ridge = heights.highestSeen(0, baseTipM, dropM, 1, intervals - 1);
  const rayM = baseTipM + ((mobileTipM - baseTipM) * ridge) / intervals;
  if (heights.at(ridge) + dropM * ridge * (intervals - ridge) <= rayM) return 0;
  return heights.highestSeen(intervals, mobileTipM, dropM, ridge, intervals - 1) === ridge
    ? ridge
    : 0;
}

/** The correction for a path that is partly over sea, which is ground at exactly 0 m. */
export function mixedPathDb(heights: HeightSeries, stepM: number): number {
  const { intervals } = heights;
  const firstByMobile = intervals + 1 - (intervals >> 1);
  const byBase = heights.countZeros(0, firstByMobile - 1);
  const byMobile = heights.countZeros(firstByMobile, intervals);
  if (byBase + byMobile === 0) return 0;
  const percent = (100 * (byBase + byMobile)) / (intervals + 1);
  const distanceKm = pathLengthM(heights, stepM) / 1000;
  // A tie takes the average of the two sides.
  const oneDb = seaCorrectionDb(percent, distanceKm, byBase >= byMobile ? 'base' : 'mobile');
  return byBase === byMobile ? (oneDb + seaCorrectionDb(percent, distanceKm, 'mobile')) / 2 : oneDb;
}
