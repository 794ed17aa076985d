import { gridPattern, planePattern } from '@breakwater/antenna';
import type { EnhancedAntenna, GridPoint, PatternPoint, PlanePattern } from '@breakwater/antenna';
import type { AntennaGrid, AntennaPatterns } from '@breakwater/contracts';

/** The angle of the first gain in a plane (WINNF-TS-5006 section 6). */
export const FIRST_ANGLE_DEG = -180;

/** To be spread into an `EnhancedAntenna`. What the record lacks is left out. */
export type ModelPatterns = Pick<
  EnhancedAntenna,
  'horizontalPattern' | 'verticalPattern' | 'gridPattern'
>;

export function modelPatternsOf(stored: AntennaPatterns): ModelPatterns {
  const { azimuthGainsDb, elevationGainsDb, grid } = stored;
  const planeOf = (gainsDb: number[]): PlanePattern => planePattern(planePointsOf(gainsDb));
  return {
    ...(azimuthGainsDb.length > 0 && { horizontalPattern: planeOf(azimuthGainsDb) }),
    ...(elevationGainsDb.length > 0 && { verticalPattern: planeOf(elevationGainsDb) }),
    ...(grid && { gridPattern: gridPattern(gridPointsOf(grid)) }),
  };
}

export function haveSameGains(a: AntennaPatterns, b: AntennaPatterns): boolean {
  const same = (ours: number[] = [], theirs: number[] = []): boolean =>
    ours.length === theirs.length && ours.every((value, index) => value === theirs[index]);
  return (
    same(a.azimuthGainsDb, b.azimuthGainsDb) &&
    same(a.elevationGainsDb, b.elevationGainsDb) &&
    same(a.grid?.azimuthsDeg, b.grid?.azimuthsDeg) &&
    same(a.grid?.elevationsDeg, b.grid?.elevationsDeg) &&
    same(a.grid?.gainsDb, b.grid?.gainsDb)
  );
}

/** How many gains a model holds, which is what it costs in memory. */
export function gainCountOf(stored: AntennaPatterns | undefined): number {
  const { azimuthGainsDb = [], elevationGainsDb = [], grid } = stored ?? {};
  return azimuthGainsDb.length + elevationGainsDb.length + (grid?.gainsDb.length ?? 0);
}

export function planePointsOf(gainsDb: number[]): PatternPoint[] {
  return gainsDb.map((gainDb, index) => ({ angleDeg: FIRST_ANGLE_DEG + index, gainDb }));
}

export function gridPointsOf({ azimuthsDeg, elevationsDeg, gainsDb }: AntennaGrid): GridPoint[] {
  return gainsDb.map((gainDb, index) => ({
    azimuthDeg: azimuthsDeg[index % azimuthsDeg.length],
    belowDeg: elevationsDeg[Math.floor(index / azimuthsDeg.length)],
    gainDb,
  }));
}
