import type { AntennaPatterns } from '@breakwater/contracts';
import { gridPointsOf, planePointsOf } from '@breakwater/domain/antennas';
import { gridOf, planeGainsOf } from './coverage.ts';
import { readGridRows, readPlaneRows } from './pattern-table.ts';

/** A record names a file of each in its column KINDRadiationPattern. */
export const PATTERN_KINDS = ['azimuth', 'elevation', 'twoDim'] as const;
export type PatternKind = (typeof PATTERN_KINDS)[number];

export const NO_PATTERNS: AntennaPatterns = { azimuthGainsDb: [], elevationGainsDb: [] };

/** A pattern file that is fit for the database, as the member of `AntennaPatterns` that it gives. */
export async function readPattern(
  kind: PatternKind,
  bytes: Uint8Array,
): Promise<Partial<AntennaPatterns>> {
  const reading = { wholeDegrees: true };
  if (kind === 'twoDim') return { grid: gridOf(await readGridRows(bytes, reading)) };
  const gainsDb = planeGainsOf(await readPlaneRows(bytes, reading));
  return kind === 'azimuth' ? { azimuthGainsDb: gainsDb } : { elevationGainsDb: gainsDb };
}

export function kindsOf(patterns: AntennaPatterns = NO_PATTERNS): PatternKind[] {
  const { azimuthGainsDb, elevationGainsDb, grid } = patterns;
  const isGiven = [azimuthGainsDb.length > 0, elevationGainsDb.length > 0, grid !== undefined];
  return PATTERN_KINDS.filter((_, index) => isGiven[index]);
}

/** Numbers alone, as WINNF-TS-5006 describes the file. */
export function writePattern(kind: PatternKind, patterns: AntennaPatterns): string {
  const { azimuthGainsDb, elevationGainsDb, grid } = patterns;
  const rows =
    kind === 'twoDim'
      ? gridPointsOf(grid!).map((point) => [point.azimuthDeg, point.belowDeg, point.gainDb])
      : planePointsOf(kind === 'azimuth' ? azimuthGainsDb : elevationGainsDb).map((point) => [
          point.angleDeg,
          point.gainDb,
        ]);
  return rows.map((row) => `${row.join(',')}\r\n`).join('');
}
