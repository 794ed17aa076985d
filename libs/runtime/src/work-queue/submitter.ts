import { randomUUID } from 'node:crypto';
import { JobEnvelope, ResultEnvelope, type Parcel } from '@breakwater/contracts';
import { createInbox, Events, headers, type Msg, type NatsConnection } from 'nats';
import { messageOf, UnavailableError } from '../errors.ts';
import { inSpan, traceHeaders, type TraceHeaders } from '../telemetry.ts';
import {
  discardParcel,
  ensureQueue,
  laneSubject,
  MAX_JOB_AGE_MS,
  packParcel,
  unpackParcel,
  type Lane,
} from './queue.ts';

/** The workers gave up on a job. Submitting it again would fail the same way. */
export class JobFailedError extends Error {
  override name = 'JobFailedError';
}

export interface SubmitOptions {
  lane: Lane;
  /** Default and most: 30 minutes. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

interface PendingJob {
  bytes: Uint8Array;
  lane: Lane;
  trace: TraceHeaders;
  parcel?: Parcel;
  resolve: (result: Uint8Array) => void;
  reject: (error: Error) => void;
}

/** Puts jobs on the work queue. A job may run twice, but its result is delivered once. */
export class JobSubmitter {
  readonly #inbox = createInbox();
  readonly #pending = new Map<string, PendingJob>();
  #queueReady: Promise<void> | undefined;

  constructor(private readonly nats: NatsConnection) {
    nats.subscribe(this.#inbox, {
      callback: (error, message) => {
        if (!error) this.#receive(message);
      },
    });
    void this.#resendAfterReconnects();
  }

  submit(
    bytes: Uint8Array,
    { lane, timeoutMs = MAX_JOB_AGE_MS, signal }: SubmitOptions,
  ): Promise<Uint8Array> {
    return inSpan(`send ${laneSubject(lane)}`, { kind: 'PRODUCER' }, async () => {
      signal?.throwIfAborted();
      const jobId = randomUUID();
      const giveUp = (why: string): void =>
        this.#pending.get(jobId)?.reject(new UnavailableError(why));
      const timer = setTimeout(
        giveUp,
        timeoutMs,
        `no worker finished the job in ${timeoutMs / 1000} s`,
      );
      const cancel = (): void => giveUp('the job was cancelled');
      signal?.addEventListener('abort', cancel);
      try {
        return await new Promise<Uint8Array>((resolve, reject) => {
          const job: PendingJob = { bytes, lane, trace: traceHeaders(), resolve, reject };
          this.#pending.set(jobId, job);
          void this.#send(jobId, job);
        });
      } finally {
        clearTimeout(timer);
        signal?.removeEventListener('abort', cancel);
        discardParcel(this.nats, this.#pending.get(jobId)?.parcel);
        this.#pending.delete(jobId);
      }
    });
  }

  async #send(jobId: string, job: PendingJob): Promise<void> {
    try {
      await (this.#queueReady ??= ensureQueue(this.nats));
      job.parcel = await packParcel(this.nats, job.bytes);
      const envelope = JobEnvelope.encode({ jobId, replySubject: this.#inbox, job: job.parcel });
      const trace = headers();
      for (const [key, value] of Object.entries(job.trace)) trace.set(key, value);
      await this.nats
        .jetstream()
        .publish(laneSubject(job.lane), envelope.finish(), { headers: trace });
    } catch (error) {
      this.#queueReady = undefined;
      job.reject(new UnavailableError(`cannot reach the work queue: ${messageOf(error)}`));
    }
  }

  #receive(message: Msg): void {
    const { jobId, outcome } = ResultEnvelope.decode(message.data);
    message.respond();
    const job = this.#pending.get(jobId);
    if (outcome?.$case !== 'result') {
      job?.reject(new JobFailedError(outcome?.value));
      return;
    }
    unpackParcel(this.nats, outcome.value)
      .then(job?.resolve, (error: unknown) => job?.reject(new UnavailableError(messageOf(error))))
      .finally(() => discardParcel(this.nats, outcome.value))
      .catch(() => undefined);
  }

  /** While we were away, results may have gone unheard, or NATS may have lost the queue. */
  async #resendAfterReconnects(): Promise<void> {
    for await (const status of this.nats.status()) {
      if (status.type !== Events.Reconnect) continue;
      this.#queueReady = undefined;
      for (const [jobId, job] of this.#pending) void this.#send(jobId, job);
    }
  }
}
