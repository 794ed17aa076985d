// Whether sensors hear a radar anywhere in an area (TS-0112 R2-ESC-10 a).
import { geodesicInverse, wrapLongitudeDeg, type LatLon } from '@breakwater/geo';
import { isWithinDistance, shapeBounds, type Bounds, type Shape } from '@breakwater/geo/shapes';

/** Boxes are halved down to this radius, so a reach is undervalued by at most 1 km. */
const FINEST_RADIUS_KM = 0.25;

export interface ReachingSensor {
  id: string;
  position: LatLon;
  /** Absent: it hears the whole area. */
  reachKm?: number;
}

/** The sensors that hear some part of an area. One of them must be listening. */
export type Cell = string[];

/**
 * The area is covered if each of these cells is. An empty cell is a part that no sensor hears.
 * A doubtful rim counts as unheard, so no gap is ever missed.
 */
export function coverageCells(area: Shape, sensors: ReachingSensor[]): Cell[] {
  const isWithin = (smaller: Cell, larger: Cell): boolean =>
    smaller.every((id) => larger.includes(id));
  let cells: Cell[] = [];

  function visit(box: Bounds, hearing: Cell, undecided: ReachingSensor[]): void {
    const { center, radiusKm } = circleAround(box);
    if (!isWithinDistance(area, center, radiusKm * 1000)) return;
    const cell = [...hearing];
    const crossing = undecided.filter(({ id, position, reachKm = Infinity }) => {
      const spareKm = reachKm - geodesicInverse(position, center).distanceKm;
      if (spareKm >= radiusKm) cell.push(id);
      return -radiusKm <= spareKm && spareKm < radiusKm;
    });
    // Whenever a cell is covered, so is any that holds its sensors and more.
    if (cells.some((known) => isWithin(known, cell))) return;
    if (radiusKm > FINEST_RADIUS_KM && crossing.length > 0) {
      for (const quarter of quartersOf(box)) visit(quarter, cell, crossing);
    } else {
      cells = [...cells.filter((known) => !isWithin(cell, known)), cell];
    }
  }
  visit(shapeBounds(area), [], sensors);
  return cells;
}

/** Until when every cell has a sensor that listens. With no cell, nothing is covered. */
export function coveredUntilMs(cells: Cell[], listensUntilMs: (id: string) => number): number {
  if (cells.length === 0) return -Infinity;
  return Math.min(...cells.map((cell) => Math.max(...cell.map(listensUntilMs))));
}

function circleAround({ southDeg, northDeg, westDeg, eastDeg }: Bounds): {
  center: LatLon;
  radiusKm: number;
} {
  const center = {
    latDeg: (southDeg + northDeg) / 2,
    lonDeg: wrapLongitudeDeg((westDeg + eastDeg) / 2),
  };
  const toCornerKm = (latDeg: number): number =>
    geodesicInverse(center, { latDeg, lonDeg: wrapLongitudeDeg(westDeg) }).distanceKm;
  return { center, radiusKm: Math.max(toCornerKm(southDeg), toCornerKm(northDeg)) };
}

function quartersOf({ southDeg, northDeg, westDeg, eastDeg }: Bounds): Bounds[] {
  const [latDeg, lonDeg] = [(southDeg + northDeg) / 2, (westDeg + eastDeg) / 2];
  return [
    { southDeg, northDeg: latDeg, westDeg, eastDeg: lonDeg },
    { southDeg, northDeg: latDeg, westDeg: lonDeg, eastDeg },
    { southDeg: latDeg, northDeg, westDeg, eastDeg: lonDeg },
    { southDeg: latDeg, northDeg, westDeg: lonDeg, eastDeg },
  ];
}
