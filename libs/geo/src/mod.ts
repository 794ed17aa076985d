export {
  GeodesicRay,
  geodesicDirect,
  geodesicInverse,
  geodesicInverseInto,
  wrapLongitudeDeg,
} from './geodesic.ts';
export type { GeodesicEnd, GeodesicSpan, LatLon } from './geodesic.ts';
export { Terrain, TerrainProfile } from './terrain.ts';
export type { AntennaSite, ElevationProfile, HeightType } from './terrain.ts';
export {
  ELEVATION_TILE_LENGTH,
  ELEVATION_TILE_SIDE,
  storeElevationRows,
} from './elevation-grid.ts';
export { LAND_COVER_TILE_SIDE, MissingTileError, tileName } from './tiles.ts';
export type { TileSource } from './tiles.ts';
