import type { IapBlockJob, IapJob, IapResult } from '@breakwater/contracts';
import { shapeFromMessage, shapeToMessage } from '@breakwater/domain';
import {
  blockFromMessage,
  blockResultToMessage,
  bytesOf,
  couplingsToMessage,
  deviceFromMessage,
  doublesOf,
  iapResult,
} from '@breakwater/domain/iap';
import { iapPathKey, type TerrainGap } from '@breakwater/protection/iap';
import type { BlockOutput, BlockTask } from './compute/iap-tasks.ts';
import type { ComputePool, RunOptions } from './compute/mod.ts';
import type { PathCache } from './path-cache.ts';

export async function runIapJob(
  pool: ComputePool,
  { job }: IapJob,
  options: RunOptions,
  cache: PathCache,
): Promise<IapResult> {
  const withPaths = async <Value>(
    message: IapBlockJob,
    run: (task: BlockTask) => Promise<BlockOutput<Value>>,
  ): Promise<Value> => {
    const block = blockFromMessage(message);
    if (!message.isRepeated) return (await run({ block })).value;
    const key = iapPathKey(block.receiver, block);
    return (await cache.withTable(key, (paths) => run({ block, paths, keepsPaths: true }))).value;
  };

  switch (job?.$case) {
    case 'voteRegion': {
      const vote = await pool.run('areaRegion', shapeFromMessage(job.value), options);
      return 'missing' in vote ? lacking(vote.missing) : iapResult(vote);
    }
    case 'couple': {
      const results = await withPaths(job.value, (task) => pool.run('iapCouple', task, options));
      return couplingsToMessage(results, doublesOf(job.value.points).length / 2);
    }
    case 'allocate':
      return blockResultToMessage(
        await withPaths(job.value, (task) => pool.run('iapAllocate', task, options)),
      );
    case 'sum': {
      // It has only the grants that are left, so it must not prune the table.
      const usedMw = await withPaths(job.value, (task) =>
        pool.run('iapSum', { ...task, keepsPaths: false }, options),
      );
      return iapResult({ usedMw: bytesOf(usedMw) });
    }
    case 'cover': {
      const { device, eirpCapabilityDbmPer10Mhz } = job.value;
      const radio = { ...deviceFromMessage(device!), eirpCapabilityDbmPer10Mhz };
      const result = await pool.run('ppaCoverage', radio, options);
      if ('missing' in result) return lacking(result.missing);
      return iapResult({ contour: shapeToMessage(result.contour) });
    }
    case 'unite': {
      const united = await pool.run('ppaUnion', [shapeFromMessage(job.value)], options);
      return iapResult({ contour: shapeToMessage(united) });
    }
    case undefined:
      throw new Error('the job needs a newer release of the propagation service');
  }
}

function lacking(gap: TerrainGap): IapResult {
  return iapResult({ gaps: [{ ...gap, device: 0 }] });
}
