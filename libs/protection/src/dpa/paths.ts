import { geodesicInverse, MissingTileError, type LatLon } from '@breakwater/geo';
import { boundsContain, boundsOfPositions, growBounds, type Bounds } from '@breakwater/geo/shapes';
import { clutterLossDb, ItmPathModel, type PropagationData } from '@breakwater/propagation';
import { PathTable } from '../path-table.ts';
import type { DpaParameters } from './dpa.ts';
import { GrantReader, type PackedGrant } from './packed-grants.ts';

/** The 2024 method's allowance for time-division duplex and partly loaded networks. */
const ACTIVITY_LOSS_DB = 8;

/** Where each number stands in the row of a path. */
export const PATH = {
  distanceKm: 0,
  /** From the device toward the point. */
  bearingDeg: 1,
  backBearingDeg: 2,
  /** The antenna's height above the ground; NaN if the terrain under it is unknown. */
  heightAglM: 3,
  /** From the device toward its horizon or the radar (REL2-R3-SGN-220 c). */
  elevationDeg: 4,
  /** NaN if the path needs a missing tile. */
  medianDb: 5,
  /** As in `LinkColumns`. */
  variability: 6,
  width: 11,
} as const;

/** The paths from some grants to one point. */
export interface Paths {
  /** The grants' numbers, rising. */
  grants: number[];
  /** A row for each. */
  rows: Float64Array;
  /** By the grant's number. */
  missing: Map<number, MissingTileError>;
}

/** What the rows of a point's path table depend on, besides the site and the data. */
export function dpaReceiver(dpa: DpaParameters, point: LatLon): string {
  return `dpa ${dpa.method} ${point.latDeg} ${point.lonDeg} ${dpa.radarHeightM}`;
}

export function openDpaPaths(bytes?: Uint8Array): PathTable {
  return new PathTable(PATH.width, bytes);
}

/**
 * The paths of the grants that are within their `reachKm` of a point (negative for none), with one
 * for all of a site's grants and channels. Only those that the table lacks are computed, and added.
 */
export function findPaths(
  data: PropagationData,
  { dpa, point }: { dpa: DpaParameters; point: LatLon },
  packed: Float64Array,
  reachKm: (grant: PackedGrant) => number,
  table = openDpaPaths(),
): Paths {
  const reader = new GrantReader(packed);
  const grants: number[] = [];
  const rows = new Float64Array(reader.count * PATH.width);
  const unknown: number[] = [];
  const boxes = new Map<number, Bounds>();
  for (let number = 0; number < reader.count; number++) {
    const grant = reader.read(number);
    const km = reachKm(grant);
    if (km < 0) continue;
    let box = boxes.get(km);
    if (!box) boxes.set(km, (box = growBounds(boundsOfPositions([point]), 1000 * km)));
    if (!boundsContain(box, grant.position)) continue;

    const row = grants.length * PATH.width;
    const stored = table.find(grant);
    if (stored >= 0) copyRow(table.values, stored, rows, row);
    else locate(data, grant, point, rows, row);
    const sited = aboveGround(grant, rows[row + PATH.heightAglM]);
    if (rows[row + PATH.distanceKm] > (sited === grant ? km : reachKm(sited))) continue;
    if (stored < 0) unknown.push(grants.length);
    grants.push(number);
  }

  // Paths side by side read the same terrain, which then stays in the processor's cache.
  const bearingOf = (path: number): number => rows[path * PATH.width + PATH.backBearingDeg];
  unknown.sort((a, b) => bearingOf(a) - bearingOf(b));
  const model = new ItmPathModel(data);
  const missing = new Map<number, MissingTileError>();
  for (const path of unknown) {
    const grant = reader.read(grants[path]);
    const stored = table.find(grant);
    if (stored >= 0) {
      copyRow(table.values, stored, rows, path * PATH.width);
      continue;
    }
    const row = rows.subarray(path * PATH.width, (path + 1) * PATH.width);
    try {
      measure(model, dpa, point, grant, row);
      table.add(grant, row);
    } catch (error) {
      if (!(error instanceof MissingTileError)) throw error;
      row[PATH.medianDb] = NaN;
      missing.set(grants[path], error);
    }
  }
  return { grants, rows: rows.subarray(0, grants.length * PATH.width), missing };
}

/** The grant with its height above the ground, if that is known. */
export function aboveGround<Grant extends Pick<PackedGrant, 'heightM' | 'heightType'>>(
  grant: Grant,
  heightAglM: number,
): Grant {
  if (grant.heightType === 'AGL' || Number.isNaN(heightAglM)) return grant;
  return { ...grant, heightM: heightAglM, heightType: 'AGL' };
}

export function copyRow(from: Float64Array, start: number, to: Float64Array, at: number): void {
  for (let offset = 0; offset < PATH.width; offset++) to[at + offset] = from[start + offset];
}

/** The loss of a prepared path under the 2024 method. */
export function medianClutterLossDb(path: ItmPathModel): number {
  const clutterDb = clutterLossDb(path.distanceKm, path.conditions.txHeightM);
  return path.medianDb() + (clutterDb + ACTIVITY_LOSS_DB);
}

function locate(
  { terrain }: PropagationData,
  grant: PackedGrant,
  point: LatLon,
  rows: Float64Array,
  row: number,
): void {
  const { distanceKm, bearingDeg, backBearingDeg } = geodesicInverse(grant.position, point);
  rows[row + PATH.distanceKm] = distanceKm;
  rows[row + PATH.bearingDeg] = bearingDeg;
  rows[row + PATH.backBearingDeg] = backBearingDeg;
  try {
    const groundM = grant.heightType === 'AGL' ? 0 : terrain.elevationM(grant.position);
    rows[row + PATH.heightAglM] = grant.heightM - groundM;
  } catch (error) {
    // Its path needs the same tile, and will report it.
    if (!(error instanceof MissingTileError)) throw error;
    rows[row + PATH.heightAglM] = NaN;
  }
}

function measure(
  model: ItmPathModel,
  dpa: DpaParameters,
  point: LatLon,
  grant: PackedGrant,
  row: Float64Array,
): void {
  const { position, heightM, heightType, indoor } = aboveGround(grant, row[PATH.heightAglM]);
  const { distribution } = model.prepare(
    { latDeg: position.latDeg, lonDeg: position.lonDeg, heightM, heightType, indoor },
    { latDeg: point.latDeg, lonDeg: point.lonDeg, heightM: dpa.radarHeightM },
  );
  row[PATH.elevationDeg] = model.txElevationDeg;
  if (dpa.method === 'median-clutter') {
    row[PATH.medianDb] = medianClutterLossDb(model);
    row.fill(0, PATH.variability);
    return;
  }
  row[PATH.medianDb] = model.medianDb();
  row[PATH.variability] = distribution.medianAttenuationDb;
  row[PATH.variability + 1] = distribution.fadeSigmaDb;
  row[PATH.variability + 2] = distribution.enhancementSigmaDb;
  row[PATH.variability + 3] = distribution.ductingDeviate;
  row[PATH.variability + 4] = distribution.ductingSigmaDb;
}
