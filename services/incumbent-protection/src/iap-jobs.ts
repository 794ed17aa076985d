// IAP, purge lists and PPA contours, as jobs for the propagation workers.
import {
  PropagationJob,
  PropagationResult,
  type IapJob,
  type IapResult,
} from '@breakwater/contracts';
import { shapeFromMessage, shapeToMessage } from '@breakwater/domain';
import {
  blockResultFromMessage,
  blockToMessage,
  couplingsFromMessage,
  deviceToMessage,
  doublesOf,
} from '@breakwater/domain/iap';
import { polygonsOf, type MultiPolygon } from '@breakwater/geo/shapes';
import {
  allocateEntity,
  coupleDevices,
  inTurn,
  purgeNearStation,
  type AreaEntity,
  type CouplingResult,
  type IapDevice,
  type IapEntity,
  type IapGrant,
  type IapOutcome,
  type IapWorkers,
  type PurgeOutcome,
  type TerrainGap,
  type TtcStation,
} from '@breakwater/protection/iap';
import type { PpaDevice } from '@breakwater/protection/ppa';
import type { JobSubmitter } from '@breakwater/runtime';

export interface IapQueue {
  jobs: Pick<JobSubmitter, 'submit'>;
  signal: AbortSignal;
  /** Stands for the data that the jobs are computed from. */
  data?: object;
  /** Bulk if absent. */
  lane?: 'urgent' | 'bulk';
  /** For each job. */
  timeoutMs?: number;
}

export type PpaContour = { contour: MultiPolygon } | { missing: TerrainGap };

/** For each call. It bounds what the queue and this process hold, however large an area is. */
const JOBS_AT_ONCE = 16;

/**
 * IAP for one entity. `grants` may be anywhere: those that are no neighbors are passed over. Leave
 * out those already purged. `sasCount` includes us. `budgetToBytes` stores the outcome's budget.
 */
export function runIap(
  entity: IapEntity,
  grants: readonly IapGrant[],
  sasCount: number,
  workers: IapQueue,
): Promise<IapOutcome> {
  return allocateEntity(entity, grants, sasCount, onQueue(workers));
}

/** The purge list of a station from `ttcStationOf`, over our grants and peers', anywhere. */
export function runFssPurge(
  station: TtcStation,
  grants: readonly IapGrant[],
  workers: IapQueue,
): Promise<PurgeOutcome> {
  return purgeNearStation(station, grants, onQueue(workers));
}

/**
 * For each device, in order, what an `IapLedger` needs: the very numbers that `runIap` uses. A
 * `ProtectedGrant` will do as a device. Each result takes four bytes a point.
 */
export function measureCouplings(
  entity: IapEntity,
  devices: readonly IapDevice[],
  workers: IapQueue,
): Promise<CouplingResult[]> {
  return coupleDevices(entity, devices, onQueue(workers));
}

/**
 * The largest PPA that a cluster may have, before `clipToCounties`. Each polygon is one piece, and
 * there is none if the devices cover nothing.
 */
export async function computePpaContour(
  devices: readonly PpaDevice[],
  workers: IapQueue,
): Promise<PpaContour> {
  const results: IapResult[] = [];
  await inTurn(devices.length, JOBS_AT_ONCE, async (index) => {
    const { eirpCapabilityDbmPer10Mhz } = devices[index];
    const value = { device: deviceToMessage(devices[index]), eirpCapabilityDbmPer10Mhz };
    results[index] = await submit({ $case: 'cover', value }, workers);
  });
  const [gap] = results.flatMap(({ gaps }) => gaps);
  if (gap) return { missing: { tile: gap.tile, message: gap.message } };
  const polygons = results.flatMap(({ contour }) => contour!.polygons);
  const { contour } = await submit({ $case: 'unite', value: { polygons, points: [] } }, workers);
  return { contour: { type: 'MultiPolygon', coordinates: polygonsOf(shapeFromMessage(contour!)) } };
}

function onQueue(queue: IapQueue): IapWorkers {
  return {
    atOnce: JOBS_AT_ONCE,
    data: queue.data,
    async voteRegion(shape) {
      const value = shapeToMessage(shape);
      const { region, gaps } = await submit({ $case: 'voteRegion', value }, queue);
      if (gaps.length > 0) return { missing: { tile: gaps[0].tile, message: gaps[0].message } };
      return { region: region as NonNullable<AreaEntity['region']> };
    },
    async couple({ isRepeated, ...job }) {
      const value = blockToMessage({ ...job, grants: [], sasCount: 1 }, isRepeated);
      const result = await submit({ $case: 'couple', value }, queue);
      return couplingsFromMessage(result, job.points.length / 2);
    },
    async allocate(block) {
      const value = blockToMessage(block, true);
      return blockResultFromMessage(await submit({ $case: 'allocate', value }, queue));
    },
    async sum(block) {
      const value = blockToMessage(block, true);
      return doublesOf((await submit({ $case: 'sum', value }, queue)).usedMw);
    },
  };
}

async function submit(
  job: NonNullable<IapJob['job']>,
  { jobs, signal, lane = 'bulk', timeoutMs }: IapQueue,
): Promise<IapResult> {
  const bytes = PropagationJob.encode({ job: { $case: 'iap', value: { job } } }).finish();
  return PropagationResult.decode(await jobs.submit(bytes, { lane, signal, timeoutMs })).iap!;
}
