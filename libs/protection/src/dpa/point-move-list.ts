// The move list of one protection point: WINNF-TS-0112 R2-SGN-24 c.

import type { LatLon } from '@breakwater/geo';
import type { PropagationData } from '@breakwater/propagation';
import type { FrequencyRange, ProtectedGrant } from '../grant.ts';
import { countKeptLinks, worstLevelDbm } from './aggregate.ts';
import { isOutOfBand, type DpaParameters } from './dpa.ts';
import { seededDraws, type Draws } from './draws.ts';
import { radiatedPowerDbm } from './emission.ts';
import { linksWithout, packLinks, type DpaLink, type DpaLinks } from './links.ts';
import { isWithinReach } from './neighborhood.ts';
import { findNeighbors, type Neighbor } from './paths.ts';
import type { Simulation } from './trials.ts';

/** The least that R2-IPM-03 allows. */
const DEFAULT_TRIALS = 2000;

/** Jobs and results are plain data, so they can go to another thread. */
export interface PointSetting {
  dpa: DpaParameters;
  point: LatLon;
  seed: number;
  /** For Monte Carlo; 2,000 by default. */
  trials?: number;
}

export interface PointJob extends PointSetting {
  channels: FrequencyRange[];
  /** Must hold every neighbor of the point. Other grants are ignored. */
  grants: ProtectedGrant[];
  /** Which of two equally strong grants moves first: the greater id (the default), or the later. */
  ties?: 'id' | 'given-order';
  /** Whether the result holds each channel's links, for `keepLevelDbm`. */
  withLinks?: boolean;
}

export interface ChannelMoveList {
  channel: FrequencyRange;
  neighborIds: string[];
  /** Some of the neighbors, with every unassessed one. */
  movedIds: string[];
}

/** Neighbors whose interference is unknown, because their paths need a tile that is missing. */
export interface UnassessedGrants {
  tile: string;
  /** What is wrong with the tile, for the operator. */
  message: string;
  grantIds: string[];
}

export interface PointResult {
  /** In the job's order. Below the band, a device is listed by its lowest grant alone. */
  channels: (ChannelMoveList & { links?: DpaLinks })[];
  unassessed: UnassessedGrants[];
}

/** One point's move lists on any number of channels, from one set of paths. */
export function assessPoint(data: PropagationData, job: PointJob, draws?: Draws): PointResult {
  const { dpa, point } = job;
  const grants = job.ties === 'given-order' ? job.grants : job.grants.toSorted(byId);
  const neighbors = findNeighbors(data, dpa, point, job.channels, grants);

  const channels = job.channels.map((channel) => {
    const inReach = neighbors.filter(({ grant, distanceKm }) =>
      isWithinReach(dpa.neighborhood, grant, channel, distanceKm),
    );
    const counted = isOutOfBand(channel) ? lowestOfEachDevice(inReach) : inReach;
    const links = packLinks(linksOf(counted, channel).sort((a, b) => a.medianDbm - b.medianDbm));
    const keptIds = new Set(links.grantIds.slice(0, countKeptLinks(simulate(job, links, draws))));
    const neighborIds = counted.map(({ grant }) => grant.id);
    const movedIds = neighborIds.filter((id) => !keptIds.has(id));
    return { channel, neighborIds, movedIds, ...(job.withLinks && { links }) };
  });

  const unassessed = neighbors.flatMap(({ grant, loss }) =>
    'missing' in loss
      ? [{ tile: loss.missing.tile, message: loss.missing.message, grantIds: [grant.id] }]
      : [],
  );
  return { channels, unassessed: groupByTile(unassessed) };
}

export interface KeepLevelJob extends PointSetting {
  links: DpaLinks;
  movedIds: readonly string[];
}

/**
 * What a point still receives once some grants have moved: the 95th percentile at the worst
 * azimuth, or -Infinity if no neighbor stays. With the move list's seed, it has the same draws.
 */
export function keepLevelDbm(job: KeepLevelJob, draws?: Draws): number {
  return worstLevelDbm(simulate(job, linksWithout(job.links, new Set(job.movedIds)), draws));
}

/** One entry for each tile, sorted by name, with each grant once. */
export function groupByTile(entries: readonly UnassessedGrants[]): UnassessedGrants[] {
  const groups = new Map<string, { message: string; ids: Set<string> }>();
  for (const { tile, message, grantIds } of entries) {
    const group = groups.get(tile) ?? { message, ids: new Set() };
    for (const id of grantIds) group.ids.add(id);
    groups.set(tile, group);
  }
  return [...groups]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([tile, { message, ids }]) => ({ tile, message, grantIds: [...ids].sort() }));
}

function simulate(setting: PointSetting, links: DpaLinks, draws?: Draws): Simulation {
  const { dpa, point, seed, trials = DEFAULT_TRIALS } = setting;
  if (!Number.isFinite(dpa.thresholdDbmPer10Mhz)) {
    throw new RangeError(`Not a protection threshold: ${dpa.thresholdDbmPer10Mhz}`);
  }
  if (dpa.method === 'median-clutter') {
    // One trial, with every link at its median.
    return { dpa, point, links, trials: 1, draws: (_id, _point, deviates) => deviates.fill(0) };
  }
  if (!Number.isInteger(trials) || trials < 1) {
    throw new RangeError(`Not a number of trials: ${trials}`);
  }
  return { dpa, point, links, trials, draws: draws ?? seededDraws(seed) };
}

function linksOf(neighbors: readonly Neighbor[], channel: FrequencyRange): DpaLink[] {
  const links: DpaLink[] = [];
  for (const { grant, bearingDeg, backBearingDeg, loss } of neighbors) {
    if ('missing' in loss) continue;
    links.push({
      grantId: grant.id,
      medianDbm: radiatedPowerDbm(grant, channel, bearingDeg) - loss.medianDb,
      bearingDeg: backBearingDeg,
      distribution: loss.distribution,
    });
  }
  return links;
}

/** Below the band a device counts once, by the grant closest to the channel (R2-SGN-24 c ii). */
function lowestOfEachDevice(neighbors: readonly Neighbor[]): Neighbor[] {
  const lowest = new Map<string, ProtectedGrant>();
  for (const { grant } of neighbors) {
    const rival = lowest.get(grant.deviceId);
    if (!rival || grant.range.lowHz < rival.range.lowHz) lowest.set(grant.deviceId, grant);
  }
  return neighbors.filter(({ grant }) => lowest.get(grant.deviceId) === grant);
}

function byId(a: ProtectedGrant, b: ProtectedGrant): number {
  return a.id < b.id ? -1 : a.id > b.id ? 1 : 0;
}
