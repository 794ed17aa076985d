import { randomUUID } from 'node:crypto';
import type { Parcel } from '@breakwater/contracts';
import {
  AckPolicy,
  nanos,
  RetentionPolicy,
  StorageType,
  type NatsConnection,
  type ObjectStore,
} from 'nats';
import { ensureStream } from '../nats.ts';

/** A radio is waiting for an urgent job, so it does not queue behind the daily run's bulk. */
export type Lane = 'urgent' | 'bulk';
export const LANES: Lane[] = ['urgent', 'bulk'];

export const QUEUE_STREAM = 'WORK';
export const laneSubject = (lane: Lane): string => `breakwater.work.${lane}`;

/** A job goes to another worker once its own has been silent this long. */
export const ACK_WAIT_MS = 6000;
/** Nobody waits longer for a job, so the queue keeps none longer. */
export const MAX_JOB_AGE_MS = 30 * 60_000;
/** Well under NATS's default message limit of 1 MiB. */
const MAX_INLINE_BYTES = 512 * 1024;

/** The queue lives in memory: submitters send their jobs again after NATS restarts. */
export async function ensureQueue(nats: NatsConnection): Promise<void> {
  const manager = await nats.jetstreamManager();
  await ensureStream(manager, {
    name: QUEUE_STREAM,
    subjects: LANES.map(laneSubject),
    retention: RetentionPolicy.Workqueue,
    storage: StorageType.Memory,
    max_age: nanos(MAX_JOB_AGE_MS),
  });
  for (const lane of LANES) {
    await manager.consumers.add(QUEUE_STREAM, {
      durable_name: lane,
      filter_subject: laneSubject(lane),
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(ACK_WAIT_MS),
      max_waiting: 4096,
    });
  }
}

function parcelStore(nats: NatsConnection): Promise<ObjectStore> {
  const options = { storage: StorageType.Memory, ttl: nanos(MAX_JOB_AGE_MS) };
  return nats.jetstream().views.os('work-parcels', options);
}

export async function packParcel(nats: NatsConnection, bytes: Uint8Array): Promise<Parcel> {
  if (bytes.length <= MAX_INLINE_BYTES) return { content: { $case: 'inline', value: bytes } };
  const name = randomUUID();
  await (await parcelStore(nats)).putBlob({ name }, bytes);
  return { content: { $case: 'objectName', value: name } };
}

export async function unpackParcel(
  nats: NatsConnection,
  parcel: Parcel | undefined,
): Promise<Uint8Array> {
  const content = parcel?.content;
  if (content?.$case === 'inline') return content.value;
  const bytes = content && (await (await parcelStore(nats)).getBlob(content.value));
  if (!bytes) throw new Error('the content of a job or result is gone from the queue');
  return bytes;
}

/** Frees a parcel's memory early. If this fails, it still expires. */
export function discardParcel(nats: NatsConnection, parcel: Parcel | undefined): void {
  const content = parcel?.content;
  if (content?.$case !== 'objectName') return;
  parcelStore(nats)
    .then((store) => store.delete(content.value))
    .catch(() => undefined);
}
