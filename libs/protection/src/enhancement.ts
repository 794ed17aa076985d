// Enhanced antenna patterns in protection: WINNF-TS-1001 REL2-R3-SGN-220 and -222.

import { isSector, type CbsdAntenna, type EnhancedAntenna } from '@breakwater/antenna';

/** An antenna model's measured patterns. Radios of one model share the object. */
export type AntennaPatterns = Pick<
  EnhancedAntenna,
  'horizontalPattern' | 'verticalPattern' | 'gridPattern'
>;

/** What Release 2 knows of a radio's antenna beyond Release 1. */
export interface Enhancement {
  downtiltDeg?: number;
  verticalBeamwidthDeg?: number;
  patterns?: AntennaPatterns;
  /** The least gain in any direction, unless the peak is lower (REL2-R3-SGN-220 a). */
  floorDbi?: number;
}

/**
 * An antenna that is omnidirectional to Release 1 has no boresight here either, since SASs tell
 * each other none for it.
 */
export function enhance(
  { peakGainDbi, azimuthDeg, beamwidthDeg }: CbsdAntenna,
  { downtiltDeg, verticalBeamwidthDeg, patterns, floorDbi }: Enhancement,
): EnhancedAntenna {
  const isAimed = azimuthDeg !== undefined && isSector(beamwidthDeg);
  return {
    peakGainDbi,
    azimuthDeg: isAimed ? azimuthDeg : undefined,
    beamwidthDeg: isAimed ? beamwidthDeg : 360,
    downtiltDeg,
    verticalBeamwidthDeg,
    horizontalPattern: patterns?.horizontalPattern,
    verticalPattern: patterns?.verticalPattern,
    gridPattern: patterns?.gridPattern,
    floorDbi: floorDbi === undefined ? undefined : Math.min(floorDbi, peakGainDbi),
  };
}

/** Numbers the enhancements of a job, which thousands of radios share between them. */
export class EnhancementTable {
  readonly list: Enhancement[] = [];
  private readonly numbers = new Map<AntennaPatterns | undefined, Map<string, number>>();

  /** Its index in `list`. */
  numberOf(enhancement: Enhancement): number {
    const { downtiltDeg, verticalBeamwidthDeg, patterns, floorDbi } = enhancement;
    let byAngles = this.numbers.get(patterns);
    if (!byAngles) this.numbers.set(patterns, (byAngles = new Map<string, number>()));
    const angles = `${downtiltDeg} ${verticalBeamwidthDeg} ${floorDbi}`;
    if (!byAngles.has(angles)) byAngles.set(angles, this.list.push(enhancement) - 1);
    return byAngles.get(angles)!;
  }
}
