import type { NamedPlace } from '@breakwater/protection/site';
import { parse } from 'csv-parse/sync';
import { CsvRow } from '../text/csv-row.ts';
import { decodeText } from '../text/decode-text.ts';
import { ZoneFileError } from './kml-document.ts';

const COLUMNS = ['name', 'latitude', 'longitude'];

/** The FCC's protected field offices: a name, a latitude and a longitude a row, and no header. */
export function parseFieldOffices(bytes: Uint8Array, fileName: string): NamedPlace[] {
  try {
    const text = decodeText(bytes);
    const unquoted = text.replace(/"[^"]*"/g, '');
    const delimiter = ['\t', ';', '|'].find((mark) => unquoted.includes(mark)) ?? ',';
    const layout = { columns: COLUMNS, delimiter };
    const rows = parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      trim: true,
    })
      .map((cells, index) => new CsvRow(layout, index + 1, cells))
      .filter(({ cells }) => cells.some(Boolean));
    return rows.slice(/^lat/i.test(rows[0]?.cells[1]) ? 1 : 0).map(readOffice);
  } catch (cause) {
    throw new ZoneFileError(`${fileName}: ${(cause as Error).message}`, { cause });
  }
}

function readOffice(row: CsvRow): NamedPlace {
  if (row.cells.findLastIndex(Boolean) !== COLUMNS.length - 1) {
    throw new Error(`line ${row.line}: expected three columns: ${COLUMNS.join(', ')}`);
  }
  return { name: row.cells[0], latDeg: row.number(1, -90, 90), lonDeg: row.number(2, -180, 180) };
}
