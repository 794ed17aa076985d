// Between IAP's results on the work queue or in storage, and in the algorithms.
import { StoredIapBudget, type IapResult } from '@breakwater/contracts';
import {
  gapsOf,
  type BlockResult,
  type CouplingResult,
  type IapBudget,
} from '@breakwater/protection/iap';
import { bytesOf, doublesOf, floatsOf } from './numbers.ts';

const NO_BYTES = new Uint8Array(0);

export function iapResult(fields: Partial<IapResult>): IapResult {
  return {
    gaps: [],
    region: '',
    couplings: NO_BYTES,
    totalMw: NO_BYTES,
    managedMw: NO_BYTES,
    usedMw: NO_BYTES,
    cuts: [],
    exceededGroups: [],
    ...fields,
  };
}

export function blockResultToMessage(result: BlockResult): IapResult {
  return iapResult({
    ...result,
    totalMw: bytesOf(result.totalMw),
    managedMw: bytesOf(result.managedMw),
    usedMw: bytesOf(result.usedMw),
  });
}

export function blockResultFromMessage(message: IapResult): BlockResult {
  const { cuts, exceededGroups, gaps } = message;
  const [totalMw, managedMw, usedMw] = [message.totalMw, message.managedMw, message.usedMw].map(
    doublesOf,
  );
  return { totalMw, managedMw, usedMw, cuts, exceededGroups, gaps };
}

export function couplingsToMessage(results: CouplingResult[], pointCount: number): IapResult {
  const matrix = new Float32Array(results.length * pointCount);
  results.forEach((result, device) => {
    if ('coupling' in result) matrix.set(result.coupling, device * pointCount);
  });
  return iapResult({ couplings: bytesOf(matrix), gaps: gapsOf(results) });
}

export function couplingsFromMessage(message: IapResult, pointCount: number): CouplingResult[] {
  const matrix = floatsOf(message.couplings);
  const results = Array.from(
    { length: matrix.length / pointCount },
    (_, device): CouplingResult => ({
      coupling: matrix.subarray(device * pointCount, (device + 1) * pointCount),
    }),
  );
  for (const { device, ...missing } of message.gaps) results[device] = { missing };
  return results;
}

/** Sixteen bytes for each point and channel. */
export function budgetToBytes({ allowedMw, usedMw }: IapBudget): Uint8Array {
  return StoredIapBudget.encode({
    allowedMw: bytesOf(allowedMw),
    usedMw: bytesOf(usedMw),
  }).finish();
}

export function budgetFromBytes(bytes: Uint8Array): IapBudget {
  const { allowedMw, usedMw } = StoredIapBudget.decode(bytes);
  return { allowedMw: doublesOf(allowedMw), usedMw: doublesOf(usedMw) };
}
