// One heat map of the spectrogram, with its title, its marks down the side and its colour scale.

import { rectangle, type Canvas, type Colour, type Outline } from '../models/coverage/canvas.ts';
import { bandColours } from '../models/coverage/map-layers.ts';
import { GREY, RED, write } from '../models/coverage/png.ts';
import { ticks } from '../models/report.ts';

export const LEFT = 110;
export const PLOT_WIDTH = 1080;
export const PAGE_WIDTH = LEFT + PLOT_WIDTH + 110;

export interface Panel {
  title: string;
  unit: string;
  height: number;
  /** A value for each pixel, row by row. */
  cells: Float32Array;
  labels: { y: number; text: string }[];
  /** Rectangles to draw in red. */
  marks?: Outline[];
}

const COLOURS = bandColours(128);
const NO_DATA: Colour = [240, 240, 238];
const LEAST_RANGE_DB = 20;
const SCALE_X = LEFT + PLOT_WIDTH + 20;
const LABEL = { size: 14, colour: GREY };

export const emptyCells = (height: number): Float32Array =>
  new Float32Array(height * PLOT_WIDTH).fill(-Infinity);

export function drawPanel(canvas: Canvas, top: number, panel: Panel): void {
  const { height, cells } = panel;
  const known = cells.filter(Number.isFinite);
  const low = known.length > 0 ? known.reduce((a, b) => Math.min(a, b)) : 0;
  const high = known.reduce((a, b) => Math.max(a, b), low + LEAST_RANGE_DB);
  const colourAt = (share: number): Colour => COLOURS[Math.round(share * (COLOURS.length - 1))];

  cells.forEach((value, at) => {
    const colour = Number.isFinite(value) ? colourAt((value - low) / (high - low)) : NO_DATA;
    canvas.paint(LEFT + (at % PLOT_WIDTH), top + Math.floor(at / PLOT_WIDTH), colour);
  });
  for (const mark of panel.marks ?? [])
    canvas.fill([mark.map(([x, y]) => [LEFT + x, top + y])], RED);
  write(canvas, [LEFT, top - 12], panel.title, { bold: true });
  for (const { y, text } of panel.labels) {
    canvas.fill([rectangle(LEFT - 6, top + Math.min(Math.floor(y), height - 1), 6, 1)], GREY);
    write(canvas, [LEFT - 10, top + y + 5], text, { ...LABEL, anchor: 1 });
  }

  write(canvas, [SCALE_X, top - 12], panel.unit, LABEL);
  for (let y = 0; y < height; y++)
    canvas.fill([rectangle(SCALE_X, top + y, 18, 1)], colourAt(1 - y / height));
  for (const value of ticks(low, high, Math.floor(height / 35))) {
    write(
      canvas,
      [SCALE_X + 24, top + ((high - value) / (high - low)) * height + 5],
      `${value}`,
      LABEL,
    );
  }
}
