import type { ElevationProfile } from '@breakwater/geo';
import { RadioClimate } from '../itm/climates.ts';
import { Itm } from '../itm/itm.ts';
import type { Terminal } from '../itm/link.ts';
import { diffractionLine } from './diffraction.ts';
import { lineOfSightCurve, onCurveDb, type LineOfSightCurve } from './line-of-sight.ts';
import {
  EARTH_RADIUS_KM,
  effectiveRadiusKm,
  estimateEnd,
  horizonsKm,
  onLineDb,
  sitedHeightM,
  smoothHorizonKm,
  smoothHorizonsKm,
} from './path.ts';
import type { Geometry, Line, PathEnd, Radio, Siting } from './path.ts';
import { scatterLine, type ScatterLine } from './scatter.ts';

export interface Conditions extends Radio {
  txHeightM: number;
  rxHeightM: number;
}

export interface Area extends Conditions {
  distanceKm: number;
  /** Δh, the interdecile range of terrain heights. */
  irregularityM: number;
  /** Random by default. */
  txSiting?: Siting;
  rxSiting?: Siting;
  /**
   * Whether (5c) counts a lower antenna as 5 m high, as the text and the errata do. On by default.
   * The report's sample output was printed before its program had this floor.
   */
  heightFloor?: boolean;
}

export interface Prediction {
  frequencyMhz: number;
  distanceKm: number;
  regime: 'line-of-sight' | 'diffraction' | 'troposcatter';
  /** L_bf (9) */
  freeSpaceDb: number;
  /** A_cr, with `nearHorizonDb` included. */
  referenceAttenuationDb: number;
  /** L_cr (8) */
  referenceLossDb: number;
  /** The errata's ΔL_c, for a known path with a very near horizon. */
  nearHorizonDb: number;
  geometry: Geometry;
  /** d_Ls, where `lineOfSight` gives way to `diffraction`. */
  smoothHorizonsKm: number;
  lineOfSight: LineOfSightCurve;
  diffraction: Line;
  scatter: ScatterLine;
  /** The limits of section 1 that the path breaks. The loss is given regardless. */
  warnings: string[];
}

const STEEPEST_HORIZON_RAD = 0.2;
const END_NAMES = ['transmitter', 'receiver'];

/** The median over the paths of an area, with horizons estimated as in section 2.4. */
export function predictArea(area: Area): Prediction {
  const { irregularityM, txSiting = 'random', rxSiting = 'random', heightFloor = true } = area;
  checkConditions(area);
  requirePositive('path length', area.distanceKm);
  if (irregularityM !== 0) requirePositive('terrain irregularity', irregularityM);
  const terrain = { earthRadiusKm: effectiveRadiusKm(area.surfaceRefractivity), irregularityM };
  const end = (heightM: number, siting: Siting): PathEnd => {
    const effectiveHeightM = sitedHeightM(heightM, siting, irregularityM);
    return estimateEnd({ heightM, effectiveHeightM }, terrain, heightFloor ? 5 : 0);
  };
  const ends = [end(area.txHeightM, txSiting), end(area.rxHeightM, rxSiting)] as const;
  return predict(area, { ...terrain, ends, heightOffsetM2: 0 }, area.distanceKm, 0);
}

/**
 * One known path. Annex 3 only outlines how to read horizons, effective heights and Δh from a
 * profile, so they are read by the rules that ITS later gave ITM.
 */
export function predictProfile(profile: ElevationProfile, conditions: Conditions): Prediction {
  checkConditions(conditions);
  const { link } = new Itm({ ...conditions, variabilityMode: 0 }).preparePointToPoint(profile, {
    ...conditions,
    climate: RadioClimate.continentalTemperate,
  });
  // The errata: under a steep horizon, rays are not bent.
  const steepestRad = Math.max(link.tx.horizonAngleRad, link.rx.horizonAngleRad);
  const effectiveKm = effectiveRadiusKm(conditions.surfaceRefractivity);
  const earthRadiusKm = steepestRad > STEEPEST_HORIZON_RAD ? EARTH_RADIUS_KM : effectiveKm;
  const end = ({ heightM, effectiveHeightM, horizonM, horizonAngleRad }: Terminal): PathEnd => ({
    heightM,
    effectiveHeightM,
    horizonKm: horizonM / 1000,
    horizonAngleRad: horizonAngleRad - (horizonM / 2000) * (1 / earthRadiusKm - 1 / effectiveKm), // (3.1)
  });
  const geometry: Geometry = {
    ends: [end(link.tx), end(link.rx)],
    earthRadiusKm,
    irregularityM: link.irregularityM,
    heightOffsetM2: 10,
  };
  return predict(conditions, geometry, link.distanceM / 1000, nearHorizonDb(geometry));
}

