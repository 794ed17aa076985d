import { radarAzimuthsDeg, radarGainDb } from '@breakwater/antenna';
import type { DpaParameters } from './dpa.ts';

/** The beams that have a bearing in their main lobe: one unbroken run, which may wrap round. */
export interface BeamRun {
  first: number;
  count: number;
}

/** The azimuths at which a radar is protected. A beam is the radar at one of them. */
export class Sweep {
  /** Rising. */
  readonly azimuthsDeg: number[];
  private readonly beamwidthDeg: number;

  constructor({
    azimuthRange,
    beamwidthDeg,
  }: Pick<DpaParameters, 'azimuthRange' | 'beamwidthDeg'>) {
    this.azimuthsDeg = radarAzimuthsDeg(azimuthRange, beamwidthDeg).sort((a, b) => a - b);
    this.beamwidthDeg = beamwidthDeg;
  }

  facing(bearingDeg: number): BeamRun {
    const beams = this.azimuthsDeg.length;
    const next = this.countBelow(bearingDeg);
    let ahead = 0;
    while (ahead < beams && this.sees(next + ahead, bearingDeg)) ahead++;
    let behind = 0;
    while (ahead + behind < beams && this.sees(next + beams - behind - 1, bearingDeg)) behind++;
    return { first: (next + beams - behind) % beams, count: ahead + behind };
  }

  includes(first: number, count: number, beam: number): boolean {
    return (beam < first ? beam + this.azimuthsDeg.length : beam) - first < count;
  }

  private sees(beam: number, bearingDeg: number): boolean {
    const { azimuthsDeg, beamwidthDeg } = this;
    return radarGainDb(bearingDeg, azimuthsDeg[beam % azimuthsDeg.length], beamwidthDeg) >= 0;
  }

  private countBelow(bearingDeg: number): number {
    let low = 0;
    let high = this.azimuthsDeg.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.azimuthsDeg[middle] < bearingDeg) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
