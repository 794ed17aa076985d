import { endianness } from 'node:os';
import { inflateSync } from 'node:zlib';
import type { FileBytes } from '../file-bytes.ts';
import { inflate } from '../packing.ts';
import { temporary } from '../temporary-buffers.ts';
import type { TiffLayout } from './layout.ts';
import { decodeLzw } from './lzw.ts';

const CELL_BYTES = 4;

/** The rows of a floating-point TIFF. It holds one row of blocks, so ask from top to bottom. */
export class TiffRows {
  private readonly file: FileBytes;
  private readonly layout: TiffLayout;
  private readonly blocks: Buffer[] = [];
  private readonly outputs: Buffer[] = [];
  private packed: Buffer = Buffer.alloc(0);
  private readonly blocksAcross: number;
  private blockRow = -1;
  private readonly cells: Uint32Array;

  constructor(file: FileBytes, layout: TiffLayout) {
    this.file = file;
    this.layout = layout;
    this.blocksAcross = Math.ceil(layout.width / layout.blockWidth);
    this.cells = new Uint32Array(this.blocksAcross * layout.blockWidth);
  }

  /** Valid until the next call. */
  row(row: number): Float32Array {
    const { width, blockWidth, blockHeight, predictor, isLittleEndian } = this.layout;
    const blockRow = Math.floor(row / blockHeight);
    const rowBytes = blockWidth * CELL_BYTES;
    const start = (row % blockHeight) * rowBytes;
    for (let across = 0; across < this.blocksAcross; across++) {
      if (blockRow !== this.blockRow) this.blocks[across] = this.unpack(blockRow, across);
      const bytes = this.blocks[across].subarray(start, start + rowBytes);
      const cells = this.cells.subarray(across * blockWidth, (across + 1) * blockWidth);
      if (predictor === 3) {
        undoFloatPredictor(bytes, cells);
        continue;
      }
      const cellBytes = Buffer.from(cells.buffer, cells.byteOffset, rowBytes);
      cellBytes.set(bytes);
      if (isLittleEndian !== (endianness() === 'LE')) cellBytes.swap32();
      // TIFF 6.0, section 14, applied to the numbers' bits.
      if (predictor === 2) for (let at = 1; at < cells.length; at++) cells[at] += cells[at - 1];
    }
    this.blockRow = blockRow;
    return new Float32Array(this.cells.buffer, 0, width);
  }

  private unpack(blockRow: number, across: number): Buffer {
    const { height, blockWidth, blockHeight, compression, offsets, byteCounts } = this.layout;
    const block = blockRow * this.blocksAcross + across;
    const fullBytes = blockWidth * blockHeight * CELL_BYTES;
    // No compressor doubles its input.
    if (byteCounts[block] > 2 * fullBytes + 1024) throw new Error(`its block ${block} is too long`);
    // Buffers are reused, since dropped ones would pile up until the next collection.
    if (this.packed.length < byteCounts[block]) this.packed = allocate(byteCounts[block]);
    const packed = this.packed.subarray(0, byteCounts[block]);
    this.file.copy(packed, offsets[block]);
    let bytes: Buffer;
    if (compression === 'deflate') {
      bytes = inflate(inflateSync, packed, fullBytes, 'deflate data');
    } else {
      const output = (this.outputs[across] ??= allocate(fullBytes));
      const length = compression === 'lzw' ? decodeLzw(packed, output) : packed.copy(output);
      bytes = output.subarray(0, length);
    }
    // The last strip stops with the image.
    const rows = Math.min(blockHeight, height - blockRow * blockHeight);
    if (bytes.length < rows * blockWidth * CELL_BYTES) {
      throw new Error(`its block ${block} is truncated or damaged`);
    }
    return bytes;
  }
}

function allocate(length: number): Buffer {
  return temporary(Buffer.allocUnsafeSlow(length));
}

/**
 * TIFF Technical Note 3: a row holds all its numbers' most significant bytes, then the next ones,
 * whatever the file's byte order, and each byte is the difference from the byte before it.
 */
function undoFloatPredictor(bytes: Uint8Array, cells: Uint32Array): void {
  for (let plane = 0, at = 0, byte = 0; plane < CELL_BYTES; plane++) {
    for (let cell = 0; cell < cells.length; cell++) {
      byte = (byte + bytes[at++]) & 0xff;
      cells[cell] = (cells[cell] << 8) | byte;
    }
  }
}
