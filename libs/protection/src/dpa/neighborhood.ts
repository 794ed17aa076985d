// Who counts toward a DPA's interference: WINNF-TS-0112 R2-SGN-24 a and b.

import { geodesicInverse, type LatLon } from '@breakwater/geo';
import {
  boundsContain,
  boundsOfPositions,
  growBounds,
  shapeBounds,
  shapeCovers,
  uniteBounds,
  type Bounds,
} from '@breakwater/geo/shapes';
import { overlapHz, type FrequencyRange, type ProtectedGrant } from '../grant.ts';
import { isOutOfBand, type DpaArea, type DpaNeighborhood } from './dpa.ts';

const LOW_ANTENNA_M = 6;

/** What decides a grant's neighborhood, apart from its position. */
export type NeighborTraits = Pick<
  ProtectedGrant,
  'category' | 'indoor' | 'heightM' | 'heightType' | 'range'
>;

/** How a position lies toward one DPA. It holds for every grant and channel: cache it per radio. */
export interface DpaProximity {
  /** In the DPA's shape or on its edge. */
  inside: boolean;
  nearestPointKm: number;
}

/** Undefined where no grant could be the DPA's neighbor. Far positions cost only a box test. */
export function dpaProximity(dpa: DpaArea, position: LatLon): DpaProximity | undefined {
  if (!boundsContain(neighborhoodBounds(dpa), position)) return undefined;
  const inside = dpa.shape !== undefined && shapeCovers(dpa.shape, position);
  let nearestPointKm = Infinity;
  for (const point of dpa.protectionPoints) {
    nearestPointKm = Math.min(nearestPointKm, geodesicInverse(position, point).distanceKm);
  }
  if (!inside && nearestPointKm > farthestReachKm(dpa.neighborhood)) return undefined;
  return { inside, nearestPointKm };
}

/**
 * Whether a grant can be on the DPA's move list for a channel, given its radio's `dpaProximity`.
 * It needs no terrain, and errs only toward yes: see `reachKm`.
 */
export function isDpaNeighbor(
  dpa: Pick<DpaArea, 'neighborhood'>,
  proximity: DpaProximity | undefined,
  grant: NeighborTraits,
  channel: FrequencyRange,
): boolean {
  if (!proximity) return false;
  const distanceKm = proximity.inside ? 0 : proximity.nearestPointKm;
  return isWithinReach(dpa.neighborhood, grant, channel, distanceKm);
}

/** Whether a grant at some distance from a protection point is its neighbor on a channel. */
export function isWithinReach(
  neighborhood: DpaNeighborhood,
  grant: NeighborTraits,
  channel: FrequencyRange,
  distanceKm: number,
): boolean {
  return affectsChannel(grant, channel) && distanceKm <= reachKm(neighborhood, grant, channel);
}

/** Any grant leaks into a channel below the band. In the band it takes an overlap. */
export function affectsChannel(
  grant: Pick<ProtectedGrant, 'range'>,
  channel: FrequencyRange,
): boolean {
  return isOutOfBand(channel) || overlapHz(grant.range, channel) > 0;
}

/**
 * A device's neighborhood distance. A height above sea level does not tell whether the antenna is
 * low, so it gets the larger of the two distances.
 */
export function reachKm(
  { rule, byCategoryKm, byClassKm, outOfBandKm }: DpaNeighborhood,
  device: Omit<NeighborTraits, 'range'>,
  channel: FrequencyRange,
): number {
  const category = device.category === 'A' ? 'a' : 'b';
  if (isOutOfBand(channel)) return outOfBandKm[category];
  if (rule === 'category' || !byClassKm) return byCategoryKm[category];
  const name = category === 'b' ? 'b' : device.indoor ? 'aIndoor' : 'aOutdoor';
  const highKm = byClassKm[name];
  const lowKm = byClassKm[`${name}Low`];
  if (device.heightType === 'AMSL') return Math.max(highKm, lowKm);
  return device.heightM <= LOW_ANTENNA_M ? lowKm : highKm;
}

/** The largest distance in force, for any device and channel. */
function farthestReachKm(neighborhood: DpaNeighborhood): number {
  const { rule, byCategoryKm, byClassKm, outOfBandKm } = neighborhood;
  const coChannelKm = rule === 'class' && byClassKm ? byClassKm : byCategoryKm;
  return Math.max(outOfBandKm.a, outOfBandKm.b, ...Object.values<number>({ ...coChannelKm }));
}

const boundsByDpa = new WeakMap<DpaArea, Bounds>();

/** A box round the DPA and its whole neighborhood. */
export function neighborhoodBounds(dpa: DpaArea): Bounds {
  let bounds = boundsByDpa.get(dpa);
  if (!bounds) {
    const reachM = 1000 * farthestReachKm(dpa.neighborhood);
    bounds = uniteBounds([
      ...dpa.protectionPoints.map((point) => growBounds(boundsOfPositions([point]), reachM)),
      ...(dpa.shape ? [growBounds(shapeBounds(dpa.shape), 0)] : []),
    ]);
    boundsByDpa.set(dpa, bounds);
  }
  return bounds;
}
