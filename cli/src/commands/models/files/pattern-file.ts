// Pattern files have the columns of WINNF-TS-5006 section 6, with or without a header.

import {
  escPatternDbi,
  gridPattern,
  planePattern,
  type GridPattern,
  type PatternPoint,
  type PlanePattern,
} from '@breakwater/antenna';
import { readTableFile } from './table-file.ts';

/** The limits of WINNF-TS-5006. */
const GAIN_RANGE_DB = [-127, 128] as const;

export function readPlanePattern(file: string): Promise<PlanePattern> {
  return readPoints(file, 'gain_db', planePattern);
}

export function readEscPattern(file: string): Promise<number[]> {
  return readPoints(file, 'gain_dbi', escPatternDbi);
}

export function readGridPattern(file: string): Promise<GridPattern> {
  const required = ['azimuth_deg', 'elevation_deg', 'gain_db'];
  return readTableFile(file, { required, unnamed: () => required }, ({ columns, rows }) => {
    const [azimuth, elevation, gain] = required.map((name) => columns.indexOf(name));
    return gridPattern(
      rows.map((row) => ({
        azimuthDeg: row.number(azimuth, -360, 360),
        belowDeg: row.number(elevation, -90, 90),
        gainDb: row.number(gain, ...GAIN_RANGE_DB),
      })),
    );
  });
}

function readPoints<Pattern>(
  file: string,
  gainColumn: string,
  build: (points: PatternPoint[]) => Pattern,
): Promise<Pattern> {
  const required = ['angle_deg', gainColumn];
  return readTableFile(file, { required, unnamed: () => required }, ({ columns, rows }) => {
    const [angle, gain] = required.map((name) => columns.indexOf(name));
    return build(
      rows.map((row) => ({
        angleDeg: row.number(angle, -360, 360),
        gainDb: row.number(gain, ...GAIN_RANGE_DB),
      })),
    );
  });
}
