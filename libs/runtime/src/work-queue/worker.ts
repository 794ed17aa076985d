import { JobEnvelope, ResultEnvelope } from '@breakwater/contracts';
import { ErrorCode, NatsError, type JsMsg, type NatsConnection } from 'nats';
import { messageOf } from '../errors.ts';
import type { Lifetime } from '../lifetime.ts';
import { pullMessages } from '../nats.ts';
import { inSpan } from '../telemetry.ts';
import {
  ACK_WAIT_MS,
  ensureQueue,
  LANES,
  laneSubject,
  packParcel,
  QUEUE_STREAM,
  unpackParcel,
  type Lane,
} from './queue.ts';

const MAX_ATTEMPTS = 3;
/** Long, because a job that arrives just as a pull times out is dropped, and costs an attempt. */
const PULL_WAIT_MS = 30_000;

export type JobHandler = (job: Uint8Array, lane: Lane) => Promise<Uint8Array>;

/**
 * Works on up to `slots` jobs of each lane at once. A slot pulls only when it is free, so no job
 * waits here while another worker is idle.
 */
export async function workOnQueue(
  nats: NatsConnection,
  lifetime: Lifetime,
  slots: number,
  handle: JobHandler,
): Promise<void> {
  await ensureQueue(nats);
  const pulls = LANES.flatMap((lane) =>
    Array.from({ length: slots }, () => async (signal: AbortSignal) => {
      await ensureQueue(nats);
      const consumer = await nats.jetstream().consumers.get(QUEUE_STREAM, lane);
      while (!signal.aborted) {
        for await (const message of pullMessages(consumer, 1, PULL_WAIT_MS, signal)) {
          await runJob(nats, message, lane, handle);
        }
      }
    }),
  );
  lifetime.repeat('pulling jobs', 250, ...pulls);
}

async function runJob(
  nats: NatsConnection,
  message: JsMsg,
  lane: Lane,
  handle: JobHandler,
): Promise<void> {
  const { jobId, replySubject, job } = JobEnvelope.decode(message.data);
  const attempt = message.info.deliveryCount;
  const parent = (header: string): string | undefined => message.headers?.get(header);
  const keepAlive = setInterval(() => message.working(), ACK_WAIT_MS / 6);
  try {
    let outcome: ResultEnvelope['outcome'];
    try {
      if (attempt > MAX_ATTEMPTS)
        throw new Error('each worker that took the job stopped or failed');
      const result = await inSpan(
        `process ${laneSubject(lane)}`,
        { kind: 'CONSUMER', parent },
        async () => packParcel(nats, await handle(await unpackParcel(nats, job), lane)),
      );
      outcome = { $case: 'result', value: result };
    } catch (error) {
      if (attempt < MAX_ATTEMPTS) return message.nak();
      outcome = {
        $case: 'failure',
        value: `gave up after ${MAX_ATTEMPTS} attempts: ${messageOf(error)}`,
      };
    }
    // The job leaves the queue only once its submitter has the result, or is gone.
    await nats
      .request(replySubject, ResultEnvelope.encode({ jobId, outcome }).finish(), {
        timeout: 10_000,
      })
      .catch((error: unknown) => {
        const gone =
          error instanceof NatsError && error.code === (ErrorCode.NoResponders as string);
        if (!gone) throw error;
      });
    message.ack();
  } finally {
    clearInterval(keepAlive);
  }
}
