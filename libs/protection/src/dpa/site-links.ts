// One radio's paths to all of a DPA's protection points, for any grant that it may hold.

import type { LatLon } from '@breakwater/geo';
import type { PropagationData } from '@breakwater/propagation';
import type { FrequencyRange } from '../grant.ts';
import type { PathTable } from '../path-table.ts';
import type { DpaParameters } from './dpa.ts';
import { reachKm } from './neighborhood.ts';
import type { PackedGrant } from './packed-grants.ts';
import { copyRow, findPaths, PATH } from './paths.ts';
import { gapsOf, type PackedPointResult } from './point-move-list.ts';

/** It holds for as long as the radio's installation and category, and the DPA, are unchanged. */
export interface SiteLinks {
  /** In the DPA's shape or on its edge. */
  inside: boolean;
  /** A tile that some path needs and the data folder lacks. Measure the radio again later. */
  missingTile?: string;
  /** A row of `LINK_WIDTH` numbers for each point within reach, in the points' order. */
  rows: Float64Array;
}

/** A link's row is its path's, and then the index of its point. */
export const LINK_POINT = PATH.width;
export const LINK_WIDTH = PATH.width + 1;

export interface PathsJob {
  dpa: DpaParameters;
  point: LatLon;
  /** All of the DPA's. */
  channels: FrequencyRange[];
  /** From `packGrants`, with one grant of each radio. */
  grants: Float64Array;
}

/** The paths from a job's radios to its point. */
export interface PointPaths {
  grants: number[];
  rows: Float64Array;
  unassessed: PackedPointResult['unassessed'];
}

/** For every radio that is within reach on some channel, whatever its grant's range. */
export function measurePoint(data: PropagationData, job: PathsJob, table?: PathTable): PointPaths {
  const farthestKm = (grant: PackedGrant): number => {
    let km = -1;
    for (const channel of job.channels)
      km = Math.max(km, reachKm(job.dpa.neighborhood, grant, channel));
    return km;
  };
  const paths = findPaths(data, job, job.grants, farthestKm, table);
  return { grants: paths.grants, rows: paths.rows.slice(), unassessed: gapsOf(paths) };
}

/** Regroups the paths of each of a DPA's points by radio. */
export function linksBySite(
  inside: readonly boolean[],
  points: readonly PointPaths[],
): SiteLinks[] {
  const counts = new Uint32Array(inside.length);
  for (const { grants } of points) for (const site of grants) counts[site]++;
  const sites = inside.map((isInside, site): SiteLinks => ({
    inside: isInside,
    rows: new Float64Array(counts[site] * LINK_WIDTH),
  }));
  counts.fill(0);
  points.forEach(({ grants, rows, unassessed }, point) => {
    grants.forEach((site, path) => {
      const row = counts[site]++ * LINK_WIDTH;
      copyRow(rows, path * PATH.width, sites[site].rows, row);
      sites[site].rows[row + LINK_POINT] = point;
    });
    for (const { tile, grants } of unassessed)
      for (const site of grants) sites[site].missingTile ??= tile;
  });
  return sites;
}
