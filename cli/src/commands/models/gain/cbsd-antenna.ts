import { gainMethod, type EnhancedAntenna, type GainMethod } from '@breakwater/antenna';
import { readGridPattern, readPlanePattern } from '../files/pattern-file.ts';
import type { AntennaOptions } from './options.ts';

export interface ChosenAntenna {
  antenna: EnhancedAntenna;
  method: GainMethod;
  /** The method and the angles that it uses, in words. */
  description: string;
  usesElevation: boolean;
  isOmnidirectional: boolean;
  warnings: string[];
}

type Detail = keyof AntennaOptions;

/** Each method in words, and the options that it reads beside the azimuth. */
const METHODS: Record<GainMethod, [string, ...Detail[]]> = {
  'two-dimensional-pattern': [
    'two-dimensional pattern (REL2-R3-SGN-220 e)',
    'gridPattern',
    'gridIsOriented',
    'downtiltDeg',
  ],
  'two-patterns': [
    'horizontal and vertical patterns (REL2-R3-SGN-220 d iii)',
    'horizontalPattern',
    'verticalPattern',
    'downtiltDeg',
    'weights',
  ],
  'two-beamwidths': [
    'two beamwidths (REL2-R3-SGN-220 d iv)',
    'beamwidthDeg',
    'verticalBeamwidthDeg',
    'downtiltDeg',
    'weights',
  ],
  'horizontal-pattern': ['horizontal pattern (REL2-R3-SGN-222 d)', 'horizontalPattern', 'weights'],
  'release-1': ['horizontal beamwidth (R2-SGN-20)', 'beamwidthDeg'],
};
const DETAILS = [...new Set(Object.values(METHODS).flatMap(([, ...details]) => details))];
/** REL2-R3-SGN-220 d. */
const LARGEST_SMALL_TILT_DEG = 15;

export async function readAntenna(
  options: AntennaOptions,
  peakGainDbi: number,
): Promise<ChosenAntenna> {
  const { azimuthDeg, beamwidthDeg, downtiltDeg = 0, weights } = options;
  const read = async <Pattern>(
    file: string | undefined,
    reader: (file: string) => Promise<Pattern>,
  ): Promise<Pattern | undefined> => (file === undefined ? undefined : reader(file));
  const antenna: EnhancedAntenna = {
    peakGainDbi,
    azimuthDeg,
    beamwidthDeg,
    downtiltDeg,
    verticalBeamwidthDeg: options.verticalBeamwidthDeg,
    horizontalPattern: await read(options.horizontalPattern, readPlanePattern),
    verticalPattern: await read(options.verticalPattern, readPlanePattern),
    gridPattern: await read(options.gridPattern, readGridPattern),
    gridIsOriented: options.gridIsOriented,
    weights: weights && { horizontal: weights[0], vertical: weights[1] },
  };
  const method = gainMethod(antenna);
  const [words, ...used] = METHODS[method];
  const usesElevation = used.includes('downtiltDeg');
  const isSector = Boolean(beamwidthDeg) && beamwidthDeg !== 360;
  const isOmnidirectional = method === 'release-1' && (azimuthDeg === undefined || !isSector);

  const warnings = [];
  const unused = DETAILS.filter(
    (detail) => options[detail] !== undefined && !used.includes(detail),
  );
  if (isOmnidirectional && isSector) unused.push('beamwidthDeg');
  if (unused.length > 0) {
    const flags = unused.map((detail) => `--${spell(detail, '-')}`).join(', ');
    const reason =
      azimuthDeg === undefined
        ? 'Without --azimuth-deg, the method'
        : 'The method that REL2-R3-SGN-222 chooses';
    warnings.push(`${reason} does not use ${flags}`);
  }
  if (usesElevation && Math.abs(downtiltDeg) > LARGEST_SMALL_TILT_DEG) {
    warnings.push(
      `The standard's formula is meant for a tilt of up to ${LARGEST_SMALL_TILT_DEG} degrees`,
    );
  }
  const planes = [antenna.horizontalPattern, antenna.verticalPattern].map(
    (pattern) => pattern?.gainsDb ?? [],
  );
  if (
    [...planes, ...(antenna.gridPattern?.gainsDb ?? [])].some((gainsDb) =>
      gainsDb.some((db) => db > 0),
    )
  ) {
    warnings.push(
      'A pattern rises above 0 dB; its gains should be relative to the peak, not in dBi',
    );
  }
  const angles = (['azimuthDeg', ...used] as const)
    .filter((detail) => detail.endsWith('Deg') && options[detail] !== undefined)
    .map((detail) => `${spell(detail.slice(0, -3), ' ')} ${options[detail] as number}°`);
  const description = isOmnidirectional
    ? 'omnidirectional (R2-SGN-20)'
    : [words, ...angles].join(', ');
  return { antenna, method, description, usesElevation, isOmnidirectional, warnings };
}

/** The words of a camel-case name. */
function spell(name: string, separator: string): string {
  return name.replace(/[A-Z]/g, `${separator}$&`).toLowerCase();
}
