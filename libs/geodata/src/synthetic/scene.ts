import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { endianness } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { ELEVATION_TILE_SIDE, tileName } from '@breakwater/geo';
import { CLIMATE_GRID, RadioClimate, REFRACTIVITY_GRID } from '@breakwater/propagation';
import {
  CELLS_PER_DEG,
  coastLonDeg,
  elevationCellsM,
  KM_PER_DEG_LON,
  TILE_MARGIN_CELLS,
  TILE_NORTH_DEG,
  TILE_WEST_DEG,
} from './landscape.ts';

export const DEMONSTRATION_DPA_ID = 'Demo1';

const MARKER = 'SYNTHETIC.txt';
const NOTICE = `SYNTHETIC DATA, made by Breakwater for demonstrations and tests.

The terrain, the climate maps and the Dynamic Protection Area in this folder are made up. They have
the formats and file names of the real ones, but do not come from USGS, ITU or NTIA, and describe
no real place. Never authorize real radios on them.
`;

/** Whether a data folder is marked as made up. */
export function isSyntheticData(dir: string): boolean {
  return existsSync(join(dir, MARKER));
}

/**
 * Writes a made-up data folder of 53 MB, unless it is already there. The folder appears whole or
 * not at all. It has one elevation tile, so open it with missing terrain taken as sea level.
 */
export function writeDemonstrationScene(dir: string): void {
  const target = resolve(dir);
  if (isSyntheticData(target)) return;
  // Looking for the marker again allows for another process that has only just finished.
  if (existsSync(target) && readdirSync(target).length > 0 && !isSyntheticData(target)) {
    throw new Error(`Cannot write the demonstration scene: ${dir} already holds other files`);
  }
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(`${target}.draft-`);
  try {
    // One level down, because a temporary folder itself is closed to other users.
    const draft = join(scratch, 'scene');
    for (const [path, content] of Object.entries(sceneFiles())) {
      mkdirSync(dirname(join(draft, path)), { recursive: true });
      writeFileSync(join(draft, path), content, { flush: true });
    }
    renameSync(draft, target);
  } catch (error) {
    if (!isSyntheticData(target)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function sceneFiles(): Record<string, string | Uint8Array> {
  const tile = `ned/float${tileName(TILE_NORTH_DEG, TILE_WEST_DEG)}_1_std`;
  const cells = Buffer.from(elevationCellsM().buffer);
  return {
    [MARKER]: NOTICE,
    [`${tile}.flt`]: endianness() === 'LE' ? cells : cells.swap32(),
    [`${tile}.hdr`]: tileHeader(),
    // The grid formats have no room for a label, so their folders carry one.
    [`ned/${MARKER}`]: NOTICE,
    [`itu/${MARKER}`]: NOTICE,
    'itu/n050.txt': constantGrid(REFRACTIVITY_GRID, 320),
    'itu/TropoClim.txt': constantGrid(CLIMATE_GRID, RadioClimate.maritimeTemperateOverLand),
    'ntia/E-DPAs.kml': kmlDocument('ESC-monitored DPAs', demonstrationDpa()),
    'ntia/P-DPAs.kml': kmlDocument('portal DPAs', ''),
  };
}

function tileHeader(): string {
  const marginDeg = TILE_MARGIN_CELLS / CELLS_PER_DEG;
  return `ncols ${ELEVATION_TILE_SIDE}
nrows ${ELEVATION_TILE_SIDE}
xllcorner ${TILE_WEST_DEG - marginDeg}
yllcorner ${TILE_NORTH_DEG - 1 - marginDeg}
cellsize ${1 / CELLS_PER_DEG}
NODATA_value -9999
byteorder LSBFIRST
`;
}

function constantGrid({ rows, columns }: { rows: number; columns: number }, value: number): string {
  return `${new Array<number>(columns).fill(value).join(' ')}\n`.repeat(rows);
}

function kmlDocument(name: string, placemarks: string): string {
  return `<?xml version="1.0" encoding="utf-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
  <Document>
    <name>SYNTHETIC ${name}</name>
    <description>Made up for demonstrations and tests. Not from NTIA.</description>${placemarks}
  </Document>
</kml>
`;
}

/** Like a real coastal DPA, it begins 10 km from the shore and has the default radar. */
function demonstrationDpa(): string {
  const landwardEdge = Array.from({ length: 13 }, (_, step) => {
    const latDeg = 39.2 + step * 0.05;
    return [coastLonDeg(latDeg) - 10 / KM_PER_DEG_LON, latDeg];
  });
  const ring = [...landwardEdge, [-124.3, 39.8], [-124.3, 39.2], landwardEdge[0]];
  const coordinates = ring.map(([lon, lat]) => `${lon.toFixed(5)},${lat.toFixed(5)},0`).join(' ');
  const data = Object.entries({
    freqRangeMHz: '3550-3650',
    protectionCritDbmPer10MHz: -144,
    refHeightMeters: 50,
    antennaBeamwidthDeg: 3,
    minAzimuthDeg: 0,
    maxAzimuthDeg: 360,
    catANeighborhoodDistanceKm: 150,
    catBNeighborhoodDistanceKm: 200,
  }).map(([field, value]) => `\n        <Data name="${field}"><value>${value}</value></Data>`);
  return `
    <Placemark>
      <name>${DEMONSTRATION_DPA_ID}</name>
      <description>SYNTHETIC: there is no such protection area.</description>
      <ExtendedData>${data.join('')}
      </ExtendedData>
      <Polygon>
        <outerBoundaryIs>
          <LinearRing><coordinates>${coordinates}</coordinates></LinearRing>
        </outerBoundaryIs>
      </Polygon>
    </Placemark>`;
}
