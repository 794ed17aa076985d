import { geodesicInverse, MissingTileError, type LatLon } from '@breakwater/geo';
import {
  clutterLossDb,
  ItmPathModel,
  type LossDistribution,
  type PropagationData,
} from '@breakwater/propagation';
import type { FrequencyRange, ProtectedGrant } from '../grant.ts';
import type { DpaParameters } from './dpa.ts';
import { isWithinReach } from './neighborhood.ts';

/** The 2024 method's allowance for time-division duplex and partly loaded networks. */
const ACTIVITY_LOSS_DB = 8;

const STEADY: LossDistribution = {
  fixedLossDb: 0,
  medianAttenuationDb: 0,
  fadeSigmaDb: 0,
  enhancementSigmaDb: 0,
  ductingDeviate: 0,
  ductingSigmaDb: 0,
};

export type PathLoss =
  { medianDb: number; distribution: LossDistribution } | { missing: MissingTileError };

/** A grant that is a point's neighbor on at least one channel. */
export interface Neighbor {
  /** With its height above the ground, if the terrain under it is known. */
  grant: ProtectedGrant;
  distanceKm: number;
  /** From the device toward the point. */
  bearingDeg: number;
  backBearingDeg: number;
  loss: PathLoss;
}

/** A point's neighbors in the order given, with one path for all of a site's grants and channels. */
export function findNeighbors(
  data: PropagationData,
  dpa: DpaParameters,
  point: LatLon,
  channels: readonly FrequencyRange[],
  grants: readonly ProtectedGrant[],
): Neighbor[] {
  const found: Omit<Neighbor, 'loss'>[] = [];
  for (const given of grants) {
    const { distanceKm, bearingDeg, backBearingDeg } = geodesicInverse(given.position, point);
    const counts = (grant: ProtectedGrant): boolean =>
      channels.some((channel) => isWithinReach(dpa.neighborhood, grant, channel, distanceKm));
    if (!counts(given)) continue;
    const grant = aboveGround(data, given);
    if (counts(grant)) found.push({ grant, distanceKm, bearingDeg, backBearingDeg });
  }

  // Paths side by side read the same terrain, which then stays in the processor's cache.
  const byBearing = [...found.keys()].sort(
    (a, b) => found[a].backBearingDeg - found[b].backBearingDeg,
  );
  const model = new ItmPathModel(data);
  const neighbors = new Array<Neighbor>(found.length);
  let last: Neighbor | undefined;
  for (const index of byBearing) {
    const { grant, distanceKm, bearingDeg, backBearingDeg } = found[index];
    const loss =
      last && isSameSite(last.grant, grant) ? last.loss : pathLoss(model, dpa, point, grant);
    neighbors[index] = last = { grant, distanceKm, bearingDeg, backBearingDeg, loss };
  }
  return neighbors;
}

function aboveGround({ terrain }: PropagationData, grant: ProtectedGrant): ProtectedGrant {
  if (grant.heightType === 'AGL') return grant;
  try {
    const heightM = grant.heightM - terrain.elevationM(grant.position);
    return { ...grant, heightM, heightType: 'AGL' };
  } catch (error) {
    // Its path needs the same tile, and will report it.
    if (error instanceof MissingTileError) return grant;
    throw error;
  }
}

function isSameSite(a: ProtectedGrant, b: ProtectedGrant): boolean {
  return (
    a.position.latDeg === b.position.latDeg &&
    a.position.lonDeg === b.position.lonDeg &&
    a.heightM === b.heightM &&
    a.heightType === b.heightType &&
    a.indoor === b.indoor
  );
}

function pathLoss(
  model: ItmPathModel,
  dpa: DpaParameters,
  point: LatLon,
  { position, heightM, heightType, indoor }: ProtectedGrant,
): PathLoss {
  try {
    model.prepare(
      { latDeg: position.latDeg, lonDeg: position.lonDeg, heightM, heightType, indoor },
      { latDeg: point.latDeg, lonDeg: point.lonDeg, heightM: dpa.radarHeightM },
    );
  } catch (error) {
    if (error instanceof MissingTileError) return { missing: error };
    throw error;
  }
  if (dpa.method === 'monte-carlo') {
    return { medianDb: model.medianDb(), distribution: { ...model.distribution } };
  }
  const medianDb = model.medianDb() + clutterLossDb(model.distanceKm, heightM) + ACTIVITY_LOSS_DB;
  return { medianDb, distribution: STEADY };
}
