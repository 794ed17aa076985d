import type { LatLon } from '@breakwater/geo';
import type { Bounds } from '@breakwater/geo/shapes';
import { InvalidArgumentError, Option, type Command } from 'commander';

export interface AreaOptions {
  data: string;
  box?: Bounds;
  point?: LatLon;
  radiusKm?: number;
  dpa?: string;
  national?: boolean;
}

const MAX_RADIUS_KM = 2000;

export function withAreaOptions(command: Command): Command {
  const areas = [
    new Option('--box <south,west,north,east>', 'area: a box, in degrees').argParser(parseBox),
    new Option('--point <lat,lon>', 'area: around a point, with --radius-km').argParser(parsePoint),
    new Option('--dpa <name>', 'area: a DPA and its neighborhood'),
    new Option('--national', 'area: all of the national data sets'),
  ];
  const names = areas.map((option) => option.name());
  for (const option of areas) {
    command.addOption(option.conflicts(names.filter((name) => name !== option.name())));
  }
  return command
    .addOption(new Option('--radius-km <km>', 'distance around --point').argParser(parseRadius))
    .hook('preAction', () => {
      const { point, radiusKm } = command.opts<AreaOptions>();
      if ((point === undefined) === (radiusKm === undefined)) return;
      throw new Error('--point and --radius-km go together');
    });
}

function parseBox(text: string): Bounds {
  const [southDeg, westDeg, northDeg, eastDeg] = parseNumbers(text, [90, 180, 90, 180]) ?? [];
  if (southDeg <= northDeg) return { southDeg, westDeg, northDeg, eastDeg };
  throw new InvalidArgumentError('Expected south, west, north and east, such as 36,-124,39,-121.');
}

function parsePoint(text: string): LatLon {
  const numbers = parseNumbers(text, [90, 180]);
  if (numbers) return { latDeg: numbers[0], lonDeg: numbers[1] };
  throw new InvalidArgumentError('Expected a latitude, then a longitude, such as 37.77,-122.42.');
}

function parseRadius(text: string): number {
  const [radiusKm] = parseNumbers(text, [MAX_RADIUS_KM]) ?? [];
  if (radiusKm >= 0) return radiusKm;
  throw new InvalidArgumentError(`Expected a number from 0 to ${MAX_RADIUS_KM}.`);
}

/** One decimal number for each limit, and no larger than it either way. */
function parseNumbers(text: string, limits: number[]): number[] | undefined {
  const numbers = text
    .split(',')
    .map((word) => (/^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(word) ? Number(word) : NaN));
  const fit =
    numbers.length === limits.length && numbers.every((value, at) => Math.abs(value) <= limits[at]);
  return fit ? numbers : undefined;
}
