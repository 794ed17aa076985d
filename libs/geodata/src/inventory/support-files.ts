import { readFileSync, statSync } from 'node:fs';
import { readClimates, readRefractivities } from '../itu-files.ts';
import { parseDpas } from '../zones/dpa-file.ts';
import { parseCoastalZones, parseExclusionZones } from '../zones/exclusion-zones.ts';
import { parseFieldOffices } from '../zones/field-offices.ts';
import { checkKmlSize } from '../zones/kml-document.ts';
import { parseLines, parsePlacemarks } from '../zones/kml.ts';

/** A file of the ITU, NTIA or the FCC. */
export interface SupportFile {
  /** Its path in the data folder, in the form that is published. */
  published: string;
  /** All its forms, in the order that the readers look for them. */
  paths: string[];
  /** A demonstration scene does without the maps of the site rules. */
  isSiteMap: boolean;
  /** Throws the reason why the file cannot be used. */
  verify(path: string): void;
}

export const SUPPORT_FILES: readonly SupportFile[] = [
  supportFile('itu/n050.txt', readRefractivities),
  supportFile('itu/TropoClim.txt', readClimates),
  supportFile('ntia/E-DPAs.kml', (path) => requireSome(parseDpas(read(path), path, 'esc'), path)),
  supportFile('ntia/P-DPAs.kml', (path) => parseDpas(read(path), path, 'portal')),
  siteMap('ntia/GB_Part90_EZ.kml', parseExclusionZones),
  siteMap('ntia/protection_zones.kml', parseCoastalZones),
  siteMap('fcc/usborder.kmz', parsePlacemarks),
  siteMap('fcc/uscabdry_sampled.kmz', parseLines),
  siteMap('fcc/fcc_field_office_locations.csv', parseFieldOffices),
];

function supportFile(published: string, verify: (path: string) => unknown): SupportFile {
  const forms = ['.kml', '.kmz'].map((extension) => published.replace(/\.km[lz]$/, extension));
  return { published, paths: [...new Set(forms)], isSiteMap: false, verify };
}

function siteMap(
  published: string,
  parse: (bytes: Uint8Array, fileName: string) => unknown[],
): SupportFile {
  const verify = (path: string): void => requireSome(parse(read(path), path), path);
  return { ...supportFile(published, verify), isSiteMap: true };
}

function read(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(`${path}: is not a file`);
  checkKmlSize(stats.size, path);
  return readFileSync(path);
}

function requireSome(items: readonly unknown[], path: string): void {
  if (items.length === 0) throw new Error(`${path}: lists nothing`);
}
