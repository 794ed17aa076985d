import type { AntennaPatterns } from '@breakwater/contracts';
import { gridPointsOf, planePointsOf } from './patterns.ts';

/** Half power. */
const NEAR_PEAK_DB = -3;
/** Measured patterns are often normalized a little short. */
const ABOVE_PEAK_DB = 0.5;
/** An electrical downtilt stays well inside this. */
const MAX_PEAK_OFF_BORESIGHT_DEG = 45;

/** What WINNF-TS-5006 allows, but is usually a mistake of units or of angles. */
export function warningsOf({ azimuthGainsDb, elevationGainsDb, grid }: AntennaPatterns): string[] {
  const gridPoints = grid ? gridPointsOf(grid) : [];
  const patterns = {
    azimuth: planePointsOf(azimuthGainsDb),
    elevation: planePointsOf(elevationGainsDb),
    'two-dimensional': gridPoints.map(({ azimuthDeg, belowDeg, gainDb }) => ({
      angleDeg: Math.max(Math.abs(azimuthDeg), Math.abs(belowDeg)),
      gainDb,
    })),
  };
  return Object.entries(patterns).flatMap(([name, points]) => {
    if (points.length === 0) return [];
    const peakDb = points.reduce((most, { gainDb }) => Math.max(most, gainDb), -Infinity);
    const looksAhead = points.some(
      ({ angleDeg, gainDb }) =>
        Math.abs(angleDeg) <= MAX_PEAK_OFF_BORESIGHT_DEG && gainDb >= peakDb + NEAR_PEAK_DB,
    );
    return [
      peakDb > ABOVE_PEAK_DB &&
        `the ${name} pattern rises to ${peakDb} dB; gains are relative to the peak, and are neither dBi nor attenuations`,
      peakDb < NEAR_PEAK_DB &&
        `the ${name} pattern reaches only ${peakDb} dB, so it may understate the antenna's interference`,
      !looksAhead &&
        `the main beam of the ${name} pattern is over ${MAX_PEAK_OFF_BORESIGHT_DEG} degrees from 0; angles count from the boresight`,
    ].filter((warning) => warning !== false);
  });
}
