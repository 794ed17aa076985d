// The move list of one protection point: WINNF-TS-0112 R2-SGN-24 c.

import type { PropagationData } from '@breakwater/propagation';
import type { Enhancement } from '../enhancement.ts';
import type { FrequencyRange } from '../grant.ts';
import type { PathTable } from '../path-table.ts';
import { resumeFrom, takeCheckpoint, type Checkpoints } from './checkpoint.ts';
import { findCut, type Cut } from './cut.ts';
import type { Draws } from './draws.ts';
import type { DpaLinks } from './links.ts';
import type { Paths } from './paths.ts';
import { PointNeighborhood, type GrantLinks } from './point-neighborhood.ts';
import { Simulation, type PointSetting } from './simulation.ts';

/** What a reported level may leave out: 0.0004 dB. */
const NEGLIGIBLE_SHARE = 1e-4;

export interface PackedPointJob extends PointSetting {
  channels: FrequencyRange[];
  /**
   * From `packGrants`. It must hold every neighbor of the point; other grants are ignored. Of two
   * equally strong grants the later moves first.
   */
  grants: Float64Array;
  /** The list of the table that the grants were packed with. */
  enhancements?: readonly Enhancement[];
  /** Whether the result holds each channel's links, for `keepLevelDbm`. */
  withLinks?: boolean;
}

export interface PointJob extends PackedPointJob {
  grantIds: string[];
}

export interface ChannelMoveList {
  channel: FrequencyRange;
  neighborIds: string[];
  /** Some of the neighbors, with every unassessed one. */
  movedIds: string[];
}

export interface PointMoveList extends ChannelMoveList {
  /**
   * For each moved grant, about the least by which the point would be over if it and all weaker ones
   * stayed: the excess with the first that moves, or the grant's own if greater. 0 if unassessed.
   */
  excessTenthsDb: number[];
  links?: DpaLinks;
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
  channels: PointMoveList[];
  unassessed: UnassessedGrants[];
}

/** A `PointResult` that names grants by their indexes in the job. */
export interface PackedPointResult {
  channels: {
    neighbors: Uint32Array;
    moved: number[];
    excessTenthsDb: number[];
    links?: GrantLinks;
  }[];
  unassessed: { tile: string; message: string; grants: number[] }[];
}

export interface PointAids {
  /** Both are read and added to. They change how long the work takes, and never its result. */
  paths?: PathTable;
  checkpoints?: Checkpoints;
  /** In place of the seeded draws, and never with checkpoints. */
  draws?: (grant: number, deviates: Float64Array) => void;
}

/** One point's move lists on any number of channels, from one set of paths. */
export function assessPoint(data: PropagationData, job: PointJob, draws?: Draws): PointResult {
  const idOf = (grant: number): string => job.grantIds[grant];
  const result = assessPackedPoint(data, job, {
    draws: draws && ((grant, deviates) => draws(idOf(grant), job.point, deviates)),
  });
  return {
    channels: result.channels.map(({ neighbors, moved, excessTenthsDb, links }, at) => {
      const list = {
        channel: job.channels[at],
        neighborIds: Array.from(neighbors, idOf),
        movedIds: moved.map(idOf),
        excessTenthsDb,
      };
      if (!links) return list;
      const { grants, ...columns } = links;
      return { ...list, links: { ...columns, grantIds: grants.map(idOf) } };
    }),
    unassessed: groupByTile(
      result.unassessed.map(({ grants, ...gap }) => ({ ...gap, grantIds: grants.map(idOf) })),
    ),
  };
}

export function assessPackedPoint(
  data: PropagationData,
  job: PackedPointJob,
  aids: PointAids = {},
): PackedPointResult {
  const neighborhood = new PointNeighborhood(data, job, aids.paths);
  const channels = job.channels.map((channel, at) => {
    const { neighbors, links, unassessed } = neighborhood.on(at);
    const { kept, excessTenthsDb } = cutLinks(job, channel, links, aids);
    return {
      neighbors,
      moved: links.grants.slice(kept).concat(unassessed),
      excessTenthsDb: excessTenthsDb.concat(unassessed.map(() => 0)),
      ...(job.withLinks && { links }),
    };
  });
  return { channels, unassessed: gapsOf(neighborhood.paths) };
}

export function gapsOf({ missing }: Paths): PackedPointResult['unassessed'] {
  const gaps = new Map<string, PackedPointResult['unassessed'][number]>();
  for (const [grant, { tile, message }] of missing) {
    if (!gaps.has(tile)) gaps.set(tile, { tile, message, grants: [] });
    gaps.get(tile)!.grants.push(grant);
  }
  return [...gaps.values()];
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
  const { links, point } = job;
  const simulation = new Simulation(
    job,
    links,
    draws && ((link, deviates) => draws(links.grantIds[link], point, deviates)),
  );
  const movedIds = new Set(job.movedIds);
  links.grantIds.forEach((id, link) => movedIds.has(id) || simulation.add(link));
  return 10 * Math.log10(simulation.aggregate.findWorst(NEGLIGIBLE_SHARE).levelMw);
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

function cutLinks(
  job: PackedPointJob,
  channel: FrequencyRange,
  links: GrantLinks,
  { checkpoints, draws }: PointAids,
): Cut {
  if (links.grants.length === 0) {
    checkpoints?.set(channel, undefined);
    return { kept: 0, excessTenthsDb: [] };
  }
  const simulation = new Simulation(
    job,
    links,
    draws && ((link, deviates) => draws(links.grants[link], deviates)),
  );
  const checkpoint = checkpoints?.get(channel);
  const resumed = checkpoint && resumeFrom(simulation, checkpoint);
  const cut = findCut(simulation, resumed?.held);
  if (resumed?.isStale !== false) checkpoints?.set(channel, takeCheckpoint(simulation, cut.kept));
  return cut;
}
