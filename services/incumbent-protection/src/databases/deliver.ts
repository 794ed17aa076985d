import { createHash } from 'node:crypto';
import { checkDestination, describeUrl } from '@breakwater/tls';
import { Downloader, type ConnectionOptions } from './downloader.ts';
import { withTimeLimit } from './time-limit.ts';

export interface DeliveryOptions extends ConnectionOptions {
  signal?: AbortSignal;
  timeoutMs: number;
}

/**
 * Posts JSON under the same guards as a pull, and resolves to its SHA-256 once the server has
 * accepted it. That digest is also the request's Idempotency-Key. An error holds no secret.
 */
export async function deliver(
  url: string,
  json: string,
  options: DeliveryOptions,
): Promise<string> {
  const { signal, timeoutMs } = options;
  const home = checkDestination(url, options.loopback);
  const sha256 = createHash('sha256').update(json).digest('hex');
  try {
    await withTimeLimit(timeoutMs, signal, (ending) =>
      new Downloader(home, options, ending).upload(json, sha256),
    );
    return sha256;
  } catch (cause) {
    throw new Error(`${describeUrl(home)}: ${(cause as Error).message}`, { cause });
  }
}
