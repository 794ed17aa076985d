import { tileName } from '@breakwater/geo';
import { MARGIN_CELLS, storeRows } from '../elevation-bands.ts';
import { parseDirectory, type FileBytes } from '../file-bytes.ts';
import type { TileCorner, TileFormat } from '../tile-format.ts';
import { readLayout, readTags, type TiffLayout } from './layout.ts';
import { readMargins, type Margins } from './placement.ts';
import { TiffRows } from './rows.ts';

/**
 * USGS 3DEP at 1 arc-second. Its cells are ours, so they are copied as they are. Where its margin
 * is narrower than ours, the outermost cell repeats.
 */
export const geoTiff: TileFormat = {
  title: 'GeoTIFF',
  fileNames({ northDeg, westDeg }) {
    const stem = `usgs_1_${tileName(northDeg, westDeg)}`;
    return [`${stem}.tif`, `${stem}.tiff`, `${stem}_*.tif`, `${stem}_*.tiff`];
  },
  extension: '.tif',
  inspect: readDirectory,
  read(file, corner, tile, tally) {
    const { layout, margins } = readDirectory(file, corner);
    const { width, height, noData } = layout;
    const rows = new TiffRows(file, layout);
    const firstColumn = margins.west - MARGIN_CELLS;
    storeRows(tile, tally, (heightsM, row) => {
      const cells = rows.row(clamp(row + margins.north - MARGIN_CELLS, height));
      for (let column = 0; column < heightsM.length; column++) {
        const heightM = cells[clamp(firstColumn + column, width)];
        const isVoid = heightM === noData || (Number.isNaN(heightM) && Number.isNaN(noData));
        heightsM[column] = isVoid ? -Infinity : heightM;
      }
    });
  },
};

function readDirectory(
  file: FileBytes,
  corner: TileCorner,
): { layout: TiffLayout; margins: Margins } {
  return parseDirectory(file, (bytes) => {
    const tags = readTags(bytes);
    const layout = readLayout(bytes, tags);
    return { layout, margins: readMargins(tags, layout, corner) };
  });
}

function clamp(index: number, length: number): number {
  return Math.min(Math.max(index, 0), length - 1);
}
