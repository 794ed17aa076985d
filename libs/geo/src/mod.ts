export {
  GeodesicRay,
  geodesicDirect,
  geodesicInverse,
  geodesicInverseInto,
  wrapLongitudeDeg,
} from './geodesic.ts';
export type { GeodesicEnd, GeodesicSpan, LatLon } from './geodesic.ts';
export { heightSeries } from './series.ts';
export type { HeightSeries } from './series.ts';
export { Terrain, TerrainProfile } from './terrain.ts';
export type { AntennaSite, ElevationProfile, HeightType } from './terrain.ts';
export {
  ELEVATION_TILE_LENGTH,
  ELEVATION_TILE_SIDE,
  storeElevationRows,
} from './elevation-grid.ts';
export { allocateTileSpace, elevationTileIn } from './sampling-kernel.ts';
export type { TileSpace } from './sampling-kernel.ts';
export { LAND_COVER_TILE_SIDE, MissingTileError, tileName } from './tiles.ts';
export type { TileSource } from './tiles.ts';
