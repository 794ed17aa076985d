// The picture: frequency runs across, and time down. Many sweeps make one panel. A single sweep has
// no spectrum over time, so it gets three: its spectrum, its 4 s, and its 10 ms frame.

import { CHANNEL_WIDTH_HZ, type Capture } from '@breakwater/sensing/sea';
import { encode } from 'fast-png';
import { Canvas, rectangle } from '../models/coverage/canvas.ts';
import { GREY, RED, write } from '../models/coverage/png.ts';
import { ticks } from '../models/report.ts';
import { drawPanel, emptyCells, LEFT, PAGE_WIDTH, PLOT_WIDTH, type Panel } from './panel.ts';
import { resampled, type Spectra, type Spectrum } from './spectra.ts';
import { sensorsOf, type Survey } from './survey.ts';
import { clock, counted, SYNTHETIC_NOTICE } from './text.ts';

const TOP = 140;
const PANEL_GAP = 56;
const WATERFALL_HEIGHT = 720;
const AMBER = [225, 150, 20] as const;
/** A sweep is drawn until the next is due, so that a missing one leaves a gap. */
const SWEEP_MS = 95_000;
const TIME_STEPS_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];

/** The columns of pixels that a channel fills. */
type Columns = (frequencyHz: number) => { x: number; width: number };

export function spectrogramPng(spectra: Spectra, survey: Survey): Uint8Array {
  const { sweeps, channels } = survey;
  const lowHz = channels[0].frequencyHz - CHANNEL_WIDTH_HZ / 2;
  const spanHz = channels.at(-1)!.frequencyHz + CHANNEL_WIDTH_HZ / 2 - lowHz;
  const xOf = (hz: number): number => Math.round(((hz - lowHz) / spanHz) * PLOT_WIDTH);
  const columns: Columns = (hz) => {
    const x = xOf(hz - CHANNEL_WIDTH_HZ / 2);
    return { x, width: xOf(hz + CHANNEL_WIDTH_HZ / 2) - x };
  };

  const panels =
    sweeps.length === 1
      ? sweepPanels(spectra.first!, columns)
      : [waterfall(spectra.all, survey, columns)];
  const height = panels.reduce((sum, panel) => sum + panel.height + PANEL_GAP, TOP);
  const canvas = new Canvas(PAGE_WIDTH, height + 44);
  let top = TOP;
  for (const panel of panels) {
    drawPanel(canvas, top, panel);
    top += panel.height + PANEL_GAP;
  }

  const bottom = top - PANEL_GAP;
  for (const mhz of ticks(lowHz / 1e6, (lowHz + spanHz) / 1e6, 18)) {
    const x = LEFT + Math.min(xOf(mhz * 1e6), PLOT_WIDTH - 1);
    canvas.fill([rectangle(x, bottom, 1, 6)], GREY);
    write(canvas, [x, bottom + 24], `${mhz}`, { size: 14, colour: GREY, anchor: 0.5 });
  }
  write(canvas, [LEFT - 30, bottom + 24], 'MHz', { size: 14, colour: GREY, anchor: 1 });
  const flags = [
    {
      name: 'Radar',
      colour: RED,
      isSet: channels.map(({ sightings }) =>
        sightings.some(({ reading }) => reading.measured?.radar),
      ),
    },
    {
      name: 'Overload',
      colour: AMBER,
      isSet: channels.map(({ sightings }) => sightings.some(({ reading }) => reading.overload)),
    },
  ];
  flags.forEach(({ name, colour, isSet }, row) => {
    const y = bottom + 42 + 22 * row;
    write(canvas, [LEFT - 10, y + 11], name, { size: 14, colour: GREY, anchor: 1 });
    channels.forEach(({ frequencyHz }, index) => {
      const { x, width } = columns(frequencyHz);
      canvas.fill(
        [rectangle(LEFT + x + 1, y, Math.max(width - 2, 1), 12)],
        isSet[index] ? colour : GREY,
        isSet[index] ? 1 : 0.1,
      );
    });
  });

  const [from, to] = [sweeps[0], sweeps.at(-1)!].map(({ timeMs }) =>
    clock(new Date(timeMs).toISOString()),
  );
  const title = `Sensor ${sensorsOf(survey)[0]}`;
  const detail = `${counted(sweeps.length, 'sweep')}, ${from}${sweeps.length > 1 ? ` to ${to}` : ''} UTC`;
  const isSynthetic = sweeps.some((sweep) => sweep.isSynthetic);
  write(canvas, [LEFT, 46], title, { size: 26, bold: true });
  write(canvas, [LEFT, 76], detail, { colour: GREY });
  if (isSynthetic)
    write(canvas, [LEFT + PLOT_WIDTH, 76], SYNTHETIC_NOTICE, {
      bold: true,
      colour: RED,
      anchor: 1,
    });
  const text = { Description: detail, ...(isSynthetic && { Warning: SYNTHETIC_NOTICE }) };
  return encode({
    width: canvas.width,
    height: canvas.height,
    data: canvas.pixels,
    channels: 3,
    text,
  });
}

