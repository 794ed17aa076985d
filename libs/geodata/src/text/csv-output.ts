const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const FORMULA_START = /^(\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]|[\t\r])/;
const NEEDS_QUOTES = /[",;\t\r\n]/;

/**
 * Cells joined by commas (RFC 4180), with no line ending. Text that a spreadsheet would run as a
 * formula gets an apostrophe in front (CWE-1236); numbers stay numbers.
 */
export function formatCsvCells(cells: readonly string[]): string {
  return cells.map(formatCell).join(',');
}

function formatCell(cell: string): string {
  if (PLAIN_NUMBER.test(cell)) return cell;
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
