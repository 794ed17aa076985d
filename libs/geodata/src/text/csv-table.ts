import { finished } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { CsvRow, type CsvLayout } from './csv-row.ts';
import { countLineFeeds, decodeTextStream } from './decode-text.ts';

export interface CsvColumns {
  required: readonly string[];
  optional?: readonly string[];
}

export interface CsvTable {
  /** In the file's order. Known columns are spelled as they were asked for, others as found. */
  columns: string[];
  /** Blank rows are left out. It can be read once. */
  rows: AsyncGenerator<CsvRow>;
}

const DELIMITERS = [',', ';', '\t', '|'];
/** The header must begin within this many characters. */
const MAX_PREAMBLE = 1 << 16;
const MAX_ROW_BYTES = 1 << 20;

const SYNTAX_FAULTS: Record<string, string> = {
  CSV_QUOTE_NOT_CLOSED: 'a quote is never closed',
  CSV_MAX_RECORD_SIZE: 'the row is longer than 1 MiB, or a quote is never closed',
};

/**
 * Opens a table as people save it: any encoding of `decodeText`, any common delimiter or line
 * ending, and titles above the header. The header is the first line that names the required
 * columns, whatever their case, spacing and order. Rows are read as they are asked for. Lines are
 * numbered from `firstLine`.
 */
export async function openCsvTable(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  wanted: CsvColumns,
  firstLine = 1,
): Promise<CsvTable> {
  const texts = decodeTextStream(chunks);
  try {
    let start = '';
    while (start.length < 2 * MAX_PREAMBLE) {
      const next = await texts.next();
      if (next.done) break;
      start += next.value;
    }
    const { offset, line, delimiter } = findHeader(start, wanted.required);
    const layout: CsvLayout = { columns: [], delimiter };
    const rows = readRows(prepend(start.slice(offset), texts), layout, firstLine - 1 + line);
    const header = (await rows.next()).value as CsvRow;
    layout.columns = nameColumns(header, wanted);
    return { columns: layout.columns, rows };
  } catch (error) {
    await texts.return(undefined);
    throw error;
  }
}

/** "Tx Lat", "TX_LAT" and "txLat" are one name. */
function nameKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function findHeader(
  text: string,
  required: readonly string[],
): { offset: number; line: number; delimiter: string } {
  let fewestMissing = required;
  let line = 0;
  for (const match of text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) {
    if (match.index > MAX_PREAMBLE) break;
    line++;
    for (const delimiter of DELIMITERS) {
      const keys = new Set(match[1].split(delimiter).map(nameKey));
      const missing = required.filter((name) => !keys.has(nameKey(name)));
      if (missing.length === 0) return { offset: match.index, line, delimiter };
      if (missing.length < fewestMissing.length) fewestMissing = missing;
    }
  }
  const cause = text.trim() === '' ? 'the file is empty' : 'no header row was found';
  throw new Error(
    fewestMissing.length < required.length
      ? `the header lacks ${fewestMissing.join(', ')}`
      : `${cause}; expected the columns ${required.join(', ')}`,
  );
}

function nameColumns(header: CsvRow, { required, optional = [] }: CsvColumns): string[] {
  const known = new Map([...required, ...optional].map((name) => [nameKey(name), name]));
  const columns = header.cells.map((cell) => known.get(nameKey(cell)) ?? cell);
  for (const name of known.values()) {
    if (columns.indexOf(name) !== columns.lastIndexOf(name)) {
      throw new Error(`line ${header.line}: the header names ${name} twice`);
    }
  }
  const missing = required.filter((name) => !columns.includes(name));
  if (missing.length > 0) throw new Error(`the header lacks ${missing.join(', ')}`);
  return columns;
}

async function* prepend(first: string, rest: AsyncGenerator<string>): AsyncGenerator<string> {
  yield first;
  yield* rest;
}

/** Yields the header too, which sets the width of the rows after it. */
async function* readRows(
  texts: AsyncIterable<string>,
  layout: CsvLayout,
  firstLine: number,
): AsyncGenerator<CsvRow> {
  let width: number | undefined;
  let nextLine = firstLine;
  try {
    for await (const records of parseRecords(texts, layout.delimiter)) {
      for (const cells of records) {
        const line = nextLine++;
        let filled = 0;
        for (let index = 0; index < cells.length; index++) {
          nextLine += countLineFeeds(cells[index]);
          cells[index] = cells[index].trim();
          if (cells[index] !== '') filled = index + 1;
        }
        if (filled === 0) continue;
        width ??= filled;
        if (filled > width) {
          throw new Error(
            `line ${line}, column ${filled}: the header has only ${width} columns; ` +
              `put quotes around a cell that contains ${JSON.stringify(layout.delimiter)}`,
          );
        }
        while (cells.length < width) cells.push('');
        if (cells.length > width) cells.length = width;
        yield new CsvRow(layout, line, cells);
      }
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser's own line is where it gave up, which for an open quote is the end of the file.
    const place = `line ${nextLine}, column ${Number(error.index) + 1}`;
    throw new Error(`${place}: ${SYNTAX_FAULTS[error.code] ?? error.message}`, { cause: error });
  }
}

/** The records that each piece of text completes. Unlike a stream, it loses none before a fault. */
async function* parseRecords(
  texts: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<string[][]> {
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: MAX_ROW_BYTES,
  });
  const records: string[][] = [];
  parser.on('data', (cells: string[]) => records.push(cells));
  const fault = finished(parser).catch((error: Error) => error);
  for await (const text of texts) {
    await new Promise((resolve) => parser.write(text, resolve));
    yield records.splice(0);
    if (parser.errored) throw parser.errored;
  }
  parser.end();
  const error = await fault;
  yield records;
  if (error) throw error;
}
