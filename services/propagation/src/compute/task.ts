import type { DataFolder } from '@breakwater/geodata';

/**
 * Work for one thread. The input and the result are copied between threads, so they must be plain
 * data. A thread passes the same `data` to all its tasks.
 */
export type Task = (input: never, data: DataFolder) => unknown;

export type TaskTable = Record<string, Task>;
