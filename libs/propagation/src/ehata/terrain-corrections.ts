// The site-specific corrections of TR-15-517 §A.3. Profiles run from the base to the mobile. Where
// the report leaves a detail open, such as which sample ends a stretch, the choice is that of the
// WInnForum reference model.

import type { ElevationProfile } from '@breakwater/geo';
import { clamp, effectiveCurvaturePerM, irregularityShare } from '../itm/link.ts';
import { meanElevationM, refractivityAt } from '../itm/profile-statistics.ts';
import { RankFinder } from '../rank-finder.ts';
import { ridgeCorrectionDb, seaCorrectionDb, slopeCorrectionDb } from './okumura-curves.ts';

/** Within this of the mobile, the ground counts toward hills and slope. */
const FOREGROUND_KM = 10;
/** is zero here, and would be a gain below. */
const MIN_UNDULATION_M = 15;
/** Below this, (A-17) does not apply. */
const MIN_FINE_UNDULATION_M = 10;
const STANDARD_REFRACTIVITY = 301;

/** A length within 0.01 mm of a whole metre is that metre, so that 80 km is not a hair more. */
export function pathLengthM({ intervals, stepM }: ElevationProfile): number {
  const lengthM = intervals * stepM;
  const wholeM = Math.round(lengthM);
  return wholeM > 0 && Math.abs(lengthM - wholeM) < 1e-5 ? wholeM : lengthM;
}

/** h_b of WINNF-TS-0112 R2-SGN-04, before its limits: over the ground from 3 to 15 km away. */
export function baseEffectiveHeightM(profile: ElevationProfile, mastM: number): number {
  const { elevationsM, intervals } = profile;
  const distanceKm = pathLengthM(profile) / 1000;
  if (distanceKm < 3) return mastM;
  const stepKm = profile.stepM / 1000;
  const first = Math.min(Math.ceil(3 / stepKm), intervals) | 0;
  const last = clamp(Math.floor(15 / stepKm), first, intervals) | 0;
  const weight = Math.min((distanceKm - 3) / 12, 1);
  return mastM + weight * (elevationsM[0] - meanElevationM(profile, first, last));
}

/** Both corrections for rolling hills, from the spread of heights near the mobile. */
export class RollingHills {
  /** Δh */
  undulationM = NaN;
  medianDb = NaN;
  fineDb = NaN;

  private readonly ranks = new RankFinder();

