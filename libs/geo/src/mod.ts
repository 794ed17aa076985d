export {
  GeodesicRay,
  geodesicDirect,
  geodesicInverse,
  geodesicInverseInto,
  wrapLongitudeDeg,
} from './geodesic.ts';
export type { GeodesicEnd, GeodesicSpan, LatLon } from './geodesic.ts';
