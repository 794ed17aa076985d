import type { AntennaSite } from '@breakwater/geo';
import { Option } from 'commander';
import {
  dataOption,
  examples,
  missingTerrainOption,
  threadsOption,
  wholeNumber,
} from '../../../options.ts';
import { tileMemoryOption } from '../../propagation/options.ts';
import {
  decimal,
  jsonOption,
  listOf,
  NumericCommand,
  numberOption,
  regionOption,
  site,
  withOptions,
} from '../arguments.ts';
import { antennaOptions, PATTERN_HELP } from '../gain/options.ts';
import type { CoverageOptions } from './run.ts';

/** -96 dBm is the edge of a PPA in WINNF-TS-0112, for an EIRP per 10 MHz. */
const LEVELS_DBM = [-116, -106, -96, -86, -76, -66, -56];

const HELP = `
HEIGHT is in metres above ground, or above sea level with "amsl" after it. The signal is what an
isotropic antenna receives at 3625 MHz. With neither --png nor --geojson, both are written, as
coverage.png and coverage.geojson. With no --data the terrain is a synthetic scene, and the site may
be left out.
${PATTERN_HELP}`;

export const coverageCommand = withOptions(
  new NumericCommand('coverage'),
  dataOption(),
  new Option('--png <file>', 'write the map'),
  new Option('--geojson <file>', 'write the contours'),
  numberOption('--eirp-dbm <n>', "EIRP at the antenna's peak", -100, 150).default(47),
  new Option('--indoor', 'the radio is indoors, which adds 15 dB of loss'),
  ...antennaOptions(),
  new Option('--model <name>', 'propagation model').choices(['itm', 'hybrid']).default('itm'),
  new Option('--statistic <name>', 'of the signal over time')
    .choices(['median', 'mean'])
    .default('median'),
  regionOption('for the hybrid model (default: the land cover at the radio)'),
  numberOption('--rx-height-m <n>', 'receiver above ground, for ITM', 1, 20_000).default(1.5),
  numberOption(
    '--radius-km <n>',
    'from the radio to each side of the map, 0.1 to 200',
    0.1,
    200,
  ).default(20),
  new Option('--cells <n>', 'cells along each side, 10 to 1000')
    .argParser(wholeNumber(10, 1000))
    .default(500),
  new Option('--levels-dbm <list>', 'up to 12 contour levels')
    .argParser(listOf(decimal(-300, 100), 12))
    .default(LEVELS_DBM, LEVELS_DBM.join()),
  threadsOption(),
  missingTerrainOption(),
  tileMemoryOption(),
  jsonOption(),
)
  .description("map one radio's signal, as a PNG picture and as GeoJSON contours")
  .argument('[site]', 'the radio, as LAT,LON[,HEIGHT]; 30 m high by default', site(30))
  .addHelpText('after', HELP)
  .addHelpText(
    'after',
    examples(
      'coverage',
      'coverage 37.7552,-122.4528,40 --data ./data --png map.png --geojson map.geojson',
      'coverage 37.8044,-122.2712,40 --data ./data --model hybrid --azimuth-deg 130 --beamwidth-deg 65 --radius-km 8',
    ),
  )
  .action(async (radio: AntennaSite | undefined, options: CoverageOptions) => {
    await (await import('./run.ts')).runCoverage(radio, options);
  });
