import { createReadStream } from 'node:fs';
import { decodeText, openCsvTable, type CsvColumns, type CsvRow } from '@breakwater/geodata';

/** A pattern with a gain at every degree of azimuth and elevation takes about 1 MiB. */
const MAX_FILE_MIB = 16;
const NUMBERS_ONLY = /^(?=.*\d)[-+\u2212\d.,;|e"\s]+$/i;

export interface Table {
  columns: string[];
  rows: CsvRow[];
}

/**
 * Reads a whole CSV file, or standard input for "-", and names the file in any fault. One that
 * starts with numbers has no header, and is taken to have the columns that `unnamed` gives for its
 * number of cells.
 */
export async function readTableFile<Result>(
  file: string,
  wanted: CsvColumns & { unnamed?: (cells: number) => string[] },
  interpret: (table: Table) => Result,
): Promise<Result> {
  let header = '';
  try {
    // Excel's hint at the delimiter would hide a first row of numbers.
    const text = decodeText(await readBytes(file)).replace(/^sep=.$/m, '');
    const firstLine = /\S[^\r\n]*/.exec(text)?.[0] ?? '';
    if (wanted.unnamed && NUMBERS_ONLY.test(firstLine)) {
      const delimiter = /[;\t|]/.exec(firstLine)?.[0] ?? ',';
      const cells = firstLine.split(delimiter).filter((cell) => cell.trim() !== '');
      header = `${wanted.unnamed(cells.length).join(delimiter)}\n`;
    }
    const table = await openCsvTable([Buffer.from(header + text)], wanted);
    const rows = [];
    for await (const row of table.rows) rows.push(row);
    return interpret({ columns: table.columns, rows });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new Error(`${file} does not exist`, { cause: error });
    // The header that was supplied is no line of the user's file.
    const fault = header
      ? message.replace(/^line (\d+)/, (_, line) => `line ${Number(line) - 1}`)
      : message;
    throw new Error(`${file === '-' ? 'standard input' : file}: ${fault}`, { cause: error });
  }
}

async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    chunks.push(chunk as Buffer);
    size += (chunk as Buffer).length;
    if (size > MAX_FILE_MIB << 20) throw new Error(`the file is over ${MAX_FILE_MIB} MiB`);
  }
  return Buffer.concat(chunks);
}
