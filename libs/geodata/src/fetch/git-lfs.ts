// Git LFS keeps a small pointer in a repository, and the file on another server. See the Batch API
// in the Git LFS documentation.

import { z } from 'zod';
import { fetchText, redirectTarget, SourceError } from './http.ts';
import type { RemoteFile } from './transfer.ts';

const MEDIA_TYPE = 'application/vnd.git-lfs+json';
const MAX_ANSWER_BYTES = 2 ** 16;

const headers = z.record(z.string().regex(/^[\w-]+$/), z.string().regex(/^[ -~]*$/));
const batchAnswer = z.object({
  objects: z.tuple([
    z.object({
      actions: z
        .object({ download: z.object({ href: z.string(), header: headers.nullish() }) })
        .nullish(),
      error: z.object({ code: z.number() }).nullish(),
    }),
  ]),
});

/** Where to get the file that a pointer stands for. The address may soon expire. */
export async function followPointer(
  pointerUrl: string,
  server: string,
  timeoutMs: number,
): Promise<RemoteFile> {
  const pointer = await fetchText({ url: pointerUrl }, timeoutMs, MAX_ANSWER_BYTES);
  const oid = /^oid sha256:([0-9a-f]{64})$/m.exec(pointer)?.[1];
  const size = Number(/^size (\d{1,15})$/m.exec(pointer)?.[1]);
  if (!oid || !size) throw new SourceError('lasting', 'it is not a Git LFS pointer');
  try {
    const text = await fetchText(
      {
        url: `${server.replace(/\/$/, '')}/objects/batch`,
        headers: { accept: MEDIA_TYPE, 'content-type': MEDIA_TYPE },
        body: JSON.stringify({
          operation: 'download',
          transfers: ['basic'],
          objects: [{ oid, size }],
        }),
      },
      timeoutMs,
      MAX_ANSWER_BYTES,
    );
    const [{ actions, error }] = batchAnswer.parse(JSON.parse(text)).objects;
    if (!actions) throw new SourceError('lasting', `it has no such file (code ${error?.code})`);
    const { href, header } = actions.download;
    const url = redirectTarget(new URL(server), href).href;
    return { url, privateHeaders: header ?? undefined, expected: { sha256: oid, size } };
  } catch (error) {
    const fault =
      error instanceof SourceError ? error : new SourceError('lasting', 'its answer is malformed');
    // The pointer shows that the source has the file, so no fault here means that it is absent.
    const kind = fault.kind === 'passing' ? 'passing' : 'lasting';
    throw new SourceError(kind, `its Git LFS server: ${fault.message}`, fault.retryAfterMs);
  }
}
