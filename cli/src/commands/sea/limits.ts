// A real sweep has about 110 kB, and a day has 960 of them.

export const MOST_SWEEP_BYTES = 4 * 2 ** 20;
export const MOST_ARCHIVE_ENTRIES = 10_000;
export const MOST_ARCHIVE_BYTES = 2 ** 30;
/** A summary of each capture is kept, so this bounds the memory. It is a month of one sensor. */
export const MOST_SWEEPS = 32_000;

export const SWEEP_LIMIT = `the limit of ${MOST_SWEEP_BYTES / 2 ** 20} MiB for a sweep`;

/** `statedBytes` is the size that an archive gives for the stream. */
export async function readLimited(
  stream: AsyncIterable<Buffer>,
  statedBytes = Infinity,
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of stream) {
    bytes += chunk.length;
    if (bytes > statedBytes)
      throw new Error(`it unpacks to more than its stated ${statedBytes} bytes`);
    if (bytes > MOST_SWEEP_BYTES) throw new Error(`it is larger than ${SWEEP_LIMIT}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
