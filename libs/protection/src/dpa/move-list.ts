// From a DPA to a job for each protection point, and from their results to the DPA's move lists.

import type { LatLon } from '@breakwater/geo';
import {
  boundsContain,
  boundsOfPositions,
  growBounds,
  shapeCovers,
  type Bounds,
} from '@breakwater/geo/shapes';
import { EnhancementTable } from '../enhancement.ts';
import { commonIdOf, type FrequencyRange, type ProtectedGrant } from '../grant.ts';
import { isOutOfBand, type DpaArea, type DpaParameters } from './dpa.ts';
import { affectsChannel, neighborhoodBounds, reachKm } from './neighborhood.ts';
import { packGrants } from './packed-grants.ts';
import {
  groupByTile,
  type ChannelMoveList,
  type PointJob,
  type PointMoveList,
  type PointResult,
  type UnassessedGrants,
} from './point-move-list.ts';

/** One computation of a DPA's move lists. */
export interface MoveListRun extends Pick<PointJob, 'seed' | 'trials' | 'withLinks'> {
  /** Which of two equally strong grants moves first: the greater id (the default), or the later. */
  ties?: 'id' | 'given-order';
  dpa: DpaParameters & DpaArea;
  channels: readonly FrequencyRange[];
  /** All grants, or at least all of every device near the DPA. */
  grants: readonly ProtectedGrant[];
}

/** In place of a binding point: the device is in the DPA's shape. */
export const MOVED_INSIDE = -1;
/** In place of a binding point: a path needs a missing tile. */
export const MOVED_UNASSESSED = -2;

/** Why grants move: two small whole numbers for each, in the order of `movedIds`. */
export interface MoveReasons {
  /** The index of the protection point where it is most over, `MOVED_INSIDE` or `MOVED_UNASSESSED`. */
  bindingPoints: number[];
  /** How far over the threshold that point would be if it stayed: see `PointMoveList`. Else 0. */
  excessTenthsDb: number[];
}

export interface DpaMoveLists {
  /** In the run's order, and so are the grants in each. */
  channels: (ChannelMoveList & MoveReasons)[];
  unassessed: UnassessedGrants[];
}

/** What `assessPoint` needs for one point: no shape, and only the grants that may be neighbors. */
export function pointJob(run: MoveListRun, point: LatLon): PointJob {
  const { seed, trials, ties, withLinks } = run;
  const near = grantsNearPoint(run, point);
  const grants = ties === 'given-order' ? near : inIdOrder(near);
  const { method, thresholdDbmPer10Mhz, radarHeightM, beamwidthDeg, azimuthRange, neighborhood } =
    run.dpa;
  const enhancements = new EnhancementTable();
  return {
    dpa: { method, thresholdDbmPer10Mhz, radarHeightM, beamwidthDeg, azimuthRange, neighborhood },
    point,
    channels: [...run.channels],
    grants: packGrants(grants, enhancements),
    enhancements: enhancements.list,
    grantIds: grants.map(({ id }) => id),
    seed,
    trials,
    withLinks,
  };
}

/** The order that breaks ties in the SAS, and is the same in every SAS. */
export function inIdOrder<Grant extends ProtectedGrant>(grants: readonly Grant[]): Grant[] {
  const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  return grants.toSorted((a, b) => compare(commonIdOf(a), commonIdOf(b)));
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
    const neighborIds = new Set<string>();
    const reasons = new Map<string, Reason>();
    pointLists.forEach((list, point) => {
      for (const id of list.neighborIds) neighborIds.add(id);
      list.movedIds.forEach((id, at) => {
        const tenthsDb = list.excessTenthsDb[at];
        keepWorse(reasons, id, tenthsDb === 0 ? UNASSESSED : { point, tenthsDb });
      });
    });
    for (const { id } of inside.filter((grant) => affectsChannel(grant, channel))) {
      neighborIds.add(id);
      reasons.set(id, INSIDE);
    }
    if (isOutOfBand(channel)) shareWithSiblings(nearby, neighborIds, reasons);

    const neighbors = neighborIds.size === 0 ? [] : nearby.filter(({ id }) => neighborIds.has(id));
    const movedIds = neighbors.map(({ id }) => id).filter((id) => reasons.has(id));
    return {
      channel,
      neighborIds: neighbors.map(({ id }) => id),
      movedIds,
      bindingPoints: movedIds.map((id) => reasons.get(id)!.point),
      excessTenthsDb: movedIds.map((id) => reasons.get(id)!.tenthsDb),
    };
  });
  return { channels: lists, unassessed: groupByTile(results.flatMap((r) => r.unassessed)) };
}

function listFor({ channels }: PointResult, { lowHz, highHz }: FrequencyRange): PointMoveList {
  const list = channels.find(({ channel }) => channel.lowHz === lowHz && channel.highHz === highHz);
  if (list) return list;
  throw new RangeError(`A point's result lacks the channel ${lowHz / 1e6}-${highHz / 1e6} MHz`);
}

interface Reason {
  point: number;
  tenthsDb: number;
}

const INSIDE: Reason = { point: MOVED_INSIDE, tenthsDb: 0 };
const UNASSESSED: Reason = { point: MOVED_UNASSESSED, tenthsDb: 0 };

function keepWorse(reasons: Map<string, Reason>, id: string, reason: Reason): void {
  if (reason.tenthsDb > (reasons.get(id)?.tenthsDb ?? -1)) reasons.set(id, reason);
}

function shareWithSiblings(
  grants: ProtectedGrant[],
  neighborIds: Set<string>,
  reasons: Map<string, Reason>,
): void {
  if (neighborIds.size === 0) return;
  const byDevice = new Map<string, Reason | undefined>();
  for (const { id, deviceId } of grants) {
    if (neighborIds.has(id)) byDevice.set(deviceId, byDevice.get(deviceId) ?? reasons.get(id));
  }
  for (const { id, deviceId } of grants) {
    if (byDevice.has(deviceId)) neighborIds.add(id);
    const reason = byDevice.get(deviceId);
    if (reason) reasons.set(id, reason);
  }
}
