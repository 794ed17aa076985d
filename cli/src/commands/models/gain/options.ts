import { Option } from 'commander';
import { decimal, numberOption, pairOf } from '../arguments.ts';

/** What is known of a CBSD's antenna, apart from its peak gain. */
export interface AntennaOptions {
  azimuthDeg?: number;
  beamwidthDeg?: number;
  verticalBeamwidthDeg?: number;
  downtiltDeg?: number;
  horizontalPattern?: string;
  verticalPattern?: string;
  gridPattern?: string;
  gridIsOriented?: boolean;
  weights?: [number, number];
}

export const PATTERN_HELP = `
Patterns are CSV files as in WINNF-TS-5006, with or without a header: angle_deg,gain_db for one plane
and azimuth_deg,elevation_deg,gain_db for a grid. Gains are relative to the peak. Azimuths run
clockwise from the boresight, and in these files a positive elevation is BELOW it.`;

export const azimuthOption = (): Option =>
  numberOption('--azimuth-deg <n>', 'where the antenna points, clockwise from true north', 0, 360);

export const weightsOption = (description: string): Option =>
  new Option('--weights <w1,w2>', description).argParser(pairOf(decimal(0, 1), decimal(0, 1)));

export const antennaOptions = (): Option[] => [
  azimuthOption(),
  numberOption('--beamwidth-deg <n>', 'horizontal, between the half-power directions', 0, 360),
  numberOption(
    '--vertical-beamwidth-deg <n>',
    'vertical, between the half-power directions',
    0.1,
    360,
  ),
  numberOption('--downtilt-deg <n>', 'mechanical tilt; positive is down', -90, 90),
  new Option('--horizontal-pattern <file>', 'measured pattern in azimuth'),
  new Option('--vertical-pattern <file>', 'measured pattern in elevation'),
  new Option('--grid-pattern <file>', 'measured pattern in both'),
  new Option('--grid-is-oriented', "the grid's angles count from true north and the horizontal"),
  weightsOption('weights of the horizontal and vertical patterns (default: 1,1)'),
];
