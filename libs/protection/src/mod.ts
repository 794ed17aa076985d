export { Checkpoints } from './dpa/checkpoint.ts';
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
export { DpaLedger } from './dpa/ledger.ts';
export type { DpaRefusal, DpaVerdict } from './dpa/ledger.ts';
export type { DpaLinks } from './dpa/links.ts';
export {
  inIdOrder,
  mergePointResults,
  MOVED_INSIDE,
  MOVED_UNASSESSED,
  pointJob,
} from './dpa/move-list.ts';
export type { DpaMoveLists, MoveListRun, MoveReasons } from './dpa/move-list.ts';
export { dpaProximity, isDpaNeighbor, neighborhoodBounds } from './dpa/neighborhood.ts';
export type { DpaProximity, NeighborTraits } from './dpa/neighborhood.ts';
export { packGrants } from './dpa/packed-grants.ts';
export { dpaReceiver, openDpaPaths } from './dpa/paths.ts';
export {
  assessPackedPoint,
  assessPoint,
  groupByTile,
  keepLevelDbm,
} from './dpa/point-move-list.ts';
export type {
  ChannelMoveList,
  KeepLevelJob,
  PackedPointJob,
  PackedPointResult,
  PointJob,
  PointResult,
  UnassessedGrants,
} from './dpa/point-move-list.ts';
export { chooseProtectionPoints, DEFAULT_POINT_COUNTS } from './dpa/protection-points.ts';
export type { PointCounts } from './dpa/protection-points.ts';
export type { PointSetting } from './dpa/simulation.ts';
export { linksBySite, measurePoint } from './dpa/site-links.ts';
export type { PathsJob, PointPaths, SiteLinks } from './dpa/site-links.ts';
export { EnhancementTable } from './enhancement.ts';
export type { AntennaPatterns, Enhancement } from './enhancement.ts';
export type { FrequencyRange, ProtectedGrant } from './grant.ts';
export { MODEL_VERSION } from './model-version.ts';
export { queryPath } from './path-query.ts';
export type { PathTarget } from './path-query.ts';
export { PathTable } from './path-table.ts';
export type { PathSite } from './path-table.ts';
