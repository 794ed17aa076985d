import { decodeText } from '@breakwater/geodata';
import { AZIMUTH_WORDS, ELEVATION_WORDS, NUMBER } from './pattern-table.ts';
import type { PatternKind } from './patterns.ts';

export type FileKind = 'creators' | 'records' | PatternKind;

const START_LENGTH = 1 << 16;
const ROWS_COUNTED = 10;

/** By its header or its first rows. Only words tell the two planes apart, and azimuth is the default. */
export function kindOfFile(name: string, bytes: Uint8Array): FileKind {
  const start = decodeText(bytes).slice(0, START_LENGTH);
  const letters = start.toLowerCase().replace(/[^a-z]/g, '');
  if (/antennapatternid|radiationpattern.*timestamp/.test(letters)) return 'records';
  if (/recordcreatorid|antennapatternrecords/.test(letters)) return 'creators';

  const lines = start.split(/[\r\n]+/);
  const first = lines.findIndex((line) => NUMBER.test(cellsOf(line)[0]));
  if (/\.csv|:\/\//i.test(first < 0 ? start : lines[first]))
    return /\d{4}-\d\d-\d\d[T ]\d\d:/i.test(start) ? 'records' : 'creators';

  const header = cellsOf(lines[first - 1] ?? '');
  const hasBothAngles = [AZIMUTH_WORDS, ELEVATION_WORDS].every((words) =>
    header.some((cell) => words.test(cell)),
  );
  const numberCounts = lines
    .slice(first, first + ROWS_COUNTED)
    .map((line) => cellsOf(line).filter((cell) => NUMBER.test(cell)).length);
  if (hasBothAngles || numberCounts.some((count) => count > 2)) return 'twoDim';
  return [name, ...header].some((text) => ELEVATION_WORDS.test(text)) ? 'elevation' : 'azimuth';
}

function cellsOf(line: string): string[] {
  const pointed = line.replace(/"[^"]*"/g, (cell) => cell.slice(1, -1).replaceAll(',', '.'));
  return pointed.split(/[;\t|]/.exec(pointed)?.[0] ?? ',').map((cell) => cell.trim());
}
