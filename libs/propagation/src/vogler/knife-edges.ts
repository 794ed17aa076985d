import { sumSeries } from './series.ts';

export const MAX_EDGES = 10;
/** Ten edges take some seconds at this order, and the time grows with its cube. */
export const MAX_ORDER = 1280;

/** An antenna or the top of an edge. Heights are over a flat datum, so they include earth bulge. */
export interface PathPoint {
  distanceM: number;
  heightM: number;
}

export interface SeriesOptions {
  /** Sum exactly this many terms after the first, M of (62). By default as many as are needed, to 640. */
  order?: number;
  /** The estimated error under which the sum counts as converged. 0.01 dB by default. */
  toleranceDb?: number;
}

export interface KnifeEdge extends PathPoint {
  /** θ (58): positive if the edge stands above the line between its neighbours. */
  angleRad: number;
}

export interface KnifeEdgeLoss {
  /** |A|, the field relative to free space. */
  field: number;
  /** Beyond free space. Not to be relied on unless `converged`. */
  attenuationDb: number;
  converged: boolean;
  /** An estimate of the sum's error, which is infinite if the sum says nothing. */
  errorDb: number;
  order: number;
  /** The edges that were counted. */
  edges: KnifeEdge[];
  /** Edges too far under the path to matter (Table 2). */
  droppedEdges: PathPoint[];
}

/** Table 2: the least real part of β, by the number of edges. One edge is exact at any height. */
const LEAST_BETA = [-Infinity, -Infinity, -3, -3, -1.5, -1.5, -1.2, -1.2, -1, -1, -1];
const ORDERS = [40, 80, 160, 320, 640];

export function wavelengthM(frequencyMhz: number): number {
  if (frequencyMhz > 0 && frequencyMhz < Infinity) return 299.792458 / frequencyMhz;
  throw new RangeError(`Knife-edge diffraction needs a positive frequency, not ${frequencyMhz}`);
}

/** θ (58) */
export function bendRad(before: PathPoint, edge: PathPoint, after: PathPoint): number {
  return slope(before, edge) - slope(edge, after);
}

export function slope(from: PathPoint, to: PathPoint): number {
  return (to.heightM - from.heightM) / (to.distanceM - from.distanceM);
}

/** The real part of β (23), which equals its imaginary part. */
export function betaPart(
  before: PathPoint,
  edge: PathPoint,
  after: PathPoint,
  lambdaM: number,
): number {
  const nearM = edge.distanceM - before.distanceM;
  const farM = after.distanceM - edge.distanceM;
  return (
    bendRad(before, edge, after) *
    Math.sqrt((Math.PI * nearM * farM) / (2 * lambdaM * (nearM + farM)))
  );
}

/** α (24), for the two middle points. It nears 1 as they near each other. */
export function coupling(...points: PathPoint[]): number {
  const [before, first, second, after] = points.map(({ distanceM }) => distanceM);
  return Math.sqrt(((first - before) * (after - second)) / ((second - before) * (after - first)));
}

/** Diffraction over up to ten knife edges. `points` are one antenna, the edges, and the other antenna. */
export function knifeEdgeLoss(
  frequencyMhz: number,
  points: readonly PathPoint[],
  { order, toleranceDb = 0.01 }: SeriesOptions = {},
): KnifeEdgeLoss {
  checkPoints(points);
  if (order !== undefined && !(Number.isInteger(order) && order >= 0 && order <= MAX_ORDER)) {
    throw new RangeError(`The order of the series is a whole number to ${MAX_ORDER}, not ${order}`);
  }
  const lambdaM = wavelengthM(frequencyMhz);
  const kept = withoutLowEdges(points, lambdaM);
  const parts = betaParts(kept, lambdaM);
  const alphas = parts.slice(1).map((_, gap) => coupling(...kept.slice(gap, gap + 4)));

  const sumTo = (order: number): Pick<KnifeEdgeLoss, 'field' | 'errorDb' | 'order'> => {
    const { magnitude, tail, rounding } = sumSeries(parts, alphas, order);
    const error = (tail + rounding) / magnitude;
    const errorDb = error < 1 ? -20 * Math.log10(1 - error) + 0 : Infinity;
    return { field: (spreading(kept) * magnitude) / 2 ** parts.length, errorDb, order }; // (62)
  };
  let sum = sumTo(order ?? ORDERS[0]);
  for (const higher of order === undefined ? ORDERS.slice(1) : []) {
    if (sum.errorDb > toleranceDb) sum = sumTo(higher);
  }
  return {
    ...sum,
    attenuationDb: 20 * Math.log10(1 / sum.field),
    converged: sum.errorDb <= toleranceDb,
    edges: kept
      .slice(1, -1)
      .map((edge, index) => ({ ...edge, angleRad: bendRad(kept[index], edge, kept[index + 2]) })),
    droppedEdges: points.filter((point) => !kept.includes(point)),
  };
}

function betaParts(points: readonly PathPoint[], lambdaM: number): number[] {
  return points
    .slice(1, -1)
    .map((edge, index) => betaPart(points[index], edge, points[index + 2], lambdaM));
}

/** The lowest goes first, since that changes its neighbours' angles and the limit. */
function withoutLowEdges(points: readonly PathPoint[], lambdaM: number): readonly PathPoint[] {
  const parts = betaParts(points, lambdaM);
  const least = Math.min(...parts);
  if (!(least < LEAST_BETA[parts.length])) return points;
  return withoutLowEdges(points.toSpliced(parts.indexOf(least) + 1, 1), lambdaM);
}

/** C_N (27) */
function spreading(points: readonly PathPoint[]): number {
  const spanM = (from: number, to: number): number => points[to].distanceM - points[from].distanceM;
  const last = points.length - 1;
  let square = spanM(0, last) / spanM(0, 1);
  for (let edge = 1; edge < last; edge++)
    square *= spanM(edge - 1, edge) / spanM(edge - 1, edge + 1);
  return Math.sqrt(square);
}

function checkPoints(points: readonly PathPoint[]): void {
  if (points.length < 2 || points.length > MAX_EDGES + 2) {
    throw new RangeError(
      `Vogler's method takes two antennas and up to ${MAX_EDGES} edges, not ${points.length} points`,
    );
  }
  points.forEach(({ distanceM, heightM }, index) => {
    if (!Number.isFinite(distanceM) || !Number.isFinite(heightM)) {
      throw new RangeError(`Point ${index + 1} needs a distance and a height`);
    }
    if (index > 0 && distanceM <= points[index - 1].distanceM) {
      throw new RangeError(`Point ${index + 1} must be farther along the path than the one before`);
    }
  });
}
