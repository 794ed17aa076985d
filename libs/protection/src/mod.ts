export { dpaChannels, isOutOfBand, withMethod } from './dpa/dpa.ts';
export type {
  CategoryDistancesKm,
  ClassDistancesKm,
  Dpa,
  DpaArea,
  DpaMethod,
  DpaNeighborhood,
  DpaParameters,
} from './dpa/dpa.ts';
export { drawsFromReliabilities } from './dpa/draws.ts';
export type { Draws } from './dpa/draws.ts';
export type { DpaLinks } from './dpa/links.ts';
export { mergePointResults, pointJob } from './dpa/move-list.ts';
export type { DpaMoveLists, MoveListRun } from './dpa/move-list.ts';
export { dpaProximity, isDpaNeighbor, neighborhoodBounds } from './dpa/neighborhood.ts';
export type { DpaProximity, NeighborTraits } from './dpa/neighborhood.ts';
export { assessPoint, groupByTile, keepLevelDbm } from './dpa/point-move-list.ts';
export type {
  ChannelMoveList,
  KeepLevelJob,
  PointJob,
  PointResult,
  PointSetting,
  UnassessedGrants,
} from './dpa/point-move-list.ts';
export { chooseProtectionPoints, DEFAULT_POINT_COUNTS } from './dpa/protection-points.ts';
export type { PointCounts } from './dpa/protection-points.ts';
export type { FrequencyRange, ProtectedGrant } from './grant.ts';
export { PathTable } from './path-table.ts';
export type { PathSite } from './path-table.ts';
