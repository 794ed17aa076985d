// People's text in cells, safe to open in a spreadsheet and the same when it is read back.
import { formatCsvCells, type CsvRow, type WholeTable } from '@breakwater/geodata';

/** An apostrophe keeps a spreadsheet from running a formula (CWE-1236), and is no part of the text. */
const GUARDED = /^'+\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]/;

/** RFC 4180. Without a byte-order mark, Excel would read anything beyond ASCII in a code page. */
export function writeTable(rows: readonly (readonly string[])[]): string {
  // Text that only looks guarded gets one more apostrophe, for the reader to take off.
  const lines = rows.map((row) =>
    formatCsvCells(row.map((cell) => (GUARDED.test(cell) ? `'${cell}` : cell))),
  );
  const text = `${lines.join('\r\n')}\r\n`;
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** A row's cells by column name. A column that the file lacks is empty. */
export class NamedCells<Name extends string> {
  constructor(
    private readonly table: WholeTable,
    private readonly row: CsvRow,
  ) {}

  get line(): number {
    return this.row.line;
  }

  optional(name: Name, mostLength: number): string {
    const cell = this.row.cells[this.table.columns.indexOf(name)] ?? '';
    const text = (GUARDED.test(cell) ? cell.slice(1) : cell).replace(/\r\n?/g, '\n');
    if (text.length > mostLength) throw this.fault(name, `has over ${mostLength} characters`);
    if (/[^\P{Cc}\n\t]/u.test(text)) throw this.fault(name, 'holds a control character');
    return text;
  }

  required(name: Name, mostLength: number): string {
    const text = this.optional(name, mostLength);
    if (text === '') throw this.fault(name, 'is missing');
    return text;
  }

  /** `problem` follows the column's name. */
  fault(name: Name, problem: string): Error {
    const index = this.table.columns.indexOf(name);
    const column = index < 0 ? '' : `, column ${index + 1}`;
    return new Error(`line ${this.line}${column}: ${name} ${problem}`);
  }
}
