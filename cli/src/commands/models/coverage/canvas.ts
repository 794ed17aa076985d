export type Colour = readonly [red: number, green: number, blue: number];
export type Point = readonly [x: number, y: number];
export type Outline = readonly Point[];

/** Each row of pixels is sampled on this many lines, to smooth edges. */
const SCANS = 5;

export function mix(from: Colour, to: Colour, share: number): Colour {
  return [
    from[0] + (to[0] - from[0]) * share,
    from[1] + (to[1] - from[1]) * share,
    from[2] + (to[2] - from[2]) * share,
  ];
}

export function circle([x, y]: Point, radius: number): Outline {
  return Array.from({ length: 32 }, (_, step) => [
    x + radius * Math.cos((step * Math.PI) / 16),
    y + radius * Math.sin((step * Math.PI) / 16),
  ]);
}

export function rectangle(x: number, y: number, width: number, height: number): Outline {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** A white RGB picture on which to fill shapes. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8ClampedArray;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.pixels = new Uint8ClampedArray(3 * width * height).fill(255);
  }

  paint(x: number, y: number, colour: Colour, opacity = 1): void {
    const at = 3 * (y * this.width + x);
    for (let channel = 0; channel < 3; channel++) {
      this.pixels[at + channel] += (colour[channel] - this.pixels[at + channel]) * opacity;
    }
  }

  /** By the nonzero winding rule, which is that of fonts. */
  fill(outlines: readonly Outline[], colour: Colour, opacity = 1): void {
    const ys = outlines.flat().map(([, y]) => y);
    const bottom = Math.min(Math.ceil(Math.max(...ys)), this.height);
    const covered = new Float32Array(this.width);
    for (let row = Math.max(Math.floor(Math.min(...ys)), 0); row < bottom; row++) {
      for (let scan = 0; scan < SCANS; scan++) {
        for (const [from, to] of spans(outlines, row + (scan + 0.5) / SCANS)) {
          for (let x = Math.max(Math.floor(from), 0); x < Math.min(to, this.width); x++) {
            covered[x] += (Math.min(to, x + 1) - Math.max(from, x)) / SCANS;
          }
        }
      }
      covered.forEach((share, x) => share > 0 && this.paint(x, row, colour, share * opacity));
      covered.fill(0);
    }
  }
}

/** The stretches of a horizontal line that lie inside. */
function spans(outlines: readonly Outline[], y: number): [from: number, to: number][] {
  const crossings: { x: number; turn: number }[] = [];
  for (const outline of outlines) {
    outline.forEach(([x0, y0], index) => {
      const [x1, y1] = outline[(index + 1) % outline.length];
      if (y0 <= y === y1 <= y) return;
      crossings.push({ x: x0 + ((x1 - x0) * (y - y0)) / (y1 - y0), turn: Math.sign(y1 - y0) });
    });
  }
  crossings.sort((a, b) => a.x - b.x);
  let winding = 0;
  return crossings.flatMap(({ x, turn }, index) =>
    (winding += turn) === 0 ? [] : [[x, crossings[index + 1].x]],
  );
}
