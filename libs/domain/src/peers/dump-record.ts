// The FullActivityDump object (WINNF-TS-0096 8.7, WINNF-TS-3003 7.6), read and written.
import type { DumpPublished } from '@breakwater/contracts';
import { z } from 'zod';
import { idOf, listOf, members, numberIn } from '../json/fields.ts';
import { isJsonObject } from '../json/read.ts';
import { timeJson } from '../licenses/mod.ts';
import { protocolTime } from '../outcome.ts';
import { RECORD_TYPES, VERSIONS, type Release } from './record-types.ts';

const MAX_FILES = 1000;
/** The nation's 400,000 radios take about 0.3 GB, or three times that if indented. */
export const MAX_DUMP_BYTES = 8e9;

const file = z.preprocess(
  // TS-0096 Table 17 prints "Size".
  (json) => (isJsonObject(json) && json.size === undefined ? { ...json, size: json.Size } : json),
  members({
    url: idOf(2048),
    checksum: z.string().regex(/^[\da-f]{40}$/i, { error: 'must be a SHA-1 in hexadecimal' }),
    size: numberIn(0, MAX_DUMP_BYTES, 'bytes'),
    recordType: idOf(64),
  }).transform(({ url, checksum, size, recordType }) => ({
    url,
    sha1: checksum.toLowerCase(),
    sizeBytes: size,
    recordType: RECORD_TYPES.find((type) => type === recordType),
  })),
);

export const peerDumpJson = members({
  generationDateTime: timeJson,
  files: listOf(file, 1, MAX_FILES).refine(
    (files) => files.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0) <= MAX_DUMP_BYTES,
    { error: `must together be at most ${MAX_DUMP_BYTES} bytes` },
  ),
}).transform(({ generationDateTime, files }) => ({ generatedAtMs: generationDateTime, files }));

export type PeerDump = z.output<typeof peerDumpJson>;

/** `origin` is where peers reach us, as https://HOST:PORT. */
export function dumpRecordOf(dump: DumpPublished, release: Release, origin: string): object {
  const version = VERSIONS[release];
  return {
    generationDateTime: protocolTime(dump.generatedAtMs),
    description: 'Full activity dump',
    files: dump.files
      .filter(({ releases }) => releases.includes(release))
      .map(({ name, sha1, sizeBytes, recordType }) => ({
        url: `${origin}/${version}/dump/${dump.dumpId}/${name}`,
        checksum: sha1,
        size: sizeBytes,
        version,
        recordType,
      })),
  };
}
