import type { FileBytes } from './file-bytes.ts';

/** A one-degree tile, by its north-west corner. */
export interface TileCorner {
  northDeg: number;
  westDeg: number;
}

/** Counts that are gathered only when asked for, since they take another pass. */
export interface VoidTally {
  /** Cells with no data, which count as sea level. */
  seaLevelCells: number;
  /** SRTM posts with no data, which were filled from the ground around them. */
  filledPosts: number;
}

/** One way of storing a tile. To read another, add it to a list in `formats.ts`. */
export interface TileFormat {
  /** For reports, such as "GridFloat". */
  title: string;
  /**
   * The names that the tile's file may have, in lower case, the preferred one first. `*` stands for
   * a date. A name that ends in .gz or .zip is unpacked before it is read.
   */
  fileNames(corner: TileCorner): string[];
  /** What the file ends in when it is not packed. */
  extension: string;
  /** The sizes that it can have then, in bytes. A format with none cannot be packed. */
  sizes?: readonly number[];
  /** Throws if a quick look shows that `read` would. */
  inspect?(file: FileBytes, corner: TileCorner): void;
  /** Overwrites all of `tile` with cells as `TileSource` describes them, or throws the reason. */
  read(file: FileBytes, corner: TileCorner, tile: SharedArrayBuffer, tally?: VoidTally): void;
}
