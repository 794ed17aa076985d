import type { AntennaSite } from '@breakwater/geo';
import { Option } from 'commander';
import { dataOption, examples, missingTerrainOption } from '../../../options.ts';
import {
  fractionsOption,
  jsonOption,
  NumericCommand,
  regionOption,
  site,
  withOptions,
} from '../arguments.ts';
import type { LinkOptions } from './run.ts';

const HELP = `
HEIGHT is in metres above ground, or above sea level with "amsl" after it. The frequency is 3625 MHz,
as a SAS takes it. With no --data the terrain is a synthetic scene, and A and B may be left out.`;

export const linkCommand = withOptions(
  new NumericCommand('link'),
  dataOption(),
  missingTerrainOption(),
  new Option('--indoor', 'the transmitter is indoors, which adds 15 dB to every model'),
  regionOption('for eHata and the hybrid model (default: the land cover at A)'),
  fractionsOption(
    '--time <list>',
    "fractions of the time for ITM's quantiles",
    [0.01, 0.1, 0.9, 0.99],
  ),
  new Option('--svg <file>', 'draw the terrain, the horizons and the first Fresnel zone'),
  jsonOption(),
)
  .description('explain one path, with every propagation model side by side')
  .argument('[A]', 'transmitter, as LAT,LON[,HEIGHT]; 30 m high by default', site(30))
  .argument('[B]', 'receiver, as LAT,LON[,HEIGHT]; 1.5 m high by default', site(1.5))
  .addHelpText('after', HELP)
  .addHelpText(
    'after',
    examples(
      'link --svg link.svg',
      'link 37.7552,-122.4528,40 37.8716,-122.2727,10 --data ./data --svg link.svg',
      'link -14.28,-170.70,120amsl -14.33,-170.75 --data ./data --json',
    ),
  )
  .action(
    async (tx: AntennaSite | undefined, rx: AntennaSite | undefined, options: LinkOptions) => {
      (await import('./run.ts')).runLink(tx, rx, options);
    },
  );
