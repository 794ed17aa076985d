// Plain HTTP requests. `fetch` would unpack a .gz file that a server labels as encoded, and its
// byte counts would then be of no use for resuming.

import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';

export interface Request {
  url: string;
  /** Sent to the address's own origin only, since they may hold a token. */
  privateHeaders?: Record<string, string>;
  headers?: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
}

/** "absent": the source has no such file. "passing": worth another try. "lasting": not worth one. */
export type FaultKind = 'absent' | 'passing' | 'lasting';

export class SourceError extends Error {
  override name = 'SourceError';
  readonly kind: FaultKind;
  readonly retryAfterMs: number;

  constructor(kind: FaultKind, message: string, retryAfterMs = 0) {
    super(message);
    this.kind = kind;
    this.retryAfterMs = retryAfterMs;
  }
}

const MAX_REDIRECTS = 10;
/** A body that brings less than this within the timeout has stalled, even if it trickles. */
const LEAST_BYTES_PER_TIMEOUT = 4096;

/** The answer at the end of any redirects. The caller must read it with `chunksOf`, or destroy it. */
export async function send(request: Request, timeoutMs: number): Promise<IncomingMessage> {
  const { origin } = new URL(request.url);
  let url = new URL(request.url);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const headers = { ...(url.origin === origin && request.privateHeaders), ...request.headers };
    const response = await sendOnce(url, headers, request.body, timeoutMs);
    const { location } = response.headers;
    if (!location || ![301, 302, 303, 307, 308].includes(response.statusCode!)) return response;
    response.destroy();
    url = redirectTarget(url, location);
  }
  throw new SourceError('lasting', `it redirects more than ${MAX_REDIRECTS} times`);
}

export function redirectTarget(from: URL, location: string): URL {
  const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (to && (to.protocol === 'https:' || to.protocol === from.protocol)) return to;
  throw new SourceError('lasting', 'it points to an address that is invalid or less secure');
}

export async function* chunksOf(
  response: IncomingMessage,
  timeoutMs: number,
): AsyncGenerator<Buffer> {
  const timer = setTimeout(() => response.destroy(stalled(timeoutMs)), timeoutMs);
  let recentBytes = 0;
  try {
    for await (const chunk of response as AsyncIterable<Buffer>) {
      recentBytes += chunk.length;
      if (recentBytes >= LEAST_BYTES_PER_TIMEOUT) {
        recentBytes = 0;
        timer.refresh();
      }
      yield chunk;
    }
  } catch (error) {
    throw error instanceof SourceError
      ? error
      : new SourceError('passing', 'the connection was cut');
  } finally {
    clearTimeout(timer);
  }
}

/** A short answer as text. */
export async function fetchText(
  request: Request,
  timeoutMs: number,
  maxBytes: number,
): Promise<string> {
  const response = await send(request, timeoutMs);
  if (response.statusCode !== 200) throw refusal(response);
  let bytes = Buffer.alloc(0);
  for await (const chunk of chunksOf(response, timeoutMs)) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > maxBytes)
      throw new SourceError('lasting', `its answer is over ${maxBytes} bytes`);
  }
  return bytes.toString();
}

/** Closes an answer that has an unwanted status, and says what that means. */
export function refusal(response: IncomingMessage): SourceError {
  response.destroy();
  const status = response.statusCode!;
  const message = `HTTP ${status}`;
  if (status === 404 || status === 410) return new SourceError('absent', message);
  if (status < 500 && status !== 408 && status !== 429) return new SourceError('lasting', message);
  // RFC 9110, 10.2.3: seconds, or a date.
  const after = response.headers['retry-after'] ?? '';
  const waitMs = /^\d+$/.test(after) ? 1000 * Number(after) : Date.parse(after) - Date.now();
  return new SourceError('passing', message, waitMs > 0 ? waitMs : 0);
}

/** An address without its password and query, where secrets are kept. */
export function printableUrl(address: string): string {
  const { origin, pathname, search } = new URL(address);
  return `${origin}${pathname}${search && '?...'}`;
}

function sendOnce(
  url: URL,
  headers: Record<string, string>,
  body: string | undefined,
  timeoutMs: number,
): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
      method: body === undefined ? 'GET' : 'POST',
      headers: { 'user-agent': 'breakwater', 'accept-encoding': 'identity', ...headers },
      // A kept connection may be closed while a tile is decoded, and would cost the next one a try.
      agent: false,
    });
    const timer = setTimeout(() => request.destroy(stalled(timeoutMs)), timeoutMs);
    request.on('close', () => clearTimeout(timer));
    request.on('response', (response) => {
      clearTimeout(timer);
      resolve(response);
    });
    request.on('error', (error: NodeJS.ErrnoException) => {
      const kind = /CERT|SIGNATURE/.test(error.code ?? '') ? 'lasting' : 'passing';
      reject(
        error instanceof SourceError
          ? error
          : new SourceError(kind, error.message || `${error.code}`),
      );
    });
    request.end(body);
  });
}

function stalled(timeoutMs: number): SourceError {
  return new SourceError('passing', `it stalled for ${timeoutMs / 1000} s`);
}
