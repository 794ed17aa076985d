import type { TaskTable } from './task.ts';

export const protectionTasks = {} satisfies TaskTable;
