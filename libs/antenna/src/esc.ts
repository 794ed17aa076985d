// The antenna of an ESC sensor: WINNF-TS-0112 R2-ESC-07 and R2-SGN-25 c.

import { wrapDeg } from './angle.ts';
import { between, planePattern } from './pattern.ts';
import type { PatternPoint } from './pattern.ts';

export interface EscAntenna {
  /** Of the boresight, clockwise from true north. */
  azimuthDeg: number;
  /** 360 gains, one a degree, clockwise from the boresight (WINNF-TS-0096 Table 12). */
  patternDbi: ArrayLike<number>;
}

/** Puts a sensor's reported gains in order. Every whole degree must have one (R2-ESC-07 a). */
export function escPatternDbi(points: Iterable<PatternPoint>): number[] {
  const { anglesDeg, gainsDb } = planePattern(points);
  const strayDeg = anglesDeg.find((angleDeg) => !Number.isInteger(angleDeg));
  if (strayDeg !== undefined) {
    throw new RangeError(`An ESC pattern has gains at whole degrees only, not at ${strayDeg}`);
  }
  for (let degree = 0; degree < 360; degree++) {
    if (anglesDeg[degree] !== degree) {
      throw new RangeError(`An ESC pattern needs a gain at every degree, and ${degree} has none`);
    }
  }
  return [...gainsDb];
}

/** Gain toward a bearing, linear in decibels between whole degrees. */
export function escGainDbi({ azimuthDeg, patternDbi }: EscAntenna, bearingDeg: number): number {
  if (patternDbi.length !== 360) {
    throw new RangeError(`An ESC pattern has 360 gains, not ${patternDbi.length}`);
  }
  const angleDeg = wrapDeg(bearingDeg - azimuthDeg);
  const degree = Math.floor(angleDeg);
  return between(patternDbi[degree], patternDbi[(degree + 1) % 360], angleDeg - degree);
}