function waterfall(all: Spectrum[], { sweeps }: Survey, columns: Columns): Panel {
  const height = WATERFALL_HEIGHT;
  const fromMs = sweeps[0].timeMs;
  const toMs = all.reduce((last, { timeMs }) => Math.max(last, timeMs), fromMs) + SWEEP_MS;
  const yOf = (timeMs: number): number => ((timeMs - fromMs) / (toMs - fromMs)) * height;
  const rows = (timeMs: number): [number, number] => [
    Math.floor(yOf(timeMs)),
    Math.min(Math.ceil(yOf(timeMs + SWEEP_MS)), height),
  ];

  const cells = emptyCells(height);
  for (const { frequencyHz, timeMs, maxDbmPerHz } of all) {
    const { x, width } = columns(frequencyHz);
    const line = resampled(maxDbmPerHz, width);
    const [top, bottom] = rows(timeMs);
    for (let y = top; y < bottom; y++) {
      const at = y * PLOT_WIDTH + x;
      line.forEach((value, column) => (cells[at + column] = Math.max(cells[at + column], value)));
    }
  }

  const spanMinutes = (toMs - fromMs) / 60_000;
  const stepMs =
    60_000 *
    (TIME_STEPS_MINUTES.find((step) => spanMinutes / step <= 13) ??
      1440 * Math.ceil(spanMinutes / 1440 / 13));
  const labels: Panel['labels'] = [];
  for (let timeMs = Math.ceil(fromMs / stepMs) * stepMs; timeMs <= toMs; timeMs += stepMs) {
    const [day, time] = new Date(timeMs).toISOString().split('T');
    labels.push({ y: yOf(timeMs), text: time.startsWith('00:00') ? day : time.slice(0, 5) });
  }
  const marks = sweeps
    .flatMap(({ readings }) => readings.filter(({ measured }) => measured?.radar))
    .map(({ frequencyHz, timeMs }) => {
      const [top, bottom] = rows(timeMs);
      return rectangle(columns(frequencyHz).x, top, 4, bottom - top);
    });
  const title = 'Greatest spectral density in each capture, by time in UTC. Red marks a radar';
  return { title, unit: 'dBm/Hz', height, cells, labels, marks };
}

function sweepPanels(captures: Capture[], columns: Columns): Panel[] {
  const overTime = (
    title: string,
    height: number,
    span: number,
    unit: string,
    traceOf: (capture: Capture) => Float32Array,
  ): Panel => {
    const cells = emptyCells(height);
    for (const capture of captures) {
      const { x, width } = columns(capture.frequencyHz);
      resampled(traceOf(capture), height).forEach((dbm, y) =>
        cells.fill(dbm, y * PLOT_WIDTH + x, y * PLOT_WIDTH + x + width),
      );
    }
    const labels = ticks(0, span, 5).map((value) => ({
      y: (value / span) * height,
      text: `${value} ${unit}`,
    }));
    return { title, unit: 'dBm', height, cells, labels };
  };
  const seconds = captures[0].powerDbm.max.length / 100;
  return [
    spectrumPanel(captures, columns),
    overTime('Peak power during each capture', 200, seconds, 's', ({ powerDbm }) => powerDbm.max),
    overTime('Peak power, folded onto a frame', 560, 10, 'ms', ({ frameDbm }) => frameDbm.peak.max),
  ];
}

/** The band between the mean and the greatest density, coloured by its own height. */
function spectrumPanel(captures: Capture[], columns: Columns): Panel {
  const height = 200;
  const [lowDb, highDb] = [-180, -80];
  const cells = emptyCells(height);
  for (const { frequencyHz, spectrumDbmPerHz } of captures) {
    const { x, width } = columns(frequencyHz);
    const [max, mean] = [spectrumDbmPerHz.max, spectrumDbmPerHz.mean].map((trace) =>
      resampled(trace, width),
    );
    for (let y = 0; y < height; y++) {
      const db = highDb - ((y + 0.5) / height) * (highDb - lowDb);
      max.forEach((most, column) => {
        if (db <= most && db >= mean[column]) cells[y * PLOT_WIDTH + x + column] = db;
      });
    }
  }
  const labels = ticks(lowDb, highDb, 5).map((db) => ({
    y: ((highDb - db) / (highDb - lowDb)) * height,
    text: `${db}`,
  }));
  return {
    title: 'Spectral density, from the mean to the greatest',
    unit: 'dBm/Hz',
    height,
    cells,
    labels,
  };
}
