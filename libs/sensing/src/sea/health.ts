// A sensor's health, from its own diagnostics (NIST TN 2359, figure 16) and from its data.

import type { Reading } from './reading.ts';
import type { Sweep } from './sweep.ts';

export interface Health {
  /** Reasons to think that the sensor could not hear, so that silence proves nothing. */
  faults: string[];
  warnings: string[];
}

type Rule = [field: string, isBad: (value: unknown) => boolean, text: string];

const isFalse = (value: unknown): boolean => value === false;
const isTrue = (value: unknown): boolean => value === true;
const above = (limit: number) => (value: unknown) => typeof value === 'number' && value > limit;

const FAULTS: Rule[] = [
  ['sigan_powered', isFalse, 'the signal analyzer has no power'],
  ['rf_tray_powered', isFalse, 'the RF tray has no power'],
  ['preselector_powered', isFalse, 'the preselector has no power'],
  ['lna_powered', isFalse, 'the amplifier has no power'],
  ['antenna_path_enabled', isFalse, 'the antenna is switched out'],
  ['noise_diode_path_enabled', isTrue, 'the noise diode is switched in'],
];

const WARNINGS: Rule[] = [
  ['door_closed', isFalse, 'a door is open'],
  ['cpu_overheating', isTrue, 'the processor is overheating'],
  ['ntp_sync', isFalse, 'the clock is not synchronized'],
  ['battery_backup', isTrue, 'it is running on its battery'],
  ['low_battery', isTrue, 'the battery is low'],
  ['replace_battery', isTrue, 'the battery needs replacing'],
  ['ups_healthy', isFalse, 'the backup power supply has failed'],
  ['test_passed', isFalse, 'the disk failed its self-test'],
  ['critical_warning', (value) => Number(value) > 0, 'the disk has a critical warning'],
  ['integrity_errors', above(0), 'the disk has lost data'],
  ['disk_usage', above(90), 'the disk is over 90% full'],
  ['disk_usage_pct', above(90), 'the disk is over 90% full'],
];

/** No working receiver reads below its own noise. Real sweeps come within 1 dB of it. */
const DEAF_BELOW_NOISE_DB = 6;
/** One step of a half float above 128. */
const PEAK_TOLERANCE_DB = 0.125;
/** diagnostics.spu.temperature_sensors[0] */
const DEPTH = 4;

export function assessHealth(sweep: Sweep, readings: Reading[]): Health {
  const parts = partsOf(sweep.diagnostics, DEPTH);
  const broken = (rules: Rule[]): string[] =>
    rules.flatMap(([field, isBad, text]) =>
      parts.some((part) => isBad(part[field])) ? [text] : [],
    );
  const where = (text: string, isBad: (reading: Reading, index: number) => boolean): string[] => {
    const mhz = readings.filter(isBad).map(({ frequencyHz }) => frequencyHz / 1e6);
    return mhz.length > 0 ? [`${text} at ${mhz.join(', ')} MHz`] : [];
  };
  return {
    faults: [
      ...broken(FAULTS),
      ...where('values are missing or impossible', ({ measured }) => !measured),
      ...where(
        'the power is far below the calibrated noise',
        ({ measured, noiseDbm = NaN }) =>
          (measured?.meanDbm ?? NaN) < noiseDbm - DEAF_BELOW_NOISE_DB,
      ),
    ],
    warnings: [
      ...broken(WARNINGS),
      ...parts.flatMap(outOfRange),
      ...where('there is no calibration', ({ noiseDbm }) => noiseDbm === undefined),
      ...where('the metadata states another peak than the data', ({ measured }, index) => {
        const { statedPeakDbm = NaN } = sweep.captures[index];
        return Math.abs((measured?.peakDbm ?? NaN) - statedPeakDbm) > PEAK_TOLERANCE_DB;
      }),
      ...(sweep.hasChecksum ? [] : ['the sweep has no checksum']),
    ],
  };
}

/** The versions keep a field's name but move it between parts, so all parts are searched. */
function partsOf(value: unknown, depth: number): Record<string, unknown>[] {
  if (typeof value !== 'object' || value === null || depth === 0) return [];
  const part = value as Record<string, unknown>;
  return [part, ...Object.values(part).flatMap((inner) => partsOf(inner, depth - 1))];
}

/** A `DiagnosticSensor` of SigMF's `ntia-diagnostics` extension carries its own limits. */
function outOfRange(part: Record<string, unknown>): string[] {
  const { name, value, minimum_allowed: least, maximum_allowed: most } = part;
  if (typeof name !== 'string' || typeof value !== 'number') return [];
  const isOut =
    (typeof least === 'number' && value < least) || (typeof most === 'number' && value > most);
  return isOut ? [`${name.slice(0, 80)} is outside its allowed range`] : [];
}
