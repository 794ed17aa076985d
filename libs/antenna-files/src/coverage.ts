// The angles that a pattern must cover (WINNF-TS-5006 Table 3).
import type { AntennaGrid } from '@breakwater/contracts';
import { FIRST_ANGLE_DEG } from '@breakwater/domain/antennas';
import type { GridRow, PlaneRow } from './pattern-table.ts';

const MAX_GRID_STEP_DEG = 5;
/** Within this of the boresight, a grid has every degree of elevation. */
const FINE_ELEVATION_DEG = 10;
const MAX_GAPS_NAMED = 5;

const degrees = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
const EVERY_DEGREE = degrees(FIRST_ANGLE_DEG, FIRST_ANGLE_DEG + 359);

/** To -180 ... 179. */
const wrapped = (angleDeg: number): number => ((angleDeg + 540) % 360) - 180;

export function planeGainsOf(rows: PlaneRow[]): number[] {
  const byAngle = new Map<number, PlaneRow>();
  for (const row of rows) keepOne(byAngle, wrapped(row.angleDeg), row);
  const missing = EVERY_DEGREE.filter((angleDeg) => !byAngle.has(angleDeg));
  if (missing.length > 0) {
    throw new Error(
      `there is no gain at ${describeRuns(missing)}; every degree from -180 to 179 needs one`,
    );
  }
  return EVERY_DEGREE.map((angleDeg) => byAngle.get(angleDeg)!.gainDb);
}

export function gridOf(rows: GridRow[]): AntennaGrid {
  const keyOf = (azimuthDeg: number, belowDeg: number): number => 1000 * belowDeg + azimuthDeg;
  const byDirection = new Map<number, GridRow>();
  for (const row of rows) keepOne(byDirection, keyOf(wrapped(row.azimuthDeg), row.belowDeg), row);
  const rising = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
  const azimuthsDeg = rising(rows.map(({ azimuthDeg }) => wrapped(azimuthDeg)));
  const elevationsDeg = rising(rows.map(({ belowDeg }) => belowDeg));
  checkElevations(elevationsDeg);
  checkSteps('azimuths', [...azimuthsDeg, azimuthsDeg[0] + 360]);

  const gainsDb = elevationsDeg.flatMap((belowDeg) => {
    const found = azimuthsDeg.map((azimuthDeg) => byDirection.get(keyOf(azimuthDeg, belowDeg)));
    const missing = azimuthsDeg.filter((_, index) => !found[index]);
    if (missing.length === 0) return found.map((row) => row!.gainDb);
    throw new Error(
      `at elevation ${belowDeg} there is no gain at azimuth ${describeRuns(missing)}; every azimuth needs one at every elevation`,
    );
  });
  return { azimuthsDeg, elevationsDeg, gainsDb };
}

/** Files often give one direction at both ends of the turn, as 0 and 360. */
function keepOne<Row extends PlaneRow | GridRow>(
  rows: Map<number, Row>,
  key: number,
  row: Row,
): void {
  const earlier = rows.get(key);
  if (!earlier) rows.set(key, row);
  else if (earlier.gainDb !== row.gainDb) {
    throw new Error(
      `line ${row.line} gives ${row.gainDb} dB for the direction to which line ${earlier.line} gives ${earlier.gainDb} dB`,
    );
  }
}

function checkElevations(elevationsDeg: number[]): void {
  const missing = [-90, ...degrees(-FINE_ELEVATION_DEG, FINE_ELEVATION_DEG), 90].filter(
    (angleDeg) => !elevationsDeg.includes(angleDeg),
  );
  if (missing.length > 0) {
    throw new Error(
      `there is no gain at elevation ${describeRuns(missing)}; elevations run from -90 to 90, with every degree from -10 to 10`,
    );
  }
  checkSteps('elevations', elevationsDeg);
}

function checkSteps(name: string, axisDeg: number[]): void {
  const at = axisDeg.findIndex((angleDeg, n) => axisDeg[n + 1] - angleDeg > MAX_GRID_STEP_DEG);
  if (at < 0) return;
  throw new Error(
    `there is no gain between the ${name} ${axisDeg[at]} and ${wrapped(axisDeg[at + 1])}; they can be at most ${MAX_GRID_STEP_DEG} degrees apart`,
  );
}

/** As in "-3, 10 to 14 degrees". */
function describeRuns(anglesDeg: number[]): string {
  const runs: [number, number][] = [];
  for (const angleDeg of anglesDeg) {
    const run = runs.at(-1);
    if (run?.[1] === angleDeg - 1) run[1] = angleDeg;
    else runs.push([angleDeg, angleDeg]);
  }
  const named = runs
    .slice(0, MAX_GAPS_NAMED)
    .map(([first, last]) => (first === last ? `${first}` : `${first} to ${last}`));
  const more = runs.length - named.length;
  return `${named.join(', ')} degrees${more > 0 ? `, and in ${more} more gaps` : ''}`;
}
