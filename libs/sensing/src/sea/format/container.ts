// A `.sigmf` file is a tar archive of the metadata and the data: NIST TN 2359, section 3.

import { packTar, unpackTar } from 'modern-tar';

export interface Member {
  name: string;
  bytes: Uint8Array;
}

export interface SweepMembers {
  metadata: Member;
  data: Member;
}

const TAR_BLOCK_BYTES = 512;
const TAR_MAGIC_AT = 257;

/** macOS adds a hidden twin of every file that it packs or copies. */
export function isHiddenTwin(path: string): boolean {
  return /(^|[\\/])\._[^\\/]*$/.test(path);
}

export async function unpackSweep(archive: Uint8Array): Promise<SweepMembers> {
  const members = await tarMembers(archive);
  const only = (ending: string): Member => {
    const found = members.filter(({ name }) => name.toLowerCase().endsWith(ending));
    if (found.length === 1) return found[0];
    throw new Error(`it holds ${found.length || 'no'} ${ending} files, and a sweep has one`);
  };
  return { metadata: only('.sigmf-meta'), data: only('.sigmf-data') };
}

async function tarMembers(archive: Uint8Array): Promise<Member[]> {
  if (archive.length === 0) throw new Error('it is empty');
  let reached = '';
  try {
    const entries = await unpackTar(archive, {
      strict: true,
      filter: ({ name }) => !isHiddenTwin((reached = name)),
    });
    return entries.flatMap(({ header, data }) =>
      header.type === 'file' && data ? [{ name: header.name, bytes: data }] : [],
    );
  } catch (cause) {
    const magic = String.fromCharCode(...archive.subarray(TAR_MAGIC_AT, TAR_MAGIC_AT + 5));
    if (!reached && magic !== 'ustar') {
      const hint = archive.length < TAR_BLOCK_BYTES ? ', or it is cut off' : '';
      throw new Error(`it is not a tar archive, which a .sigmf file is${hint}`, { cause });
    }
    const fault = /truncated/i.test((cause as Error).message) ? 'cut off' : 'damaged';
    const place = reached ? `in or after ${reached}` : 'before its first member';
    throw new Error(`its tar archive is ${fault} ${place}`, { cause });
  }
}

export function packSweep({ metadata, data }: SweepMembers): Promise<Uint8Array> {
  return packTar(
    [data, metadata].map(({ name, bytes }) => ({
      header: { name, size: bytes.length, mtime: new Date(0) },
      body: bytes,
    })),
  );
}

/** SigMF's `core:sha512`. It covers the data as stored, so before it is unpacked. */
export async function checksumOf(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-512', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
