import { createHash } from 'node:crypto';
import {
  PropagationJob,
  PropagationResult,
  type GeoShape,
  type Registration,
} from '@breakwater/contracts';
import { positionOf, shapeFromMessage, shapeToMessage } from '@breakwater/domain';
import { refuse, type Cluster, type Coverage, type Refused } from '@breakwater/domain/licenses';
import { intersectShapes, type Shape } from '@breakwater/geo/shapes';
import { clipToCounties, type PpaDevice } from '@breakwater/protection/ppa';
import { messageOf, UnavailableError, type JobSubmitter } from '@breakwater/runtime';
import { computePpaContour } from '../iap-jobs.ts';

/** Throws only in an outage, when the same call may succeed later. */
export type Cover = (
  ppa: { ppaId: string; claimed?: GeoShape },
  cluster: Cluster,
  signal: AbortSignal,
) => Promise<Coverage | Refused>;

export const digestOf = (basis: string): string => createHash('sha256').update(basis).digest('hex');

export function coverageByWorkers(jobs: JobSubmitter): Cover {
  return async ({ ppaId, claimed }, { radios, territory, basis }, signal) => {
    const digest = digestOf(basis);
    if (radios.length === 0) return { shape: { type: 'MultiPolygon', coordinates: [] }, digest };
    const fail = (reason: string): Refused =>
      refuse('R2-PAL-02', ppaId, `The contour cannot be drawn: ${reason}`);
    try {
      const devices = radios.map(({ registration }) => deviceOf(registration!));
      const drawn = await computePpaContour(devices, { jobs, signal });
      if ('missing' in drawn) return fail(drawn.missing.message);
      const shape = clipToCounties(drawn.contour, [...territory.values()]);
      const used = claimed ? intersectShapes(shape, shapeFromMessage(claimed)) : shape;
      const region = used.coordinates.length > 0 ? await regionOf(used, jobs, signal) : undefined;
      return { shape, region, digest };
    } catch (error) {
      if (error instanceof UnavailableError || signal.aborted) throw error;
      return fail(messageOf(error));
    }
  };
}

/** Peers need it to protect the PPA (TS-0096 8.5.1). Undefined if land cover is missing. */
async function regionOf(
  shape: Shape,
  jobs: JobSubmitter,
  signal: AbortSignal,
): Promise<string | undefined> {
  const job = { $case: 'voteRegion', value: shapeToMessage(shape) } as const;
  const bytes = PropagationJob.encode({ job: { $case: 'iap', value: { job } } }).finish();
  const { iap } = PropagationResult.decode(await jobs.submit(bytes, { lane: 'bulk', signal }));
  return iap!.gaps.length > 0 ? undefined : iap!.region;
}

function deviceOf(registration: Registration): PpaDevice {
  const installation = registration.installation!;
  return {
    category: registration.category as PpaDevice['category'],
    position: positionOf(registration),
    heightM: installation.heightM!,
    heightType: installation.heightType as PpaDevice['heightType'],
    indoor: installation.indoor!,
    antenna: {
      peakGainDbi: installation.antennaGainDbi!,
      azimuthDeg: installation.antennaAzimuthDeg,
      beamwidthDeg: installation.antennaBeamwidthDeg,
    },
    eirpCapabilityDbmPer10Mhz: installation.eirpCapabilityDbmPer10Mhz,
  };
}
