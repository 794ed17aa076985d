import { deflateSync } from 'node:zlib';

/** A synthetic GeoTIFF of the tile n39w101. `heightAt` takes seconds east and south of its corner. */
export function geoTiffFile({
  heightAt = (() => 800) as (eastSec: number, southSec: number) => number,
  margins = [6, 6, 6, 6], // west, north, east, south
  tileSide = 0,
  compression = 8,
  predictor = 1,
  noData = '-999999',
} = {}) {
  const [width, height] = [3600 + margins[0] + margins[2], 3600 + margins[1] + margins[3]];
  const [blockWidth, blockHeight] = tileSide ? [tileSide, tileSide] : [width, 100];
  const blocks: Buffer[] = [];
  for (let top = 0; top < height; top += blockHeight) {
    for (let left = 0; left < width; left += blockWidth) {
      const rows = tileSide || Math.min(blockHeight, height - top);
      const cells = new Float32Array(rows * blockWidth);
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < blockWidth; column++) {
          cells[row * blockWidth + column] = heightAt(
            left + column - margins[0] + 0.5,
            top + row - margins[1] + 0.5,
          );
        }
      }
      const bytes = predictor === 3 ? predictFloats(cells, blockWidth) : Buffer.from(cells.buffer);
      blocks.push(compression === 5 ? encodeLzw(bytes) : deflateSync(bytes, { level: 1 }));
    }
  }
  const counts = blocks.map(({ length }) => length);
  const offsets = counts.map((_, block) => counts.slice(0, block).reduce((a, b) => a + b, 8));
  const origin = [-101 - margins[0] / 3600, 39 + margins[1] / 3600];
  return tiffFile(Buffer.concat(blocks), {
    ...{ 256: [width], 257: [height], 258: [32], 259: [compression], 317: [predictor], 339: [3] },
    ...(tileSide
      ? { 322: [tileSide], 323: [tileSide], 324: offsets, 325: counts }
      : { 273: offsets, 278: [blockHeight], 279: counts }),
    33550: [1 / 3600, 1 / 3600, 0],
    33922: [0, 0, 0, ...origin, 0],
    34735: [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4269],
    42113: `${noData}\0`,
  });
}

/** The header, the image's blocks, the directory, then the values that do not fit in it. */
function tiffFile(image: Buffer, tags: Record<number, number[] | string>) {
  const entries = Object.entries(tags);
  const directory = Buffer.alloc(2 + 12 * entries.length + 4);
  const header = Buffer.from('II*\0....');
  header.writeUInt32LE(8 + image.length, 4);
  directory.writeUInt16LE(entries.length);
  const parts = [header, image, directory];
  entries.forEach(([tag, values], index) => {
    const isDouble = tag === '33550' || tag === '33922';
    const bytes =
      typeof values === 'string'
        ? Buffer.from(values)
        : Buffer.from((isDouble ? new Float64Array(values) : new Uint32Array(values)).buffer);
    const entry = directory.subarray(2 + 12 * index);
    entry.writeUInt16LE(Number(tag));
    entry.writeUInt16LE(typeof values === 'string' ? 2 : isDouble ? 12 : 4, 2);
    entry.writeUInt32LE(values.length, 4);
    if (bytes.length <= 4) return void bytes.copy(entry, 8);
    entry.writeUInt32LE(
      parts.reduce((sum, { length }) => sum + length, 0),
      8,
    );
    parts.push(bytes);
  });
  return Buffer.concat(parts);
}

function predictFloats(cells: Float32Array, width: number) {
  const words = new Uint32Array(cells.buffer);
  const bytes = Buffer.allocUnsafe(cells.byteLength);
  for (let start = 0, at = 0; start < words.length; start += width) {
    for (let shift = 24, last = 0; shift >= 0; shift -= 8) {
      for (let cell = start; cell < start + width; cell++) {
        bytes[at++] = (words[cell] >>> shift) - last;
        last = words[cell] >>> shift;
      }
    }
  }
  return bytes;
}

export function encodeLzw(bytes: Uint8Array) {
  const output: number[] = [];
  const table = new Uint16Array(4096 * 256);
  let [next, bits, count] = [258, 0, 0];
  const write = (code: number) => {
    const width = 32 - Math.clz32(next);
    bits = (bits << width) | code;
    for (count += width; count >= 8; count -= 8) output.push((bits >>> (count - 8)) & 0xff);
  };
  write(256);
  let code = bytes[0];
  for (let at = 1; at < bytes.length; at++) {
    const longer = table[code * 256 + bytes[at]];
    if (longer) {
      code = longer;
      continue;
    }
    write(code);
    table[code * 256 + bytes[at]] = next++;
    code = bytes[at];
    if (next < 4094) continue;
    write(256);
    table.fill(0);
    next = 258;
  }
  write(code);
  next++;
  write(257);
  return Buffer.from([...output, (bits << (8 - count)) & 0xff]);
}
