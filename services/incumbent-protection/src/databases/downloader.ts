import type { IncomingMessage } from 'node:http';
import { Agent, request } from 'node:https';
import { createSecureContext, rootCertificates } from 'node:tls';
import { checkDestination, guardedLookup, type Loopback } from '@breakwater/tls';

export interface ConnectionOptions {
  /** PEM certificates to trust besides Node's public roots. */
  caBundle?: string;
  /** For HTTP Basic authentication. Sent only to the origin of the configured URL. */
  credentials?: { user: string; password: string };
  /** Hosts besides the configured URL's own to which redirects and key URLs may lead. */
  allowedHosts?: readonly string[];
  /** "refuse" by default. With "only", other names are refused without being looked up. */
  loopback?: Loopback;
}

const MAX_REDIRECTS = 5;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** The HTTPS requests of one pull, or of one delivery. */
export class Downloader {
  private readonly agent: Agent;

  constructor(
    private readonly home: URL,
    private readonly options: ConnectionOptions,
    private readonly signal: AbortSignal,
  ) {
    const { caBundle, loopback = 'refuse' } = options;
    const ca = caBundle === undefined ? undefined : [...rootCertificates, caBundle];
    this.agent = new Agent({
      keepAlive: true,
      lookup: guardedLookup(loopback),
      rejectUnauthorized: true,
      secureContext: createSecureContext({ ca }),
    });
    // One listener for all requests, and it also ends a body that has stalled.
    signal.addEventListener('abort', () => this.close(), { once: true });
  }

  /** The whole body of a 200 reply, which is never empty. */
  async download(address: string, maxBytes: number): Promise<Buffer> {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const url = this.admit(address);
      const reply = await this.request(url);
      const { statusCode, headers } = reply;
      try {
        if (statusCode === 200) return await readBody(reply, maxBytes);
        if (!REDIRECT_STATUSES.includes(statusCode!) || !headers.location) {
          throw statusError(statusCode!);
        }
        address = new URL(headers.location, url).href;
      } finally {
        reply.destroy();
      }
    }
    throw new Error(`there are more than ${MAX_REDIRECTS} redirects`);
  }

  /** Posts JSON to the configured URL, which must accept it itself: no redirect is followed. */
  async upload(json: string, idempotencyKey: string): Promise<void> {
    const headers = { 'content-type': 'application/json', 'idempotency-key': idempotencyKey };
    const reply = await this.request(this.home, { body: json, headers });
    reply.destroy();
    if (Math.floor(reply.statusCode! / 100) !== 2) throw statusError(reply.statusCode!);
  }

  close(): void {
    this.agent.destroy();
  }

  private admit(address: string): URL {
    const { loopback, allowedHosts = [] } = this.options;
    const url = checkDestination(address, loopback);
    const hosts = [this.home.hostname, ...allowedHosts.map((host) => host.toLowerCase())];
    if (hosts.includes(url.hostname)) return url;
    throw new Error(`it leads to ${url.hostname}, which is not an allowed host`);
  }

  private request(url: URL, post?: { body: string; headers: object }): Promise<IncomingMessage> {
    this.signal.throwIfAborted();
    const { credentials } = this.options;
    const isHome = url.origin === this.home.origin;
    const auth = credentials && isHome ? `${credentials.user}:${credentials.password}` : undefined;
    const headers = { 'accept-encoding': 'identity', 'user-agent': 'Breakwater', ...post?.headers };
    const method = post ? 'POST' : 'GET';
    return new Promise((resolve, reject) => {
      request(url, { agent: this.agent, method, auth, headers }, resolve)
        .on('error', (error) => {
          // With several addresses to try, Node reports an AggregateError with no message.
          reject(error instanceof AggregateError ? (error.errors[0] as Error) : error);
        })
        .end(post?.body);
    });
  }
}

function statusError(statusCode: number): Error {
  const hint = statusCode === 401 ? ': it wants a valid user and password' : '';
  return new Error(`the server answered HTTP ${statusCode}${hint}`);
}

async function readBody(reply: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  let isTooLarge = Number(reply.headers['content-length']) > maxBytes;
  try {
    for await (const chunk of isTooLarge ? [] : (reply as AsyncIterable<Buffer>)) {
      size += chunk.length;
      isTooLarge = size > maxBytes;
      if (isTooLarge) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new Error(`the reply was cut off after ${size} bytes`, { cause });
  }
  if (isTooLarge) throw new Error(`the reply is larger than the limit of ${maxBytes} bytes`);
  if (size === 0) throw new Error('the reply is empty');
  return Buffer.concat(chunks);
}
