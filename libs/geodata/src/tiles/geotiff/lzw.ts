// TIFF 6.0, section 13. The TIFF libraries' decoders are asynchronous, or do not bound their output.

const CLEAR = 256;
const END = 257;
const FIRST_STRING = 258;
const TABLE_SIZE = 4096;

/** Decodes into `output`, and returns how many bytes that took. */
export function decodeLzw(packed: Uint8Array, output: Uint8Array): number {
  // A string in the table is a run of earlier output, so it is kept as that run's place and length.
  const starts = new Int32Array(TABLE_SIZE);
  const lengths = new Int32Array(TABLE_SIZE);
  let nextCode = FIRST_STRING;
  let width = 9;
  let bits = 0;
  let bitCount = 0;
  let written = 0;
  let lastLength = 0;
  for (let read = 0; read < packed.length;) {
    bits = (bits << 8) | packed[read++];
    bitCount += 8;
    if (bitCount < width) continue;
    bitCount -= width;
    const code = (bits >>> bitCount) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      nextCode = FIRST_STRING;
      width = 9;
      lastLength = 0;
      continue;
    }
    if (lastLength > 0 && nextCode < TABLE_SIZE) {
      // The last string and the first byte of this one, which follows it in the output.
      starts[nextCode] = written - lastLength;
      lengths[nextCode++] = lastLength + 1;
      // TIFF widens its codes one entry before the table needs it.
      if (nextCode + 1 === 1 << width && width < 12) width++;
    }
    if (code >= nextCode) throw new Error('its LZW data is damaged');
    lastLength = code < CLEAR ? 1 : lengths[code];
    const end = written + lastLength;
    if (end > output.length) throw new Error('its LZW data is damaged: a block is too long');
    if (code < CLEAR) output[written++] = code;
    else for (let from = starts[code]; written < end;) output[written++] = output[from++];
  }
  return written;
}
