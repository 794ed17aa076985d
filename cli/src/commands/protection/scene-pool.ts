import type { MissingTerrain } from '@breakwater/geodata';
import { isSyntheticData } from '@breakwater/geodata/synthetic';
import { ComputePool } from '@breakwater/propagation-service/compute';
import { ProgressBar } from '../propagation/progress-bar.ts';

export interface SceneOptions {
  data: string;
  threads: number;
  missingTerrain: MissingTerrain;
  tileMemoryMb?: number;
}

/** Lends threads, no more than there are `tasks`, and a progress bar that counts `unit`s. */
export async function withPool<Result>(
  options: SceneOptions,
  tasks: number,
  unit: string,
  work: (pool: ComputePool, progress: ProgressBar) => Promise<Result>,
): Promise<Result> {
  const { data: dataDir, missingTerrain, tileMemoryMb } = options;
  const threads = Math.min(options.threads, tasks);
  const pool = await ComputePool.start({ dataDir, missingTerrain, threads, tileMemoryMb });
  const progress = new ProgressBar(process.stderr, unit);
  let result: Result;
  try {
    result = await work(pool, progress);
  } finally {
    progress.clear();
    await pool.close();
  }
  if (isSyntheticData(dataDir)) console.error(`Note: the terrain in ${dataDir} is synthetic.`);
  return result;
}
