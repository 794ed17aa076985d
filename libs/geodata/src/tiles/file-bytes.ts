import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { freeTemporaries, temporary } from './temporary-buffers.ts';

/** A file on disk, or one unpacked into memory. */
export interface FileBytes {
  size: number;
  /** Fills all of `target` with the bytes from `position` on. */
  copy(target: Uint8Array, position: number): void;
  whole(): Buffer;
}

/** For any tile's file, packed or not. The largest real ones have about 60 MB. */
export const MAX_TILE_FILE_BYTES = 256 * 2 ** 20;

/** Holds the directory of any real archive or TIFF. */
const END_BYTES = 2 ** 17;

/** No bytes of the file may be kept after `use` returns. */
export function withFile<Result>(path: string, use: (file: FileBytes) => Result): Result {
  // Without O_NONBLOCK, opening a named pipe would wait for ever.
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('it is not a file');
    const { size } = stats;
    if (size > MAX_TILE_FILE_BYTES) {
      throw new Error(`it is too long: ${size} bytes, where the limit is ${MAX_TILE_FILE_BYTES}`);
    }
    const copy = (target: Uint8Array, position: number): void => {
      for (let filled = 0; filled < target.length;) {
        const length = target.length - filled;
        const count = readSync(descriptor, target, filled, length, position + filled);
        if (count === 0) throw new Error('it was truncated while being read');
        filled += count;
      }
    };
    const file = { size, copy, whole: () => bytesAt({ copy }, 0, size) };
    return use(file);
  } finally {
    closeSync(descriptor);
    freeTemporaries();
  }
}

export function inMemory(bytes: Buffer): FileBytes {
  return {
    size: bytes.length,
    copy: (target, position) => target.set(bytes.subarray(position, position + target.length)),
    whole: () => bytes,
  };
}

export function bytesAt(file: Pick<FileBytes, 'copy'>, position: number, length: number): Buffer {
  const bytes = temporary(Buffer.allocUnsafeSlow(length));
  file.copy(bytes, position);
  return bytes;
}

/**
 * Runs a parser that wants a whole file but looks only at its directory. It first gets the file's
 * two ends with zeros between them, which take no memory; if it throws, it gets everything.
 */
export function parseDirectory<Result>(file: FileBytes, parse: (bytes: Buffer) => Result): Result {
  if (file.size > 2 * END_BYTES) {
    const ends = temporary(Buffer.alloc(file.size));
    file.copy(ends.subarray(0, END_BYTES), 0);
    file.copy(ends.subarray(-END_BYTES), file.size - END_BYTES);
    try {
      return parse(ends);
    } catch {
      // The directory lies elsewhere, or the whole file will show the same fault.
    }
  }
  return parse(file.whole());
}

/** Names what a failed download commonly leaves in place of the data. */
export function refuseStandIn(file: FileBytes): void {
  const start = bytesAt(file, 0, Math.min(file.size, 200)).toString('latin1');
  if (start.startsWith('version https://git-lfs')) {
    throw new Error('it is a Git LFS pointer, not the data; "git lfs pull" replaces it');
  }
  if (/^\s*<(!doctype html|html|\?xml)/i.test(start)) {
    throw new Error('it is a web page, not the data');
  }
}
