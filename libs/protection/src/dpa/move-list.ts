// From a DPA to a job for each protection point, and from their results to the DPA's move lists.

import type { LatLon } from '@breakwater/geo';
import {
  boundsContain,
  boundsOfPositions,
  growBounds,
  shapeCovers,
  type Bounds,
} from '@breakwater/geo/shapes';
import type { FrequencyRange, ProtectedGrant } from '../grant.ts';
import { isOutOfBand, type DpaArea, type DpaParameters } from './dpa.ts';
import { affectsChannel, neighborhoodBounds, reachKm } from './neighborhood.ts';
import {
  groupByTile,
  type ChannelMoveList,
  type PointJob,
  type PointResult,
  type UnassessedGrants,
} from './point-move-list.ts';

/** One computation of a DPA's move lists. */
export interface MoveListRun extends Pick<PointJob, 'seed' | 'trials' | 'ties' | 'withLinks'> {
  dpa: DpaParameters & DpaArea;
  channels: readonly FrequencyRange[];
  /** All grants, or at least all of every device near the DPA. */
  grants: readonly ProtectedGrant[];
}

export interface DpaMoveLists {
  /** In the run's order, and so are the grants in each. */
  channels: ChannelMoveList[];
  unassessed: UnassessedGrants[];
}

/** What `assessPoint` needs for one point: no shape, and only the grants that may be neighbors. */
export function pointJob(run: MoveListRun, point: LatLon): PointJob {
  const { seed, trials, ties, withLinks } = run;
  const { method, thresholdDbmPer10Mhz, radarHeightM, beamwidthDeg, azimuthRange, neighborhood } =
    run.dpa;
  return {
    dpa: { method, thresholdDbmPer10Mhz, radarHeightM, beamwidthDeg, azimuthRange, neighborhood },
    point,
    channels: [...run.channels],
    grants: grantsNearPoint(run, point),
    seed,
    trials,
    ties,
    withLinks,
  };
}

/** By boxes alone, which is quick and leaves the geodesics to the worker. */
function grantsNearPoint({ dpa, channels, grants }: MoveListRun, point: LatLon): ProtectedGrant[] {
  const boxes = new Map<number, Bounds>();
  const isNear = (grant: ProtectedGrant, channel: FrequencyRange): boolean => {
    if (!affectsChannel(grant, channel)) return false;
    const km = reachKm(dpa.neighborhood, grant, channel);
    let box = boxes.get(km);
    if (!box) boxes.set(km, (box = growBounds(boundsOfPositions([point]), 1000 * km)));
    return boundsContain(box, grant.position);
  };
  return grants.filter((grant) => channels.some((channel) => isNear(grant, channel)));
}

/**
 * The union over all protection points (R2-SGN-24 d), given a result for each. A device in the
 * DPA itself always moves, since the radar may be right beside it. Below the band, all of a
 * device's grants go together (R2-SGN-24 f).
 */
export function mergePointResults(
  { dpa, channels, grants }: Pick<MoveListRun, 'dpa' | 'channels' | 'grants'>,
  results: readonly PointResult[],
): DpaMoveLists {
  const points = dpa.protectionPoints.length;
  if (results.length !== points) {
    throw new RangeError(`A move list needs results for ${points} points, not ${results.length}`);
  }
  const { shape } = dpa;
  const bounds = neighborhoodBounds(dpa);
  const nearby = grants.filter(({ position }) => boundsContain(bounds, position));
  const inside = shape ? nearby.filter(({ position }) => shapeCovers(shape, position)) : [];

  const lists = channels.map((channel) => {
    const pointLists = results.map((result) => listFor(result, channel));
    const insideIds = inside.filter((grant) => affectsChannel(grant, channel)).map(({ id }) => id);
    const unite = (field: 'neighborIds' | 'movedIds'): string[] => {
      const ids = new Set(insideIds);
      for (const list of pointLists) for (const id of list[field]) ids.add(id);
      const listed = nearby.filter(({ id }) => ids.has(id));
      return (isOutOfBand(channel) ? withSiblings(listed, nearby) : listed).map(({ id }) => id);
    };
    return { channel, neighborIds: unite('neighborIds'), movedIds: unite('movedIds') };
  });
  return { channels: lists, unassessed: groupByTile(results.flatMap((r) => r.unassessed)) };
}

function listFor({ channels }: PointResult, { lowHz, highHz }: FrequencyRange): ChannelMoveList {
  const list = channels.find(({ channel }) => channel.lowHz === lowHz && channel.highHz === highHz);
  if (list) return list;
  throw new RangeError(`A point's result lacks the channel ${lowHz / 1e6}-${highHz / 1e6} MHz`);
}

function withSiblings(some: ProtectedGrant[], all: ProtectedGrant[]): ProtectedGrant[] {
  const deviceIds = new Set(some.map(({ deviceId }) => deviceId));
  return all.filter(({ deviceId }) => deviceIds.has(deviceId));
}
