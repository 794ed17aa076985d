import { Command, Option } from 'commander';
import { examples } from '../../../options.ts';
import { decimal, jsonOption, listOf, numberOption, pairOf, withOptions } from '../arguments.ts';
import { printReport, type Report } from '../report.ts';
import { antennaOptions, azimuthOption, PATTERN_HELP, weightsOption } from './options.ts';
import type * as Reports from './reports.ts';

const ALL_ROUND_DEG = Array.from({ length: 24 }, (_, step) => 15 * step);

const peakOption = (): Option =>
  numberOption('--peak-gain-dbi <n>', 'gain along the boresight', -127, 128);

const bearingsOption = (): Option =>
  new Option('--bearing-deg <list>', 'directions to give the gain in, clockwise from true north')
    .argParser(listOf(decimal(-360, 360)))
    .default(ALL_ROUND_DEG, 'every 15 degrees');

const elevationsOption = (): Option =>
  new Option('--elevation-deg <list>', 'their angles above the horizontal')
    .argParser(listOf(decimal(-90, 90)))
    .default([0], '0');

function gainOf(name: string, description: string, example: string, ...options: Option[]): Command {
  return withOptions(new Command(name), ...options, jsonOption())
    .description(description)
    .addHelpText('afterAll', examples(`gain ${name} ${example}`));
}

async function print(
  options: { json?: boolean },
  make: (reports: typeof Reports) => Report | Promise<Report>,
): Promise<void> {
  printReport(await make(await import('./reports.ts')), options);
}

const commands = [
  gainOf(
    'cbsd',
    "a CBSD's gain, by the best method of Release 1 or 2 that its data allow",
    '--peak-gain-dbi 17 --azimuth-deg 90 --beamwidth-deg 65 --vertical-beamwidth-deg 7 --downtilt-deg 4 --bearing-deg 90,120 --elevation-deg 0,-4',
    peakOption().makeOptionMandatory(),
    ...antennaOptions(),
    numberOption('--floor-dbi <n>', 'agreed lower bound of the Release 2 methods', -400, 128),
    bearingsOption(),
    elevationsOption(),
  )
    .addHelpText('after', PATTERN_HELP)
    .action((options: Reports.CbsdOptions) =>
      print(options, (reports) => reports.cbsdReport(options)),
    ),

  gainOf(
    'pattern',
    'gain from a measured horizontal pattern',
    'sector.csv --peak-gain-dbi 17 --azimuth-deg 90',
    peakOption().default(0),
    azimuthOption().default(0),
    bearingsOption(),
  )
    .argument('<file>', 'CSV file of angle_deg and gain_db, or - for standard input')
    .addHelpText('after', PATTERN_HELP)
    .action((file: string, options: Reports.CbsdOptions) =>
      print(options, (reports) =>
        reports.cbsdReport({ ...options, horizontalPattern: file, elevationDeg: [0] }),
      ),
    ),

  gainOf(
    'esc',
    "an ESC sensor's gain (R2-SGN-25)",
    'sensor.csv --azimuth-deg 270 --bearing-deg 80.5',
    azimuthOption().default(0),
    bearingsOption(),
  )
    .argument(
      '<file>',
      'CSV file of angle_deg and gain_dbi: each whole degree, clockwise from the boresight',
    )
    .action((file: string, options: Reports.AimedOptions) =>
      print(options, (reports) => reports.escReport(file, options)),
    ),

  gainOf(
    'radar',
    "the reference radar's gain relative to its main beam, and the azimuths that protection sweeps",
    '--azimuth-deg 90 --bearing-deg 89,92 --sweep-deg 80,100',
    azimuthOption().default(0),
    numberOption('--beamwidth-deg <n>', 'width of the main beam', 0.1, 360).default(3),
    new Option(
      '--sweep-deg <from,to>',
      'also list the azimuths to protect in this range',
    ).argParser(pairOf(decimal(0, 360), decimal(0, 360))),
    bearingsOption(),
  ).action((options: Reports.RadarOptions) =>
    print(options, (reports) => reports.radarReport(options)),
  ),

  gainOf(
    'fss',
    "a satellite earth station's gain (R2-SGN-21)",
    '--peak-gain-dbi 45 --azimuth-deg 180 --pointing-elevation-deg 5 --bearing-deg 180,185,240',
    peakOption().makeOptionMandatory(),
    azimuthOption().makeOptionMandatory(),
    numberOption(
      '--pointing-elevation-deg <n>',
      'of the dish, above the horizontal',
      -90,
      90,
    ).makeOptionMandatory(),
    weightsOption('weights of the planes tangent and perpendicular to the orbit (default: 0,1)'),
    bearingsOption(),
    elevationsOption(),
  ).action((options: Reports.FssOptions) =>
    print(options, (reports) => reports.fssReport(options)),
  ),
];

export const gainCommand = new Command('gain')
  .description("give an antenna's gain in any direction, as a SAS computes it")
  .addHelpText(
    'after',
    examples('gain cbsd --peak-gain-dbi 17 --azimuth-deg 90 --beamwidth-deg 65', 'gain fss --help'),
  );
for (const command of commands) gainCommand.addCommand(command);
