import type { LatLon, Terrain } from '@breakwater/geo';

/** The kinds of surroundings of WINNF-TS-0112 R2-SGN-04 (c), in the order of their vote values. */
export const REGIONS = ['RURAL', 'SUBURBAN', 'URBAN'] as const;
export type Region = (typeof REGIONS)[number];

/** The region of one place, from its land cover. Sea is rural. */
export function regionAt(terrain: Terrain, point: LatLon): Region {
  return REGIONS[voteValue(terrain.landCover(point))];
}

/** The region of an area, given the centres of all its land cover cells. */
export function voteRegion(terrain: Terrain, points: Iterable<LatLon>): Region {
  let count = 0;
  let total = 0;
  for (const point of points) {
    count++;
    total += voteValue(terrain.landCover(point));
  }
  if (count === 0) throw new RangeError('A region needs at least one point to vote');
  // An average from 2/3 to 4/3 inclusive is suburban; whole numbers keep both limits exact.
  if (3 * total < 2 * count) return 'RURAL';
  return 3 * total <= 4 * count ? 'SUBURBAN' : 'URBAN';
}

/** NLCD classes 22, 23 and 24 are land developed at low, medium and high intensity. */
function voteValue(landCover: number): number {
  if (landCover === 23 || landCover === 24) return 2;
  return landCover === 22 ? 1 : 0;
}
