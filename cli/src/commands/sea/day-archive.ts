// A day of sweeps in a ZIP archive: NIST TN 2359, section 3.1. Only one is in memory at a time.

import { crc32 } from 'node:zlib';
import { isHiddenTwin } from '@breakwater/sensing/sea';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import {
  MOST_ARCHIVE_BYTES,
  MOST_ARCHIVE_ENTRIES,
  MOST_SWEEP_BYTES,
  readLimited,
  SWEEP_LIMIT,
} from './limits.ts';

export interface ArchivedSweep {
  name: string;
  read: () => Promise<Buffer>;
}

const [STORED, DEFLATED] = [0, 8];
const LONGEST_NAME = 300;

/** Such a file is read or else reported, and never passed over in silence. */
export const mayHoldSweep = (path: string): boolean =>
  /\.(sigmf|sigmf-meta|zip)$/i.test(path) && !isHiddenTwin(path);

export async function* sweepsInArchive(file: string): AsyncGenerator<ArchivedSweep> {
  // Nothing is written out, so a name such as "../x" is harmless and need not end the reading.
  const options = { autoClose: false, decodeStrings: false, validateEntrySizes: false };
  const zip = await yauzl.openPromise(file, options).catch((cause: Error) => {
    throw new Error('the ZIP archive is cut off, or the directory at its end is damaged', {
      cause,
    });
  });
  try {
    if (zip.entryCount > MOST_ARCHIVE_ENTRIES) {
      throw new Error(
        `it has ${zip.entryCount} members, more than the limit of ${MOST_ARCHIVE_ENTRIES}`,
      );
    }
    const { members, fault } = await listMembers(zip);
    let bytes = 0;
    for (const { name, entry } of members) {
      if (entry.uncompressedSize <= MOST_SWEEP_BYTES) bytes += entry.uncompressedSize;
      if (bytes > MOST_ARCHIVE_BYTES) {
        throw new Error(
          `it unpacks to more than the limit of ${MOST_ARCHIVE_BYTES / 2 ** 30} GiB, by ${name}`,
        );
      }
    }
    for (const { name, entry } of members) yield { name, read: () => readMember(zip, name, entry) };
    if (fault) throw fault;
    if (members.length === 0) throw new Error('the ZIP archive holds no .sigmf file');
  } finally {
    zip.close();
  }
}

/** Those listed before a fault in the directory can still be read. */
async function listMembers(
  zip: ZipFile,
): Promise<{ members: { name: string; entry: Entry }[]; fault?: Error }> {
  const members = [];
  let name: string | undefined;
  try {
    for await (const entry of zip.eachEntry()) {
      const { generalPurposeBitFlag, fileNameRaw, extraFields } = entry;
      name = yauzl
        .getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false)
        .slice(-LONGEST_NAME);
      if (mayHoldSweep(name)) members.push({ name, entry });
    }
    return { members };
  } catch (cause) {
    const place = name === undefined ? 'at its start' : `after ${name}`;
    return { members, fault: new Error(`the ZIP directory is damaged ${place}`, { cause }) };
  }
}

async function readMember(zip: ZipFile, name: string, entry: Entry): Promise<Buffer> {
  const { uncompressedSize, compressedSize, compressionMethod } = entry;
  if (!/\.sigmf$/i.test(name)) {
    throw new Error('only .sigmf files are read from an archive; unpack it and give the folder');
  }
  if (entry.isEncrypted()) throw new Error('it is encrypted');
  if (compressionMethod !== STORED && compressionMethod !== DEFLATED) {
    throw new Error(
      `it uses ZIP method ${compressionMethod}; only deflated and stored files are read`,
    );
  }
  const size = Math.max(uncompressedSize, compressedSize);
  if (size > MOST_SWEEP_BYTES)
    throw new Error(`it unpacks to ${size} bytes, more than ${SWEEP_LIMIT}`);
  let bytes: Buffer;
  try {
    bytes = await readLimited(await zip.openReadStreamPromise(entry), uncompressedSize);
  } catch (cause) {
    throw new Error(`its ZIP data is damaged: ${(cause as Error).message}`, { cause });
  }
  if (crc32(bytes) !== entry.crc32) throw new Error('its ZIP data is damaged: the CRC differs');
  return bytes;
}