function predict(
  radio: Radio,
  geometry: Geometry,
  distanceKm: number,
  correctionDb: number,
): Prediction {
  const diffraction = diffractionLine(radio, geometry);
  const lineOfSight = lineOfSightCurve(radio, geometry, diffraction);
  const scatter = scatterLine(radio, geometry, diffraction);
  const smoothKm = smoothHorizonsKm(geometry);

  // (12), (3.45)
  let regime: Prediction['regime'] = 'line-of-sight';
  let attenuationDb = onCurveDb(lineOfSight, distanceKm);
  if (distanceKm > smoothKm) {
    regime = distanceKm > scatter.onsetKm ? 'troposcatter' : 'diffraction';
    attenuationDb = onLineDb(regime === 'diffraction' ? diffraction : scatter, distanceKm);
  }
  if (!Number.isFinite(attenuationDb)) {
    throw new RangeError(
      'Longley-Rice 1968 has no value for this path: its inputs are far outside the model',
    );
  }
  const freeSpaceDb = freeSpaceLossDb(radio.frequencyMhz, distanceKm);
  return {
    frequencyMhz: radio.frequencyMhz,
    distanceKm,
    regime,
    freeSpaceDb,
    referenceAttenuationDb: attenuationDb + correctionDb,
    referenceLossDb: freeSpaceDb + attenuationDb + correctionDb,
    nearHorizonDb: correctionDb,
    geometry,
    smoothHorizonsKm: smoothKm,
    lineOfSight,
    diffraction,
    scatter,
    warnings: brokenLimits(radio, geometry, distanceKm),
  };
}

/** L_bf (9) */
export function freeSpaceLossDb(frequencyMhz: number, distanceKm: number): number {
  return 32.45 + 20 * Math.log10(frequencyMhz * distanceKm);
}

function horizonShare({ earthRadiusKm }: Geometry, end: PathEnd): number {
  return end.horizonKm / smoothHorizonKm(earthRadiusKm, end.effectiveHeightM);
}

/** ΔL_c, from the errata for page 3-2. */
function nearHorizonDb(geometry: Geometry): number {
  if (geometry.ends.every((end) => horizonShare(geometry, end) >= 0.1)) return 0;
  return Math.max(0, 10 * Math.log10(smoothHorizonsKm(geometry) / horizonsKm(geometry)));
}

function brokenLimits(radio: Radio, geometry: Geometry, distanceKm: number): string[] {
  const warnings: string[] = [];
  const check = (name: string, value: number, least: number, most: number, unit: string): void => {
    if (value < least || value > most)
      warnings.push(`The ${name} is outside ${least} to ${most} ${unit}`);
  };
  check('frequency', radio.frequencyMhz, 20, 40_000, 'MHz');
  check('distance', distanceKm, 1, 2000, 'km');
  check('surface refractivity', radio.surfaceRefractivity, 250, 400, 'N-units');
  geometry.ends.forEach((end, index) => {
    const name = END_NAMES[index];
    check(`${name}'s height`, end.heightM, 0.5, 3000, 'm');
    check(
      `${name}'s horizon distance`,
      horizonShare(geometry, end),
      0.1,
      3,
      'times that over a smooth earth',
    );
    if (end.horizonAngleRad > STEEPEST_HORIZON_RAD) {
      warnings.push(`The ${name}'s horizon is steeper than ${STEEPEST_HORIZON_RAD} rad`);
    }
  });
  return warnings;
}

function checkConditions(conditions: Conditions): void {
  requirePositive('frequency', conditions.frequencyMhz);
  requirePositive('relative permittivity', conditions.relativePermittivity);
  requirePositive('conductivity', conditions.conductivitySPerM);
  requirePositive('surface refractivity', conditions.surfaceRefractivity);
  requirePositive('transmitter height', conditions.txHeightM);
  requirePositive('receiver height', conditions.rxHeightM);
}

function requirePositive(name: string, value: number): void {
  if (value > 0 && value < Infinity) return;
  throw new RangeError(`Longley-Rice 1968 needs a positive ${name}, not ${value}`);
}
