export type { HaatResult } from './haat.ts';
export { allocatePathBatch, regionCode } from './path-batch.ts';
export type { PathBatch } from './path-batch.ts';
export type { PathFailure, PathLosses, PathLossRequest, PathModelName } from './path-losses.ts';
export { ComputePool } from './pool.ts';
export type { ComputePoolOptions, RunOptions } from './pool.ts';
export type { TaskInput, TaskName, TaskOutput } from './tasks.ts';
