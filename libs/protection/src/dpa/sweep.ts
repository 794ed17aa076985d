import { radarAzimuthsDeg, radarGainDb } from '@breakwater/antenna';
import type { DpaParameters } from './dpa.ts';

/**
 * For each azimuth of the radar's sweep that has a link in its main beam, the numbers of those
 * links, rising. An azimuth with none receives no more than any other, so one is listed only when
 * the radar faces no link at all.
 */
export function linksByAzimuth(
  { azimuthRange, beamwidthDeg }: Pick<DpaParameters, 'azimuthRange' | 'beamwidthDeg'>,
  bearingsDeg: Float64Array,
): number[][] {
  const azimuthsDeg = radarAzimuthsDeg(azimuthRange, beamwidthDeg).sort((a, b) => a - b);
  const count = azimuthsDeg.length;
  const beams = azimuthsDeg.map((): number[] => []);
  bearingsDeg.forEach((bearingDeg, link) => {
    const joins = (offset: number): boolean => {
      const azimuth = (offset + count) % count;
      if (radarGainDb(bearingDeg, azimuthsDeg[azimuth], beamwidthDeg) < 0) return false;
      beams[azimuth].push(link);
      return true;
    };
    // The azimuths that see a bearing are one unbroken run on either side of it.
    const next = countBelow(azimuthsDeg, bearingDeg);
    let joined = 0;
    while (joined < count && joins(next + joined)) joined++;
    for (let back = 1; joined < count && joins(next - back); back++) joined++;
  });
  const occupied = beams.filter((beam) => beam.length > 0);
  return occupied.length > 0 ? occupied : [[]];
}

export function countBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
