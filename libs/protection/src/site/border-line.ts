import { geodesicDirect, geodesicInverse, wrapLongitudeDeg, type LatLon } from '@breakwater/geo';
import { boundsContain, boundsOfPositions, growBounds, type Bounds } from '@breakwater/geo/shapes';

/** Above the 200 m of the WInnForum's sampled border, whose points are then used as they are. */
const MAX_SPACING_KM = 0.25;
const RUN_LENGTH = 256;
/** More than a flat map errs by in ranking points up to 100 km away. */
const FLAT_MAP_SLACK = 1.02;

/** A border as closely spaced points, indexed so that a place far from it costs almost nothing. */
export class BorderLine {
  private readonly runs: { points: LatLon[]; reach: Bounds }[] = [];

  constructor(
    lines: readonly (readonly LatLon[])[],
    private readonly reachKm: number,
  ) {
    for (const line of lines.map(fillGaps)) {
      for (let first = 0; first < line.length; first += RUN_LENGTH) {
        const points = line.slice(first, first + RUN_LENGTH);
        this.runs.push({ points, reach: growBounds(boundsOfPositions(points), reachKm * 1000) });
      }
    }
  }

  /** Undefined if no point is within reach. */
  nearestPoint(from: LatLon): LatLon | undefined {
    const nearby = this.runs.filter(({ reach }) => boundsContain(reach, from));
    if (nearby.length === 0) return undefined;

    const points = nearby.flatMap((run) => run.points);
    const eastScale = Math.cos((from.latDeg * Math.PI) / 180);
    const flatDeg = points.map(({ latDeg, lonDeg }) =>
      Math.hypot(latDeg - from.latDeg, wrapLongitudeDeg(lonDeg - from.lonDeg) * eastScale),
    );
    const cutoffDeg = FLAT_MAP_SLACK * flatDeg.reduce((least, next) => Math.min(least, next));

    let nearest: LatLon | undefined;
    let nearestKm = this.reachKm;
    for (const point of points.filter((_, index) => flatDeg[index] <= cutoffDeg)) {
      const { distanceKm } = geodesicInverse(from, point);
      if (distanceKm <= nearestKm) [nearest, nearestKm] = [point, distanceKm];
    }
    return nearest;
  }
}

function fillGaps(line: readonly LatLon[]): LatLon[] {
  const points = line.slice(0, 1);
  for (let end = 1; end < line.length; end++) {
    const { distanceKm, bearingDeg } = geodesicInverse(line[end - 1], line[end]);
    const steps = Math.ceil(distanceKm / MAX_SPACING_KM);
    for (let step = 1; step < steps; step++) {
      points.push(geodesicDirect(line[end - 1], bearingDeg, (distanceKm * step) / steps));
    }
    points.push(line[end]);
  }
  return points;
}
