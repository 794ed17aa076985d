import { RADAR_SIDE_LOBE_DB } from '@breakwater/antenna';
import type { DpaParameters } from './dpa.ts';
import { PEAK_DEVIATE } from './draws.ts';
import { deviatesToPowersMw, type DpaLinks } from './links.ts';
import { countBelow, linksByAzimuth } from './sweep.ts';

export const SIDE_LOBE_SHARE = 10 ** (RADAR_SIDE_LOBE_DB / 10);

/** The radar at one azimuth. */
export interface Beam {
  /** The numbers of the links in its main beam. */
  members: number[];
  ceilingMw: number;
}

/**
 * What the radar would receive if every link had its strongest possible draw at once. No trial can
 * be higher, so these bounds settle most questions with no draws.
 */
export class Ceilings {
  /** From the highest ceiling to the lowest. */
  readonly beams: Beam[];
  /** Entry n bounds the first n links together, at any azimuth. */
  readonly ofPrefixMw: Float64Array;

  constructor(dpa: DpaParameters, links: DpaLinks) {
    const value = new Float64Array(1);
    const peaksMw = links.medianDbm.map((_, link) => {
      deviatesToPowersMw(links, link, value.fill(PEAK_DEVIATE));
      return value[0];
    });
    const allMw = peaksMw.reduce((sumMw, peakMw) => sumMw + peakMw, 0);
    // Every comparison with NaN is false, which would keep all grants on the air.
    if (!Number.isFinite(allMw)) throw new RangeError('An interference level is not a number');

    const fullestBeamMw = new Float64Array(peaksMw.length);
    this.beams = linksByAzimuth(dpa, links.bearingsDeg)
      .map((members) => {
        let inBeamMw = 0;
        for (const link of members) {
          inBeamMw += peaksMw[link];
          fullestBeamMw[link] = Math.max(fullestBeamMw[link], inBeamMw);
        }
        return { members, ceilingMw: receivedMw(allMw, inBeamMw) };
      })
      .sort((a, b) => b.ceilingMw - a.ceilingMw);

    this.ofPrefixMw = new Float64Array(peaksMw.length + 1);
    for (let link = 0, totalMw = 0, inBeamMw = 0; link < peaksMw.length; link++) {
      totalMw += peaksMw[link];
      inBeamMw = Math.max(inBeamMw, fullestBeamMw[link]);
      this.ofPrefixMw[link + 1] = receivedMw(totalMw, inBeamMw);
    }
  }

  /** How many links, from the weakest, stay below a level together whatever their draws. */
  countFainterThan(levelMw: number): number {
    return Math.max(0, countBelow(this.ofPrefixMw, levelMw) - 1);
  }
}

export function receivedMw(totalMw: number, inBeamMw: number): number {
  return SIDE_LOBE_SHARE * totalMw + (1 - SIDE_LOBE_SHARE) * inBeamMw;
}
