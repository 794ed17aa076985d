/** Cells per degree, for elevation and land cover alike (WINNF-TS-0112 R2-SGN-05). */
export const CELLS_PER_DEG = 3600;

export const LAND_COVER_TILE_SIDE = 3600;

/**
 * Supplies one-degree tiles by their north-west corner. `undefined` means open sea; a tile that
 * should exist but cannot be had is a `MissingTileError`. An array need only stay valid until the
 * next call to the source, which may then reuse its memory.
 */
export interface TileSource {
  /**
   * Metres above sea level, with no voids, as `storeElevationRows` lays them out. Cell centres are
   * half an arc-second off the whole seconds.
   */
  elevationTile(northDeg: number, westDeg: number): Float32Array | undefined;
  /** NLCD codes, row by row from the corner. Cell centres are on whole arc-seconds. */
  landCoverTile(northDeg: number, westDeg: number): Uint8Array | undefined;
}

/** A tile that a calculation needs is absent, truncated or unreadable. */
export class MissingTileError extends Error {
  override readonly name = 'MissingTileError';
  /** Such as "n39w101". */
  readonly tile: string;

  constructor(tile: string, message = `Terrain tile ${tile} is missing`) {
    super(message);
    this.tile = tile;
  }
}

/** The USGS name of the tile with this north-west corner, such as "n39w101". */
export function tileName(northDeg: number, westDeg: number): string {
  const lat = `${northDeg < 0 ? 's' : 'n'}${String(Math.abs(northDeg)).padStart(2, '0')}`;
  return `${lat}${westDeg < 0 ? 'w' : 'e'}${String(Math.abs(westDeg)).padStart(3, '0')}`;
}

/** A whole degree of longitude as tiles are named, from -180 to 179. */
export function wrapWestEdge(westDeg: number): number {
  return ((westDeg + 900) % 360) - 180;
}
