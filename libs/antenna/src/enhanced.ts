// CBSD gain in azimuth and elevation: WINNF-TS-1001 V1.0.0 Annex 2 (Release 2).

import { offAxisDeg, RAD_PER_DEG } from './angle.ts';
import type { Direction } from './angle.ts';
import { beamGainDb, cbsdGainDbi, isSector } from './cbsd.ts';
import type { CbsdAntenna } from './cbsd.ts';
import { gridGainDb } from './grid-pattern.ts';
import type { GridPattern } from './grid-pattern.ts';
import { patternGainDb } from './pattern.ts';
import type { PlanePattern } from './pattern.ts';

/** Patterns are in decibels relative to `peakGainDbi`, with the angles of WINNF-TS-5006 section 6. */
export interface EnhancedAntenna extends CbsdAntenna {
  /** Mechanical; positive is down. The standard's formula assumes at most about 15 degrees. */
  downtiltDeg?: number;
  /** Between the half-power directions. 0 means unknown. */
  verticalBeamwidthDeg?: number;
  /** Clockwise from the boresight. */
  horizontalPattern?: PlanePattern;
  /** Positive angles are below the boresight. */
  verticalPattern?: PlanePattern;
  gridPattern?: GridPattern;
  /**
   * Whether `gridPattern` already includes the antenna's orientation (REL2-R3-DEV-230 a ii), so that
   * its angles count from true north and the horizontal. Otherwise they count from the boresight,
   * as in the pattern database.
   */
  gridIsOriented?: boolean;
  /** The manufacturer's w_h and w_v. Both are 1 by default, and for patterns from the database. */
  weights?: { horizontal: number; vertical: number };
  /** An agreed lower bound on the Release 2 methods' gain (REL2-R3-SGN-220 a). */
  floorDbi?: number;
}

/** In order of priority: REL2-R3-SGN-222 a to e. */
export type GainMethod =
  | 'two-dimensional-pattern'
  | 'two-patterns'
  | 'two-beamwidths'
  | 'horizontal-pattern'
  | 'release-1';

const UNIT_WEIGHTS = { horizontal: 1, vertical: 1 };

/**
 * The first method of REL2-R3-SGN-222 that the antenna's data allow. A method that needs an azimuth
 * is not allowed without one, which leaves R2-SGN-20 and its peak gain in every direction.
 */
export function gainMethod(antenna: EnhancedAntenna): GainMethod {
  const { horizontalPattern, beamwidthDeg } = antenna;
  const isAimed = antenna.azimuthDeg !== undefined;
  if (antenna.gridPattern && (isAimed || antenna.gridIsOriented)) return 'two-dimensional-pattern';
  if (isAimed && horizontalPattern && antenna.verticalPattern) return 'two-patterns';
  if (beamwidthDeg !== undefined && antenna.verticalBeamwidthDeg) {
    const isSameAllRound = !isSector(beamwidthDeg) && !antenna.downtiltDeg;
    if (isAimed || isSameAllRound) return 'two-beamwidths';
  }
  return isAimed && horizontalPattern ? 'horizontal-pattern' : 'release-1';
}

/** Gain toward a receiver, by the method that `gainMethod` names. */
export function enhancedGainDbi(antenna: EnhancedAntenna, toward: Direction): number {
  const method = gainMethod(antenna);
  if (method === 'release-1') return cbsdGainDbi(antenna, toward.bearingDeg);
  const gainDbi = antenna.peakGainDbi + relativeGainDb(antenna, method, toward);
  return Math.max(gainDbi, antenna.floorDbi ?? -Infinity);
}

/** `gainMethod` has checked that the method's data are present. */
function relativeGainDb(
  antenna: EnhancedAntenna,
  method: Exclude<GainMethod, 'release-1'>,
  { bearingDeg, elevationDeg }: Direction,
): number {
  const { azimuthDeg = 0, downtiltDeg = 0, beamwidthDeg, weights = UNIT_WEIGHTS } = antenna;
  // REL2-R3-SGN-220 d i and ii. Phi is positive above the boresight; patterns count downward.
  const thetaDeg = bearingDeg - azimuthDeg;
  const phiDeg = elevationDeg + Math.cos(thetaDeg * RAD_PER_DEG) * downtiltDeg;
  // REL2-R3-SGN-220 d iii.
  const weighted = (horizontalDb: number, verticalDb: number): number =>
    weights.horizontal * horizontalDb + weights.vertical * verticalDb;

  switch (method) {
    case 'two-dimensional-pattern':
      return antenna.gridIsOriented
        ? gridGainDb(antenna.gridPattern!, bearingDeg, -elevationDeg)
        : gridGainDb(antenna.gridPattern!, thetaDeg, -phiDeg);
    case 'two-patterns':
      return weighted(
        patternGainDb(antenna.horizontalPattern!, thetaDeg),
        patternGainDb(antenna.verticalPattern!, -phiDeg),
      );
    case 'two-beamwidths':
      // REL2-R3-SGN-220 d iv lets theta run from 0 to 360, which would give the beam one side only.
      return weighted(
        isSector(beamwidthDeg) ? beamGainDb(offAxisDeg(bearingDeg, azimuthDeg), beamwidthDeg) : 0,
        beamGainDb(phiDeg, antenna.verticalBeamwidthDeg!),
      );
    case 'horizontal-pattern':
      return weighted(patternGainDb(antenna.horizontalPattern!, thetaDeg), 0);
  }
}
