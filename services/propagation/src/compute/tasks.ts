import { haat } from './haat.ts';
import { iapTasks } from './iap-tasks.ts';
import { modelQuery } from './model-query.ts';
import { pathLosses } from './path-losses.ts';
import { protectionTasks } from './protection-tasks.ts';
import { siteTasks } from './site-tasks.ts';
import type { TaskTable } from './task.ts';

export const tasks = {
  /** Succeeds once a thread is running and has opened the data folder. */
  ready: (): void => {},
  pathLosses,
  haat,
  modelQuery,
  ...iapTasks,
  ...protectionTasks,
  ...siteTasks,
} satisfies TaskTable;

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
