import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { ClientIdentity } from '@breakwater/pki';
import { HttpError } from '@breakwater/tls';
import type { Logger } from 'pino';
import { checkBodyHeaders, parseJsonBody, receiveBody } from './json-body.ts';
import type { DoorLimits } from './limits.ts';

export interface DoorRequest {
  method: string;
  /** As sent, without the query. */
  path: string;
  readonly query: URLSearchParams;
  headers: IncomingHttpHeaders;
  /** Of the listener. */
  localPort: number;
  /** Trusted, but of any role. */
  client: ClientIdentity;
  /** Reads the body; an empty one gives `undefined`. Rejects with an `HttpError`. */
  readJson(): Promise<unknown>;
}

export interface DoorResponse {
  status: number;
  /** Sent as JSON. Without it the answer is empty. */
  body?: unknown;
  /** In place of `body`: JSON that is sent as it is made, at the client's pace. */
  content?: { sizeBytes: number; chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array> };
  headers?: Record<string, string>;
}

/** What one request needs of its door and its connection. */
export interface ExchangeContext {
  limits: DoorLimits;
  logger: Logger;
  handle: (request: DoorRequest) => Promise<DoorResponse>;
  /** The client, if it is trusted at this moment. Throws an `HttpError` if not. */
  admit: () => ClientIdentity;
  isClosing: () => boolean;
}

/** Answers one request, whatever happens. */
export async function exchange(
  request: IncomingMessage,
  response: ServerResponse,
  context: ExchangeContext,
  expectsContinue: boolean,
): Promise<void> {
  const { limits, logger } = context;
  const method = request.method ?? '';
  const path = pathOf(request.url ?? '');
  let json: Promise<unknown> | undefined;
  let isBodyWithheld = expectsContinue;

  async function readJson(): Promise<unknown> {
    checkBodyHeaders(request, limits);
    if (isBodyWithheld) response.writeContinue();
    isBodyWithheld = false;
    const body = await receiveBody(request, limits);
    // A slow body must not outlast its sender's certificate.
    context.admit();
    return parseJsonBody(body, limits.maxDepth);
  }

  function send(answer: DoorResponse): void {
    const { body, content } = answer;
    const text = body === undefined ? '' : JSON.stringify(body);
    if (text || content) response.setHeader('content-type', 'application/json');
    for (const [name, value] of Object.entries(answer.headers ?? {})) {
      response.setHeader(name, value);
    }
    if (answer.status !== 204)
      response.setHeader('content-length', content?.sizeBytes ?? Buffer.byteLength(text));
    if (isBodyWithheld || context.isClosing()) response.setHeader('connection', 'close');
    response.writeHead(answer.status);
    if (content) void stream(response, content.chunks, context);
    else deliver(request, response, text, limits);
  }

  try {
    const answer = await context.handle({
      method,
      path,
      get query() {
        return new URLSearchParams(/\?(.*)/s.exec(request.url ?? '')?.[1]);
      },
      headers: request.headers,
      localPort: request.socket.localPort ?? 0,
      client: context.admit(),
      readJson() {
        json ??= readJson();
        // A handler that answers without waiting for the body must not crash the process.
        json.catch(() => {});
        return json;
      },
    });
    send(answer);
  } catch (error) {
    const isRefusal = error instanceof HttpError;
    if (!isRefusal) logger.error({ err: error, method, path }, 'a request failed');
    const { status, message, headers } = isRefusal ? error : new HttpError(500, 'internal error');
    for (const name of response.getHeaderNames()) response.removeHeader(name);
    send({ status, body: { error: message }, headers });
  }
}

/** A target may also be a whole URL (RFC 9112, 3.2.2). */
function pathOf(target: string): string {
  const path = target.startsWith('/') ? target : target.replace(/^https?:\/\/[^/?]*/i, '');
  const queryStart = path.indexOf('?');
  return queryStart < 0 ? path : path.slice(0, queryStart);
}

/**
 * Closing a socket with unread data resets it, which can destroy the answer on its way (RFC 9112,
 * 9.6). So an early answer is sent whole at once, but ended only when the client stops sending.
 */
function deliver(
  request: IncomingMessage,
  response: ServerResponse,
  text: string,
  limits: DoorLimits,
): void {
  const { socket } = request;
  if (socket.destroyed) return;
  const timeoutMs = request.complete ? limits.bodyTimeoutMs : limits.lingerMs;
  const timer = setTimeout(() => socket.destroy(), timeoutMs).unref();
  response.once('close', () => clearTimeout(timer));
  if (request.complete) {
    response.end(text);
  } else {
    response.flushHeaders();
    response.write(text);
    request.once('end', () => response.end()).resume();
  }
}

const STREAM_SLICE_BYTES = 64 * 1024;

/** A failure on the way cuts the connection, which the client sees as an answer that is too short. */
async function stream(
  response: ServerResponse,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  { limits, logger, admit }: ExchangeContext,
): Promise<void> {
  const stall = setTimeout(() => response.destroy(), limits.bodyTimeoutMs).unref();
  async function* slices(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      // A long download must not outlast its reader's certificate.
      admit();
      for (let start = 0; start < chunk.length; start += STREAM_SLICE_BYTES) {
        stall.refresh();
        yield chunk.subarray(start, start + STREAM_SLICE_BYTES);
      }
    }
  }
  try {
    await pipeline(slices, response);
  } catch (error) {
    logger.warn({ reason: (error as Error).message }, 'an answer was cut off');
  } finally {
    clearTimeout(stall);
  }
}
