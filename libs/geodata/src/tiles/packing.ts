// Tiles packed by gzip (RFC 1952) or in a ZIP archive. Nothing unpacks past a size that was checked
// first, so a file cannot take more memory than a real tile does.

import { crc32, gunzipSync, inflateRawSync, type ZlibOptions } from 'node:zlib';
import AdmZip from 'adm-zip';
import { bytesAt, inMemory, parseDirectory, type FileBytes } from './file-bytes.ts';
import { temporary } from './temporary-buffers.ts';

export interface PackedFile {
  /** As the packing declares it. `unpack` holds the data to it. */
  size: number;
  unpack(): FileBytes;
}

/** Archives of tiles have a few dozen entries at most. */
const MAX_ZIP_ENTRIES = 1000;
const [STORED, DEFLATED] = [0, 8];
const GZIP_FRAME_BYTES = 18;

/** `sizes` are those that the content may have. */
export function openGzip(file: FileBytes, sizes: readonly number[]): PackedFile {
  if (file.size < GZIP_FRAME_BYTES) throw new Error(`it is truncated: ${file.size} bytes`);
  if (bytesAt(file, 0, 2).readUInt16BE() !== 0x1f8b) throw new Error('it is not a gzip file');
  const unpack = (limit: number): FileBytes =>
    inMemory(inflate(gunzipSync, file.whole(), limit, 'gzip data'));
  const size = bytesAt(file, file.size - 4, 4).readUInt32LE();
  if (sizes.includes(size)) return { size, unpack: () => unpack(size) };
  // The trailer says nothing of a file that was cut short, or was packed in several members.
  const content = unpack(Math.max(...sizes));
  return { size: content.size, unpack: () => content };
}

/** `choose` picks one from the names of the archive's files, without their folders, or throws. */
export function openZip(file: FileBytes, choose: (names: string[]) => number): PackedFile {
  const entry = parseDirectory(file, (bytes) => {
    // macOS adds a hidden twin of every file that it packs.
    const entries = zipEntries(bytes).filter((each) => !baseName(each).startsWith('._'));
    return entries[choose(entries.map(baseName))];
  });
  const { size, compressedSize, crc, method, encrypted, offset } = entry.header;
  if (encrypted) throw new Error('it is encrypted');
  if (method !== STORED && method !== DEFLATED) {
    throw new Error(`it uses ZIP method ${method}; only deflated and stored files are read`);
  }
  const unpack = (): FileBytes => {
    // APPNOTE 4.3.7: the data follows a 30-byte header, a name and an extra field.
    const header = offset + 30 <= file.size ? bytesAt(file, offset, 30) : Buffer.alloc(30);
    const start = offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    if (header.readUInt32LE() !== 0x04034b50 || start + compressedSize > file.size) {
      throw new Error('its ZIP data is damaged: it is not where the directory says');
    }
    const packed = bytesAt(file, start, compressedSize);
    const bytes = method === STORED ? packed : inflate(inflateRawSync, packed, size, 'ZIP data');
    if (bytes.length !== size || crc32(bytes) !== crc) {
      throw new Error('its ZIP data is damaged: the checksum differs');
    }
    return inMemory(bytes);
  };
  return { size, unpack };
}

/** Runs one of zlib's decoders, into one buffer of at most `limit` bytes. */
export function inflate(
  decode: (packed: Buffer, options: ZlibOptions) => Buffer,
  packed: Buffer,
  limit: number,
  what: string,
): Buffer {
  try {
    return temporary(decode(packed, { maxOutputLength: limit, chunkSize: limit + 64 }));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') {
      throw new Error(`its ${what} is too long: it unpacks to over ${limit} bytes`, { cause });
    }
    const fault = code === 'Z_BUF_ERROR' ? 'truncated' : `damaged: ${message}`;
    throw new Error(`its ${what} is ${fault}`, { cause });
  }
}

function zipEntries(bytes: Buffer): AdmZip.IZipEntry[] {
  try {
    const archive = new AdmZip(bytes, { noSort: true });
    if (archive.getEntryCount() <= MAX_ZIP_ENTRIES) return archive.getEntries();
  } catch (cause) {
    const isZip = bytes.toString('latin1', 0, 2) === 'PK';
    const fault = isZip ? 'its ZIP directory is truncated or damaged' : 'it is not a ZIP archive';
    throw new Error(fault, { cause });
  }
  throw new Error(`it has more than the limit of ${MAX_ZIP_ENTRIES} entries`);
}

function baseName({ entryName }: AdmZip.IZipEntry): string {
  return entryName.split(/[\\/]/).pop()!;
}
