import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import { HttpError } from '@breakwater/tls';
import type { DoorLimits } from './limits.ts';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const tooLarge = (maxBodyBytes: number): HttpError =>
  new HttpError(413, `the body is larger than the limit of ${maxBodyBytes} bytes`, {
    connection: 'close',
  });

/** Refuses what the headers already show to be unreadable. */
export function checkBodyHeaders({ headers }: IncomingMessage, limits: DoorLimits): void {
  const encoding = headers['content-encoding'];
  if (encoding && encoding.toLowerCase() !== 'identity') {
    throw new HttpError(415, 'Content-Encoding is not supported; send the JSON uncompressed', {
      'accept-encoding': 'identity',
    });
  }
  if (Number(headers['content-length']) > limits.maxBodyBytes) throw tooLarge(limits.maxBodyBytes);
}

export function receiveBody(request: IncomingMessage, limits: DoorLimits): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const timer = setTimeout(() => {
      const message = `the body did not arrive within ${limits.bodyTimeoutMs / 1000} s`;
      settle(new HttpError(408, message, { connection: 'close' }));
    }, limits.bodyTimeoutMs);

    function onData(chunk: Buffer): void {
      size += chunk.length;
      if (size > limits.maxBodyBytes) settle(tooLarge(limits.maxBodyBytes));
      else chunks.push(chunk);
    }
    function onClose(): void {
      settle(new HttpError(400, 'the connection closed before the end of the body'));
    }
    function settle(error?: HttpError): void {
      clearTimeout(timer);
      request.off('data', onData).off('end', settle).off('close', onClose);
      if (error) reject(error);
      else resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks, size));
    }

    if (request.destroyed) onClose();
    else request.on('data', onData).on('end', settle).on('close', onClose);
  });
}

/** An empty body gives `undefined`. RFC 8259, 8.1: UTF-8 only, and a byte-order mark may be ignored. */
export function parseJsonBody(body: Buffer, maxDepth: number): unknown {
  const start = body[0] === 0xef && body[1] === 0xbb && body[2] === 0xbf ? 3 : 0;
  if (body.length === start) return undefined;
  if (!isUtf8(body)) throw new HttpError(400, 'the body is not valid UTF-8');
  if (nestsDeeperThan(body, maxDepth)) {
    throw new HttpError(400, `the JSON nests deeper than the limit of ${maxDepth} levels`);
  }
  try {
    return JSON.parse(body.toString('utf8', start));
  } catch (error) {
    throw new HttpError(400, `the body is not valid JSON: ${(error as Error).message}`);
  }
}

/** No byte of a multi-byte character is ASCII, so the bytes can be scanned undecoded. */
function nestsDeeperThan(json: Buffer, maxDepth: number): boolean {
  const length = json.length;
  let depth = 0;
  for (let index = 0; index < length; index++) {
    const byte = json[index];
    if (byte === QUOTE) {
      for (index++; index < length && json[index] !== QUOTE; index++) {
        if (json[index] === BACKSLASH) index++;
      }
    } else if (byte === OPEN_BRACKET || byte === OPEN_BRACE) {
      if (++depth > maxDepth) return true;
    } else if (byte === CLOSE_BRACKET || byte === CLOSE_BRACE) {
      depth--;
    }
  }
  return false;
}
