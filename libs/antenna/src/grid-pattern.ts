// Measured patterns over azimuth and elevation together.

import { wrapDeg } from './angle.ts';
import { between, bracketOnCircle, bracketOnLine, planePattern } from './pattern.ts';
import type { PatternPoint } from './pattern.ts';

export interface GridPoint {
  /** Clockwise, seen from above. */
  azimuthDeg: number;
  /** From -90 to 90. Positive is down, as in the pattern files of WINNF-TS-5006 section 6. */
  belowDeg: number;
  gainDb: number;
}

/** Build one with `gridPattern`. */
export interface GridPattern {
  /** Rising, from 0 to under 360. */
  readonly azimuthsDeg: readonly number[];
  /** Rising. */
  readonly belowDeg: readonly number[];
  /** A row for each of `belowDeg`, with a gain for each azimuth. */
  readonly gainsDb: readonly (readonly number[])[];
}

/** Spacing may be uneven, but every azimuth needs a gain at every elevation. */
export function gridPattern(points: Iterable<GridPoint>): GridPattern {
  const rows = new Map<number, PatternPoint[]>();
  const azimuths = new Set<number>();
  for (const { azimuthDeg, belowDeg, gainDb } of points) {
    if (!(Math.abs(belowDeg) <= 90)) {
      throw new RangeError(`A pattern's elevations run from -90 to 90 degrees, not ${belowDeg}`);
    }
    const row = rows.get(belowDeg) ?? [];
    row.push({ angleDeg: azimuthDeg, gainDb });
    rows.set(belowDeg, row);
    azimuths.add(wrapDeg(azimuthDeg));
  }
  if (rows.size < 2)
    throw new RangeError('A two-dimensional pattern needs at least two elevations');

  const azimuthsDeg = [...azimuths].sort((a, b) => a - b);
  const sorted = [...rows].sort(([a], [b]) => a - b);
  const gainsDb = sorted.map(([belowDeg, row]) => {
    const present = new Set(row.map(({ angleDeg }) => wrapDeg(angleDeg)));
    const missingDeg = azimuthsDeg.find((azimuthDeg) => !present.has(azimuthDeg));
    if (missingDeg === undefined) return planePattern(row).gainsDb;
    throw new RangeError(`The pattern has no gain at azimuth ${missingDeg}, elevation ${belowDeg}`);
  });
  return { azimuthsDeg, belowDeg: sorted.map(([belowDeg]) => belowDeg), gainsDb };
}

/**
 * Bilinear in decibels (WINNF-TS-1001 REL2-R3-SGN-220 e). Above or below the grid, its nearest row
 * holds.
 */
export function gridGainDb(pattern: GridPattern, azimuthDeg: number, belowDeg: number): number {
  const across = bracketOnCircle(pattern.azimuthsDeg, azimuthDeg);
  const down = bracketOnLine(pattern.belowDeg, belowDeg);
  const inRow = (row: readonly number[]): number =>
    between(row[across.lower], row[across.upper], across.fraction);
  const { gainsDb } = pattern;
  return between(inRow(gainsDb[down.lower]), inRow(gainsDb[down.upper]), down.fraction);
}
