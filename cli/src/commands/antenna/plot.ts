import { basename } from 'node:path';
import type { AntennaPatterns } from '@breakwater/contracts';
import { keyOf, warningsOf, type AntennaModel } from '@breakwater/domain/antennas';
import { checkOutputPath, writeOutput } from '../models/files/output-file.ts';
import { GREY, label, svgDocument } from '../models/link/svg-parts.ts';
import { warningLines } from '../models/report.ts';
import { cutsOf } from './cuts.ts';
import { GRID_HEIGHT, gridChart } from './grid-chart.ts';
import { readLocalFile, type FileFlags } from './local-files.ts';
import { POLAR_HEIGHT, POLAR_WIDTH, polarChart } from './polar-chart.ts';
import { nameOf } from './validate.ts';

const HEADING_HEIGHT = 76;
const MAX_NAMES_LISTED = 10;

interface PlotFlags extends FileFlags {
  svg: string;
  model?: string;
  rangeDb: number;
}

export async function plot(file: string, flags: PlotFlags): Promise<void> {
  checkOutputPath(flags.svg);
  const read = await readLocalFile(file, flags);
  const model = read.kind === 'pattern' ? read : choose([...read.database.values()].flat(), flags);
  const [title, subtitle] =
    'record' in model
      ? [nameOf(model), `${model.record.manufacturer}, ${model.record.partId}`]
      : [basename(file), ''];
  writeOutput(flags.svg, patternSvg(model.patterns, title, subtitle, flags.rangeDb));
  const warnings = warningLines(warningsOf(model.patterns));
  console.log([`Wrote ${flags.svg}.`, warnings].filter(Boolean).join('\n'));
}

function choose(models: AntennaModel[], { model }: PlotFlags): AntennaModel {
  const isMeant = (one: AntennaModel): boolean =>
    model === undefined || [nameOf(one), one.record.patternId].map(keyOf).includes(keyOf(model));
  const meant = models.filter(isMeant);
  if (meant.length === 1) return meant[0];
  if (models.length === 0) throw new Error('the file has no model to draw');
  const names = (meant.length > 0 ? meant : models).map(nameOf);
  const more = names.length > MAX_NAMES_LISTED ? ' and others' : '';
  throw new Error(`--model must name one of ${names.slice(0, MAX_NAMES_LISTED).join(', ')}${more}`);
}

function patternSvg(
  patterns: AntennaPatterns,
  title: string,
  subtitle: string,
  rangeDb: number,
): string {
  const { grid } = patterns;
  const cuts = cutsOf(patterns);
  const peakDb = [...cuts.flatMap(({ gainsDb }) => gainsDb), ...(grid?.gainsDb ?? [])].reduce(
    (most, gainDb) => Math.max(most, gainDb),
  );
  // A measured peak a little over 0 dB is drawn on the rim, and does not move the whole scale.
  const topDb = 5 * Math.ceil((peakDb - 0.5) / 5) + 0;
  const scale = { topDb, bottomDb: topDb - rangeDb };
  const planes = (['azimuth', 'elevation'] as const)
    .map((plane) => cuts.filter((cut) => cut.plane === plane))
    .filter((ofPlane) => ofPlane.length > 0);
  const width = planes.length * POLAR_WIDTH;
  const gridTop = HEADING_HEIGHT + POLAR_HEIGHT;
  return svgDocument(width, gridTop + (grid ? GRID_HEIGHT : 0), title, [
    label(40, 36, title, { 'font-size': 20, 'font-weight': 'bold' }),
    label(40, 58, [subtitle, 'Gain in dB relative to the peak'].filter(Boolean).join('. '), {
      fill: GREY,
    }),
    ...planes.map((ofPlane, n) => polarChart(ofPlane, scale, n * POLAR_WIDTH, HEADING_HEIGHT)),
    grid ? gridChart(grid, scale, gridTop) : '',
  ]);
}
