import { createHash } from 'node:crypto';
import { messageOf, type Logger } from '@breakwater/runtime';
import { nanos, StorageType, type NatsConnection, type ObjectStore } from 'nats';

export const PATH_BUCKET = 'path-tables';
const DAY_MS = 86_400_000;
/** The table of a receiver that is gone, or of data that has changed, lasts this long. */
const LIFETIME_MS = 7 * DAY_MS;
/** A table that is still in use is written again at this age, so that it does not expire. */
const RENEWAL_MS = 3 * DAY_MS;
const CHUNK_BYTES = 512 * 1024;
const CHUNK_WAIT_MS = 5000;
const DEFAULT_MEMORY_BYTES = 256 * 2 ** 20;

export interface PathCacheOptions {
  /** All but the receiver that a loss depends on. */
  version: string;
  memoryBytes?: number;
  now?: () => number;
}

interface Entry {
  bytes: Uint8Array;
  storedAtMs: number;
}

/**
 * Path tables (`PathTable.toBytes`) in the NATS object store, each with its SHA-256, with the
 * latest in memory. A failure here is logged and costs only time.
 */
export class PathCache {
  /** From the least to the most recently used. */
  private readonly recent = new Map<string, Entry>();
  private recentBytes = 0;
  private bucket: Promise<ObjectStore> | undefined;

  constructor(
    private readonly nats: NatsConnection,
    private readonly logger: Logger,
    private readonly options: PathCacheOptions,
  ) {}

  /**
   * Lends a receiver's table to some work, and keeps the `paths` that the work returns, if any.
   * The work must not change the bytes that it is lent.
   * `receiver` must spell out all that the rows depend on besides the site and the data: what they
   * hold, the model, and the receiver's position and height.
   */
  async withTable<Result extends { paths?: Uint8Array }>(
    receiver: string,
    work: (paths: Uint8Array | undefined) => Promise<Result>,
  ): Promise<Result> {
    const { version } = this.options;
    const name = createHash('sha256').update(`${version}\n${receiver}`).digest('hex');
    const entry = this.recent.get(name) ?? (await this.attempt('read', () => this.load(name)));
    if (entry) this.remember(name, entry);

    const result = await work(entry?.bytes);
    const nowMs = (this.options.now ?? Date.now)();
    const isOld = entry !== undefined && nowMs - entry.storedAtMs > RENEWAL_MS;
    const bytes = result.paths ?? (isOld ? entry.bytes : undefined);
    if (bytes) {
      this.remember(name, { bytes: inSharedMemory(bytes), storedAtMs: nowMs });
      const object = { name, options: { max_chunk_size: CHUNK_BYTES } };
      await this.attempt('store', async () => (await this.open()).putBlob(object, bytes));
    }
    return result;
  }

  private open(): Promise<ObjectStore> {
    const options = { storage: StorageType.File, ttl: nanos(LIFETIME_MS) };
    return (this.bucket ??= this.nats.jetstream().views.os(PATH_BUCKET, options));
  }

  /**
   * Chunk by chunk, with JetStream's direct get. The client's own reader hashes in JavaScript, which
   * takes longer than using the table, and waits for ever for chunks that have just been replaced.
   */
  private async load(name: string): Promise<Entry | undefined> {
    const info = await (await this.open()).info(name);
    if (!info || info.deleted) return undefined;
    const subject = `$O.${PATH_BUCKET}.C.${info.nuid}`;
    const chunks: Uint8Array[] = [];
    for (let seq = 1; chunks.length < info.chunks;) {
      const { data, headers } = await this.nats.request(
        `$JS.API.DIRECT.GET.OBJ_${PATH_BUCKET}`,
        JSON.stringify({ seq, next_by_subj: subject }),
        { timeout: CHUNK_WAIT_MS },
      );
      if (!headers?.has('Nats-Sequence')) throw new Error('part of it is gone');
      seq = Number(headers.get('Nats-Sequence')) + 1;
      chunks.push(data);
    }
    const bytes = inSharedMemory(...chunks);
    const digest = createHash('sha256').update(bytes).digest('base64url');
    if (!info.digest.startsWith(`SHA-256=${digest}`)) throw new Error('it is damaged');
    return { bytes, storedAtMs: Date.parse(info.mtime) };
  }

  private remember(name: string, entry: Entry): void {
    this.forget(name);
    this.recent.set(name, entry);
    this.recentBytes += entry.bytes.length;
    for (const oldest of this.recent.keys()) {
      if (this.recentBytes <= (this.options.memoryBytes ?? DEFAULT_MEMORY_BYTES)) break;
      this.forget(oldest);
    }
  }

  private forget(name: string): void {
    this.recentBytes -= this.recent.get(name)?.bytes.length ?? 0;
    this.recent.delete(name);
  }

  private async attempt<Value>(
    verb: string,
    call: () => Promise<Value>,
  ): Promise<Value | undefined> {
    try {
      return await call();
    } catch (error) {
      // The bucket may be gone, and is then made again.
      this.bucket = undefined;
      this.logger.warn({ reason: messageOf(error) }, `cannot ${verb} a table of path losses`);
      return undefined;
    }
  }
}

/** The parts joined, in memory that is not copied on its way to a thread. */
export function inSharedMemory(...parts: Uint8Array[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const bytes = new Uint8Array(new SharedArrayBuffer(length));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
