import parseRange from 'range-parser';
import type { Backends } from '../backends.ts';
import { HttpError, type DoorRequest, type DoorResponse } from '../door/mod.ts';

/** One file of a dump, or one range of it (RFC 7233; WINNF-TS-0096 Table 17), a part at a time. */
export async function serveDumpFile(
  { method, headers }: DoorRequest,
  sync: Backends['sync'],
  named: { dumpId: string; name: string },
): Promise<DoorResponse> {
  const { sizeBytes, sha1 } = (await sync.readDumpFile(named)).file!;
  const etag = `"${sha1}"`;
  const isRanged = headers.range?.startsWith('bytes=') && (headers['if-range'] ?? etag) === etag;
  const ranges = isRanged ? parseRange(sizeBytes, headers.range!, { combine: true }) : undefined;
  if (ranges === -1) {
    const whole = { 'content-range': `bytes */${sizeBytes}` };
    throw new HttpError(416, `the file has ${sizeBytes} bytes`, whole);
  }
  // A server may answer a malformed request, or one for several ranges, with the whole file.
  const range = Array.isArray(ranges) && ranges.length === 1 ? ranges[0] : undefined;
  const { start, end } = range ?? { start: 0, end: sizeBytes - 1 };

  async function* parts(): AsyncGenerator<Uint8Array> {
    for (let offset = start; offset <= end;) {
      const { content } = await sync.readDumpFile({ ...named, offset });
      if (content.length === 0) throw new Error(`${named.name} ends at byte ${offset}`);
      yield content.subarray(0, end + 1 - offset);
      offset += content.length;
    }
  }
  return {
    status: range ? 206 : 200,
    headers: {
      'accept-ranges': 'bytes',
      etag,
      ...(range && { 'content-range': `bytes ${start}-${end}/${sizeBytes}` }),
    },
    content: { sizeBytes: end + 1 - start, chunks: method === 'HEAD' ? [] : parts() },
  };
}
