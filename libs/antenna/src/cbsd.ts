import { offAxisDeg } from './angle.ts';

export interface CbsdAntenna {
  peakGainDbi: number;
  /** Clockwise from true north. Without it the antenna counts as omnidirectional. */
  azimuthDeg?: number;
  /** Between the half-power directions. Absent, 0 and 360 all mean omnidirectional. */
  beamwidthDeg?: number;
}

const FRONT_TO_BACK_DB = 20;

/** The parabolic beam of R2-SGN-20, relative to its peak. Release 2 uses it in both planes. */
export function beamGainDb(offAxisAngleDeg: number, beamwidthDeg: number): number {
  const beamwidths = offAxisAngleDeg / beamwidthDeg;
  return -Math.min(12 * beamwidths * beamwidths, FRONT_TO_BACK_DB);
}

export function isSector(beamwidthDeg: number | undefined): beamwidthDeg is number {
  return !!beamwidthDeg && beamwidthDeg < 360;
}

/** Gain toward a bearing, by WINNF-TS-0112 R2-SGN-20, which leaves out downtilt. */
export function cbsdGainDbi(antenna: CbsdAntenna, bearingDeg: number): number {
  const { peakGainDbi, azimuthDeg, beamwidthDeg } = antenna;
  if (azimuthDeg === undefined || !isSector(beamwidthDeg)) return peakGainDbi;
  return peakGainDbi + beamGainDb(offAxisDeg(bearingDeg, azimuthDeg), beamwidthDeg);
}
