import type { AntennaGrid } from '@breakwater/contracts';
import { GREY, label, STYLES, tag } from '../models/link/svg-parts.ts';
import { fixed } from '../models/report.ts';
import type { GainScale } from './polar-chart.ts';

export const GRID_HEIGHT = 540;
const MAP = { left: 90, top: 36, pixelsPerDeg: 2.5 };
/** Strongest first. They also keep their order when printed in grey. */
const COLORS = [
  '#08255c',
  '#17479b',
  '#2470b4',
  '#3a9ac2',
  '#6bbfc0',
  '#a5dab9',
  '#d6eebb',
  '#f7fbdf',
];
const SMALL = { fill: GREY, 'font-size': 11 };

const xOf = (azimuthDeg: number): number => MAP.left + MAP.pixelsPerDeg * (azimuthDeg + 180);
const yOf = (belowDeg: number): number => MAP.top + MAP.pixelsPerDeg * (belowDeg + 90);

/** Where each angle's cell begins, and where the last one ends. */
const edgesOf = (anglesDeg: number[], limitDeg: number): number[] => [
  -limitDeg,
  ...anglesDeg.slice(1).map((angleDeg, index) => (anglesDeg[index] + angleDeg) / 2),
  limitDeg,
];

/** The gain in every direction, as the antenna looks out. */
export function gridChart(grid: AntennaGrid, { topDb, bottomDb }: GainScale, top: number): string {
  const stepDb = (topDb - bottomDb) / COLORS.length;
  const bandOf = (gainDb: number): number =>
    Math.min(COLORS.length - 1, Math.max(0, Math.floor((topDb - gainDb) / stepDb)));
  const [xs, ys] = [
    edgesOf(grid.azimuthsDeg, 180).map(xOf),
    edgesOf(grid.elevationsDeg, 90).map(yOf),
  ];
  const width = grid.azimuthsDeg.length;

  // Neighbors of one color share a rectangle, which keeps a one-degree grid's picture small.
  const outlines = COLORS.map(() => '');
  grid.elevationsDeg.forEach((_, row) => {
    const bands = grid.gainsDb.slice(row * width, (row + 1) * width).map(bandOf);
    let start = 0;
    bands.forEach((band, column) => {
      if (bands[column + 1] === band) return;
      outlines[band] += `M${xs[start]} ${ys[row]}H${xs[column + 1]}V${ys[row + 1]}H${xs[start]}z`;
      start = column + 1;
    });
  });

  const marks = (limitDeg: number): number[] =>
    Array.from({ length: limitDeg / 15 + 1 }, (_, n) => 30 * n - limitDeg);
  const keyX = xOf(180) + 20;
  const body = [
    label(40, 18, 'Two-dimensional pattern: azimuth across, and elevation down', {
      'font-weight': 'bold',
    }),
    ...COLORS.map((fill, band) =>
      tag('path', { d: outlines[band], fill, 'shape-rendering': 'crispEdges' }),
    ),
    ...marks(180).flatMap((deg) => [
      tag('path', { d: `M${xOf(deg)} ${yOf(-90)}V${yOf(90)}`, ...STYLES.grid }),
      label(xOf(deg), yOf(90) + 18, `${deg}°`, { ...SMALL, 'text-anchor': 'middle' }),
    ]),
    ...marks(90).flatMap((deg) => [
      tag('path', { d: `M${xOf(-180)} ${yOf(deg)}H${xOf(180)}`, ...STYLES.grid }),
      label(MAP.left - 8, yOf(deg) + 4, `${deg}°`, { ...SMALL, 'text-anchor': 'end' }),
    ]),
    ...COLORS.flatMap((fill, band) => [
      tag('rect', { x: keyX, y: MAP.top + 30 * band, width: 16, height: 30, fill }),
      label(
        keyX + 22,
        MAP.top + 30 * band + 4,
        `${Number(fixed(topDb - band * stepDb, 1))} dB`,
        SMALL,
      ),
    ]),
  ];
  return tag('g', { transform: `translate(0 ${top})` }, body.join('\n'));
}
