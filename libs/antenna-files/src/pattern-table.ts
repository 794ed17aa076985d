// Pattern files have the columns of WINNF-TS-5006 section 6. It gives them no names, so a header
// may be absent, or in the writer's own words.
import { readWholeTable, type CsvRow, type WholeTableColumns } from '@breakwater/geodata';

/** The limits of WINNF-TS-5006. */
const GAIN_RANGE_DB = [-127, 128] as const;
const NUMBER = /^[-+\u2212]?[.,]?\d[\d.,]*(e[-+]?\d+)?$/i;
/** Not words, such as the name of a property in the lines above a header. */
const SLIP = /^(?!.*\p{L}{2})/u;

/** A header cell names the first of these that it matches. */
const COLUMN_WORDS: [column: string, words: RegExp][] = [
  ['gain', /gain|(?<![a-z])db/i],
  ['elevation', /elev|vert|(?<![a-z])el(?![a-z])/i],
  ['azimuth', /azim|horiz|(?<![a-z])az(?![a-z])/i],
];

/** Angles may count from -180 or from 0, so a whole turn is allowed either way. */
export interface PlaneRow {
  angleDeg: number;
  gainDb: number;
  line: number;
}

export interface GridRow {
  azimuthDeg: number;
  belowDeg: number;
  gainDb: number;
  line: number;
}

export interface PatternReading {
  /** The pattern database takes only whole degrees. */
  wholeDegrees?: boolean;
  gainColumn?: 'gain_db' | 'gain_dbi';
}

export async function readPlaneRows(
  bytes: Uint8Array,
  { wholeDegrees, gainColumn = 'gain_db' }: PatternReading = {},
): Promise<PlaneRow[]> {
  const { rows, indexes } = await readColumns(bytes, ['angle_deg', gainColumn]);
  const [angle, gain] = indexes;
  return rows.map((row) => ({
    angleDeg: angleOf(row, angle, 360, wholeDegrees),
    gainDb: row.number(gain, ...GAIN_RANGE_DB) + 0,
    line: row.line,
  }));
}

export async function readGridRows(
  bytes: Uint8Array,
  { wholeDegrees }: PatternReading = {},
): Promise<GridRow[]> {
  const { rows, indexes } = await readColumns(bytes, ['azimuth_deg', 'elevation_deg', 'gain_db']);
  const [azimuth, elevation, gain] = indexes;
  return rows.map((row) => ({
    azimuthDeg: angleOf(row, azimuth, 360, wholeDegrees),
    belowDeg: angleOf(row, elevation, 90, wholeDegrees),
    gainDb: row.number(gain, ...GAIN_RANGE_DB) + 0,
    line: row.line,
  }));
}

/** Adding 0 turns -0 into 0, here and for gains, since a file that we write has only the one. */
function angleOf(row: CsvRow, column: number, mostDeg: number, isWhole = false): number {
  const angleDeg = row.number(column, -mostDeg, mostDeg) + 0;
  if (!isWhole || Number.isInteger(angleDeg)) return angleDeg;
  throw new Error(
    `line ${row.line}, column ${column + 1}: expected a whole number of degrees, found ${angleDeg}`,
  );
}

async function readColumns(
  bytes: Uint8Array,
  required: string[],
): Promise<{ rows: CsvRow[]; indexes: number[] }> {
  const unnamed: WholeTableColumns['unnamed'] = {
    // A first row with a slip in it must be refused, and not be passed over as a title.
    startsData: ([first = '', ...rest]) =>
      NUMBER.test(first) || (SLIP.test(first) && rest.some((cell) => NUMBER.test(cell))),
    columnsOf: (_, above) => columnsUnder(above ?? [], required),
  };
  const { columns, rows } = await readWholeTable(bytes, { required, unnamed });
  return { rows, indexes: required.map((name) => columns.indexOf(name)) };
}

/** The standard's order, unless the header's words put a column elsewhere. */
function columnsUnder(header: string[], required: string[]): string[] {
  if (header.length !== required.length) return required;
  // Such a column may have the opposite sign to a gain, or other units.
  const foreign = header.find((cell) => /atten|loss|radian|(?<![a-z])rad\)|linear/i.test(cell));
  if (foreign !== undefined) {
    const name = JSON.stringify(foreign.slice(0, 60));
    throw new Error(`the header names ${name}; angles must be in degrees, and gains in dB`);
  }
  const named = header.map((cell) => {
    const word = COLUMN_WORDS.find(([, words]) => words.test(cell))?.[0];
    return word && required.find((column) => column.startsWith(word));
  });
  const sure = named.map((name) =>
    named.indexOf(name) === named.lastIndexOf(name) ? name : undefined,
  );
  const rest = required.filter((column) => !sure.includes(column));
  return sure.map((name) => name ?? rest.shift()!);
}
