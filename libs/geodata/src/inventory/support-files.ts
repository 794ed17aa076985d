import { readFileSync, statSync } from 'node:fs';
import { readClimates, readRefractivities } from '../itu-files.ts';
import { decodeText } from '../text/decode-text.ts';
import { parseDpas } from '../zones/dpa-file.ts';
import { checkKmlSize, readKmlDocument } from '../zones/kml-document.ts';
import { parsePlacemarks } from '../zones/kml.ts';

/** A file of the ITU, NTIA or the FCC. */
export interface SupportFile {
  /** Its path in the data folder, in the form that is published. */
  published: string;
  /** All its forms, in the order that the readers look for them. */
  paths: string[];
  /** Whether a SAS cannot run without it. */
  isRequired: boolean;
  /** Throws the reason why the file cannot be used. */
  verify(path: string): void;
}

export const SUPPORT_FILES: readonly SupportFile[] = [
  supportFile('itu/n050.txt', true, readRefractivities),
  supportFile('itu/TropoClim.txt', true, readClimates),
  supportFile('ntia/E-DPAs.kml', true, (path) => {
    requireSome(parseDpas(readSmall(path), path, 'esc'), path);
  }),
  supportFile('ntia/P-DPAs.kml', true, (path) => parseDpas(readSmall(path), path, 'portal')),
  supportFile('ntia/GB_Part90_EZ.kml', false, (path) => readKmlDocument(readSmall(path), path)),
  supportFile('fcc/usborder.kmz', false, (path) => {
    requireSome(parsePlacemarks(readSmall(path), path), path);
  }),
  supportFile('fcc/uscabdry_sampled.kmz', false, (path) => readKmlDocument(readSmall(path), path)),
  supportFile('fcc/fcc_field_office_locations.csv', false, (path) => {
    if (/\d[.,]\d+"?\s*[,;\t|]\s*"?-?\d+[.,]\d/.test(decodeText(readSmall(path)))) return;
    throw new Error(`${path}: has no row with a latitude and a longitude`);
  }),
];

function supportFile(
  published: string,
  isRequired: boolean,
  verify: (path: string) => unknown,
): SupportFile {
  const forms = ['.kml', '.kmz'].map((extension) => published.replace(/\.km[lz]$/, extension));
  return { published, paths: [...new Set(forms)], isRequired, verify };
}

function readSmall(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(`${path}: is not a file`);
  checkKmlSize(stats.size, path);
  return readFileSync(path);
}

function requireSome(placemarks: readonly unknown[], path: string): void {
  if (placemarks.length === 0) throw new Error(`${path}: has no placemark`);
}
