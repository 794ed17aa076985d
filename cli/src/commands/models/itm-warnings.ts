import { ItmWarning, normalDeviate, type Itm } from '@breakwater/propagation';

export interface WarningInWords {
  level: number;
  text: string;
}

/** ITM reports only its highest level of doubt. This names each limit of NTIA Report 82-100 that is broken. */
export function itmWarnings({ link }: Itm, fractions: number[] = []): WarningInWords[] {
  const { nearlyOutOfRange, combinationOutOfRange, outOfRange } = ItmWarning;
  const found: WarningInWords[] = [];
  const warnIf = (isBroken: boolean, level: number, text: string): boolean => {
    if (isBroken) found.push({ level, text: `${text} (ITM warning ${level})` });
    return isBroken;
  };
  /** Only the first limit that a value breaks is named, so the wider one comes first. */
  const check = (
    name: string,
    value: number,
    ...limits: [number, number, number, string][]
  ): void => {
    limits.some(([level, least, most, words]) =>
      warnIf(value < least || value > most, level, `${name} is ${words}`),
    );
  };

  check(
    'The frequency',
    link.waveNumberPerM,
    [outOfRange, 0.419, 420, 'outside 20 to 20,000 MHz'],
    [nearlyOutOfRange, 0.838, 210, 'outside 40 to 10,000 MHz'],
  );
  check(
    'The path',
    link.distanceM,
    [outOfRange, 1e3, 2000e3, 'outside 1 to 2,000 km long'],
    [nearlyOutOfRange, 0, 1000e3, 'over 1,000 km long'],
  );
  check('The surface refractivity', link.surfaceRefractivity, [
    outOfRange,
    250,
    400,
    'outside 250 to 400 N-units',
  ]);
  warnIf(
    link.impedanceReal <= Math.abs(link.impedanceImaginary),
    outOfRange,
    'No real ground has these constants',
  );
  for (const [name, end] of [
    ["The transmitter's", link.tx],
    ["The receiver's", link.rx],
  ] as const) {
    check(
      `${name} height`,
      end.heightM,
      [outOfRange, 0.5, 3000, 'outside 0.5 to 3,000 m'],
      [nearlyOutOfRange, 1, 1000, 'outside 1 to 1,000 m'],
    );
    check(`${name} horizon`, end.horizonAngleRad, [
      combinationOutOfRange,
      -0.2,
      0.2,
      'steeper than 0.2 rad',
    ]);
    check(
      `${name} horizon`,
      end.horizonM / link.smoothHorizonM(end),
      [combinationOutOfRange, 0.1, Infinity, 'under a tenth as far as over a smooth earth'],
      [combinationOutOfRange, 0, 3, 'over three times as far as over a smooth earth'],
    );
  }
  const riseM = Math.abs(link.tx.effectiveHeightM - link.rx.effectiveHeightM);
  warnIf(link.distanceM < 5 * riseM, combinationOutOfRange, 'The path is steeper than 1 in 5');
  const isExtreme = fractions.some((each) => Math.abs(normalDeviate(each)) > 3.1);
  warnIf(isExtreme, nearlyOutOfRange, 'A quantile is beyond about 0.1% or 99.9%');
  return found.sort((a, b) => b.level - a.level);
}
