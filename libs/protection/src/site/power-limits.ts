// The three site rules that limit power. Each concerns one radio alone, and needs only its survey.

import { cbsdGainDbi, type CbsdAntenna } from '@breakwater/antenna';
import { wrapLongitudeDeg } from '@breakwater/geo';
import { overlapHz, type FrequencyRange } from '../grant.ts';
import { BORDER_NEAR_KM, tableMountainReachKm } from './places.ts';
import type { Landmark, Survey } from './surveyor.ts';

export interface Emission {
  maxEirpDbmPerMhz: number;
  range: FrequencyRange;
}

export interface SurveyedRadio {
  survey: Survey;
  category: 'A' | 'B';
  antenna: CbsdAntenna;
  /** What it already emits outside the range in question. */
  others: readonly Emission[];
}

/** One rule as it bears on one frequency range of one radio. */
export interface PowerLimit {
  kind: 'fieldOffice' | 'tableMountain' | 'canadianBorder';
  landmark: Landmark;
  /** In dBm, or at the border in dBm/m²/MHz. */
  limitDb: number;
  /** What the rule measures, less the range's `maxEirp`. Infinite if the loss is unknown. */
  couplingDb: number;
  /** What the radio's other emissions already contribute, in the limit's unit. */
  othersDb: number;
}

/** 47 CFR 1.924(c): 50 W ERP, and a dipole's 2.15 dBi. */
const FIELD_OFFICE_LIMIT_DBM = 49.15;
/** WINNF-TS-0112 R2-SGN-18 a ii. */
const TABLE_MOUNTAIN_LIMIT_DBM = -88.4;
/** R2-SGN-19 a gives it as -110 dBW/m²/MHz. `maxEirp` is in dBm, which is 30 dB more. */
const BORDER_LIMIT_DBM_PER_M2_MHZ = -110 + 30;
const BORDER_BAND: FrequencyRange = { lowHz: 3650e6, highHz: 3700e6 };
/** Half the 200-degree sector toward the border. */
const BORDER_SECTOR_DEG = 100;
/** At 3625 MHz, where the loss is computed. */
const WAVELENGTH_M = 299_792_458 / 3625e6;
/** An isotropic antenna collects the flux through an area of λ²/4π; this is 32.64 dB. */
const FLUX_OVER_POWER_DB = toDb((4 * Math.PI) / WAVELENGTH_M ** 2);

/** The rules that bear on a range. For nearly every radio there are none. */
export function powerLimits(radio: SurveyedRadio, range: FrequencyRange): PowerLimit[] {
  const { survey, category, antenna, others } = radio;
  const { fieldOffice, tableMountain, canadianBorder } = survey;
  const limits: PowerLimit[] = [];
  const gainDb = ({ bearingDeg }: Landmark): number =>
    cbsdGainDbi(antenna, bearingDeg) - antenna.peakGainDbi;
  const pathGainDb = (to: Landmark): number => gainDb(to) - (to.lossDb ?? -Infinity);
  const overAllGrants = (towardDb: number): Pick<PowerLimit, 'couplingDb' | 'othersDb'> => ({
    couplingDb: towardDb + toDb(widthHz(range) / 1e6),
    othersDb: others.length === 0 ? -Infinity : towardDb + totalEirpDbm(others),
  });

  if (fieldOffice) {
    limits.push({
      kind: 'fieldOffice',
      landmark: fieldOffice,
      limitDb: FIELD_OFFICE_LIMIT_DBM,
      ...overAllGrants(gainDb(fieldOffice)),
    });
  }
  if (tableMountain) {
    const bandwidthHz = others.reduce((sum, other) => sum + widthHz(other.range), widthHz(range));
    if (tableMountain.distanceKm <= tableMountainReachKm(category, bandwidthHz)) {
      limits.push({
        kind: 'tableMountain',
        landmark: tableMountain,
        limitDb: TABLE_MOUNTAIN_LIMIT_DBM,
        ...overAllGrants(pathGainDb(tableMountain)),
      });
    }
  }
  if (
    canadianBorder &&
    overlapHz(range, BORDER_BAND) > 0 &&
    isInSharingZone(canadianBorder, antenna)
  ) {
    limits.push({
      kind: 'canadianBorder',
      landmark: canadianBorder,
      limitDb: BORDER_LIMIT_DBM_PER_M2_MHZ,
      couplingDb: pathGainDb(canadianBorder) + FLUX_OVER_POWER_DB,
      // The limit is for each megahertz, so grants on other frequencies add nothing.
      othersDb: -Infinity,
    });
  }
  return limits;
}

/** The highest `maxEirp` that keeps a limit; -Infinity if there is none. */
export function ceilingDbmPerMhz({ limitDb, couplingDb, othersDb }: PowerLimit): number {
  return toDb(Math.max(0, fromDb(limitDb) - fromDb(othersDb))) - couplingDb;
}

/** By how much the radio as a whole would exceed a limit; negative if it keeps it. */
export function excessDb(limit: PowerLimit, maxEirpDbmPerMhz: number): number {
  return toDb(fromDb(maxEirpDbmPerMhz + limit.couplingDb) + fromDb(limit.othersDb)) - limit.limitDb;
}

/** R2-SGN-19, for a radio within 56 km. */
function isInSharingZone(border: Landmark, { azimuthDeg, beamwidthDeg }: CbsdAntenna): boolean {
  if (border.distanceKm <= BORDER_NEAR_KM || azimuthDeg === undefined || !beamwidthDeg) return true;
  const offAxisDeg = Math.abs(wrapLongitudeDeg(border.bearingDeg - azimuthDeg));
  return offAxisDeg - beamwidthDeg / 2 <= BORDER_SECTOR_DEG;
}

function totalEirpDbm(emissions: readonly Emission[]): number {
  const powerMw = ({ maxEirpDbmPerMhz, range }: Emission): number =>
    (fromDb(maxEirpDbmPerMhz) * widthHz(range)) / 1e6;
  return toDb(emissions.reduce((sum, emission) => sum + powerMw(emission), 0));
}

function widthHz({ lowHz, highHz }: FrequencyRange): number {
  return highHz - lowHz;
}

function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

function fromDb(levelDb: number): number {
  return 10 ** (levelDb / 10);
}
