// The reference antenna of a fixed-satellite earth station: WINNF-TS-0112 R2-SGN-21.

import { RAD_PER_DEG } from './angle.ts';
import type { Direction } from './angle.ts';

export interface FssAntenna {
  peakGainDbi: number;
  /** Clockwise from true north. */
  azimuthDeg: number;
  /** Above the horizontal: minus a record's `antennaDowntilt`. */
  elevationDeg: number;
  /** w1 and w2, of the planes tangent and perpendicular to the geostationary arc. */
  weights?: { tangent: number; perpendicular: number };
}

/** R2-SGN-21 a v. */
const DEFAULT_WEIGHTS = { tangent: 0, perpendicular: 1 };

/** The angle between the dish's axis and a direction (R2-SGN-21 a iii). */
export function fssOffAxisDeg(antenna: FssAntenna, toward: Direction): number {
  const axisRad = antenna.elevationDeg * RAD_PER_DEG;
  const targetRad = toward.elevationDeg * RAD_PER_DEG;
  const turnRad = (antenna.azimuthDeg - toward.bearingDeg) * RAD_PER_DEG;
  const cosine =
    Math.cos(targetRad) * Math.cos(axisRad) * Math.cos(turnRad) +
    Math.sin(targetRad) * Math.sin(axisRad);
  // On the axis, rounding can carry the cosine past 1.
  return Math.acos(Math.min(Math.max(cosine, -1), 1)) / RAD_PER_DEG;
}

/** R2-SGN-21 a iv. The weights apply to the gains in decibels. */
export function fssGainDbi(antenna: FssAntenna, toward: Direction): number {
  const { peakGainDbi, weights = DEFAULT_WEIGHTS } = antenna;
  const angleDeg = fssOffAxisDeg(antenna, toward);
  return (
    weights.tangent * tangentGainDbi(angleDeg, peakGainDbi) +
    weights.perpendicular * perpendicularGainDbi(angleDeg, peakGainDbi)
  );
}

/** 47 CFR 25.209(a)(1). The rule sets no limit in the main lobe, so there the peak holds. */
function tangentGainDbi(angleDeg: number, peakGainDbi: number): number {
  if (angleDeg <= 1.5) return peakGainDbi;
  if (angleDeg <= 7) return 29 - 25 * Math.log10(angleDeg);
  return angleDeg <= 9.2 ? 8 : perpendicularGainDbi(angleDeg, peakGainDbi);
}

/** 47 CFR 25.209(a)(4). */
function perpendicularGainDbi(angleDeg: number, peakGainDbi: number): number {
  if (angleDeg <= 3) return peakGainDbi;
  return angleDeg > 48 ? -10 : 32 - 25 * Math.log10(angleDeg);
}
