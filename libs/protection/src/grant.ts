import type { CbsdAntenna } from '@breakwater/antenna';
import type { LatLon } from '@breakwater/geo';

export interface FrequencyRange {
  lowHz: number;
  highHz: number;
}

/** A grant and its device, as the protection algorithms see them. */
export interface ProtectedGrant {
  /** Unique among the grants of one computation. */
  id: string;
  /** Grants with the same device id have the same installation: all fields up to `antenna`. */
  deviceId: string;
  category: 'A' | 'B';
  position: LatLon;
  heightM: number;
  heightType: 'AGL' | 'AMSL';
  indoor: boolean;
  antenna: CbsdAntenna;
  maxEirpDbmPerMhz: number;
  range: FrequencyRange;
}

/** The width that two ranges share; 0 if they only touch or lie apart. */
export function overlapHz(a: FrequencyRange, b: FrequencyRange): number {
  return Math.max(0, Math.min(a.highHz, b.highHz) - Math.max(a.lowHz, b.lowHz));
}
