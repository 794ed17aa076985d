import { endianness } from 'node:os';
import { ELEVATION_TILE_SIDE, LAND_COVER_TILE_SIDE, tileName } from '@breakwater/geo';
import { storeBands } from './elevation-bands.ts';
import { geoTiff } from './geotiff/geotiff.ts';
import { srtm } from './srtm.ts';
import type { TileFormat } from './tile-format.ts';

const ROW_BYTES = ELEVATION_TILE_SIDE * Float32Array.BYTES_PER_ELEMENT;

/** USGS GridFloat: little-endian float32 cells. The grid is fixed, so its header is not needed. */
const gridFloat: TileFormat = {
  title: 'GridFloat',
  fileNames({ northDeg, westDeg }) {
    const name = tileName(northDeg, westDeg);
    // The WInnForum's snapshot, which every SAS uses, then USGS's own names; the newer of each first.
    const stems = [
      `usgs_ned_1_${name}_gridfloat_std`,
      `float${name}_1_std`,
      `usgs_ned_1_${name}_gridfloat`,
      `float${name}_1`,
    ];
    return [...stems.flatMap((stem) => plainThenPacked(stem, '.flt')), `${name}.zip`];
  },
  extension: '.flt',
  sizes: [ELEVATION_TILE_SIDE * ROW_BYTES],
  read(file, _corner, tile, tally) {
    storeBands(tile, tally, (heightsM, firstRow) => {
      const bytes = Buffer.from(heightsM.buffer);
      file.copy(bytes, firstRow * ROW_BYTES);
      if (endianness() === 'BE') bytes.swap32();
    });
  },
};

const landCoverGrid: TileFormat = {
  title: 'NLCD grid',
  fileNames: ({ northDeg, westDeg }) =>
    plainThenPacked(`nlcd_${tileName(northDeg, westDeg)}_ref`, '.int'),
  extension: '.int',
  sizes: [LAND_COVER_TILE_SIDE ** 2],
  read: (file, _corner, tile) => file.copy(new Uint8Array(tile), 0),
};

/** In order of preference. */
export const ELEVATION_FORMATS: readonly TileFormat[] = [gridFloat, geoTiff, srtm];
export const LAND_COVER_FORMATS: readonly TileFormat[] = [landCoverGrid];

function plainThenPacked(stem: string, extension: string): string[] {
  return [extension, `${extension}.gz`, '.zip', `${extension}.zip`].map((end) => stem + end);
}
