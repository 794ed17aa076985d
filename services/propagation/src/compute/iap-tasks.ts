import { MissingTileError } from '@breakwater/geo';
import type { MultiPolygon, Polygon, Shape } from '@breakwater/geo/shapes';
import type { DataFolder } from '@breakwater/geodata';
import {
  allocateBlock,
  areaRegion,
  gapsOf,
  iapPathTable,
  measureDevices,
  sumBlock,
  terrainGapOf,
  type CouplingResult,
  type IapBlock,
  type RegionResult,
  type TerrainGap,
} from '@breakwater/protection/iap';
import {
  countCoveredSamples,
  deviceContour,
  uniteContours,
  type PpaDevice,
} from '@breakwater/protection/ppa';
import type { TaskTable } from './task.ts';

export interface BlockTask {
  block: IapBlock;
  /** The block's table of paths from an earlier task. */
  paths?: Uint8Array;
  /** Whether to return the table, if it has changed. */
  keepsPaths?: boolean;
}

export interface BlockOutput<Value> {
  value: Value;
  paths?: Uint8Array;
}

/** Below this share of a table, the rows of sites that were not asked for are left in it. */
const MOST_UNWANTED = 0.25;

function withCouplings<Value>(
  finish: (block: IapBlock, couplings: CouplingResult[]) => Value,
): (task: BlockTask, data: DataFolder) => BlockOutput<Value> {
  return ({ block, paths, keepsPaths }, data) => {
    const table = iapPathTable(block, paths);
    const couplings = measureDevices(data, block.receiver, block.points, block.devices, table);
    const value = finish(block, couplings);
    if (!keepsPaths || table.added === 0) return { value };
    const keep = table.unwanted > MOST_UNWANTED * table.size ? 'wanted' : 'all';
    return { value, paths: table.toBytes(keep) };
  };
}

function orMissing<Value>(compute: () => Value): Value | { missing: TerrainGap } {
  try {
    return compute();
  } catch (error) {
    return { missing: terrainGapOf(error) };
  }
}

export const iapTasks = {
  iapCouple: withCouplings((_, couplings) => couplings),
  iapAllocate: withCouplings(allocateBlock),
  iapSum: withCouplings((block, couplings) => {
    // These grants had terrain a moment ago, and will transmit: a sum without one would be too low.
    const [gap] = gapsOf(couplings);
    if (gap) throw new MissingTileError(gap.tile, gap.message);
    return sumBlock(block, couplings);
  }),
  areaRegion: (shape: Shape, data: DataFolder): RegionResult =>
    orMissing(() => ({ region: areaRegion(data.terrain, shape) })),
  ppaCoverage: (
    device: PpaDevice,
    data: DataFolder,
  ): { contour: Polygon } | { missing: TerrainGap } =>
    orMissing(() => ({
      contour: deviceContour(device.position, countCoveredSamples(data, device)),
    })),
  ppaUnion: (contours: Shape[]): MultiPolygon => uniteContours(contours),
} satisfies TaskTable;
