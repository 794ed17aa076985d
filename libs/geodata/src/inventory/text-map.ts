import type { TileEntry } from './inventory.ts';

/** The worst first: a character that stands for several tiles shows the worst of them. */
const MEANINGS = {
  '!': 'damaged',
  X: 'lacks both',
  E: 'lacks elevation',
  L: 'lacks land cover',
  '#': 'complete',
  '~': 'sea or abroad',
};
type Mark = keyof typeof MEANINGS;
const MARKS = Object.keys(MEANINGS) as Mark[];

const MAX_COLUMNS = 72;
const MAX_ROWS = 36;

/** The lines of a map with north at the top, and its legend. */
export function drawMap(tiles: readonly TileEntry[]): string[] {
  if (tiles.length === 0) return [];
  const topDeg = tiles.reduce((most, { northDeg }) => Math.max(most, northDeg), -90);
  const leftDeg = westEnd(tiles);
  const places = tiles.map((tile) => ({
    southward: topDeg - tile.northDeg,
    eastward: (tile.westDeg - leftDeg + 360) % 360,
    mark: markOf(tile),
  }));
  const heightDeg = places.reduce((most, { southward }) => Math.max(most, southward + 1), 0);
  const widthDeg = places.reduce((most, { eastward }) => Math.max(most, eastward + 1), 0);
  const stepDeg = Math.ceil(Math.max(widthDeg / MAX_COLUMNS, heightDeg / MAX_ROWS));
  const columns = Math.ceil(widthDeg / stepDeg);
  const rows = Array.from({ length: Math.ceil(heightDeg / stepDeg) }, () =>
    new Array<Mark | undefined>(columns).fill(undefined),
  );
  for (const { southward, eastward, mark } of places) {
    const [row, column] = [rows[Math.floor(southward / stepDeg)], Math.floor(eastward / stepDeg)];
    row[column] = MARKS.find((each) => each === mark || each === row[column]);
  }

  // Characters are about twice as tall as wide.
  const cellWidth = 2 * columns <= MAX_COLUMNS ? 2 : 1;
  const labelEvery = 6 / cellWidth;
  const heading = Array.from({ length: Math.ceil(columns / labelEvery) }, (_, label) => {
    const lonDeg = ((leftDeg + label * labelEvery * stepDeg + 180) % 360) - 180;
    return degrees(lonDeg, 'E', 'W').padEnd(6);
  });
  const legend = MARKS.filter((mark) => rows.some((row) => row.includes(mark)));
  return [
    `     ${heading.join('')}`,
    ...rows.map((marks, row) => {
      const cells = marks.map((mark) => (mark ?? '').padEnd(cellWidth));
      return `${degrees(topDeg - row * stepDeg, 'N', 'S').padStart(4)} ${cells.join('')}`;
    }),
    '',
    legend.map((mark) => `${mark} ${MEANINGS[mark]}`).join('   '),
    `A mark is ${stepDeg === 1 ? 'one tile' : `the worst of ${stepDeg} by ${stepDeg} tiles`}, labelled by its north-west corner.`,
  ].map((line) => line.trimEnd());
}

function markOf({ elevation, landCover }: TileEntry): Mark {
  const statuses = [elevation.status, landCover.status];
  if (statuses.includes('damaged')) return '!';
  if (elevation.status === 'missing') return landCover.status === 'missing' ? 'X' : 'E';
  if (landCover.status === 'missing') return 'L';
  return statuses.includes('present') ? '#' : '~';
}

/** Just east of the widest gap between the tiles, so that a map may span the antimeridian. */
function westEnd(tiles: readonly TileEntry[]): number {
  const edges = [...new Set(tiles.map(({ westDeg }) => westDeg))].sort((a, b) => a - b);
  const gaps = edges.map((edge, index) => edge - (edges[index - 1] ?? edges.at(-1)! - 360));
  return edges[gaps.indexOf(Math.max(...gaps))];
}

function degrees(valueDeg: number, positive: string, negative: string): string {
  return `${Math.abs(valueDeg)}${valueDeg < 0 ? negative : positive}`;
}
