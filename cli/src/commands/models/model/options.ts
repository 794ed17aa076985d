import { InvalidArgumentError, Option } from 'commander';
import { fractionsOption, numberOption } from '../arguments.ts';
import { CLIMATES } from '../climates.ts';

export interface CommonOptions {
  frequencyMhz: number;
  txHeightM: number;
  rxHeightM: number;
  json?: boolean;
}

export interface GroundOptions extends CommonOptions {
  polarization: 'horizontal' | 'vertical';
  permittivity: number;
  conductivity: number;
  refractivity: number;
}

export interface QuantileOptions {
  time: number[];
  locations: number[];
  confidence: number[];
}

export const PROFILE_HELP = `
A profile is a CSV file of ground heights from the transmitter to the receiver, or - for standard
input. Its columns are elevation_m, and distance_m or distance_km unless --step-m is given.`;

export const frequencyOption = (): Option =>
  numberOption('--frequency-mhz <n>', 'frequency', 1, 100_000).default(3625);

export const heightOption = (end: 'tx' | 'rx'): Option =>
  numberOption(
    `--${end}-height-m <n>`,
    `${end === 'tx' ? 'transmitter' : 'receiver'} above ground`,
    0.1,
    20_000,
  );

export const radioOptions = (): Option[] => [
  heightOption('tx').makeOptionMandatory(),
  heightOption('rx').makeOptionMandatory(),
  frequencyOption(),
];

export const distanceOption = (): Option =>
  numberOption('--distance-km <n>', 'path length', 0.001, 20_000);

export const stepOption = (): Option =>
  numberOption('--step-m <n>', 'spacing of a profile that has no distances', 0.01, 100_000);

export const profileOption = (): Option =>
  new Option('--profile <file>', 'terrain profile of one path');

export const refractivityOption = (): Option =>
  numberOption('--refractivity <n>', 'surface refractivity N_s, in N-units', 100, 500).default(301);

/** The defaults are a SAS's (WINNF-TS-0112 R2-SGN-03). */
export const groundOptions = (): Option[] => [
  new Option('--polarization <name>', 'of both antennas')
    .choices(['vertical', 'horizontal'])
    .default('vertical'),
  numberOption('--permittivity <n>', "the ground's relative permittivity", 1, 100).default(25),
  numberOption('--conductivity <n>', "the ground's conductivity, in S/m", 1e-6, 100).default(0.02),
  refractivityOption(),
];

export const areaOptions = (sitings: string[]): Option[] => [
  numberOption(
    '--irregularity-m <n>',
    'interdecile range of terrain heights: 30 plains, 90 hills, 200 mountains',
    0,
    5000,
  ).default(90),
  new Option('--tx-siting <care>', 'care taken to put the transmitter on high ground')
    .choices(sitings)
    .default('random'),
  new Option('--rx-siting <care>', 'the same for the receiver').choices(sitings).default('random'),
];

export const quantileOptions = (): Option[] => [
  fractionsOption(
    '--time <list>',
    'fractions of the time (reliability)',
    [0.01, 0.1, 0.5, 0.9, 0.99],
  ),
  fractionsOption('--locations <list>', 'fractions of locations', [0.5]),
  fractionsOption('--confidence <list>', 'fractions of situations', [0.5]),
];

export const climateOption = (): Option =>
  new Option('--climate <name>', `a name or its number, from 1: ${CLIMATES.join(', ')}`)
    .argParser((text) => {
      const code = /^[1-7]$/.test(text) ? Number(text) : CLIMATES.indexOf(text.toLowerCase()) + 1;
      if (code > 0) return code;
      throw new InvalidArgumentError(`Expected 1 to 7, or one of ${CLIMATES.join(', ')}.`);
    })
    .default(5, 'continental-temperate');

/** In the order of ITM's codes, from 0. */
export const SERVICES = ['single-message', 'individual', 'mobile', 'broadcast'];
