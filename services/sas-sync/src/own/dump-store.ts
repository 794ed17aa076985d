import { createHash } from 'node:crypto';
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { orUnavailable, UnavailableError } from '@breakwater/runtime';
import { StorageType, type NatsConnection, type ObjectStore } from 'nats';

/** Part of the storage format. */
const PART_BYTES = 1 << 20;
const PIECES_BETWEEN_YIELDS = 250;

const [pack, unpack] = [promisify(gzip), promisify(gunzip)];

/**
 * The files of our dumps, in the NATS object store. Each is kept as gzipped parts of one size, so
 * that neither writing it nor serving a range of it takes more memory than one part.
 */
export class DumpStore {
  private constructor(private readonly objects: ObjectStore) {}

  static async open(nats: NatsConnection): Promise<DumpStore> {
    return new DumpStore(await nats.jetstream().views.os('dumps', { storage: StorageType.File }));
  }

  async write(
    dumpId: string,
    name: string,
    pieces: Iterable<string>,
    signal: AbortSignal,
  ): Promise<{ sizeBytes: number; sha1: string }> {
    const hash = createHash('sha1');
    const part = Buffer.allocUnsafe(PART_BYTES);
    let [sizeBytes, filled, pieceCount] = [0, 0, 0];
    const flush = async (): Promise<void> => {
      signal.throwIfAborted();
      const content = part.subarray(0, filled);
      hash.update(content);
      const object = { name: `${dumpId} ${name} ${sizeBytes / PART_BYTES}` };
      await orUnavailable(
        'store a dump',
        this.objects.putBlob(object, await pack(content, { level: 1 })),
      );
      [sizeBytes, filled] = [sizeBytes + filled, 0];
    };
    for (const piece of pieces) {
      for (let rest = Buffer.from(piece); rest.length > 0;) {
        const copied = rest.copy(part, filled);
        rest = rest.subarray(copied);
        if ((filled += copied) === PART_BYTES) await flush();
      }
      if (++pieceCount % PIECES_BETWEEN_YIELDS === 0) await yieldToRequests();
    }
    if (filled > 0) await flush();
    return { sizeBytes, sha1: hash.digest('hex') };
  }

  /** From an offset within the file to the end of that part. */
  async read(dumpId: string, name: string, offset: number): Promise<Buffer> {
    const partName = `${dumpId} ${name} ${Math.floor(offset / PART_BYTES)}`;
    const packed = await orUnavailable('read a dump', this.objects.getBlob(partName));
    if (!packed) throw new UnavailableError(`the object store lacks "${partName}"`);
    return (await unpack(packed)).subarray(offset % PART_BYTES);
  }

  /** Also clears away what an interrupted dump left. */
  async keepOnly(dumpIds: string[]): Promise<void> {
    for (const { name } of await orUnavailable('list the dumps', this.objects.list()))
      if (!dumpIds.includes(name.split(' ')[0]))
        await orUnavailable('delete an old dump', this.objects.delete(name));
  }
}
