// The page round the map: title, graticule, radio, legend and scale.

import { wrapLongitudeDeg, type LatLon } from '@breakwater/geo';
import { encode } from 'fast-png';
import { roundStep, ticks } from '../report.ts';
import { Canvas, circle, rectangle, type Colour, type Outline, type Point } from './canvas.ts';
import type { MapGrid } from './grid.ts';
import { letter } from './lettering.ts';
import { bandColours, LAND, MAP_SIDE, paintLayers, SEA, type MapLayers } from './map-layers.ts';

export interface MapPage extends MapLayers {
  title: string;
  /** A line each. */
  details: string[];
  notice?: string;
  radio: LatLon;
  azimuthDeg?: number;
  /** At or above each level. */
  areasKm2: number[];
}

interface TextStyle {
  size?: number;
  bold?: boolean;
  colour?: Colour;
  /** The share of the text that lies to the left of its place. */
  anchor?: number;
}

const LEFT = 100;
const TOP = 146;
const BOTTOM = TOP + MAP_SIDE;
const PANEL = LEFT + MAP_SIDE + 32;
const PANEL_WIDTH = 250;
export const INK: Colour = [28, 36, 48];
export const GREY: Colour = [91, 101, 115];
export const WHITE: Colour = [255, 255, 255];
export const RED: Colour = [190, 30, 30];

export function mapPng(page: MapPage): Uint8Array {
  const canvas = new Canvas(PANEL + PANEL_WIDTH + 28, BOTTOM + 76);
  write(canvas, [LEFT, 46], page.title, { size: 26, bold: true });
  page.details.forEach((line, index) =>
    write(canvas, [LEFT, 76 + 24 * index], line, { colour: GREY }),
  );
  canvas.fill([rectangle(LEFT - 1, TOP - 1, MAP_SIDE + 2, MAP_SIDE + 2)], INK);
  paintLayers(canvas, [LEFT, TOP], page);
  drawGraticule(canvas, page.grid);
  drawRadio(canvas, pixelOf(page.grid, page.radio), page.azimuthDeg);
  drawLegend(canvas, page);
  drawScale(canvas, page.grid);
  if (page.notice) write(canvas, [LEFT, BOTTOM + 58], page.notice, { bold: true, colour: RED });

  const text = {
    Title: page.title,
    Description: page.details.join('. '),
    ...(page.notice && { Warning: page.notice }),
  };
  return encode({
    width: canvas.width,
    height: canvas.height,
    data: canvas.pixels,
    channels: 3,
    text,
  });
}

export function write(canvas: Canvas, [x, y]: Point, text: string, style: TextStyle = {}): void {
  const { size = 16, bold = false, colour = INK, anchor = 0 } = style;
  const { outlines, width } = letter(text, size, bold);
  canvas.fill(moved(outlines, [x - anchor * width, y]), colour);
}

/** Turned clockwise about the origin, then moved. */
function moved(outlines: Outline[], [toX, toY]: Point, turnDeg = 0): Outline[] {
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => ratio((turnDeg * Math.PI) / 180));
  return outlines.map((outline) =>
    outline.map(([x, y]) => [toX + x * cos - y * sin, toY + x * sin + y * cos]),
  );
}

function pixelOf(grid: MapGrid, { latDeg, lonDeg }: LatLon): Point {
  const scale = MAP_SIDE / grid.cells;
  return [
    LEFT + (scale * (lonDeg - grid.westDeg)) / grid.lonStepDeg,
    TOP + (scale * (grid.northDeg - latDeg)) / grid.latStepDeg,
  ];
}

