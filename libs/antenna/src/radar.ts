// The reference radar antenna of WINNF-TS-0112 R2-IPM-04. Gains are relative to the main beam.

import { offAxisDeg } from './angle.ts';

export const RADAR_SIDE_LOBE_DB = -25;

/** Clockwise from `minDeg` to `maxDeg`, through north if the maximum is the smaller. */
export interface AzimuthRange {
  minDeg: number;
  maxDeg: number;
}

/** A bearing exactly half a beamwidth off the axis is in the side lobe. */
export function radarGainDb(bearingDeg: number, azimuthDeg: number, beamwidthDeg: number): number {
  const inBeam = beamwidthDeg >= 360 || offAxisDeg(bearingDeg, azimuthDeg) < beamwidthDeg / 2;
  return inBeam ? 0 : RADAR_SIDE_LOBE_DB;
}

/** The azimuths to protect: both ends, and every half beamwidth between (R2-SGN-24 c iii). */
export function radarAzimuthsDeg({ minDeg, maxDeg }: AzimuthRange, beamwidthDeg: number): number[] {
  if (!(beamwidthDeg > 0)) throw new RangeError(`Not a radar beamwidth: ${beamwidthDeg}`);
  if (beamwidthDeg >= 360) return [minDeg % 360];
  const sweepDeg = maxDeg - minDeg + (maxDeg < minDeg ? 360 : 0);
  const stepDeg = beamwidthDeg / 2;
  // The slack keeps rounding from adding a step that all but repeats the last azimuth.
  const steps = Math.max(0, Math.ceil(sweepDeg / stepDeg - 1e-9));
  const azimuths = Array.from({ length: steps }, (_, step) => (minDeg + step * stepDeg) % 360);
  return sweepDeg < 360 ? [...azimuths, maxDeg % 360] : azimuths;
}
