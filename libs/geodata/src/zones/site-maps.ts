import { join } from 'node:path';
import type { LatLon } from '@breakwater/geo';
import type { SiteMaps } from '@breakwater/protection/site';
import { parseCoastalZones, parseExclusionZones } from './exclusion-zones.ts';
import { parseFieldOffices } from './field-offices.ts';
import { ZoneFileError } from './kml-document.ts';
import { joinShapes, parseLines, parsePlacemarks } from './kml.ts';
import { readZoneFile } from './load.ts';

/**
 * Reads the five files of the site rules. A missing one is an error that names it, unless
 * `allowAbsent` makes it mean that there is no such rule. An empty one is an error either way.
 */
export function loadSiteMaps(dataDir: string, { allowAbsent = false } = {}): SiteMaps {
  function load<Item>(
    path: string,
    content: string,
    parse: (bytes: Uint8Array, fileName: string) => Item[],
  ): Item[] {
    const [stem, extension] = path.split('.');
    const file = readZoneFile(dataDir, stem, extension === 'csv' ? [extension] : undefined);
    if (!file) {
      if (allowAbsent) return [];
      throw new ZoneFileError(`${join(dataDir, path)} is missing; it holds ${content}`);
    }
    const items = parse(file.bytes, file.fullPath);
    if (items.length > 0) return items;
    throw new ZoneFileError(`${file.fullPath}: is empty; it must hold ${content}`);
  }

  const land = load('fcc/usborder.kmz', 'the outline of US territory', parsePlacemarks);
  return {
    territory: land.length > 0 ? joinShapes(land.map(({ shape }) => shape)) : undefined,
    fieldOffices: load(
      'fcc/fcc_field_office_locations.csv',
      "the FCC's protected field offices",
      parseFieldOffices,
    ),
    canadianBorder: load('fcc/uscabdry_sampled.kmz', 'the Canadian border', parseLines).map(
      (line) => line.map(([lonDeg, latDeg]): LatLon => ({ latDeg, lonDeg })),
    ),
    zones: [
      ...load('ntia/GB_Part90_EZ.kml', "NTIA's inland exclusion zones", parseExclusionZones),
      ...load('ntia/protection_zones.kml', "NTIA's coastal exclusion zones", parseCoastalZones),
    ],
  };
}