function drawGraticule(canvas: Canvas, grid: MapGrid): void {
  const style = { size: 14, colour: GREY };
  const name = (deg: number, letters: string): string =>
    `${Number(Math.abs(deg).toFixed(6))}° ${letters[Number(deg < 0)]}`;
  for (const latDeg of ticks(grid.latDegAt(grid.cells), grid.northDeg, 8)) {
    const y = Math.floor(pixelOf(grid, { latDeg, lonDeg: 0 })[1]);
    canvas.fill([rectangle(LEFT, y, MAP_SIDE, 1)], INK, 0.16);
    canvas.fill([rectangle(LEFT - 6, y, 6, 1)], INK);
    write(canvas, [LEFT - 10, y + 5], name(latDeg, 'NS'), { ...style, anchor: 1 });
  }
  for (const lonDeg of ticks(grid.westDeg, grid.lonDegAt(grid.cells), 8)) {
    const x = Math.floor(pixelOf(grid, { latDeg: 0, lonDeg })[0]);
    canvas.fill([rectangle(x, TOP, 1, MAP_SIDE)], INK, 0.16);
    canvas.fill([rectangle(x, BOTTOM, 1, 6)], INK);
    write(canvas, [x, BOTTOM + 24], name(wrapLongitudeDeg(lonDeg), 'EW'), {
      ...style,
      anchor: 0.5,
    });
  }
}

function drawRadio(canvas: Canvas, place: Point, azimuthDeg?: number): void {
  if (azimuthDeg !== undefined) {
    canvas.fill(
      moved(
        [
          [
            [-8, 0],
            [0, -30],
            [8, 0],
          ],
        ],
        place,
        azimuthDeg,
      ),
      WHITE,
    );
    canvas.fill(
      moved(
        [
          [
            [-5.5, 0],
            [0, -24],
            [5.5, 0],
          ],
        ],
        place,
        azimuthDeg,
      ),
      RED,
    );
  }
  canvas.fill([circle(place, 8)], WHITE);
  canvas.fill([circle(place, 6)], RED);
}

function drawLegend(canvas: Canvas, { levelsDbm, areasKm2 }: MapPage): void {
  const right = PANEL + PANEL_WIDTH;
  const number = (value: number): string => `${value}`.replace('-', '\u2212');
  write(canvas, [PANEL, TOP + 14], 'Signal, dBm', { bold: true });
  write(canvas, [right, TOP + 14], 'Area, km²', { bold: true, anchor: 1 });
  write(canvas, [right, TOP + 34], 'at this level or above', { size: 13, colour: GREY, anchor: 1 });
  let y = TOP + 46;
  const entry = (colour: Colour, name: string, area = ''): void => {
    canvas.fill([rectangle(PANEL, y, 32, 26)], GREY);
    canvas.fill([rectangle(PANEL + 1, y + 1, 30, 24)], colour);
    write(canvas, [PANEL + 44, y + 19], name);
    write(canvas, [right, y + 19], area, { anchor: 1, colour: GREY });
    y += 30;
  };
  const colours = bandColours(levelsDbm.length);
  for (let band = levelsDbm.length - 1; band >= 0; band--) {
    const upper = band === levelsDbm.length - 1 ? 'or more' : `to ${number(levelsDbm[band + 1])}`;
    entry(colours[band], `${number(levelsDbm[band])} ${upper}`, areaText(areasKm2[band]));
  }
  entry(LAND, 'Weaker, on land');
  entry(SEA, 'Weaker, at sea (ruled)');
  drawRadio(canvas, [PANEL + 16, y + 20]);
  write(canvas, [PANEL + 44, y + 26], 'Radio');
}

export function areaText(areaKm2: number): string {
  return areaKm2.toLocaleString(
    'en-US',
    areaKm2 < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

function drawScale(canvas: Canvas, grid: MapGrid): void {
  const pixelsPerKm = MAP_SIDE / (2 * grid.radiusKm);
  const lengthKm = Number(roundStep(90 / pixelsPerKm, 1).toPrecision(1));
  const length = Math.round(lengthKm * pixelsPerKm);
  canvas.fill([rectangle(PANEL, BOTTOM - 10, length, 10)], INK);
  canvas.fill([rectangle(PANEL + length / 2, BOTTOM - 9, length / 2 - 1, 8)], WHITE);
  write(canvas, [PANEL, BOTTOM - 18], '0', { size: 14, anchor: 0.5 });
  write(canvas, [PANEL + length, BOTTOM - 18], `${lengthKm} km`, { size: 14, anchor: 0.5 });
  canvas.fill(
    moved(
      [
        [
          [0, -36],
          [11, 0],
          [0, -9],
          [-11, 0],
        ],
      ],
      [PANEL + 16, BOTTOM - 64],
    ),
    INK,
  );
  write(canvas, [PANEL + 16, BOTTOM - 108], 'N', { bold: true, anchor: 0.5 });
}
