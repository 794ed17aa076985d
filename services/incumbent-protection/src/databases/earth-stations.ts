// The FCC's list of protected earth stations, which writes every value as a string.
import type { Incumbent } from '@breakwater/contracts';
import {
  describeFaults,
  idOf,
  isJsonObject,
  listOf,
  members,
  numberIn,
  readJson,
} from '@breakwater/domain';
import { z } from 'zod';
import { parseJson } from './json.ts';

const MAX_STATIONS = 100_000;
/** A comma can only be a thousands mark, as in "3,650". */
const DECIMAL = /^[+-]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)$/;

function decimalIn(least: number, most: number, unit: string): z.ZodType<number> {
  const fromText = (value: unknown): unknown =>
    typeof value === 'string' && DECIMAL.test(value.trim())
      ? Number(value.replaceAll(',', ''))
      : value;
  return z.preprocess(fromText, numberIn(least, most, unit));
}

const word = (value: unknown): string => String(value).trim().toLowerCase();
const frequencyMhz = decimalIn(3000, 5000, 'MHz');

const station = members({
  FSS_number: z.string().trim().pipe(idOf(200)),
  earth_station_latitude_decimal: decimalIn(-90, 90, 'degrees'),
  earth_station_longitude_decimal: decimalIn(-180, 180, 'degrees'),
  earth_station_antenna_height_agl: decimalIn(0, 3000, 'm'),
  antenna_gain: decimalIn(-127, 128, 'dBi'),
  pointing_azimuth: decimalIn(0, 360, 'degrees'),
  antenna_elevation_angle: decimalIn(-90, 90, 'degrees'),
  lower_frequency: frequencyMhz,
  upper_frequency: frequencyMhz,
  tracking_telemetry_control: z.preprocess(word, z.enum(['true', 'false'])),
})
  .refine((json) => json.lower_frequency < json.upper_frequency, {
    path: ['lower_frequency'],
    error: 'must be below upper_frequency',
  })
  .transform((json): Incumbent => ({
    // Not the call sign, which a site's antennas share.
    id: `database/fss/${json.FSS_number}`,
    kind: {
      $case: 'earthStation',
      value: {
        position: {
          latDeg: json.earth_station_latitude_decimal,
          lonDeg: json.earth_station_longitude_decimal,
        },
        heightM: json.earth_station_antenna_height_agl,
        azimuthDeg: json.pointing_azimuth,
        elevationDeg: json.antenna_elevation_angle,
        gainDbi: json.antenna_gain,
        passband: {
          lowHz: Math.round(json.lower_frequency * 1e6),
          highHz: Math.round(json.upper_frequency * 1e6),
        },
        ttc: json.tracking_telemetry_control === 'true',
      },
    },
  }));

const envelope = members({ result: listOf(z.unknown(), 0, MAX_STATIONS) });

export function readEarthStations(bytes: Uint8Array): Incumbent[] {
  const list = readJson(envelope, parseJson(bytes), 'the reply');
  if (list.faults) throw new Error(describeFaults(list.faults));
  return list.value.result.flatMap((record, index) => {
    // A status that is not known to end protection does not end it.
    if (isJsonObject(record) && word(record.location_status) === 'inactive') return [];
    const { value, faults } = readJson(station, record, 'the record');
    if (faults) throw new Error(`result[${index}]: ${describeFaults(faults)}`);
    return [value];
  });
}
