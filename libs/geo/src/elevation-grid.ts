// An elevation tile is kept as north-south strips, 16 cells wide, that each repeat the first column
// of the next. Stored row by row, every step north or south would touch a new page of memory.

/** An elevation tile covers one degree and six more cells on each side. */
export const ELEVATION_TILE_SIDE = 3612;

const STRIP_COLUMNS = 16;

/** The length of the array that holds an elevation tile. */
export const ELEVATION_TILE_LENGTH =
  Math.ceil(ELEVATION_TILE_SIDE / STRIP_COLUMNS) * cellIndex(STRIP_COLUMNS, 0);

/**
 * Copies whole rows of heights, north to south and west to east, into a tile. "No data" is any
 * height below -900 m, and counts as sea level; other negative heights are real.
 */
export function storeElevationRows(
  tile: Float32Array,
  firstRow: number,
  heightsM: Float32Array,
): void {
  const side = ELEVATION_TILE_SIDE | 0;
  const rows = (heightsM.length / side) | 0;
  const stripColumns = STRIP_COLUMNS | 0;
  for (let column = 0; column < side; column += stripColumns) {
    const width = Math.min(stripColumns + 1, side - column);
    for (let row = 0; row < rows; row++) {
      const from = row * side + column;
      const to = cellIndex(column, firstRow + row);
      for (let offset = 0; offset < width; offset++) {
        const heightM = heightsM[from + offset];
        if (!(heightM <= 9000)) throw new RangeError(`it holds a height of ${heightM} m`);
        tile[to + offset] = heightM < -900 ? 0 : heightM;
      }
    }
  }
}

/** The height at a fractional column and row. */
export function interpolateTile(tile: Float32Array, x: number, y: number): number {
  const column = x | 0;
  const row = y | 0;
  const above = cellIndex(column, row);
  const below = (above + cellIndex(0, 1)) | 0;
  const northWest = tile[above];
  const southWest = tile[below];
  const north = northWest + (tile[(above + 1) | 0] - northWest) * (x - column);
  const south = southWest + (tile[(below + 1) | 0] - southWest) * (x - column);
  return north + (south - north) * (y - row);
}

/**
 * For each byte address of a cell, copies it and its eastern neighbor into the first half of
 * `pairs`, and the two cells south of them into the second half.
 */
export function copyCellPairs(
  tile: Float32Array,
  addresses: Int32Array,
  count: number,
  pairs: Float32Array,
): void {
  const half = pairs.length >> 1;
  for (let index = 0; index < count; index++) {
    const above = addresses[index] >> 2;
    const below = above + cellIndex(0, 1);
    pairs[2 * index] = tile[above];
    pairs[2 * index + 1] = tile[above + 1];
    pairs[half + 2 * index] = tile[below];
    pairs[half + 2 * index + 1] = tile[below + 1];
  }
}

/** Written in literals: the bundle turns module constants into variables, which do not fold. */
function cellIndex(column: number, row: number): number {
  return (Math.imul(Math.imul(column >> 4, 3612) + row, 17) + (column & 15)) | 0;
}
