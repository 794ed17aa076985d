// One try at bringing the rest of a file (RFC 9110, sections 13.1.5 and 14).

import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { chunksOf, refusal, send, SourceError, type Request } from './http.ts';
import type { PartFile, PartNote } from './part-file.ts';

export interface RemoteFile extends Pick<Request, 'url' | 'privateHeaders'> {
  /** What the source promised beforehand. */
  expected?: { sha256: string; size: number };
}

export interface TransferOptions {
  /** For an answer to start, and for a stall in its body. */
  timeoutMs: number;
  maxBytes: number;
  onProgress?(bytes: number, size?: number): void;
}

/**
 * Completes `part`, or throws and leaves what can be resumed. The result tells whether it came in
 * one answer with a marked end; if not, a bad file may be the transfer's fault.
 */
export async function transfer(
  remote: RemoteFile,
  part: PartFile,
  options: TransferOptions,
): Promise<{ cameWhole: boolean }> {
  const { expected } = remote;
  const identity = expected?.sha256 ?? createHash('sha256').update(remote.url).digest('hex');
  let note = part.note();
  // With no way to tell that the file is still the same, its start cannot be kept.
  const canResume = note?.identity === identity && Boolean(note.validator ?? expected);
  let offset = canResume ? part.size() : 0;
  if (offset > 0 && offset === note?.size) return { cameWhole: false };
  checkLimit(expected?.size, options.maxBytes, part);

  const headers: Record<string, string> = {};
  if (offset > 0) headers.range = `bytes=${offset}-`;
  if (offset > 0 && note?.validator) headers['if-range'] = note.validator;
  const response = await send({ ...remote, headers }, options.timeoutMs);
  try {
    const { statusCode, headers: answer } = response;
    if (statusCode === 200) {
      const length = answer['content-length'] ? Number(answer['content-length']) : undefined;
      checkLimit(length, options.maxBytes, part);
      note = { identity, validator: validatorOf(response), size: expected?.size ?? length };
      part.restart(note);
      offset = 0;
    } else if (offset === 0 || !note || (statusCode !== 206 && statusCode !== 416)) {
      throw refusal(response);
    } else {
      const size = continuedSize(response, offset, note);
      if (size === undefined) {
        response.destroy();
        part.discard();
        return await transfer(remote, part, options);
      }
      note.size = size;
    }
    await append(response, part, offset, note.size, options);
    const hasMarkedEnd = note.size !== undefined || answer['transfer-encoding'] === 'chunked';
    return { cameWhole: offset === 0 && hasMarkedEnd };
  } finally {
    response.destroy();
  }
}

/** The whole file's size, if the answer continues the same file from `offset`. */
function continuedSize(
  response: IncomingMessage,
  offset: number,
  note: PartNote,
): number | undefined {
  const range = /^bytes (\d+)-\d+\/(\d+)$/i.exec(response.headers['content-range'] ?? '');
  if (response.statusCode !== 206 || !range || Number(range[1]) !== offset) return undefined;
  const size = Number(range[2]);
  // Some servers honour Range and ignore If-Range.
  const { etag, 'last-modified': date } = response.headers;
  const validator = note.validator?.startsWith('"') ? etag : date;
  const isSame = !note.validator || !validator || validator === note.validator;
  return isSame && size === (note.size ?? size) ? size : undefined;
}

async function append(
  response: IncomingMessage,
  part: PartFile,
  offset: number,
  size: number | undefined,
  options: TransferOptions,
): Promise<void> {
  let bytes = offset;
  const file = openSync(part.path, 'a');
  try {
    for await (const chunk of chunksOf(response, options.timeoutMs)) {
      bytes += chunk.length;
      if (bytes > Math.min(size ?? Infinity, options.maxBytes)) break;
      writeFileSync(file, chunk);
      options.onProgress?.(bytes, size);
    }
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
  checkLimit(bytes, options.maxBytes, part);
  if (size === undefined || bytes === size) return;
  if (bytes < size) throw new SourceError('passing', `it ended after ${bytes} of ${size} bytes`);
  part.discard();
  throw new SourceError('passing', `it is longer than the ${size} bytes announced`);
}

function validatorOf({ headers }: IncomingMessage): string | undefined {
  // A weak tag may not be used in If-Range, nor may a date when there is a tag.
  if (headers.etag) return headers.etag.startsWith('"') ? headers.etag : undefined;
  return headers['last-modified'];
}

function checkLimit(bytes: number | undefined, maxBytes: number, part: PartFile): void {
  if (bytes === undefined || bytes <= maxBytes) return;
  part.discard();
  throw new SourceError('lasting', `it is larger than the limit of ${maxBytes / 2 ** 20} MiB`);
}
