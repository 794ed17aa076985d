import crc from 'crc-32';
import xz from 'xz-decompress';

const MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];

/** By the decoder's result code, which is XZ Embedded's `xz_ret`. */
const FAULTS: Record<string, string> = {
  4: 'needs a dictionary above the limit of 64 MiB',
  6: 'uses a filter or a check other than LZMA2 with CRC32 or CRC64',
  8: 'is cut off',
};

/** Unpacks exactly `size` bytes, and stops as soon as there are more. */
export async function unpackXz(packed: Uint8Array, size: number): Promise<Uint8Array> {
  if (MAGIC.some((byte, at) => packed[at] !== byte)) throw new Error('it is not XZ data');
  const source = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(packed);
      controller.close();
    },
  });
  const reader = (new xz.XzReadableStream(source) as ReadableStream<Uint8Array>).getReader();
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (;;) {
    const { done, value } = await reader.read().catch((cause: Error) => {
      const code = /error code (\d+)/.exec(cause.message)?.[1] ?? '';
      throw new Error(`its XZ stream ${FAULTS[code] ?? 'is damaged'}`, { cause });
    });
    if (done) break;
    if (filled + value.length > size) {
      // The decoder refuses to be cancelled if this was its last chunk.
      await reader.cancel().catch(() => undefined);
      throw new Error(`it unpacks to more than the ${size} bytes that the metadata describes`);
    }
    bytes.set(value, filled);
    filled += value.length;
  }
  if (filled === size) return bytes;
  throw new Error(`it unpacks to ${filled} bytes, but the metadata describes ${size}`);
}

const STORED_CHUNK_BYTES = 0x10000;

/**
 * A valid XZ stream that stores its content uncompressed (The .xz File Format 1.1.0, sections 2 to
 * 4). Only synthetic sweeps are written, and they are not worth a native encoder.
 */
export function storeXz(content: Uint8Array): Uint8Array {
  const word = (value: number): number[] => [0, 8, 16, 24].map((shift) => (value >>> shift) & 255);
  const checked = (bytes: number[]): number[] => [...bytes, ...word(crc.buf(bytes))];
  const padded = (bytes: number[]): number[] => bytes.concat(Array(-bytes.length & 3).fill(0));
  const varying = (value: number): number[] =>
    value < 128 ? [value] : [(value & 127) | 128, ...varying(value >>> 7)];

  const crc32Flags = [0, 1];
  const lzma2Header = checked([2, 0, 0x21, 1, 8, 0, 0, 0]);
  let block = lzma2Header;
  for (let at = 0; at < content.length; at += STORED_CHUNK_BYTES) {
    const chunk = content.subarray(at, at + STORED_CHUNK_BYTES);
    const last = chunk.length - 1;
    block = block.concat([at === 0 ? 1 : 2, last >> 8, last & 255], Array.from(chunk));
  }
  block.push(0);
  const index = checked(padded([0, 1, ...varying(block.length + 4), ...varying(content.length)]));
  const footer = [...word(index.length / 4 - 1), ...crc32Flags];
  return Uint8Array.from(
    [...MAGIC, ...checked(crc32Flags)].concat(padded(block), word(crc.buf(content)), index, [
      ...word(crc.buf(footer)),
      ...footer,
      0x59,
      0x5a,
    ]),
  );
}
