// Unlike the pattern database, the models take a pattern at any spacing.

import {
  escPatternDbi,
  gridPattern,
  planePattern,
  type GridPattern,
  type PlanePattern,
} from '@breakwater/antenna';
import { readGridRows, readPlaneRows } from '@breakwater/antenna-files';
import { readTableFile } from './table-file.ts';

export function readPlanePattern(file: string): Promise<PlanePattern> {
  return readTableFile(file, async (bytes) => planePattern(await readPlaneRows(bytes)));
}

export function readEscPattern(file: string): Promise<number[]> {
  return readTableFile(file, async (bytes) =>
    escPatternDbi(await readPlaneRows(bytes, { gainColumn: 'gain_dbi' })),
  );
}

export function readGridPattern(file: string): Promise<GridPattern> {
  return readTableFile(file, async (bytes) => gridPattern(await readGridRows(bytes)));
}
