import type { ElevationProfile } from '@breakwater/geo';
import { readWholeTable, type WholeTable, type WholeTableColumns } from '@breakwater/geodata';
import { readTableFile } from './table-file.ts';

/** 600 km in steps of 30 m. */
const MAX_POINTS = 20_001;
const MAX_LENGTH_M = 20_000_000;
/** Distances this near to even, as a share of the step, are even ones that have been rounded. */
const ROUNDING = 0.05;
const DISTANCE_UNITS_M = { distance_m: 1, distance_km: 1000 };

export interface ProfileFile extends ElevationProfile {
  warnings: string[];
}

const COLUMNS: WholeTableColumns = {
  required: ['elevation_m'],
  optional: Object.keys(DISTANCE_UNITS_M),
  unnamed: {
    startsData: ([first = '']) => /^[-+\u2212]?[.,]?\d[\d.,e+-]*$/i.test(first),
    columnsOf(cells, above) {
      // A header that we do not know may name other units.
      if (above) return undefined;
      if (cells.length === 1) return ['elevation_m'];
      throw new Error(
        'the file needs a header to give its units: distance_m or distance_km, and elevation_m',
      );
    },
  },
};

/** Ground heights from the transmitter to the receiver, with their distances or a given step. */
export function readProfile(file: string, stepM: number | undefined): Promise<ProfileFile> {
  return readTableFile(file, async (bytes) => {
    const table = await readWholeTable(bytes, COLUMNS);
    const { length } = table.rows;
    if (length < 2 || length > MAX_POINTS) {
      throw new Error(`a profile has 2 to ${MAX_POINTS} points, not ${length}`);
    }
    const elevation = table.columns.indexOf('elevation_m');
    const heightsM = table.rows.map((row) => row.number(elevation, -1000, 10_000));
    return evenProfile(readDistancesM(table, stepM), heightsM);
  });
}

/** From the first point. */
function readDistancesM({ columns, rows }: WholeTable, stepM: number | undefined): number[] {
  const units = Object.entries(DISTANCE_UNITS_M).filter(([name]) => columns.includes(name));
  if (units.length + Number(stepM !== undefined) !== 1) {
    throw new Error(
      'give the spacing in one way: a distance_m column, a distance_km column or --step-m',
    );
  }
  if (stepM !== undefined) return rows.map((_, index) => index * stepM);
  const [[name, unitM]] = units;
  const column = columns.indexOf(name);
  const distancesM = rows.map((row) => unitM * row.number(column, 0, MAX_LENGTH_M / unitM));
  const backward = distancesM.findIndex((distanceM, index) => distanceM <= distancesM[index - 1]);
  if (backward >= 0)
    throw new Error(`line ${rows[backward].line}: ${name} must be greater than in the row before`);
  return distancesM.map((distanceM) => distanceM - distancesM[0]);
}

/** The models need even steps, so other profiles are resampled at about their shortest step. */
function evenProfile(distancesM: number[], heightsM: number[]): ProfileFile {
  const last = distancesM.length - 1;
  const lengthM = distancesM[last];
  const meanStepM = lengthM / last;
  if (distancesM.every((distanceM, index) => Math.abs(distanceM / meanStepM - index) <= ROUNDING)) {
    return {
      elevationsM: Float64Array.from(heightsM),
      intervals: last,
      stepM: meanStepM,
      warnings: [],
    };
  }
  const shortestM = Math.min(
    ...distancesM.slice(1).map((distanceM, index) => distanceM - distancesM[index]),
  );
  const intervals = Math.min(Math.round(lengthM / shortestM), MAX_POINTS - 1);
  const stepM = lengthM / intervals;
  let before = 0;
  const elevationsM = Float64Array.from({ length: intervals + 1 }, (_, index) => {
    while (before < last - 1 && distancesM[before + 1] < index * stepM) before++;
    const share =
      (index * stepM - distancesM[before]) / (distancesM[before + 1] - distancesM[before]);
    return heightsM[before] + share * (heightsM[before + 1] - heightsM[before]);
  });
  const warning = `The profile's steps are uneven, so it was resampled every ${stepM.toFixed(1)} m`;
  return { elevationsM, intervals, stepM, warnings: [warning] };
}
