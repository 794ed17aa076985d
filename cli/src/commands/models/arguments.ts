import type { AntennaSite } from '@breakwater/geo';
import type { Region } from '@breakwater/propagation';
import { Command, InvalidArgumentError, Option, type ParseOptionsResult } from 'commander';

type Parser<Value> = (text: string) => Value;

const MINUS = '\u2212';
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const MOST_LIST_ITEMS = 360;

/** A command whose arguments may be lists that begin with a negative number, like -14.3,-170.7. */
export class NumericCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    // Commander would take them for options. A typographic minus gets them past it.
    return super.parseOptions(args.map((arg) => arg.replace(/^-(?=[\d.]+\s*,)/, MINUS)));
  }
}

function toNumber(text: string): number {
  const plain = text.trim().replace(MINUS, '-');
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

export function decimal(least: number, most: number, name = 'a number'): Parser<number> {
  return (text) => {
    const value = toNumber(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected ${name} from ${least} to ${most}.`);
  };
}

export function fraction(text: string): number {
  const value = toNumber(text);
  if (value > 0 && value < 1) return value;
  throw new InvalidArgumentError('Expected a fraction between 0 and 1, such as 0.9 for 90%.');
}

export function listOf<Value>(item: Parser<Value>, most = MOST_LIST_ITEMS): Parser<Value[]> {
  return (text) => {
    const items = text.split(',');
    if (items.length > most) throw new InvalidArgumentError(`Expected at most ${most} values.`);
    return items.map((each) => item(each));
  };
}

export function pairOf(first: Parser<number>, second: Parser<number>): Parser<[number, number]> {
  return (text) => {
    const parts = text.split(',');
    if (parts.length !== 2) throw new InvalidArgumentError('Expected two numbers and a comma.');
    return [first(parts[0]), second(parts[1])];
  };
}

/** LAT,LON[,HEIGHT]. The height is in metres above ground, or above sea level if it ends in "amsl". */
export function site(defaultHeightM: number): Parser<AntennaSite> {
  return (text) => {
    const parts = text.split(',');
    if (parts.length < 2 || parts.length > 3) {
      throw new InvalidArgumentError(
        'Expected LAT,LON or LAT,LON,HEIGHT, such as 37.76,-122.45,30.',
      );
    }
    const [, height, datum] = /^(.*?)m?\s*(agl|amsl)?$/is.exec(
      parts[2]?.trim() ?? `${defaultHeightM}`,
    )!;
    const isAmsl = datum?.toLowerCase() === 'amsl';
    return {
      latDeg: decimal(-90, 90, 'a latitude')(parts[0]),
      lonDeg: decimal(-180, 180, 'a longitude')(parts[1]),
      heightM: decimal(isAmsl ? -1000 : 0, 20_000, 'a height in metres')(height),
      heightType: isAmsl ? 'AMSL' : 'AGL',
    };
  };
}

export function numberOption(
  flags: string,
  description: string,
  least: number,
  most: number,
): Option {
  return new Option(flags, description).argParser(decimal(least, most));
}

export function fractionsOption(flags: string, description: string, defaults: number[]): Option {
  return new Option(flags, description)
    .argParser(listOf(fraction, 20))
    .default(defaults, defaults.join());
}

export const jsonOption = (): Option => new Option('--json', 'print JSON in place of text');

export function regionOption(description: string): Option {
  const regions: Region[] = ['URBAN', 'SUBURBAN', 'RURAL'];
  return new Option('--region <name>', `urban, suburban or rural: ${description}`).argParser(
    (text) => {
      const region = regions.find((name) => name === text.toUpperCase());
      if (region) return region;
      throw new InvalidArgumentError('Expected urban, suburban or rural.');
    },
  );
}

export function withOptions(command: Command, ...options: Option[]): Command {
  for (const option of options) command.addOption(option);
  return command;
}