  survey(profile: ElevationProfile): void {
    const { elevationsM, intervals, stepM } = profile;
    const { ranks } = this;
    const count = (Math.min(Math.floor(FOREGROUND_KM / (stepM / 1000)), intervals) + 1) | 0;
    const heightsM = ranks.resize(count);
    let lowestM = Infinity;
    let highestM = -Infinity;
    for (let index = 0; index < count; index++) {
      const heightM = elevationsM[intervals - index];
      heightsM[index] = heightM;
      if (heightM < lowestM) lowestM = heightM;
      if (heightM > highestM) highestM = heightM;
    }
    ranks.survey(lowestM, highestM);

    // . It scales the levels themselves, which are above the sea, but not the mobile's.
    const reachM = 1000 * FOREGROUND_KM;
    const lengthM = pathLengthM(profile);
    const scale = lengthM < reachM ? irregularityShare(reachM) / irregularityShare(lengthM) : 1;
    const topM = scale * ranks.at(rankExceededBy(0.1, count));
    const middleM = scale * ranks.at(rankExceededBy(0.5, count));
    const bottomM = scale * ranks.at(rankExceededBy(0.9, count));
    this.undulationM = topM - bottomM;

    this.medianDb = this.fineDb = 0;
    if (this.undulationM < MIN_FINE_UNDULATION_M) return;
    const log = Math.log10(this.undulationM);
    if (this.undulationM > MIN_UNDULATION_M) {
      this.medianDb = 1.507213 + log * (-8.458676 + 6.102538 * log);
    }
    const fullDb = -11.728795 + log * (15.544272 - 1.8154766 * log);
    const mobileM = elevationsM[intervals];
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
export function generalSlopeDb(profile: ElevationProfile): number {
  const { elevationsM, intervals, stepM } = profile;
  const distanceKm = pathLengthM(profile) / 1000;
  if (distanceKm < 5) return 0;
  const mobileM = elevationsM[intervals];
  let nearestMrad = 0;
  let leastMrad = Infinity;
  let mostMrad = -Infinity;
  // Sums over the samples inside each stretch, counted back from the mobile.
  let back = 1;
  let sumM = 0;
  let momentM = 0;
  for (let km = 5; km <= FOREGROUND_KM && km <= distanceKm; km++) {
    const width = Math.min(Math.floor((1000 * km) / stepM), intervals) | 0;
    for (; back < width; back++) {
      sumM += elevationsM[intervals - back];
      momentM += elevationsM[intervals - back] * back;
    }
    // Least squares with the outer samples at half weight; the rise is spread over the whole km.
    const endsM = (mobileM - elevationsM[intervals - width]) / 2;
    const riseM = (12 * (((sumM + endsM) * width) / 2 - momentM)) / (width * width + 2);
    const slopeMrad = riseM / km;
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
  profile: ElevationProfile,
  baseMastM: number,
  mobileMastM: number,
): number | undefined {
  const { elevationsM, intervals, stepM } = profile;
  const lengthM = pathLengthM(profile);
  const refractivity = refractivityAt(meanElevationM(profile, 0, intervals), STANDARD_REFRACTIVITY);
  const bulge = effectiveCurvaturePerM(refractivity) / 2;
  const baseTipM = elevationsM[0] + baseMastM;
  const mobileTipM = elevationsM[intervals] + mobileMastM;
  const ridge = soleHorizon(profile, baseTipM, mobileTipM, bulge);
  if (ridge === 0) return undefined;

  // The reference model adds up the steps and then divides by one, so the last bit often picks the
  // sample next to the crest. It also mirrors the line between the antennas.
  let toMobileM = 0;
  for (let index = intervals; index > ridge; index--) toMobileM += stepM;
  const crestM = elevationsM[intervals - Math.floor(toMobileM / stepM)];
  const fromBaseM = lengthM - toMobileM;
  const lineM = (baseTipM * fromBaseM + mobileTipM * toMobileM) / lengthM;
  const heightM = crestM + bulge * fromBaseM * toMobileM - lineM;
  return ridgeCorrectionDb(fromBaseM / 1000, toMobileM / 1000, Math.max(heightM, 0));
}

/** The index of the sample that is the horizon of both ends, or 0. */
function soleHorizon(
  { elevationsM, intervals, stepM }: ElevationProfile,
  baseTipM: number,
  mobileTipM: number,
  bulge: number,
): number {
  // Slopes are in metres for each step.
  const drop = bulge * stepM * stepM;
  let slope = (baseTipM - mobileTipM) / intervals - drop * intervals;
  let ridge = 0;
  for (let back = 1; back < intervals; back++) {
    const riseM = elevationsM[intervals - back] - mobileTipM - drop * back * back;
    if (riseM > slope * back) {
      slope = riseM / back;
      ridge = intervals - back;
    }
  }
  if (ridge === 0) return 0;
  // Ground past the ridge is under the mobile's ray, so it cannot be above the base's.
  slope = (elevationsM[ridge] - baseTipM) / ridge - drop * ridge;
  for (let index = ridge - 1; index > 0; index--) {
    if (elevationsM[index] - baseTipM - drop * index * index > slope * index) return 0;
  }
  return ridge;
}

/** The correction for a path that is partly over sea, which is ground at exactly 0 m. */
export function mixedPathDb(profile: ElevationProfile): number {
  const { elevationsM, intervals } = profile;
  const firstByMobile = intervals + 1 - (intervals >> 1);
  const byBase = countSea(elevationsM, 0, firstByMobile);
  const byMobile = countSea(elevationsM, firstByMobile, intervals + 1);
  if (byBase + byMobile === 0) return 0;
  const percent = (100 * (byBase + byMobile)) / (intervals + 1);
  const distanceKm = pathLengthM(profile) / 1000;
  // A tie takes the average of the two sides.
  const oneDb = seaCorrectionDb(percent, distanceKm, byBase >= byMobile ? 'base' : 'mobile');
  return byBase === byMobile ? (oneDb + seaCorrectionDb(percent, distanceKm, 'mobile')) / 2 : oneDb;
}

function countSea(elevationsM: Float64Array, first: number, end: number): number {
  let count = 0;
  for (let index = first; index < end; index++) if (elevationsM[index] === 0) count++;
  return count;
}
