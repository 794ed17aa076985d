import {
  enhancedGainDbi,
  escGainDbi,
  fssGainDbi,
  fssOffAxisDeg,
  radarAzimuthsDeg,
  radarGainDb,
  type Direction,
} from '@breakwater/antenna';
import { readEscPattern } from '../files/pattern-file.ts';
import { fixed, table, warningLines, type Report } from '../report.ts';
import { readAntenna } from './cbsd-antenna.ts';
import type { AntennaOptions } from './options.ts';

interface Directions {
  bearingDeg: number[];
  elevationDeg: number[];
  json?: boolean;
}

export interface CbsdOptions extends AntennaOptions, Directions {
  peakGainDbi: number;
  floorDbi?: number;
}

export interface AimedOptions extends Omit<Directions, 'elevationDeg'> {
  azimuthDeg: number;
}

export interface RadarOptions extends AimedOptions {
  beamwidthDeg: number;
  sweepDeg?: [number, number];
}

export interface FssOptions extends AimedOptions, Directions {
  peakGainDbi: number;
  pointingElevationDeg: number;
  weights?: [number, number];
}

const HEADINGS = {
  bearing_deg: 'Bearing',
  elevation_deg: 'Elevation',
  off_axis_deg: 'Off axis',
  gain_dbi: 'Gain, dBi',
  gain_db: 'Gain, dB',
};
type Row = Partial<Record<keyof typeof HEADINGS, number>>;

export async function cbsdReport(options: CbsdOptions): Promise<Report> {
  const { antenna, method, description, warnings } = await readAntenna(
    options,
    options.peakGainDbi,
  );
  const bounded = { ...antenna, floorDbi: options.floorDbi };
  const gains = inEachDirection(options, (toward) => ({
    gain_dbi: enhancedGainDbi(bounded, toward),
  }));
  return {
    json: { antenna: 'cbsd', method, gains, warnings },
    text: [`CBSD antenna: ${description}`, gainTable(gains), warningLines(warnings)],
  };
}

export async function escReport(file: string, options: AimedOptions): Promise<Report> {
  const sensor = { azimuthDeg: options.azimuthDeg, patternDbi: await readEscPattern(file) };
  const gains = options.bearingDeg.map((bearingDeg) => ({
    bearing_deg: bearingDeg,
    gain_dbi: escGainDbi(sensor, bearingDeg),
  }));
  return {
    json: { antenna: 'esc', gains },
    text: ['ESC sensor antenna (R2-SGN-25)', gainTable(gains)],
  };
}

export function radarReport({
  bearingDeg,
  azimuthDeg,
  beamwidthDeg,
  sweepDeg,
}: RadarOptions): Report {
  const gains = bearingDeg.map((toDeg) => ({
    bearing_deg: toDeg,
    gain_db: radarGainDb(toDeg, azimuthDeg, beamwidthDeg),
  }));
  const sweep =
    sweepDeg && radarAzimuthsDeg({ minDeg: sweepDeg[0], maxDeg: sweepDeg[1] }, beamwidthDeg);
  return {
    json: { antenna: 'radar', gains, azimuths_deg: sweep },
    text: [
      'Radar antenna, relative to its main beam (R2-IPM-04)',
      gainTable(gains),
      sweep
        ? `Azimuths to protect: ${sweep.map((each) => Number(each.toFixed(6))).join(', ')}`
        : '',
    ],
  };
}

export function fssReport(options: FssOptions): Report {
  const { peakGainDbi, azimuthDeg, weights } = options;
  if (weights && Math.abs(weights[0] + weights[1] - 1) > 1e-6) {
    throw new Error(`The two --weights must add up to 1, not ${fixed(weights[0] + weights[1])}`);
  }
  const dish = {
    peakGainDbi,
    azimuthDeg,
    elevationDeg: options.pointingElevationDeg,
    weights: weights && { tangent: weights[0], perpendicular: weights[1] },
  };
  const gains = inEachDirection(options, (toward) => ({
    off_axis_deg: fssOffAxisDeg(dish, toward),
    gain_dbi: fssGainDbi(dish, toward),
  }));
  return {
    json: { antenna: 'fss', gains },
    text: ['FSS earth station antenna (R2-SGN-21)', gainTable(gains)],
  };
}

function inEachDirection(directions: Directions, compute: (toward: Direction) => Row): Row[] {
  return directions.bearingDeg.flatMap((bearingDeg) =>
    directions.elevationDeg.map((elevationDeg) => ({
      bearing_deg: bearingDeg,
      elevation_deg: elevationDeg,
      ...compute({ bearingDeg, elevationDeg }),
    })),
  );
}

function gainTable(rows: Row[]): string {
  const headings = (Object.keys(rows[0]) as (keyof Row)[]).map((key) => HEADINGS[key]);
  return table('', [
    headings,
    ...rows.map((row) => Object.values(row).map((value) => fixed(value))),
  ]);
}
