import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { MAX_CRL_BYTES } from '@breakwater/pki';

const FETCH_TIMEOUT_MS = 10_000;

/** A file or a URL that holds CRLs. */
export interface CrlSource {
  /** Safe to log. */
  name: string;
  isRemote: boolean;
  read(): Promise<Buffer>;
}

export async function folderSources(pkiDir: string): Promise<CrlSource[]> {
  const folder = join(pkiDir, 'crl');
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException): string[] => {
    if (error.code === 'ENOENT') return [];
    throw error;
  });
  return names
    .filter((name) => /^[^.].*\.crl(\.pem)?$/i.test(name))
    .sort()
    .map((name) => join(folder, name))
    .map((path) => ({ name: path, isRemote: false, read: () => collect(createReadStream(path)) }));
}

export function urlSource(text: string, closed: AbortSignal): CrlSource {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.username || url?.password) throw new Error('a CRL URL cannot hold a user or password');
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new Error(`the CRL URL ${JSON.stringify(text)} is not an http or https URL`);
  }
  return { name: url.origin + url.pathname, isRemote: true, read: () => download(url, closed) };
}

async function download(url: URL, closed: AbortSignal): Promise<Buffer> {
  const controller = new AbortController();
  const stop = (): void => controller.abort(new Error(`no answer in ${FETCH_TIMEOUT_MS / 1000} s`));
  const timer = setTimeout(stop, FETCH_TIMEOUT_MS);
  closed.addEventListener('abort', stop);
  try {
    closed.throwIfAborted();
    // A redirect would lead to an address that the operator did not choose.
    const response = await fetch(url, { redirect: 'manual', signal: controller.signal });
    if (response.status !== 200 || !response.body) throw new Error(`HTTP ${response.status}`);
    return await collect(response.body);
  } catch (error) {
    // `fetch` says only "fetch failed", and keeps the reason in the cause.
    throw error instanceof TypeError && error.cause instanceof Error ? error.cause : error;
  } finally {
    clearTimeout(timer);
    closed.removeEventListener('abort', stop);
    controller.abort();
  }
}

async function collect(stream: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_CRL_BYTES) throw new Error(`larger than ${MAX_CRL_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
