import { heightSeries, type ElevationProfile } from '@breakwater/geo';
import { clamp } from '../itm/link.ts';
import { REGIONS, type Region } from '../region.ts';
import { BasicLoss } from './basic-loss.ts';
import {
  baseEffectiveHeightM,
  generalSlopeDb,
  isolatedRidgeDb,
  mixedPathDb,
  pathLengthM,
  RollingHills,
} from './terrain-corrections.ts';

/** The limits of the base's effective height (WINNF-TS-0112 R2-SGN-04). */
export const MIN_BASE_HEIGHT_M = 20;
export const MAX_BASE_HEIGHT_M = 200;

/** The parts of one path's loss. Those in decibels add up to it, so a gain is negative. */
export interface EhataTerms {
  /** The transmitter's, held to 20-200 m. */
  effectiveHeightM: number;
  /** The site-general loss at that height. */
  basicDb: number;
  rollingHillsDb: number;
  /** For a receiver high or low among those hills. */
  fineHillsDb: number;
  slopeDb: number;
  /** On a path with a single horizon, this replaces the three above. */
  ridgeDb: number;
  seaDb: number;
}

/**
 * The extended Hata model of NTIA TR-15-517 §A.3, with the heights of WINNF-TS-0112 R2-SGN-04. The
 * transmitter is the base station. The fits are for 1500-3000 MHz, and extrapolate to CBRS.
 */
export class Ehata {
  /** Of the last call to `lossDb`. */
  readonly terms: EhataTerms = {
    effectiveHeightM: NaN,
    basicDb: NaN,
    rollingHillsDb: NaN,
    fineHillsDb: NaN,
    slopeDb: NaN,
    ridgeDb: NaN,
    seaDb: NaN,
  };

  private readonly basic: BasicLoss;
  private readonly hills = new RollingHills();

  constructor(frequencyMhz: number) {
    requirePositive('frequency', frequencyMhz);
    this.basic = new BasicLoss(frequencyMhz);
  }

  /** The site-general median loss. Heights are used as given. */
  basicLossDb(distanceKm: number, txHeightM: number, rxHeightM: number, region: Region): number {
    requirePositive('path length', distanceKm);
    requirePositive('transmitter height', txHeightM);
    requirePositive('receiver height', rxHeightM);
    checkRegion(region);
    return this.basic.atDb(distanceKm, txHeightM, rxHeightM, region);
  }

  /** The median loss with every terrain correction. The profile starts at the transmitter. */
  lossDb(profile: ElevationProfile, txHeightM: number, rxHeightM: number, region: Region): number {
    const { terms, hills } = this;
    const heights = heightSeries(profile);
    const { stepM } = profile;
    const heightM = baseEffectiveHeightM(heights, stepM, txHeightM);
    terms.effectiveHeightM = clamp(heightM, MIN_BASE_HEIGHT_M, MAX_BASE_HEIGHT_M);
    const distanceKm = pathLengthM(heights, stepM) / 1000;
    terms.basicDb = this.basicLossDb(distanceKm, terms.effectiveHeightM, rxHeightM, region);

    const ridgeDb = isolatedRidgeDb(heights, stepM, txHeightM, rxHeightM);
    if (ridgeDb === undefined) {
      hills.survey(heights, stepM);
      terms.rollingHillsDb = hills.medianDb;
      terms.fineHillsDb = hills.fineDb;
      terms.slopeDb = generalSlopeDb(heights, stepM);
    } else {
      terms.rollingHillsDb = terms.fineHillsDb = terms.slopeDb = 0;
    }
    terms.ridgeDb = ridgeDb ?? 0;
    terms.seaDb = mixedPathDb(heights, stepM);
    const groundDb = terms.rollingHillsDb + terms.fineHillsDb + terms.slopeDb + terms.ridgeDb;
    return terms.basicDb + groundDb + terms.seaDb;
  }
}

export function checkRegion(region: Region): void {
  if (REGIONS.includes(region)) return;
  throw new RangeError(`The region must be one of ${REGIONS.join(', ')}, not ${String(region)}`);
}

function requirePositive(name: string, value: number): void {
  if (value > 0 && value < Infinity) return;
  throw new RangeError(`eHata needs a positive ${name}, not ${value}`);
}
