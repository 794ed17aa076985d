import { createHash } from 'node:crypto';
import type { DpaFileOptions } from '@breakwater/geodata/zones';
import { readContent, type DatabaseContent, type DatabaseType } from './content.ts';
import { checkDestination, describeUrl } from '@breakwater/tls';
import { Downloader, type ConnectionOptions } from './downloader.ts';
import { withTimeLimit } from './time-limit.ts';

export interface PullOptions extends ConnectionOptions {
  signal?: AbortSignal;
  /** For the whole pull, installers' keys included. Five minutes by default. */
  timeoutMs?: number;
  /** Of the reply: by default 256 MiB for GWBL and 64 MiB for the others. */
  maxBytes?: number;
  /** Of the two files read from a GWBL archive, together; 768 MiB by default. */
  maxUnpackedBytes?: number;
  /** For SCHEDULED_DPA: the method, and how protection points are chosen. */
  dpa?: DpaFileOptions;
}

export type PulledDatabase = DatabaseContent & {
  /** In hex, of the reply; for CPI, of the reply followed by each active installer's key. */
  sha256: string;
};

/** A pull that failed. The message names the database and the cause, and holds no secret. */
export class DatabaseError extends Error {
  override name = 'DatabaseError';
}

const MIB = 2 ** 20;

/**
 * Fetches and reads a whole database, or rejects with a `DatabaseError`: there is no partial
 * result. If `signal` aborts, it rejects with the signal's reason instead.
 */
export async function pullDatabase(
  { type, url }: { type: DatabaseType; url: string },
  options: PullOptions = {},
): Promise<PulledDatabase> {
  const { signal, timeoutMs = 300_000, maxUnpackedBytes = 768 * MIB, dpa } = options;
  const { maxBytes = (type === 'GWBL' ? 256 : 64) * MIB } = options;
  let name = `The ${type} database`;
  try {
    const home = checkDestination(url, options.loopback);
    name += ` at ${describeUrl(home)}`;
    return await withTimeLimit(timeoutMs, signal, async (ending) => {
      const downloader = new Downloader(home, options, ending);
      const bytes = await downloader.download(url, maxBytes);
      const content = await readContent(type, bytes, {
        download: (address, limit) => downloader.download(address, limit),
        signal: ending,
        maxUnpackedBytes,
        dpa,
      });
      const hash = createHash('sha256').update(bytes);
      if (content.type === 'CPI') {
        for (const { publicKeyPem } of content.installers) hash.update(publicKeyPem);
      }
      return { ...content, sha256: hash.digest('hex') };
    });
  } catch (cause) {
    signal?.throwIfAborted();
    throw new DatabaseError(`${name} was not read: ${(cause as Error).message}`, { cause });
  }
}
