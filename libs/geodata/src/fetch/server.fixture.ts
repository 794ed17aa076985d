import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export type Answer = (request: IncomingMessage, response: ServerResponse) => void;

export const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

/** A loopback server that gives its answers in turn, and then repeats the last. */
export async function startServer(...answers: Answer[]) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    answers[Math.min(requests.push(request), answers.length) - 1](request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

interface Quirks {
  /** In place of an entity tag made from the bytes. */
  headers?: Record<string, string>;
  ignores?: 'range' | 'if-range';
  /** After this many bytes of the body, the connection is cut, or else falls silent. */
  cutAfter?: number;
  stallAfter?: number;
}

export const serve =
  (bytes: Buffer, quirks: Quirks = {}): Answer =>
  (request, response) => {
    const { headers = { etag: `"${sha256(bytes)}"` }, ignores, cutAfter, stallAfter } = quirks;
    const condition = ignores === 'if-range' ? undefined : request.headers['if-range'];
    const isRange =
      request.headers.range &&
      ignores !== 'range' &&
      (!condition || condition === (headers.etag ?? headers['last-modified']));
    const start = isRange ? Number(/\d+/.exec(request.headers.range!)) : 0;
    const body = bytes.subarray(start);
    response.writeHead(isRange ? 206 : 200, {
      ...headers,
      'content-length': body.length,
      ...(isRange && { 'content-range': `bytes ${start}-${bytes.length - 1}/${bytes.length}` }),
    });
    const stopAt = cutAfter ?? stallAfter ?? Infinity;
    if (stopAt >= body.length) return void response.end(body);
    response.write(body.subarray(0, stopAt));
    if (cutAfter !== undefined) response.write('', () => response.socket?.end());
  };

export const answer =
  (status: number, headers: Record<string, string> = {}, body: Buffer | string = ''): Answer =>
  (_request, response) =>
    void response.writeHead(status, headers).end(body);
