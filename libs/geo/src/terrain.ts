import {
  checkPosition,
  geodesicInverseInto,
  GeodesicRay,
  wrapLongitudeDeg,
  type GeodesicSpan,
  type LatLon,
} from './geodesic.ts';
import { sampleCubic, samplePoint } from './sampling.ts';
import { CELLS_PER_DEG, LAND_COVER_TILE_SIDE, wrapWestEdge, type TileSource } from './tiles.ts';

/** Above ground level, or above mean sea level. */
export type HeightType = 'AGL' | 'AMSL';

export interface AntennaSite extends LatLon {
  heightM: number;
  /** AGL when absent. */
  heightType?: HeightType;
}

/** Evenly spaced ground heights. Only entries 0 to `intervals` of the array count. */
export interface ElevationProfile {
  elevationsM: Float64Array;
  intervals: number;
  stepM: number;
}

// The spacing of the WInnForum reference model: 30 m at most, until that takes 1,500 intervals.
const TARGET_STEP_M = 30;
const MAX_INTERVALS = 1500;

/** At the equator. Shortened toward the poles, a cubic stays within 0.1 mm of its geodesic. */
const CUBIC_SPAN_KM = 64;
const KM_PER_DEG = 111;

// WINNF-TS-0112 R1-SGN-07
const HAAT_RADIALS = 8;
const HAAT_POINTS = 50;
const HAAT_NEAR_KM = 3;
const HAAT_FAR_KM = 16;

/** A buffer for `Terrain.profile`, to be reused from path to path. */
export class TerrainProfile implements ElevationProfile, GeodesicSpan {
  readonly elevationsM = new Float64Array(MAX_INTERVALS + 1);
  intervals = 0;
  stepM = NaN;
  distanceKm = NaN;
  bearingDeg = NaN;
  backBearingDeg = NaN;
}

/** Ground height and land cover. Every method passes on the source's `MissingTileError`. */
export class Terrain {
  private readonly tiles: TileSource;
  private readonly ray = new GeodesicRay();
  private readonly knotLatsDeg = new Float64Array(4);
  private readonly knotLonsDeg = new Float64Array(4);

  constructor(tiles: TileSource) {
    this.tiles = tiles;
  }

  elevationM({ latDeg, lonDeg }: LatLon): number {
    checkPosition(latDeg, lonDeg);
    return samplePoint(this.tiles, latDeg, lonDeg);
  }

  /** The NLCD code of the nearest cell; 0 at sea. */
  landCover({ latDeg, lonDeg }: LatLon): number {
    checkPosition(latDeg, lonDeg);
    const halfCellDeg = 0.5 / CELLS_PER_DEG;
    const northDeg = Math.ceil(latDeg - halfCellDeg) | 0;
    const westDeg = Math.floor(lonDeg + halfCellDeg) | 0;
    const codes = this.tiles.landCoverTile(northDeg, wrapWestEdge(westDeg));
    if (codes === undefined) return 0;
    const row = nearestCell(northDeg - latDeg);
    return codes[row * LAND_COVER_TILE_SIDE + nearestCell(lonDeg - westDeg)];
  }

  /** Negative for an antenna whose height above sea level puts it underground. */
  heightAboveGroundM(site: AntennaSite): number {
    return site.heightType === 'AMSL' ? site.heightM - this.elevationM(site) : site.heightM;
  }

  /** Antenna height above average terrain (WINNF-TS-0112 R1-SGN-07). */
  haatM(site: AntennaSite): number {
    const antennaM = site.heightM + (site.heightType === 'AMSL' ? 0 : this.elevationM(site));
    const spacingKm = (HAAT_FAR_KM - HAAT_NEAR_KM) / (HAAT_POINTS - 1);
    let sumM = 0;
    for (let radial = 0; radial < HAAT_RADIALS; radial++) {
      this.ray.aim(site.latDeg, site.lonDeg, (360 * radial) / HAAT_RADIALS);
      for (let point = 0; point < HAAT_POINTS; point++) {
        sumM += this.elevationM(this.ray.moveTo(HAAT_NEAR_KM + point * spacingKm));
      }
    }
    return antennaM - sumM / (HAAT_RADIALS * HAAT_POINTS);
  }

  /**
   * The ground along the geodesic between two points. The length and both ends are exact; points
   * between lie on cubics through a few exact knots.
   */
  profile(from: LatLon, to: LatLon, into = new TerrainProfile()): TerrainProfile {
    const { ray, knotLatsDeg, knotLonsDeg, tiles } = this;
    geodesicInverseInto(into, from.latDeg, from.lonDeg, to.latDeg, to.lonDeg);
    const { distanceKm, elevationsM } = into;
    const lengthM = distanceKm * 1000;
    const intervals = Math.min(MAX_INTERVALS, Math.max(1, Math.ceil(lengthM / TARGET_STEP_M))) | 0;
    into.intervals = intervals;
    into.stepM = lengthM / intervals;

    // No point of the path is nearer a pole than this.
    const highestLatDeg =
      (Math.abs(from.latDeg) + Math.abs(to.latDeg) + distanceKm / KM_PER_DEG) / 2;
    const spanKm = CUBIC_SPAN_KM * Math.cos((Math.min(highestLatDeg, 90) * Math.PI) / 180);
    const cubics = Math.min(intervals, Math.ceil(distanceKm / spanKm) || 1);

    const startM = samplePoint(tiles, from.latDeg, from.lonDeg);
    ray.aim(from.latDeg, from.lonDeg, into.bearingDeg);
    knotLatsDeg[3] = from.latDeg;
    knotLonsDeg[3] = from.lonDeg;
    for (let cubic = 1, first = 0; cubic <= cubics; cubic++) {
      const end = Math.floor((intervals * cubic) / cubics) | 0;
      knotLatsDeg[0] = knotLatsDeg[3];
      knotLonsDeg[0] = wrapLongitudeDeg(knotLonsDeg[3]);
      for (let knot = 1; knot <= 3; knot++) {
        const index = first + ((end - first) * knot) / 3;
        const point = index === intervals ? to : ray.moveTo((distanceKm * index) / intervals);
        const turns = Math.round((point.lonDeg - knotLonsDeg[knot - 1]) / 360);
        knotLatsDeg[knot] = point.latDeg;
        knotLonsDeg[knot] = point.lonDeg - 360 * turns;
      }
      sampleCubic(tiles, knotLatsDeg, knotLonsDeg, elevationsM, first, end);
      first = end;
    }
    elevationsM[0] = startM;
    elevationsM[intervals] = samplePoint(tiles, to.latDeg, to.lonDeg);
    return into;
  }
}

function nearestCell(offsetDeg: number): number {
  // Rounding can carry a point half a cell from a tile's edge just past it.
  return Math.min(Math.max(Math.round(offsetDeg * CELLS_PER_DEG), 0), LAND_COVER_TILE_SIDE - 1);
}
