// Where a GeoTIFF lies on the earth (OGC GeoTIFF 1.1, 19-008r4).

import { tileName } from '@breakwater/geo';
import { CELLS_PER_DEG } from '../elevation-bands.ts';
import type { TileCorner } from '../tile-format.ts';
import type { TagReader, TiffLayout } from './layout.ts';

/** How many of the image's cells lie west and north of the tile's degree. */
export interface Margins {
  west: number;
  north: number;
}

const TAG = { pixelScale: 33550, tiepoint: 33922, keyDirectory: 34735 };
const KEY = {
  modelType: 1024,
  rasterType: 1025,
  geographicCrs: 2048,
  verticalCrs: 4096,
  verticalUnits: 4099,
};
const GEOGRAPHIC = 2;
const PIXEL_IS_POINT = 2;
const METRE = 9001;
/** NAVD88 in survey feet and in feet, and NGVD29 in survey feet. Their codes imply the unit. */
const HEIGHTS_IN_FEET = [6360, 8228, 5702];
/** EPSG codes within about 2 m of each other: NAD83 and its realizations, then WGS 84. */
const ACCEPTED_CRS = [4269, 4152, 4759, 6318, 6322, 6325, 4326];

/** USGS's margins are 2, 6 or 7 cells, not always alike, and none at the antimeridian. */
const MAX_MARGIN_CELLS = 60;
/** USGS's corners are a few thousandths of a cell off the whole seconds. */
const TOLERANCE_CELLS = 0.05;

/** Throws unless the image is the tile's degree, on our grid, with some margin or none. */
export function readMargins(tags: TagReader, layout: TiffLayout, corner: TileCorner): Margins {
  const keys = readKeys(tags(TAG.keyDirectory));
  const [lonStepDeg, latStepDeg] = tags(TAG.pixelScale);
  const [tieColumn, tieRow, , tieLonDeg, tieLatDeg] = tags(TAG.tiepoint);
  if (latStepDeg === undefined || tieLatDeg === undefined || !keys.has(KEY.modelType)) {
    throw new Error('it is not georeferenced by a tie point and a cell size');
  }
  if (keys.get(KEY.modelType) !== GEOGRAPHIC) {
    throw new Error('its grid is projected, not in latitude and longitude');
  }
  const crs = keys.get(KEY.geographicCrs);
  if (crs === undefined || !ACCEPTED_CRS.includes(crs)) {
    throw new Error(`its coordinates are EPSG:${crs ?? 'unknown'}, not NAD83 or WGS 84`);
  }
  if (
    (keys.get(KEY.verticalUnits) ?? METRE) !== METRE ||
    HEIGHTS_IN_FEET.includes(keys.get(KEY.verticalCrs) ?? NaN)
  ) {
    throw new Error('its heights are not in metres');
  }

  const steps = [lonStepDeg * CELLS_PER_DEG, latStepDeg * CELLS_PER_DEG];
  if (!steps.every((step) => Math.abs(step - 1) * CELLS_PER_DEG <= TOLERANCE_CELLS)) {
    throw new Error(`its cells are ${steps.map(brief).join(' by ')} arc-seconds, not 1`);
  }
  const toCorner = keys.get(KEY.rasterType) === PIXEL_IS_POINT ? 0.5 : 0;
  const westDeg = tieLonDeg - (tieColumn + toCorner) * lonStepDeg;
  const northDeg = tieLatDeg + (tieRow + toCorner) * latStepDeg;
  const west = (corner.westDeg - westDeg) * CELLS_PER_DEG;
  const north = (northDeg - corner.northDeg) * CELLS_PER_DEG;
  const east = layout.width - CELLS_PER_DEG - west;
  const south = layout.height - CELLS_PER_DEG - north;
  const fits = (margin: number): boolean => margin > -0.9 && margin < MAX_MARGIN_CELLS + 0.5;
  if (![west, north, east, south].every(fits)) {
    const lats = [northDeg - layout.height * latStepDeg, northDeg].map(brief).join(' to ');
    const lons = [westDeg, westDeg + layout.width * lonStepDeg].map(brief).join(' to ');
    const tile = tileName(corner.northDeg, corner.westDeg);
    throw new Error(`it covers latitudes ${lats} and longitudes ${lons}, which is not ${tile}`);
  }
  const shift = Math.max(...[west, north].map((cells) => Math.abs(cells - Math.round(cells))));
  if (shift > TOLERANCE_CELLS) {
    throw new Error(`its cell edges are ${brief(shift)} arc-seconds off the whole seconds`);
  }
  return { west: Math.round(west), north: Math.round(north) };
}

/** The keys whose value is one short number. Each takes four places, as does the header. */
function readKeys(directory: number[]): Map<number, number> {
  const keys = new Map<number, number>();
  for (let at = 4; at + 4 <= directory.length; at += 4) {
    const [key, location, , value] = directory.slice(at, at + 4);
    if (location === 0) keys.set(key, value);
  }
  return keys;
}

function brief(value: number): number {
  return Number(value.toFixed(5));
}
