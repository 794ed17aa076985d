import { Command, Option } from 'commander';
import { examples, wholeNumber } from '../../../options.ts';
import {
  decimal,
  jsonOption,
  NumericCommand,
  numberOption,
  pairOf,
  regionOption,
  withOptions,
} from '../arguments.ts';
import { printReport } from '../report.ts';
import type { ClutterOptions, EhataOptions } from './empirical.ts';
import type { ItmAreaOptions, ItmProfileOptions } from './itm.ts';
import type { LongleyRiceOptions } from './longley-rice.ts';
import {
  areaOptions,
  climateOption,
  distanceOption,
  frequencyOption,
  groundOptions,
  heightOption,
  PROFILE_HELP,
  profileOption,
  quantileOptions,
  radioOptions,
  refractivityOption,
  SERVICES,
  stepOption,
} from './options.ts';
import type { VoglerOptions } from './vogler.ts';

const SITINGS = ['random', 'careful', 'very-careful'];

const itmOptions = (): Option[] => [
  ...radioOptions(),
  ...groundOptions(),
  climateOption(),
  new Option('--variability <service>', 'how time, locations and situations combine')
    .choices(SERVICES)
    .default('broadcast'),
  new Option('--no-location-variability', 'leave out the spread over locations'),
  new Option('--no-situation-variability', 'leave out the direct spread over situations'),
  ...quantileOptions(),
  jsonOption(),
];

const itmArea = withOptions(
  new Command('itm-area'),
  distanceOption().makeOptionMandatory(),
  ...areaOptions(SITINGS),
  ...itmOptions(),
)
  .description(
    'ITM 1.2.2 for the paths of an area, from their length and the roughness of the land',
  )
  .addHelpText(
    'after',
    examples(
      'model itm-area --distance-km 50 --tx-height-m 30 --rx-height-m 3',
      'model itm-area --distance-km 200 --tx-height-m 30 --rx-height-m 3 --climate desert --variability mobile --confidence 0.1,0.5,0.9',
    ),
  )
  .action(async (options: ItmAreaOptions) => {
    printReport((await import('./itm.ts')).itmAreaReport(options), options);
  });

const itmProfile = withOptions(
  new Command('itm-profile'),
  stepOption(),
  numberOption(
    '--sea-level-refractivity <n>',
    "N_0, to be reduced for the profile's height",
    100,
    500,
  ).conflicts('refractivity'),
  ...itmOptions(),
)
  .description('ITM 1.2.2 for one path, from its terrain profile')
  .argument('<file>', 'terrain profile')
  .addHelpText('after', PROFILE_HELP)
  .addHelpText(
    'after',
    examples(
      'model itm-profile profile.csv --tx-height-m 30 --rx-height-m 10 --no-location-variability',
    ),
  )
  .action(async (file: string, options: ItmProfileOptions) => {
    printReport(await (await import('./itm.ts')).itmProfileReport(file, options), options);
  });

const longleyRice = withOptions(
  new Command('longley-rice-1968'),
  ...[
    distanceOption(),
    ...areaOptions([...SITINGS, 'clear-foreground']),
    new Option(
      '--no-height-floor',
      "leave out the 5 m floor of equation (5c), as the report's sample output does",
    ),
    stepOption(),
  ].map((option) => option.conflicts(option.name() === 'step-m' ? 'distanceKm' : 'profile')),
  profileOption(),
  ...radioOptions(),
  ...groundOptions(),
  ...quantileOptions(),
  numberOption(
    '--allowed-loss-db <n>',
    'the most loss a steady link could bear; adds the service probability in man-made noise',
    0,
    1000,
  ),
  jsonOption(),
)
  .description('the original Longley-Rice method, for an area or a terrain profile')
  .addHelpText('after', PROFILE_HELP)
  .addHelpText(
    'after',
    examples(
      'model longley-rice-1968 --distance-km 20 --frequency-mhz 100 --tx-height-m 4 --rx-height-m 3',
      'model longley-rice-1968 --profile profile.csv --tx-height-m 30 --rx-height-m 10 --allowed-loss-db 160',
    ),
  )
  .action(async (options: LongleyRiceOptions) => {
    printReport(await (await import('./longley-rice.ts')).longleyRiceReport(options), options);
  });

