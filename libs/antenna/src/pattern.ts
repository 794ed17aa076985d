// Measured patterns in one plane. They are plain data, so they can be sent to another thread.

import { wrapDeg } from './angle.ts';

export interface PatternPoint {
  angleDeg: number;
  gainDb: number;
}

/** Gains around a circle. Build one with `planePattern`. */
export interface PlanePattern {
  /** Rising, from 0 to under 360. */
  readonly anglesDeg: readonly number[];
  readonly gainsDb: readonly number[];
}

/** Where a value lies between two entries of an axis. */
export interface Bracket {
  lower: number;
  upper: number;
  /** 0 at `lower` and 1 at `upper`. */
  fraction: number;
}

/** Points may come in any order and turn. A direction given twice (0 and 360) must have one gain. */
export function planePattern(points: Iterable<PatternPoint>): PlanePattern {
  const gains = new Map<number, number>();
  for (const { angleDeg, gainDb } of points) {
    if (!Number.isFinite(angleDeg) || !Number.isFinite(gainDb)) {
      throw new RangeError(`Not a point of a pattern: ${gainDb} dB at ${angleDeg} degrees`);
    }
    const earlierDb = gains.get(wrapDeg(angleDeg));
    if (earlierDb !== undefined && earlierDb !== gainDb) {
      throw new RangeError(
        `The pattern has two gains for the direction ${angleDeg} degrees: ${earlierDb} and ${gainDb} dB`,
      );
    }
    gains.set(wrapDeg(angleDeg), gainDb);
  }
  if (gains.size < 2) throw new RangeError('A pattern needs gains in at least two directions');
  const sorted = [...gains].sort(([a], [b]) => a - b);
  return { anglesDeg: sorted.map(([angle]) => angle), gainsDb: sorted.map(([, gain]) => gain) };
}

/** Linear in decibels between the points on either side (WINNF-TS-1001 REL2-R3-SGN-220 d iii). */
export function patternGainDb({ anglesDeg, gainsDb }: PlanePattern, angleDeg: number): number {
  const { lower, upper, fraction } = bracketOnCircle(anglesDeg, angleDeg);
  return between(gainsDb[lower], gainsDb[upper], fraction);
}

export function between(from: number, to: number, fraction: number): number {
  return from + (to - from) * fraction;
}

/** Past the last angle comes the first, a turn later. */
export function bracketOnCircle(anglesDeg: readonly number[], angleDeg: number): Bracket {
  const wrappedDeg = wrapDeg(angleDeg);
  const last = anglesDeg.length - 1;
  if (wrappedDeg >= anglesDeg[0] && wrappedDeg < anglesDeg[last]) {
    return bracketOnLine(anglesDeg, wrappedDeg);
  }
  const pastLastDeg = wrappedDeg - anglesDeg[last] + (wrappedDeg < anglesDeg[0] ? 360 : 0);
  return { lower: last, upper: 0, fraction: pastLastDeg / (anglesDeg[0] + 360 - anglesDeg[last]) };
}

/** Beyond either end, that end holds. */
export function bracketOnLine(axis: readonly number[], value: number): Bracket {
  let lower = 0;
  let upper = axis.length - 1;
  while (upper - lower > 1) {
    const middle = (lower + upper) >> 1;
    if (axis[middle] <= value) lower = middle;
    else upper = middle;
  }
  const fraction = (value - axis[lower]) / (axis[upper] - axis[lower]);
  return { lower, upper, fraction: Math.min(Math.max(fraction, 0), 1) };
}
