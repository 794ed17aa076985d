import { decodeText } from '@breakwater/geodata';
import type { PatternKind } from './patterns.ts';

export type FileKind = 'creators' | 'records' | PatternKind;

const START_LENGTH = 1 << 16;
const NUMBERS_ONLY = /^(?=.*\d)[-+\u2212\d.,;|e" \t]+$/i;

/** By its header or its first rows. Only words tell the two planes apart, and azimuth is the default. */
export function kindOfFile(name: string, bytes: Uint8Array): FileKind {
  const start = decodeText(bytes).slice(0, START_LENGTH);
  const letters = start.toLowerCase().replace(/[^a-z]/g, '');
  if (/antennapatternid|radiationpattern.*timestamp/.test(letters)) return 'records';
  if (/recordcreatorid|antennapatternrecords/.test(letters)) return 'creators';

  const lines = start.split(/[\r\n]+/);
  const first = lines.findIndex((line) => NUMBERS_ONLY.test(line));
  if (first < 0 && /\.csv|:\/\//i.test(start))
    return /\d{4}-\d\d-\d\d[T ]\d\d:/i.test(start) ? 'records' : 'creators';
  const row = lines[first] ?? '';
  const cells = row.replace(/"[^"]+"/g, '0').split(/[;\t|]/.exec(row)?.[0] ?? ',');
  if (cells.filter((cell) => /\d/.test(cell)).length > 2) return 'twoDim';
  return /elev|vert/i.test(`${name} ${lines[first - 1] ?? ''}`) ? 'elevation' : 'azimuth';
}
