/** One result in both of its forms. */
export interface Report {
  json: object;
  /** Paragraphs; empty ones are left out. */
  text: string[];
}

export function printReport(report: Report, options: { json?: boolean }): void {
  console.log(
    options.json ? JSON.stringify(report.json, null, 2) : report.text.filter(Boolean).join('\n\n'),
  );
}

/** Aligned columns. `sides` has an `l` or an `r` for each; those left out align to the right. */
export function table(sides: string, rows: string[][]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  const pad = (cell: string, column: number): string =>
    sides[column] === 'l' ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

export function warningLines(warnings: string[]): string {
  return warnings.map((warning) => `Warning: ${warning}.`).join('\n');
}

/** Never "-0.0". */
export function fixed(value: number, digits = 2): string {
  return (Number(value.toFixed(digits)) + 0).toFixed(digits);
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(12))}%`;
}

export function degrees(angleRad: number): number {
  return (angleRad * 180) / Math.PI;
}

/** The value of 1, 2 or 5 times a power of ten that divides a span into at most `most` parts. */
export function roundStep(span: number, most: number): number {
  const power = 10 ** Math.floor(Math.log10(span / most));
  return power * ([1, 2, 5].find((factor) => span / (factor * power) <= most) ?? 10);
}

/** Round values from `least` to `greatest`, for the marks on an axis. */
export function ticks(least: number, greatest: number, most: number): number[] {
  const step = roundStep(greatest - least, most);
  const first = Math.ceil(least / step);
  const length = Math.floor(greatest / step) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}
