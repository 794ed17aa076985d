// NTIA's exclusion zones: GB_Part90_EZ.kml, databases of the same form, and protection_zones.kml.

import { polygonsOf } from '@breakwater/geo/shapes';
import type { MappedZone } from '@breakwater/protection/site';
import { readRanges } from './fields.ts';
import { ZoneFileError } from './kml-document.ts';
import { parsePlacemarks, type Placemark } from './kml.ts';

/** The file's other placemarks are older outlines of the zones in GB_Part90_EZ.kml. */
const COASTAL_NAMES = ['West Combined Contour', 'East-Gulf Combined Contour'];
/** WINNF-TS-0112 R1-IPM-01 c. */
const COASTAL_RANGE = { lowHz: 3550e6, highHz: 3650e6 };

/** Every placemark, each an area with `freqRangeMhz`. `fileName` is for messages. */
export function parseExclusionZones(bytes: Uint8Array, fileName: string): MappedZone[] {
  return parsePlacemarks(bytes, fileName).map((placemark, index) => ({
    name: placemark.name || `number ${index + 1}`,
    shape: areaOf(placemark),
    ranges: readRanges(placemark),
    coastal: false,
  }));
}

/** The two coastal zones of NTIA TR-15-517. */
export function parseCoastalZones(bytes: Uint8Array, fileName: string): MappedZone[] {
  const placemarks = parsePlacemarks(bytes, fileName);
  return COASTAL_NAMES.flatMap((name) => {
    const parts = placemarks.filter((placemark) => placemark.name === name);
    if (parts.length === 0) throw new ZoneFileError(`${fileName}: has no placemark "${name}"`);
    return parts.map((part) => ({
      name,
      shape: areaOf(part),
      ranges: [COASTAL_RANGE],
      coastal: true,
    }));
  });
}

function areaOf({ shape, where }: Placemark): Placemark['shape'] {
  if (polygonsOf(shape).length > 0) return shape;
  throw new ZoneFileError(`${where}: an exclusion zone needs a Polygon`);
}
