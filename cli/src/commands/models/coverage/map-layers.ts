// The map itself: shaded relief, the shore, and the signal in bands of colour.

import type { Terrain } from '@breakwater/geo';
import { mix, type Canvas, type Colour, type Point } from './canvas.ts';
import type { MapGrid } from './grid.ts';

/** In pixels. */
export const MAP_SIDE = 1000;

export const LAND: Colour = [232, 230, 225];
export const SEA: Colour = [205, 220, 232];
const SHORE: Colour = [35, 50, 70];
/** Weakest first. Lightness rises steadily, so the order survives grey print and colour blindness. */
const RAMP: Colour[] = [
  [88, 70, 160],
  [62, 112, 178],
  [42, 152, 168],
  [58, 184, 136],
  [136, 208, 92],
  [214, 226, 70],
  [255, 244, 140],
];
const SIGNAL_OPACITY = 0.85;

export function bandColours(count: number): Colour[] {
  return Array.from({ length: count }, (_, band) => {
    const position = (count === 1 ? 0.5 : band / (count - 1)) * (RAMP.length - 1);
    const below = Math.min(Math.floor(position), RAMP.length - 2);
    return mix(LAND, mix(RAMP[below], RAMP[below + 1], position - below), SIGNAL_OPACITY);
  });
}

/** The ground at every pixel, row by row. */
export function sampleReliefM(terrain: Terrain, grid: MapGrid): Float32Array {
  const scale = grid.cells / MAP_SIDE;
  return new Float32Array(MAP_SIDE ** 2).map((_, pixel) =>
    terrain.elevationM(
      grid.placeAt(
        ((pixel % MAP_SIDE) + 0.5) * scale,
        (Math.floor(pixel / MAP_SIDE) + 0.5) * scale,
      ),
    ),
  );
}

export interface MapLayers {
  grid: MapGrid;
  reliefM: Float32Array;
  signalDbm: Float64Array;
  /** Rising. */
  levelsDbm: number[];
}

export function paintLayers(
  canvas: Canvas,
  [left, top]: Point,
  { grid, reliefM, signalDbm, levelsDbm }: MapLayers,
): void {
  const colours = bandColours(levelsDbm.length);
  const scale = grid.cells / MAP_SIDE;
  const pixelM = 1000 * grid.cellKm * scale;
  // Slopes measured over long steps are gentle, and need exaggerating to show.
  const exaggeration = 1.4 * Math.max(1, Math.sqrt(pixelM / 30));
  const held = (index: number): number => Math.min(Math.max(index, 0), MAP_SIDE - 1);
  const groundM = (x: number, y: number): number => reliefM[held(y) * MAP_SIDE + held(x)];

  for (let y = 0; y < MAP_SIDE; y++) {
    for (let x = 0; x < MAP_SIDE; x++) {
      const around = [groundM(x - 1, y), groundM(x + 1, y), groundM(x, y - 1), groundM(x, y + 1)];
      const [westM, eastM, northM, southM] = around;
      const isSea = groundM(x, y) === 0;
      const valueDbm = interpolate(signalDbm, grid.cells, (x + 0.5) * scale, (y + 0.5) * scale);
      const colour =
        colours[levelsDbm.findLastIndex((levelDbm) => valueDbm >= levelDbm)] ??
        (isSea ? SEA : LAND);
      const rise = exaggeration / (2 * pixelM);
      const light = illumination((eastM - westM) * rise, (southM - northM) * rise);
      const shaded =
        light < 1
          ? mix(colour, [0, 0, 0], 0.5 * (1 - light))
          : mix(colour, [255, 255, 255], 0.5 * (light - 1));
      const isShore = isSea && around.some((heightM) => heightM !== 0);
      canvas.paint(left + x, top + y, shaded);
      if (isShore) canvas.paint(left + x, top + y, SHORE, 0.65);
      // Water is ruled, so that it can be told from land under any colour.
      else if (isSea && y % 4 === 0) canvas.paint(left + x, top + y, [255, 255, 255], 0.3);
    }
  }
}

/** By a sun 45 degrees up in the north-west, relative to level ground. */
function illumination(eastwardRise: number, southwardRise: number): number {
  const facing = 1 + (eastwardRise + southwardRise) / Math.SQRT2;
  return Math.max(facing, 0) / Math.sqrt(1 + eastwardRise ** 2 + southwardRise ** 2);
}

/** Bilinear between the centres of cells. */
function interpolate(values: Float64Array, side: number, x: number, y: number): number {
  const across = Math.min(Math.max(x - 0.5, 0), side - 1);
  const down = Math.min(Math.max(y - 0.5, 0), side - 1);
  const column = Math.min(Math.floor(across), side - 2);
  const row = Math.min(Math.floor(down), side - 2);
  const inRow = (at: number): number =>
    values[at] + (values[at + 1] - values[at]) * (across - column);
  const north = inRow(row * side + column);
  return north + (inRow((row + 1) * side + column) - north) * (down - row);
}
