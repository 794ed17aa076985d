import {
  PropagationJob,
  PropagationResult,
  type ModelAnswer,
  type ModelQuery,
} from '@breakwater/contracts';
import { GRPC_DEADLINE_MS, InvalidRequestError } from '@breakwater/runtime';
import type { Workshop } from './workshop.ts';

/** Has a propagation worker answer, from the data that protection is computed from. */
export async function queryModel(query: ModelQuery, { jobs }: Workshop): Promise<ModelAnswer> {
  const job = PropagationJob.encode({ job: { $case: 'modelQuery', value: query } }).finish();
  const signal = AbortSignal.timeout(GRPC_DEADLINE_MS);
  const result = PropagationResult.decode(await jobs.submit(job, { lane: 'urgent', signal }));
  const { answer, refusal } = result.modelQuery!;
  if (!answer) throw new InvalidRequestError(refusal);
  return answer;
}
