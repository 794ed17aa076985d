// Vogler's report starts from given edges. Choosing them from terrain is Breakwater's own step.

import type { ElevationProfile } from '@breakwater/geo';
import {
  betaPart,
  coupling,
  MAX_EDGES,
  slope,
  wavelengthM,
  type PathPoint,
} from './knife-edges.ts';

export interface EdgeSearch {
  frequencyMhz: number;
  /** Above the ground at each end of the profile. */
  txHeightM: number;
  rxHeightM: number;
  /** The effective radius; four thirds of the real one by default. */
  earthRadiusKm?: number;
  /** From 1 to 10, the default. */
  maxEdges?: number;
}

/**
 * Two edges count as one when their α, taken between the antennas alone, is above this. In the middle
 * of a path that is a gap of 2.6% of its length. The series crawls as α nears 1.
 */
const CLOSEST_COUPLING = 0.95;
/** A lone edge with this real part of β clears 0.55 of the first Fresnel zone and costs nothing. */
const HARMLESS_BETA = -0.69;

/**
 * The antennas and the edges between them, ready for `knifeEdgeLoss`. Edges are the crests that a
 * string stretched between the antennas would touch and, under each of its spans, the crest that
 * reaches farthest into the first Fresnel zone. Heights include the earth's bulge over the chord.
 */
export function pickEdges(profile: ElevationProfile, search: EdgeSearch): PathPoint[] {
  const { earthRadiusKm = (6370 * 4) / 3, maxEdges = MAX_EDGES } = search;
  const { elevationsM, intervals, stepM } = profile;
  if (!(Number.isInteger(maxEdges) && maxEdges >= 1 && maxEdges <= MAX_EDGES)) {
    throw new RangeError(`Vogler's method takes 1 to ${MAX_EDGES} edges, not ${maxEdges}`);
  }
  if (!(intervals * stepM > 0)) throw new RangeError('A path of no length has no edges');
  const ground = Array.from({ length: intervals + 1 }, (_, index) => ({
    distanceM: index * stepM,
    heightM:
      elevationsM[index] + (index * (intervals - index) * stepM ** 2) / (2000 * earthRadiusKm),
  }));
  ground[0].heightM += search.txHeightM;
  ground[intervals].heightM += search.rxHeightM;

  const crests = mergeCloseEdges(tautString(ground), maxEdges);
  const lambdaM = wavelengthM(search.frequencyMhz);
  const intruders = crests
    .slice(1)
    .flatMap((end, span) => deepestIntruder(ground, crests[span], end, lambdaM) ?? [])
    .sort((a, b) => b.beta - a.beta)
    .slice(0, maxEdges + 2 - crests.length);
  return [...crests, ...intruders.map(({ point }) => point)].sort(
    (a, b) => a.distanceM - b.distanceM,
  );
}

/** The upper convex hull. */
function tautString(ground: PathPoint[]): PathPoint[] {
  const hull: PathPoint[] = [];
  for (const point of ground) {
    while (hull.length > 1 && slope(hull.at(-2)!, hull.at(-1)!) <= slope(hull.at(-1)!, point))
      hull.pop();
    hull.push(point);
  }
  return hull;
}

/** The closest pair goes first. Its stand-in keeps the total bend, and every other edge's. */
function mergeCloseEdges(hull: PathPoint[], maxEdges: number): PathPoint[] {
  const points = [...hull];
  const [tx, rx] = [hull[0], hull[hull.length - 1]];
  const closeness = (first: number): number => coupling(tx, points[first], points[first + 1], rx);
  // One for each gap between two edges.
  const gaps = points.slice(3).map((_, gap) => closeness(gap + 1));
  while (gaps.length > 0) {
    let gap = 0;
    for (let other = 1; other < gaps.length; other++) if (gaps[other] > gaps[gap]) gap = other;
    if (gaps[gap] <= CLOSEST_COUPLING && gaps.length < maxEdges) break;
    points.splice(gap + 1, 2, meetingOfRays(points.slice(gap, gap + 4)));
    gaps.splice(gap, 1);
    if (gap > 0) gaps[gap - 1] = closeness(gap);
    if (gap < gaps.length) gaps[gap] = closeness(gap + 1);
  }
  return points;
}

/** Where the ray arriving over the first edge meets the ray leaving over the second. */
function meetingOfRays([before, first, second, after]: PathPoint[]): PathPoint {
  const [arriving, leaving] = [slope(before, first), slope(second, after)];
  // Rounding can spoil the ratio where the four points are all but in line.
  const share = Math.min(
    Math.max((slope(first, second) - leaving) / (arriving - leaving) || 0, 0),
    1,
  );
  const runM = share * (second.distanceM - first.distanceM);
  return { distanceM: first.distanceM + runM, heightM: first.heightM + arriving * runM };
}

/** Only a peak of β counts, so that the flank of a crest is not taken for another edge. */
function deepestIntruder(
  ground: PathPoint[],
  start: PathPoint,
  end: PathPoint,
  lambdaM: number,
): { point: PathPoint; beta: number } | undefined {
  const [tx, rx] = [ground[0], ground[ground.length - 1]];
  const under = ground.filter(
    ({ distanceM }) => distanceM > start.distanceM && distanceM < end.distanceM,
  );
  const betas = under.map((point) => betaPart(start, point, end, lambdaM));
  let deepest: { point: PathPoint; beta: number } | undefined;
  under.forEach((point, index) => {
    const beta = betas[index];
    if (beta <= (deepest?.beta ?? HARMLESS_BETA)) return;
    const before = betas[index - 1] ?? (start === tx ? -Infinity : Infinity);
    const after = betas[index + 1] ?? (end === rx ? -Infinity : Infinity);
    const closeness = Math.max(coupling(tx, start, point, rx), coupling(tx, point, end, rx));
    if (beta >= before && beta >= after && closeness <= CLOSEST_COUPLING) deepest = { point, beta };
  });
  return deepest;
}
