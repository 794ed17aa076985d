import type { Shape } from '@breakwater/geo/shapes';
import type { Region } from '@breakwater/propagation';
import type { BlockResult, IapBlock } from './block.ts';
import type { CouplingResult, TerrainGap } from './couplings.ts';
import type { IapDevice, IapEntity, IapReceiver } from './entity.ts';
import type { PointList } from './points.ts';

export interface CouplingJob {
  receiver: IapReceiver;
  points: PointList;
  devices: IapDevice[];
  /** Whether the same paths will be wanted again, by the next daily run. */
  isRepeated: boolean;
}

export type RegionResult = { region: Region } | { missing: TerrainGap };

/** Whoever has the terrain: threads, or other machines. */
export interface IapWorkers {
  /** How many jobs may be under way. */
  atOnce: number;
  /** Another object once the land cover may have changed. */
  data?: object;
  /** `areaRegion` */
  voteRegion(shape: Shape): Promise<RegionResult>;
  /** `measureDevices` */
  couple(job: CouplingJob): Promise<CouplingResult[]>;
  /** `measureDevices`, then `allocateBlock`. */
  allocate(block: IapBlock): Promise<BlockResult>;
  /** `measureDevices`, then `sumBlock`. Without it, an area's use is overstated. */
  sum?: (block: IapBlock) => Promise<Float64Array>;
}

const votes = new WeakMap<Shape, { region: Region; data: object | undefined }>();

/** What the workers need of an entity. An area's region is voted once for the same data. */
export async function receiverOf(
  entity: IapEntity,
  workers: IapWorkers,
): Promise<{ receiver: IapReceiver } | { missing: TerrainGap }> {
  if ('site' in entity) return { receiver: entity };
  const { shape, cluster, ...area } = entity;
  const { data } = workers;
  const known = votes.get(shape);
  let region = area.region ?? (known?.data === data ? known?.region : undefined);
  if (!region) {
    const vote = await workers.voteRegion(shape);
    if ('missing' in vote) return vote;
    region = vote.region;
    votes.set(shape, { region, data });
  }
  return { receiver: { ...area, region } };
}
