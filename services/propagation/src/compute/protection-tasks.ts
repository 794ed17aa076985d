import type { DataFolder } from '@breakwater/geodata';
import {
  assessPoint,
  keepLevelDbm,
  type KeepLevelJob,
  type PointJob,
  type PointResult,
} from '@breakwater/protection';
import type { TaskTable } from './task.ts';

export const protectionTasks = {
  /** One protection point's move lists. `pointJob` makes the input. */
  dpaPoint: (job: PointJob, data: DataFolder): PointResult => assessPoint(data, job),
  dpaKeepLevel: (job: KeepLevelJob): number => keepLevelDbm(job),
} satisfies TaskTable;
