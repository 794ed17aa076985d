import { formatCsvCells, type CsvColumns, type CsvTable } from '@breakwater/geodata';
import { REGIONS } from '@breakwater/propagation';
import {
  allocatePathBatch,
  regionCode,
  type PathBatch,
  type PathModelName,
} from '@breakwater/propagation-service/compute';

export const PATH_COLUMNS: CsvColumns = {
  required: ['tx_lat', 'tx_lon', 'tx_height_m', 'rx_lat', 'rx_lon', 'rx_height_m'],
  optional: ['indoor', 'region', 'tx_height_type'],
};

const INDOOR = new Map([
  ...['true', 'yes', 'y', '1'].map((word) => [word, 1] as const),
  ...['false', 'no', 'n', '0', ''].map((word) => [word, 0] as const),
]);
const IS_AMSL = new Map([
  ['agl', 0],
  ['amsl', 1],
  ['', 0],
]);
const REGION_CODES = new Map([
  ...REGIONS.map((region) => [region.toLowerCase(), regionCode(region)] as const),
  ['', 0],
]);

const MIN_HEIGHT_M = -1000;
const MAX_HEIGHT_M = 20_000;

/** Long enough to sort for locality and to hide the cost of a message; short enough for progress. */
const BATCH_ROWS = 2500;
/** Keeps memory bounded when rows carry long text. */
const BATCH_CHARACTERS = 1 << 20;

export interface PathRows {
  paths: PathBatch;
  /** For each path: its line in the file, and its cells as they are to be written. */
  lines: number[];
  texts: string[];
  /** What ended the table early, after these rows. */
  fault?: Error;
}

/** The rows of a table in batches. The last batch may be empty. */
export async function* readPathRows(
  { columns, rows }: CsvTable,
  model: PathModelName,
): AsyncGenerator<PathRows> {
  const [txLat, txLon, txHeight, rxLat, rxLon, rxHeight] = PATH_COLUMNS.required.map((name) =>
    columns.indexOf(name),
  );
  const indoor = columns.indexOf('indoor');
  const heightType = columns.indexOf('tx_height_type');
  const region = model === 'hybrid' ? columns.indexOf('region') : -1;
  let paths = allocatePathBatch(BATCH_ROWS);
  let lines: number[] = [];
  let texts: string[] = [];
  let characters = 0;
  let fault: Error | undefined;
  try {
    for await (const row of rows) {
      const index = lines.length;
      paths.txLatDeg[index] = row.number(txLat, -90, 90);
      paths.txLonDeg[index] = row.number(txLon, -180, 180);
      paths.txHeightM[index] = row.number(txHeight, MIN_HEIGHT_M, MAX_HEIGHT_M);
      paths.rxLatDeg[index] = row.number(rxLat, -90, 90);
      paths.rxLonDeg[index] = row.number(rxLon, -180, 180);
      paths.rxHeightM[index] = row.number(rxHeight, MIN_HEIGHT_M, MAX_HEIGHT_M);
      if (indoor >= 0) paths.indoor[index] = row.choice(indoor, INDOOR);
      if (heightType >= 0) paths.txHeightIsAmsl[index] = row.choice(heightType, IS_AMSL);
      if (region >= 0) paths.region[index] = row.choice(region, REGION_CODES);
      lines.push(row.line);
      texts.push(formatCsvCells(row.cells));
      characters += texts[index].length;
      if (lines.length < BATCH_ROWS && characters < BATCH_CHARACTERS) continue;
      yield { paths: firstPaths(paths, lines.length), lines, texts };
      paths = allocatePathBatch(BATCH_ROWS);
      lines = [];
      texts = [];
      characters = 0;
    }
  } catch (error) {
    fault = error as Error;
  }
  yield { paths: firstPaths(paths, lines.length), lines, texts, fault };
}

function firstPaths(paths: Required<PathBatch>, count: number): PathBatch {
  const columns = Object.entries(paths).map(([name, values]) => [name, values.subarray(0, count)]);
  return Object.fromEntries(columns) as PathBatch;
}
