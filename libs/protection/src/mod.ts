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
export { dpaProximity, isDpaNeighbor, neighborhoodBounds } from './dpa/neighborhood.ts';
export type { DpaProximity, NeighborTraits } from './dpa/neighborhood.ts';
export { chooseProtectionPoints, DEFAULT_POINT_COUNTS } from './dpa/protection-points.ts';
export type { PointCounts } from './dpa/protection-points.ts';
export type { FrequencyRange, ProtectedGrant } from './grant.ts';
