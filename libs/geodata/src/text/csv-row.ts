const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** "1,234" and "1.234" are each a thousand to some readers, and about one to others. */
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const DECIMAL_MARK = /[.,]/;

/** What the rows of one table share. */
export interface CsvLayout {
  columns: string[];
  delimiter: string;
  /** Known once a number has shown it beyond doubt. */
  decimalMark?: string;
}

/** One row of a table. Columns are given by index, and a fault is named by line and column. */
export class CsvRow {
  readonly line: number;
  /** Trimmed, and one for each column. */
  readonly cells: string[];
  private readonly layout: CsvLayout;

  constructor(layout: CsvLayout, line: number, cells: string[]) {
    this.layout = layout;
    this.line = line;
    this.cells = cells;
  }

  /** Reads a decimal point or comma, and leaves the cell written with a point. */
  number(column: number, least: number, most: number): number {
    const cell = this.cells[column];
    const text = cell.startsWith('\u2212') ? `-${cell.slice(1)}` : cell;
    if (!NUMBER.test(text)) throw this.fault(column, 'a number');
    const mark = text.includes(',') ? ',' : '.';
    if (mark !== this.layout.decimalMark) this.checkDecimalMark(column, text, mark);
    const plain = mark === ',' ? text.replace(',', '.') : text;
    const value = Number(plain);
    if (value < least || value > most)
      throw this.fault(column, `a number from ${least} to ${most}`);
    this.cells[column] = plain;
    return value;
  }

  /** The meaning of a word, in any case. Keys are lower case; the key "" makes the cell optional. */
  choice<Value>(column: number, meanings: ReadonlyMap<string, Value>): Value {
    const meaning = meanings.get(this.cells[column].toLowerCase());
    if (meaning !== undefined) return meaning;
    throw this.fault(column, `one of ${[...meanings.keys()].filter(Boolean).join(', ')}`);
  }

  private checkDecimalMark(column: number, text: string, mark: string): void {
    const { layout } = this;
    layout.decimalMark ??= this.cells
      .filter((cell) => NUMBER.test(cell) && !MAYBE_THOUSANDS.test(cell))
      .join('')
      .match(DECIMAL_MARK)?.[0];
    const expected = layout.decimalMark ?? (layout.delimiter === ';' ? mark : '.');
    if (mark !== expected && MAYBE_THOUSANDS.test(text)) {
      throw this.fault(column, `a number with "${expected}" for decimals and no thousands mark`);
    }
  }

  private fault(column: number, expected: string): Error {
    const cell = this.cells[column];
    const found = cell === '' ? 'nothing' : JSON.stringify(cell.slice(0, 60));
    const place = `line ${this.line}, column ${column + 1} (${this.layout.columns[column]})`;
    return new Error(`${place}: expected ${expected}, found ${found}`);
  }
}
