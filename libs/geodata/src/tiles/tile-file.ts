import { ELEVATION_TILE_LENGTH, LAND_COVER_TILE_SIDE } from '@breakwater/geo';
import { refuseStandIn, withFile, type FileBytes } from './file-bytes.ts';
import { openGzip, openZip, type PackedFile } from './packing.ts';
import type { TileCorner, TileFormat, VoidTally } from './tile-format.ts';
import type { TileLayer } from './tile-memory.ts';

export interface TileFile {
  path: string;
  /** Tells how the file is packed. A download has it before `path` does. */
  name: string;
  format: TileFormat;
  corner: TileCorner;
}

/** Overwrites all of `tile`, or throws the reason why the file cannot be used. */
export function readTileFile(file: TileFile, tile: SharedArrayBuffer, tally?: VoidTally): void {
  withFile(file.path, (bytes) => {
    const content = open(file, bytes).unpack();
    checkSize(content.size, file.format, 'its content is');
    file.format.read(content, file.corner, tile, tally);
  });
}

const scratchTiles: Partial<Record<TileLayer, SharedArrayBuffer>> = {};

/** Reads a file exactly as a calculation would, only to learn whether that works. */
export function decodeTileFile(file: TileFile, layer: TileLayer): VoidTally {
  const bytes = layer === 'elevation' ? 4 * ELEVATION_TILE_LENGTH : LAND_COVER_TILE_SIDE ** 2;
  const tally = { seaLevelCells: 0, filledPosts: 0 };
  readTileFile(file, (scratchTiles[layer] ??= new SharedArrayBuffer(bytes)), tally);
  return tally;
}

/** Throws for the faults that show in a file's size, directory and headers. */
export function inspectTileFile(file: TileFile): void {
  withFile(file.path, (bytes) => {
    open(file, bytes);
    file.format.inspect?.(bytes, file.corner);
  });
}

function open(file: TileFile, bytes: FileBytes): PackedFile {
  const { name, format } = file;
  refuseStandIn(bytes);
  if (!format.sizes || !/\.(gz|zip)$/i.test(name)) {
    checkSize(bytes.size, format, 'it is');
    return { size: bytes.size, unpack: () => bytes };
  }
  const packed = /\.gz$/i.test(name)
    ? openGzip(bytes, format.sizes)
    : openZip(bytes, (names) => chooseMember(names, file));
  checkSize(packed.size, format, 'its content is');
  return packed;
}

function checkSize(size: number, { sizes }: TileFormat, subject: string): void {
  if (!sizes || sizes.includes(size)) return;
  const fault = size < Math.max(...sizes) ? 'truncated' : 'too long';
  throw new Error(`${subject} ${fault}: ${size} bytes, where a tile has ${sizes.join(' or ')}`);
}

/** The file with the tile's name, or else the only one of its kind, unless that names another. */
function chooseMember(names: string[], { format, corner }: TileFile): number {
  const lowerNames = names.map((name) => name.toLowerCase());
  const ofKind = lowerNames.filter((name) => name.endsWith(format.extension));
  const named = format.fileNames(corner).find((name) => ofKind.includes(name));
  if (named) return lowerNames.indexOf(named);
  if (ofKind.length === 0) throw new Error(`it holds no ${format.extension} file`);
  if (ofKind.length === 1 && !/[ns]\d\d[ew]\d{3}/.test(ofKind[0])) {
    return lowerNames.indexOf(ofKind[0]);
  }
  throw new Error(`it holds ${JSON.stringify(ofKind[0].slice(0, 60))}, but not this tile`);
}
