import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Shape } from '@breakwater/geo/shapes';
import type { Dpa } from '@breakwater/protection';
import { parseDpas, type DpaFileOptions } from './dpa-file.ts';
import { checkKmlSize, quote, ZoneFileError } from './kml-document.ts';
import { joinShapes, parsePlacemarks } from './kml.ts';

/** A file that was read, so that a result can record its inputs. */
export interface SourceFile {
  /** Relative to the data folder, with forward slashes. */
  path: string;
  sha256: string;
}

export interface LoadedDpas {
  /** The ESC-monitored DPAs, then the portal ones. */
  dpas: Dpa[];
  /** Includes the US outline if there is one, since protection points depend on it. */
  files: SourceFile[];
}

/**
 * Reads `ntia/E-DPAs.kml` and `ntia/P-DPAs.kml`, or their KMZ forms, and chooses protection points.
 * Both must be there, since a missing file would leave its radars unprotected. The portal file may
 * hold no placemark.
 */
export function loadDpas(dataDir: string, options: Omit<DpaFileOptions, 'land'> = {}): LoadedDpas {
  const esc = requireZoneFile(dataDir, 'ntia/E-DPAs');
  const portal = requireZoneFile(dataDir, 'ntia/P-DPAs');
  const outline = loadUsOutline(dataDir);
  const fileOptions = { ...options, land: outline?.shape };
  const escDpas = parseDpas(esc.bytes, esc.fullPath, 'esc', fileOptions);
  const portalDpas = parseDpas(portal.bytes, portal.fullPath, 'portal', fileOptions);

  if (escDpas.length === 0) throw new ZoneFileError(`${esc.fullPath}: has no placemark`);
  const twin = portalDpas.find((dpa) => escDpas.some(({ id }) => id === dpa.id));
  if (twin) {
    throw new ZoneFileError(
      `${portal.fullPath}: placemark ${quote(twin.id)}: ${esc.source.path} has the same name`,
    );
  }
  return {
    dpas: [...escDpas, ...portalDpas],
    files: [esc.source, portal.source, ...(outline ? [outline.file] : [])],
  };
}

/** US territory, from `fcc/usborder.kmz` or its KML form. Undefined if the folder has neither. */
export function loadUsOutline(dataDir: string): { shape: Shape; file: SourceFile } | undefined {
  const file = readZoneFile(dataDir, 'fcc/usborder');
  if (!file) return undefined;
  const placemarks = parsePlacemarks(file.bytes, file.fullPath);
  if (placemarks.length === 0) throw new ZoneFileError(`${file.fullPath}: has no placemark`);
  return { shape: joinShapes(placemarks.map(({ shape }) => shape)), file: file.source };
}

export interface ZoneFile {
  bytes: Uint8Array;
  fullPath: string;
  source: SourceFile;
}

function requireZoneFile(dataDir: string, stem: string): ZoneFile {
  const file = readZoneFile(dataDir, stem);
  if (file) return file;
  throw new ZoneFileError(`${join(dataDir, stem)}.kml is missing; NTIA publishes this DPA file`);
}

/** The file with the first of the extensions that exists. */
export function readZoneFile(
  dataDir: string,
  stem: string,
  extensions = ['kml', 'kmz'],
): ZoneFile | undefined {
  const path = extensions
    .map((extension) => `${stem}.${extension}`)
    .find((name) => existsSync(join(dataDir, name)));
  if (!path) return undefined;
  const fullPath = join(dataDir, path);
  const stats = statSync(fullPath);
  if (!stats.isFile()) throw new ZoneFileError(`${fullPath}: is not a file`);
  checkKmlSize(stats.size, fullPath);
  const bytes = readFileSync(fullPath);
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  return { bytes, fullPath, source: { path, sha256 } };
}
