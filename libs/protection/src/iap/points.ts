import type { LatLon, Terrain } from '@breakwater/geo';
import { gridPoints, pointsOf, polygonsOf, type Shape } from '@breakwater/geo/shapes';
import { voteRegion, type Region } from '@breakwater/propagation';
import type { IapEntity } from './entity.ts';

/** WINNF-TS-0112 R2-SGN-12 f i. */
const GRID_ARC_SECONDS = 2;
const LAND_COVER_ARC_SECONDS = 1;
/** About 12,000 km2. The largest contour of one device has 5,000. */
const MAX_POINTS = 4_000_000;

/** Latitude, longitude, latitude, longitude... in degrees. */
export type PointList = Float64Array;

const lists = new WeakMap<Shape, PointList>();

/** An entity's protection points. An area too small to hold a grid point gets its first corner. */
export function iapPoints(entity: IapEntity): PointList {
  if ('site' in entity) return Float64Array.of(entity.site.latDeg, entity.site.lonDeg);
  let list = lists.get(entity.shape);
  if (!list) {
    const degrees: number[] = [];
    for (const { latDeg, lonDeg } of gridOrCorner(entity.shape, GRID_ARC_SECONDS)) {
      if (degrees.push(latDeg, lonDeg) > 2 * MAX_POINTS) {
        throw new RangeError(`${entity.id} has more than ${MAX_POINTS} protection points`);
      }
    }
    lists.set(entity.shape, (list = Float64Array.from(degrees)));
  }
  return list;
}

export function pointAt(points: PointList, index: number): LatLon {
  return { latDeg: points[2 * index], lonDeg: points[2 * index + 1] };
}

/** R2-SGN-04 c. Throws `MissingTileError` for land cover that cannot be had. */
export function areaRegion(terrain: Terrain, shape: Shape): Region {
  return voteRegion(terrain, gridOrCorner(shape, LAND_COVER_ARC_SECONDS));
}

function* gridOrCorner(shape: Shape, arcSeconds: number): Generator<LatLon> {
  let isEmpty = true;
  for (const point of gridPoints(shape, arcSeconds)) {
    isEmpty = false;
    yield point;
  }
  if (!isEmpty) return;
  const corner = polygonsOf(shape).flat()[0]?.[0];
  const point = corner ? { latDeg: corner[1], lonDeg: corner[0] } : pointsOf(shape).at(0);
  if (!point) throw new RangeError('An empty shape cannot be protected');
  yield point;
}