const point = pairOf(
  decimal(0, 2e7, 'a distance in metres'),
  decimal(-1e5, 1e5, 'a height in metres'),
);

const vogler = withOptions(
  new NumericCommand('vogler'),
  frequencyOption(),
  profileOption(),
  stepOption(),
  heightOption('tx'),
  heightOption('rx'),
  refractivityOption(),
  new Option('--max-edges <n>', 'most edges to pick from the profile')
    .argParser(wholeNumber(1, 10))
    .default(10),
  new Option(
    '--order <n>',
    'sum the series to exactly this order (default: as needed, to 640)',
  ).argParser(wholeNumber(0, 1280)),
  jsonOption(),
)
  .description("Vogler's diffraction over up to ten knife edges, given or picked from a profile")
  .argument(
    '[points...]',
    'DISTANCE,HEIGHT in metres over a flat datum: one antenna, the edges, the other antenna',
    (text: string, earlier: number[][] = []) => [...earlier, point(text)],
  )
  .addHelpText(
    'after',
    `${PROFILE_HELP}\nIf the series does not converge, the result says so and the exit status is 1.`,
  )
  .addHelpText(
    'after',
    examples(
      'model vogler 0,30 2000,45 5000,50 7500,38 9000,10 --frequency-mhz 3600',
      'model vogler --profile profile.csv --tx-height-m 30 --rx-height-m 10',
    ),
  )
  .action(async (points: [number, number][], options: VoglerOptions) => {
    const report = await (await import('./vogler.ts')).voglerReport(points, options);
    printReport(report, options);
    if (report.converged) return;
    console.error('breakwater: the series did not converge; merge close edges, or raise --order');
    process.exitCode = 1;
  });

const ehata = withOptions(
  new Command('ehata'),
  distanceOption().conflicts('profile'),
  profileOption(),
  stepOption().conflicts('distanceKm'),
  ...radioOptions(),
  regionOption('the surroundings').makeOptionMandatory(),
  jsonOption(),
)
  .description('the extended Hata model: site-general, or corrected for a terrain profile')
  .addHelpText('after', PROFILE_HELP)
  .addHelpText(
    'after',
    examples(
      'model ehata --distance-km 5 --tx-height-m 30 --rx-height-m 1.5 --region urban',
      'model ehata --profile profile.csv --tx-height-m 30 --rx-height-m 1.5 --region suburban',
    ),
  )
  .action(async (options: EhataOptions) => {
    printReport(await (await import('./empirical.ts')).ehataReport(options), options);
  });

const clutter = withOptions(
  new Command('clutter'),
  distanceOption().makeOptionMandatory(),
  heightOption('tx').makeOptionMandatory(),
  jsonOption(),
)
  .description('ITU-R P.2108 clutter loss at 3.6 GHz, as DPA protection applies it')
  .addHelpText('after', examples('model clutter --distance-km 1.2 --tx-height-m 3'))
  .action(async (options: ClutterOptions) => {
    printReport((await import('./empirical.ts')).clutterReport(options), options);
  });

export const modelCommand = new Command('model')
  .description('run one propagation model on your own numbers or terrain profile')
  .addHelpText(
    'after',
    '\nThe hybrid model needs places on the map: see "link", "coverage" and "pathloss".',
  )
  .addHelpText(
    'after',
    examples(
      'model itm-area --distance-km 50 --tx-height-m 30 --rx-height-m 3',
      'model vogler --help',
    ),
  );
for (const command of [itmArea, itmProfile, longleyRice, vogler, ehata, clutter])
  modelCommand.addCommand(command);
