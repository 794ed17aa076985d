import type { CsvRow } from './csv-row.ts';
import { openCsvTable, type CsvColumns, type CsvTable } from './csv-table.ts';
import { decodeText } from './decode-text.ts';

/** Rows without a header must begin within this many lines. */
const MAX_PREAMBLE_LINES = 200;
/** The comma comes last, since it may be a decimal mark. */
const DELIMITERS = [';', '\t', '|', ','];

export interface WholeTable {
  columns: string[];
  rows: CsvRow[];
}

export interface WholeTableColumns extends CsvColumns {
  /** For a kind of file whose columns have a fixed order, and so need no names. */
  unnamed?: {
    /** Whether a line with these cells is the first row of data. */
    startsData: (cells: string[]) => boolean;
    /** `above` has the cells of the last line before it, if any. Undefined: it is no such file. */
    columnsOf: (cells: string[], above: string[] | undefined) => string[] | undefined;
  };
}

/** All of a small table, in any form that `openCsvTable` reads, or with no header that it knows. */
export async function readWholeTable(
  bytes: Uint8Array,
  wanted: WholeTableColumns,
): Promise<WholeTable> {
  // Excel's hint at the delimiter is no line of the table.
  const text = decodeText(bytes).replace(/^"?sep=."?$/m, '');
  let table: CsvTable;
  try {
    table = await openCsvTable([Buffer.from(text)], wanted);
  } catch (error) {
    const headed = wanted.unnamed && withHeader(text, wanted.unnamed);
    if (!headed) throw error;
    table = await openCsvTable([Buffer.from(headed.text)], wanted, headed.firstLine);
  }
  const rows = [];
  for await (const row of table.rows) rows.push(row);
  return { columns: table.columns, rows };
}

/** The rows of data under a header of our own, and the line that this header stands in for. */
function withHeader(
  text: string,
  { startsData, columnsOf }: NonNullable<WholeTableColumns['unnamed']>,
): { text: string; firstLine: number } | undefined {
  let above: string | undefined;
  let linesBefore = 0;
  for (const { 1: line, index } of text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) {
    const delimiters = DELIMITERS.filter((mark) => mark === ',' || line.includes(mark));
    const delimiter = delimiters.find((mark) => startsData(cellsOf(line, mark)));
    if (delimiter !== undefined) {
      const columns = columnsOf(
        cellsOf(line, delimiter),
        above === undefined ? undefined : cellsOf(above, delimiter),
      );
      const rows = text.slice(index);
      return columns && { text: `${columns.join(delimiter)}\n${rows}`, firstLine: linesBefore };
    }
    if (/[^\s",;|]/.test(line)) above = line;
    if (++linesBefore > MAX_PREAMBLE_LINES) break;
  }
  return undefined;
}

/** Good enough to recognize a line by. Empty cells at its end are left out. */
function cellsOf(line: string, delimiter: string): string[] {
  const cells = [''];
  line.split('"').forEach((part, index) => {
    const [first, ...rest] = index % 2 === 1 ? [part] : part.split(delimiter, 1000);
    cells[cells.length - 1] += first;
    cells.push(...rest);
  });
  const trimmed = cells.map((cell) => cell.trim());
  return trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1);
}
