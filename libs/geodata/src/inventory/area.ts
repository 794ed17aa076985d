import { wrapLongitudeDeg, type LatLon } from '@breakwater/geo';
import {
  boundsOfPositions,
  growBounds,
  isWithinDistance,
  shapeBounds,
  type Bounds,
  type Polygon,
} from '@breakwater/geo/shapes';
import type { Dpa } from '@breakwater/protection';
import { hasNationalElevation, hasNationalLandCover } from '../tiles/coverage.ts';
import type { TileCorner } from '../tiles/tile-format.ts';

/** The tiles that work in some part of the world needs. */
export interface Area {
  title: string;
  /** From north to south, then from west to east. */
  tiles: TileCorner[];
}

/** Land cover tiles lie half a cell off the whole degrees. */
const EDGE_SLACK_M = 25;
/** From a tile's centre to its corner, at most. */
const TILE_RADIUS_M = 79_000;

/**
 * A west edge east of the east edge crosses the antimeridian. An edge on a whole degree does not
 * bring in the tile beyond it.
 */
export function boxArea(box: Bounds): Area {
  const { southDeg, westDeg, northDeg, eastDeg } = box;
  return {
    title: `latitudes ${southDeg} to ${northDeg}, longitudes ${westDeg} to ${eastDeg}`,
    tiles: inOrder(tilesOfBox({ ...box, eastDeg: eastDeg < westDeg ? eastDeg + 360 : eastDeg })),
  };
}

export function circleArea(center: LatLon, radiusKm: number): Area {
  return {
    title: `${radiusKm} km around ${center.latDeg}, ${center.lonDeg}`,
    tiles: inOrder(tilesOfCircle(center, radiusKm)),
  };
}

/** The DPA itself, and all within its largest neighborhood distance of a protection point. */
export function dpaArea({ id, shape, protectionPoints, neighborhood }: Dpa): Area {
  const { byCategoryKm, byClassKm, outOfBandKm } = neighborhood;
  const reachKm = Math.max(
    ...[byCategoryKm, byClassKm, outOfBandKm].flatMap((each) => Object.values<number>({ ...each })),
  );
  const inside = tilesOfBox(growBounds(shapeBounds(shape), EDGE_SLACK_M)).filter((tile) =>
    isWithinDistance(
      shape,
      { latDeg: tile.northDeg - 0.5, lonDeg: tile.westDeg + 0.5 },
      TILE_RADIUS_M,
    ),
  );
  return {
    title: `DPA ${id} and its neighborhood of ${reachKm} km`,
    tiles: inOrder([
      ...inside,
      ...protectionPoints.flatMap((point) => tilesOfCircle(point, reachKm)),
    ]),
  };
}

export function nationalArea(): Area {
  const world = tilesOfBox({ southDeg: -90, northDeg: 90, westDeg: -180, eastDeg: 180 });
  return {
    title: 'the nation',
    tiles: world.filter(
      ({ northDeg, westDeg }) =>
        hasNationalElevation(northDeg, westDeg) || hasNationalLandCover(northDeg, westDeg),
    ),
  };
}

/** Each tile once, in the order of `Area.tiles`. */
export function inOrder(tiles: readonly TileCorner[]): TileCorner[] {
  const byName = new Map(tiles.map((tile) => [`${tile.northDeg} ${tile.westDeg}`, tile]));
  return [...byName.values()].sort((a, b) => b.northDeg - a.northDeg || a.westDeg - b.westDeg);
}

function tilesOfBox({ southDeg, westDeg, northDeg, eastDeg }: Bounds): TileCorner[] {
  const [top, left] = [Math.ceil(northDeg) | 0, Math.floor(westDeg)];
  const tiles: TileCorner[] = [];
  for (let north = top; north === top || north > southDeg; north--) {
    for (let west = left; west === left || west < eastDeg; west++) {
      tiles.push({ northDeg: north, westDeg: ((west + 540) % 360) - 180 });
    }
  }
  return tiles;
}

function tilesOfCircle(center: LatLon, radiusKm: number): TileCorner[] {
  const reachM = radiusKm * 1000 + EDGE_SLACK_M;
  return tilesOfBox(growBounds(boundsOfPositions([center]), reachM)).filter((tile) =>
    isWithinDistance(outline(tile), center, reachM),
  );
}

function outline({ northDeg, westDeg }: TileCorner): Polygon {
  const [southDeg, eastDeg] = [northDeg - 1, wrapLongitudeDeg(westDeg + 1)];
  return {
    type: 'Polygon',
    coordinates: [
      [
        [westDeg, southDeg],
        [eastDeg, southDeg],
        [eastDeg, northDeg],
        [westDeg, northDeg],
      ],
    ],
  };
}
