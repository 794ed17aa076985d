// Pattern files have the columns of WINNF-TS-5006 section 6. It gives them no names, so a header
// may be absent, or in the writer's own words.
import { readWholeTable, type CsvRow, type WholeTableColumns } from '@breakwater/geodata';

/** The limits of WINNF-TS-5006. */
const GAIN_RANGE_DB = [-127, 128] as const;
export const NUMBER = /^[-+\u2212]?[.,]?\d[\d.,]*(e[-+]?\d+)?$/i;
/** Not words, such as the name of a property in the lines above a header. */
const SLIP = /^(?!.*\p{L}{2})/u;

/** What people call each column. A cell that speaks of gain names no angle. */
const GAIN_WORDS = /gain|(?<![a-z])db/i;
export const AZIMUTH_WORDS = /azim|horiz|(?<![a-z])az(?![a-z])/i;
export const ELEVATION_WORDS = /elev|vert|(?<![a-z])el(?![a-z])/i;
const ANGLE_WORDS: Record<string, RegExp[]> = {
  azimuth_deg: [AZIMUTH_WORDS],
  elevation_deg: [ELEVATION_WORDS],
  angle_deg: [/angle|deg|°/i, AZIMUTH_WORDS, ELEVATION_WORDS],
};
/** Such a column may have the opposite sign to a gain, or other units. */
const FOREIGN_WORDS = /atten|loss|radian|(?<![a-z])rad\)|linear/i;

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

/**
 * The standard's order, unless the header's words put a column elsewhere. Further columns are passed
 * over only if the words leave no doubt.
 */
function columnsUnder(header: string[], required: string[]): string[] {
  const meant = header.map((cell) =>
    GAIN_WORDS.test(cell)
      ? required.at(-1)
      : required.find((column) => ANGLE_WORDS[column]?.some((words) => words.test(cell))),
  );
  const sure = meant.map((name) =>
    meant.indexOf(name) === meant.lastIndexOf(name) ? name : undefined,
  );
  const rest = required.filter((column) => !sure.includes(column));
  if (rest.length > 0 && header.length !== required.length) return required;
  const columns = sure.map((name) => name ?? rest.shift() ?? 'other');
  const foreign = header.find((cell, n) => columns[n] !== 'other' && FOREIGN_WORDS.test(cell));
  if (foreign === undefined) return columns;
  const name = JSON.stringify(foreign.slice(0, 60));
  throw new Error(`the header names ${name}; angles must be in degrees, and gains in dB`);
}
