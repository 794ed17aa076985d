import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';

/** A flag that can also come from the environment: `--admin-port` from `BREAKWATER_ADMIN_PORT`. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`BREAKWATER_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\s*-?\d+\s*$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export const dataOption = (): Option =>
  setting('--data <dir>', 'data folder with ned/, nlcd/, itu/, ntia/ and fcc/');

export const missingTerrainOption = (): Option =>
  setting('--missing-terrain <policy>', 'what a land tile that the data folder lacks means')
    .choices(['error', 'sea-level'])
    .default('error');

export const threadsOption = (): Option =>
  setting('--threads <n>', 'threads for computing')
    .argParser(wholeNumber(1, 256))
    .default(availableParallelism(), 'one per core');

/** Text for the end of `--help`. */
export function examples(...commandLines: string[]): string {
  return `\nExamples:\n${commandLines.map((line) => `  breakwater ${line}`).join('\n')}`;
}
