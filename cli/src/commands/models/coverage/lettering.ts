import regularBytes from '@fontsource/inter/files/inter-latin-400-normal.woff' with { type: 'bytes' };
import boldBytes from '@fontsource/inter/files/inter-latin-600-normal.woff' with { type: 'bytes' };
import opentype from 'opentype.js';
import type { Outline, Point } from './canvas.ts';

const REGULAR = opentype.parse(regularBytes.slice().buffer);
const BOLD = opentype.parse(boldBytes.slice().buffer);
const CURVE_STEPS = [0.25, 0.5, 0.75, 1];

/** The outlines of one line of Latin text, from the origin along the baseline. */
export function letter(
  text: string,
  size: number,
  isBold: boolean,
): { outlines: Outline[]; width: number } {
  const font = isBold ? BOLD : REGULAR;
  const outlines: Point[][] = [];
  let width = 0;
  for (const character of text) {
    const glyph = font.charToGlyph(character);
    // A TrueType outline has only lines and quadratic curves.
    for (const step of glyph.getPath(width, 0, size).commands) {
      if (step.type === 'M') outlines.push([]);
      const outline = outlines[outlines.length - 1];
      if (step.type === 'M' || step.type === 'L') outline.push([step.x, step.y]);
      if (step.type !== 'Q') continue;
      const [x, y] = outline[outline.length - 1];
      for (const t of CURVE_STEPS) {
        const [from, control, to] = [(1 - t) ** 2, 2 * t * (1 - t), t * t];
        outline.push([
          from * x + control * step.x1 + to * step.x,
          from * y + control * step.y1 + to * step.y,
        ]);
      }
    }
    width += (glyph.advanceWidth * size) / font.unitsPerEm;
  }
  return { outlines, width };
}
