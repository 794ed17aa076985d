// How a TIFF stores its first image (TIFF 6.0, sections 8 and 15). Later images are overviews.

import { decode } from 'tiff';

/** A tag's numbers, which are none if the file lacks it. */
export type TagReader = (tag: number) => number[];

export interface TiffLayout {
  width: number;
  height: number;
  isLittleEndian: boolean;
  compression: 'none' | 'lzw' | 'deflate';
  /** 1 for none, 2 for differences of whole numbers, 3 for the floating-point predictor. */
  predictor: number;
  /** A block is one of TIFF's tiles, or a strip, which is as wide as the image. */
  blockWidth: number;
  blockHeight: number;
  /** The blocks' places in the file, row by row. */
  offsets: number[];
  byteCounts: number[];
  /** The value that stands for no data, from GDAL's tag. */
  noData?: number;
}

const TAG = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  sampleFormat: 339,
  noData: 42113,
};

const COMPRESSIONS: Record<number, TiffLayout['compression'] | undefined> = {
  1: 'none',
  5: 'lzw',
  8: 'deflate',
  32946: 'deflate',
};
const FLOATING_POINT = 3;
const MAX_BLOCK_SIDE = 4096;

export function readTags(bytes: Buffer): TagReader {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === '49492b00' || signature === '4d4d002b') {
    throw new Error('it is a BigTIFF; only classic TIFF is read');
  }
  if (signature !== '49492a00' && signature !== '4d4d002a') throw new Error('it is not a TIFF');
  try {
    const [{ fields }] = decode(bytes, { pages: [0], ignoreImageData: true });
    return (tag) => {
      const value = fields.get(tag) as number | string | ArrayLike<number> | undefined;
      if (value === undefined) return [];
      return typeof value === 'object' ? Array.from(value) : [Number(value)];
    };
  } catch (cause) {
    throw new Error('its TIFF directory is truncated or damaged', { cause });
  }
}

export function readLayout(bytes: Buffer, tags: TagReader): TiffLayout {
  const one = (tag: number, otherwise = NaN): number => tags(tag)[0] ?? otherwise;
  const [width, height] = [one(TAG.width), one(TAG.height)];
  if (
    one(TAG.samplesPerPixel, 1) !== 1 ||
    one(TAG.bitsPerSample) !== 32 ||
    one(TAG.sampleFormat) !== FLOATING_POINT
  ) {
    throw new Error('it is not one band of 32-bit floating-point heights');
  }
  if (one(TAG.orientation, 1) !== 1) throw new Error('it does not start at its top left corner');
  const method = one(TAG.compression, 1);
  const compression = COMPRESSIONS[method];
  if (!compression) {
    throw new Error(`it uses TIFF compression ${method}; only LZW, deflate and none are read`);
  }
  // Only the compressors apply a predictor.
  const predictor = compression === 'none' ? 1 : one(TAG.predictor, 1);
  if (![1, 2, 3].includes(predictor)) throw new Error(`it uses TIFF predictor ${predictor}`);

  const isTiled = tags(TAG.tileWidth).length > 0;
  const blockWidth = isTiled ? one(TAG.tileWidth) : width;
  const blockHeight = isTiled
    ? one(TAG.tileHeight)
    : Math.min(one(TAG.rowsPerStrip, height), height);
  if (Math.max(blockWidth, blockHeight) > MAX_BLOCK_SIDE) {
    throw new Error(
      `its blocks are ${blockWidth} by ${blockHeight} cells, where the limit is ${MAX_BLOCK_SIDE}`,
    );
  }
  const offsets = tags(isTiled ? TAG.tileOffsets : TAG.stripOffsets);
  const byteCounts = tags(isTiled ? TAG.tileByteCounts : TAG.stripByteCounts);
  const blocks = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight);
  const numbers = [width, height, blockWidth, blockHeight].concat(offsets, byteCounts);
  if (
    offsets.length !== blocks ||
    byteCounts.length !== blocks ||
    !numbers.every((value) => Number.isInteger(value) && value >= 0)
  ) {
    throw new Error('its TIFF directory is damaged: the list of blocks does not fit the image');
  }
  // A writer that was interrupted leaves the blocks it did not reach like this.
  if (offsets.includes(0) || byteCounts.includes(0)) {
    throw new Error('it is unfinished or sparse: some blocks hold nothing');
  }
  const end = offsets.reduce((last, at, block) => Math.max(last, at + byteCounts[block]), 0);
  if (end > bytes.length) {
    throw new Error(`it is truncated: ${bytes.length} bytes, where its image ends at ${end}`);
  }
  return {
    width,
    height,
    isLittleEndian: bytes[0] === 0x49,
    compression,
    predictor,
    blockWidth,
    blockHeight,
    offsets,
    byteCounts,
    noData: tags(TAG.noData).map(Math.fround)[0],
  };
}
