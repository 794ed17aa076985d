import { wrapLongitudeDeg, type LatLon } from '@breakwater/geo';
import {
  isWithinDistance,
  pointsOf,
  polygonsOf,
  shapeBounds,
  shapeCovers,
  type Shape,
} from '@breakwater/geo/shapes';

/** The most points in each part of a DPA. A small DPA gets fewer. */
export interface PointCounts {
  landwardEdge: number;
  seawardEdge: number;
  landwardInterior: number;
  seawardInterior: number;
}

export const DEFAULT_POINT_COUNTS: Readonly<PointCounts> = {
  landwardEdge: 25,
  seawardEdge: 10,
  landwardInterior: 10,
  seawardInterior: 5,
};

const LEAST_SPACING_KM: PointCounts = {
  landwardEdge: 0.2,
  seawardEdge: 1,
  landwardInterior: 0.5,
  seawardInterior: 3,
};
const LANDWARD_WITHIN_M = 40_000;
const CANDIDATES_PER_EDGE_POINT = 8;
const CANDIDATES_PER_INTERIOR_POINT = 16;
const MOST_POINTS_PER_PART = 1000;
const KM_PER_DEG = 111.2;

/**
 * Where to protect a DPA. Interference is strongest nearest the radios, so most points go to the
 * part within 40 km of `land`. With no land given or near, they are spread over the whole shape.
 */
export function chooseProtectionPoints(
  shape: Shape,
  land?: Shape,
  counts: PointCounts = DEFAULT_POINT_COUNTS,
): LatLon[] {
  checkCounts(counts);
  const points = pointsOf(shape);
  if (polygonsOf(shape).length === 0) return points;

  const edgeCount = counts.landwardEdge + counts.seawardEdge;
  const interiorCount = counts.landwardInterior + counts.seawardInterior;
  const edge = walkEdge(shape, edgeCount * CANDIDATES_PER_EDGE_POINT);
  const interior = gridInterior(shape, interiorCount * CANDIDATES_PER_INTERIOR_POINT);
  const isLandward = (point: LatLon): boolean =>
    land !== undefined && isWithinDistance(land, point, LANDWARD_WITHIN_M);
  const [landwardEdge, seawardEdge] = partition(edge.samples, isLandward);

  const addAlongEdge = (samples: LatLon[], count: number, spacingKm: number): void => {
    const fitting = Math.max(1, Math.floor((samples.length * edge.stepKm) / spacingKm));
    points.push(...pickEvenly(samples, Math.min(count, fitting)));
  };
  if (landwardEdge.length === 0) {
    addAlongEdge(seawardEdge, edgeCount, LEAST_SPACING_KM.landwardEdge);
    fillGaps(points, interior, interiorCount, LEAST_SPACING_KM.landwardInterior);
  } else {
    const [landward, seaward] = partition(interior, isLandward);
    addAlongEdge(landwardEdge, counts.landwardEdge, LEAST_SPACING_KM.landwardEdge);
    addAlongEdge(seawardEdge, counts.seawardEdge, LEAST_SPACING_KM.seawardEdge);
    fillGaps(points, landward, counts.landwardInterior, LEAST_SPACING_KM.landwardInterior);
    fillGaps(points, seaward, counts.seawardInterior, LEAST_SPACING_KM.seawardInterior);
  }
  return points;
}

function checkCounts(counts: PointCounts): void {
  for (const part of Object.keys(DEFAULT_POINT_COUNTS) as (keyof PointCounts)[]) {
    // Without a point, a DPA would have no neighbors and no protection.
    const least = part === 'landwardEdge' ? 1 : 0;
    const count = counts[part];
    if (Number.isInteger(count) && count >= least && count <= MOST_POINTS_PER_PART) continue;
    throw new RangeError(
      `The protection point count ${part} must be a whole number from ${least} to ` +
        `${MOST_POINTS_PER_PART}, not ${count}`,
    );
  }
}

/** Samples at equal steps along every ring. Holes count: they are the shores of islands. */
function walkEdge(shape: Shape, count: number): { samples: LatLon[]; stepKm: number } {
  const edges = polygonsOf(shape)
    .flat()
    .flatMap((ring) => {
      const corners = ring.map(([lonDeg, latDeg]) => ({ latDeg, lonDeg }));
      return corners.map((from, at) => {
        const to = corners[(at + 1) % corners.length];
        return { from, to, lengthKm: roughDistanceKm(from, to) };
      });
    });
  const stepKm = edges.reduce((sumKm, edge) => sumKm + edge.lengthKm, 0) / count;
  if (stepKm === 0) return { samples: [edges[0].from], stepKm };

  const samples: LatLon[] = [];
  let nextKm = stepKm / 2;
  for (const { from, to, lengthKm } of edges) {
    for (; nextKm < lengthKm; nextKm += stepKm) {
      const along = nextKm / lengthKm;
      samples.push({
        latDeg: from.latDeg + along * (to.latDeg - from.latDeg),
        lonDeg: wrapLongitudeDeg(from.lonDeg + along * wrapLongitudeDeg(to.lonDeg - from.lonDeg)),
      });
    }
    nextKm -= lengthKm;
  }
  return { samples, stepKm };
}

/** Those cell centres of a grid over the shape's bounds that lie in the shape. */
function gridInterior(shape: Shape, cells: number): LatLon[] {
  const { southDeg, northDeg, westDeg, eastDeg } = shapeBounds(shape);
  const side = Math.ceil(Math.sqrt(cells));
  return Array.from({ length: side * side }, (_, cell) => ({
    latDeg: southDeg + ((Math.floor(cell / side) + 0.5) / side) * (northDeg - southDeg),
    lonDeg: wrapLongitudeDeg(westDeg + (((cell % side) + 0.5) / side) * (eastDeg - westDeg)),
  })).filter((centre) => shapeCovers(shape, centre));
}

function pickEvenly(samples: LatLon[], most: number): LatLon[] {
  const count = Math.min(most, samples.length);
  return Array.from(
    { length: count },
    (_, pick) => samples[Math.floor(((pick + 0.5) * samples.length) / count)],
  );
}

/** Adds to `points`, one at a time, the candidate that is farthest from all of them. */
function fillGaps(points: LatLon[], candidates: LatLon[], most: number, spacingKm: number): void {
  const gapsKm = candidates.map(() => Infinity);
  const narrowGaps = (point: LatLon): void =>
    candidates.forEach((candidate, at) => {
      gapsKm[at] = Math.min(gapsKm[at], roughDistanceKm(candidate, point));
    });
  points.forEach(narrowGaps);
  for (let added = 0; added < most; added++) {
    const widestKm = Math.max(...gapsKm);
    if (widestKm < spacingKm) return;
    const point = candidates[gapsKm.indexOf(widestKm)];
    points.push(point);
    narrowGaps(point);
  }
}

/** On a flat map: good enough for spacing points, and far quicker than a geodesic. */
function roughDistanceKm(a: LatLon, b: LatLon): number {
  const northDeg = a.latDeg - b.latDeg;
  const eastDeg =
    wrapLongitudeDeg(a.lonDeg - b.lonDeg) * Math.cos(((a.latDeg + b.latDeg) * Math.PI) / 360);
  return KM_PER_DEG * Math.sqrt(northDeg * northDeg + eastDeg * eastDeg);
}

function partition<T>(items: T[], test: (item: T) => boolean): [T[], T[]] {
  const parts: [T[], T[]] = [[], []];
  for (const item of items) parts[test(item) ? 0 : 1].push(item);
  return parts;
}
