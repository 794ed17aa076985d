// The extended data of NTIA's placemarks.

import type { FrequencyRange } from '@breakwater/protection';
import { quote, ZoneFileError } from './kml-document.ts';
import type { Placemark } from './kml.ts';

const LOWEST_MHZ = 3000;
const HIGHEST_MHZ = 4200;

export function readRanges(placemark: Placemark): FrequencyRange[] {
  const text = requiredText(placemark, 'freqRangeMHz');
  return text.split(/[,;]/).map((range) => {
    const edges = range.split(/[-\u2013]/).map((edge) => parseDecimal(edge.trim()));
    const [low, high] = edges;
    if (edges.length === 2 && LOWEST_MHZ <= low && low < high && high <= HIGHEST_MHZ) {
      return { lowHz: Math.round(low * 1e6), highHz: Math.round(high * 1e6) };
    }
    throw new ZoneFileError(
      `${placemark.where}: freqRangeMHz: expected ranges such as 3550-3650, between ` +
        `${LOWEST_MHZ} and ${HIGHEST_MHZ} MHz, not ${quote(text)}`,
    );
  });
}

export function requiredText({ data, where }: Placemark, field: string): string {
  const text = data.get(field.toLowerCase());
  if (!text) throw new ZoneFileError(`${where}: ${field} is missing`);
  return text;
}

/** Undefined for a field that is absent, empty or NaN. */
export function readNumber(
  { data, where }: Placemark,
  field: string,
  least: number,
  most: number,
): number | undefined {
  const text = data.get(field.toLowerCase());
  if (!text || text.toLowerCase() === 'nan') return undefined;
  const value = parseDecimal(text);
  if (value >= least && value <= most) return value;
  throw new ZoneFileError(
    `${where}: ${field}: expected a number from ${least} to ${most}, not ${quote(text)}`,
  );
}

/** NaN for anything but a decimal number. `Number` alone reads "" as 0 and "0x10" as 16. */
function parseDecimal(text: string): number {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}
