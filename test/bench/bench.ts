// What every benchmark is given, and how it reports.
import { createReadStream } from 'node:fs';
import { loadavg } from 'node:os';
import { openCsvTable } from '@breakwater/geodata';
import { allocatePathBatch } from '@breakwater/propagation-service/compute';
import { PATH_COLUMNS, readPathRows } from '../../cli/src/commands/propagation/path-table.ts';

export const settings: {
  dataDir: string;
  pathsFile: string;
  /** Absent unless the user chose. */
  rounds?: number;
  json?: boolean;
  /** The built command. */
  bin: string;
  /** Removed afterwards. */
  scratchDir: string;
} = JSON.parse(process.argv[2]);

process.on('uncaughtException', (error) => {
  console.error(`bench: ${error.message}`);
  process.exit(1);
});

/** Prints a figure with the load average, by which to judge whether other work disturbed it. */
export function report(name: string, value: number, unit: string, note = '') {
  const [load] = loadavg();
  const figure = value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
  console.log(
    settings.json
      ? JSON.stringify({ name, value, unit, note, load })
      : `${name.padEnd(34)}${figure.padStart(8)} ${unit.padEnd(8)} load ${load.toFixed(1).padEnd(5)} ${note}`,
  );
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The paths file: as one batch, and as lines of clean CSV. */
export async function readPaths() {
  const table = await openCsvTable(createReadStream(settings.pathsFile), PATH_COLUMNS);
  const batches = [];
  for await (const rows of readPathRows(table, 'itm')) {
    if (rows.fault) throw rows.fault;
    batches.push(rows);
  }
  const lines = batches.flatMap(({ texts }) => texts);
  if (lines.length === 0) throw new Error(`${settings.pathsFile} has no paths`);
  const paths = allocatePathBatch(lines.length);
  let offset = 0;
  for (const batch of batches) {
    for (const column in paths) paths[column].set(batch.paths[column], offset);
    offset += batch.lines.length;
  }
  return { paths, columns: table.columns, lines };
}
