// What the reports of ITM and of its 1968 ancestor have in common.

import { degrees, fixed, percent, table } from '../report.ts';
import type { GroundOptions, QuantileOptions } from './options.ts';

export interface Quantile {
  time: number;
  locations: number;
  confidence: number;
  loss_db: number;
}

export interface EndJson {
  height_m: number;
  effective_height_m: number;
  horizon_km: number;
  horizon_angle_deg: number;
}

export function radioOf(
  options: GroundOptions,
): Pick<GroundOptions, 'frequencyMhz' | 'polarization' | 'txHeightM' | 'rxHeightM'> &
  Record<'relativePermittivity' | 'conductivitySPerM' | 'surfaceRefractivity', number> {
  const { frequencyMhz, polarization, txHeightM, rxHeightM } = options;
  return {
    frequencyMhz,
    polarization,
    txHeightM,
    rxHeightM,
    relativePermittivity: options.permittivity,
    conductivitySPerM: options.conductivity,
    surfaceRefractivity: options.refractivity,
  };
}

export function quantiles(
  options: QuantileOptions,
  lossDb: (time: number, locations: number, confidence: number) => number,
): Quantile[] {
  return options.time.flatMap((time) =>
    options.locations.flatMap((locations) =>
      options.confidence.map((confidence) => ({
        time,
        locations,
        confidence,
        loss_db: lossDb(time, locations, confidence),
      })),
    ),
  );
}

export function quantileTable(rows: Quantile[]): string {
  return table('', [
    ['Time', 'Locations', 'Confidence', 'Loss at most, dB'],
    ...rows.map((row) => [
      ...[row.time, row.locations, row.confidence].map(percent),
      fixed(row.loss_db),
    ]),
  ]);
}

export function endJson(
  end: { heightM: number; effectiveHeightM: number; horizonAngleRad: number },
  horizonKm: number,
): EndJson {
  return {
    height_m: end.heightM,
    effective_height_m: end.effectiveHeightM,
    horizon_km: horizonKm,
    horizon_angle_deg: degrees(end.horizonAngleRad),
  };
}

export function endTable(...ends: EndJson[]): string {
  return table('l', [
    ['', 'Transmitter', 'Receiver'],
    ['Height, m', ...ends.map((end) => fixed(end.height_m, 1))],
    ['Effective height, m', ...ends.map((end) => fixed(end.effective_height_m, 1))],
    ['Horizon, km', ...ends.map((end) => fixed(end.horizon_km))],
    ['Horizon angle, degrees', ...ends.map((end) => fixed(end.horizon_angle_deg, 3))],
  ]);
}

export function decibelTable(rows: [name: string, valueDb: number][]): string {
  return table(
    'l',
    rows.map(([name, valueDb]) => [name, `${fixed(valueDb)} dB`]),
  );
}
