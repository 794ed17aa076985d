import type { AntennaSite } from '@breakwater/geo';
import { checkOutputPath, writeOutput } from '../files/output-file.ts';
import { printReport } from '../report.ts';
import { openTerrain, siteOrExample, type TerrainOptions } from '../terrain-source.ts';
import { analyzeLink, type LinkSettings } from './analysis.ts';
import { linkReport } from './report.ts';
import { linkSvg } from './svg.ts';

export interface LinkOptions extends TerrainOptions, LinkSettings {
  svg?: string;
  json?: boolean;
}

/** On the demonstration scene: from the plain, across the end of the ridge, to the shore. */
const EXAMPLE_TX = { latDeg: 39.3, lonDeg: -123.5, heightM: 30 };
const EXAMPLE_RX = { latDeg: 39.18, lonDeg: -123.74, heightM: 10 };

export function runLink(
  a: AntennaSite | undefined,
  b: AntennaSite | undefined,
  options: LinkOptions,
): void {
  if (a && !b) throw new Error('A link has two ends: give B as LAT,LON[,HEIGHT] too');
  const tx = siteOrExample(a, EXAMPLE_TX, options);
  const rx = siteOrExample(b, EXAMPLE_RX, options);
  checkOutputPath(options.svg);
  const link = analyzeLink(openTerrain(options), tx, rx, options);
  if (options.svg !== undefined) writeOutput(options.svg, linkSvg(link));
  printReport(linkReport(link), options);
}
