import type { DataFolder } from '@breakwater/geodata';
import {
  assessPackedPoint,
  assessPoint,
  Checkpoints,
  keepLevelDbm,
  measurePoint,
  openDpaPaths,
  type KeepLevelJob,
  type PackedPointJob,
  type PackedPointResult,
  type PathsJob,
  type PathTable,
  type PointJob,
  type PointPaths,
  type PointResult,
} from '@breakwater/protection';
import type { TaskTable } from './task.ts';

/** Storing a table costs about as much as computing this share of its paths again. */
const STALE_SHARE = 0.05;

/** What earlier work at a point left. In a result, only what is worth storing anew. */
interface Stored {
  paths?: Uint8Array;
  checkpoints?: Uint8Array;
}

export const protectionTasks = {
  /** One protection point's move lists. `pointJob` makes the input. */
  dpaPoint: (job: PointJob, data: DataFolder): PointResult => assessPoint(data, job),
  dpaKeepLevel: (job: KeepLevelJob): number => keepLevelDbm(job),

  /** The job has all of the point's neighbors, so the table's other sites have departed. */
  dpaStoredPoint(
    job: PackedPointJob & Stored,
    data: DataFolder,
  ): Stored & { result: PackedPointResult } {
    const paths = openDpaPaths(job.paths);
    const checkpoints = new Checkpoints(job, job.checkpoints);
    return {
      result: assessPackedPoint(data, job, { paths, checkpoints }),
      paths: isStale(paths, paths.added + paths.unwanted) ? paths.toBytes('wanted') : undefined,
      checkpoints: checkpoints.hasChanged ? checkpoints.toBytes() : undefined,
    };
  },

  dpaStoredPaths(job: PathsJob & Stored, data: DataFolder): Stored & { result: PointPaths } {
    const paths = openDpaPaths(job.paths);
    const result = measurePoint(data, job, paths);
    return { result, paths: isStale(paths, paths.added) ? paths.toBytes() : undefined };
  },

  /** For a few radios, whose paths are sooner computed than looked up. */
  dpaPaths: (jobs: PathsJob[], data: DataFolder): PointPaths[] =>
    jobs.map((job) => measurePoint(data, job)),
} satisfies TaskTable;

function isStale(table: PathTable, changes: number): boolean {
  return changes > STALE_SHARE * table.size;
}
