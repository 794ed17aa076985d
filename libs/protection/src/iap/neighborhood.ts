import { geodesicInverse, type LatLon } from '@breakwater/geo';
import {
  boundsContain,
  boundsOfPositions,
  growBounds,
  isWithinDistance,
  shapeBounds,
  type Bounds,
} from '@breakwater/geo/shapes';
import { overlapHz, type ProtectedGrant } from '../grant.ts';
import { protectedRanges } from './channels.ts';
import { CRITERIA, type IapEntity } from './entity.ts';

/** Which categories of device are near enough, at some position, to count against an entity. */
export type IapProximity = 'none' | 'category-b' | 'all';

export type IapNeighborTraits = Pick<ProtectedGrant, 'deviceId' | 'category' | 'range'>;

/** More than the error of a distance to a shape. */
const SLACK_M = 50;

const boxes = new WeakMap<IapEntity, Bounds>();

/** A box that holds every neighbor of an entity. */
export function iapNeighborhoodBounds(entity: IapEntity): Bounds {
  let box = boxes.get(entity);
  if (!box) {
    const own = 'site' in entity ? boundsOfPositions([entity.site]) : shapeBounds(entity.shape);
    boxes.set(entity, (box = growBounds(own, 1000 * CRITERIA[entity.kind].reachKm.B + SLACK_M)));
  }
  return box;
}

/** The part of the neighbor test that holds as long as a radio stays put. It needs no terrain. */
export function iapProximity(entity: IapEntity, position: LatLon): IapProximity {
  if (!boundsContain(iapNeighborhoodBounds(entity), position)) return 'none';
  const { A, B } = CRITERIA[entity.kind].reachKm;
  if (!('site' in entity)) {
    return isWithinDistance(entity.shape, position, 1000 * B + SLACK_M) ? 'all' : 'none';
  }
  const { distanceKm } = geodesicInverse(position, entity.site);
  if (distanceKm <= A) return 'all';
  return distanceKm <= B ? 'category-b' : 'none';
}

/** Whether a grant may count against an entity (R2-SGN-16, Table 1). It errs only toward yes. */
export function isIapNeighbor(
  entity: IapEntity,
  proximity: IapProximity,
  { deviceId, category, range }: IapNeighborTraits,
): boolean {
  if (proximity === 'none' || (proximity === 'category-b' && category !== 'B')) return false;
  if ('shape' in entity && entity.cluster?.has(deviceId)) return false;
  return protectedRanges(entity, category).some((own) => overlapHz(own, range) > 0);
}
