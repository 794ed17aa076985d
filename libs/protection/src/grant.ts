import type { CbsdAntenna } from '@breakwater/antenna';
import type { LatLon } from '@breakwater/geo';
import type { Enhancement } from './enhancement.ts';

export interface FrequencyRange {
  lowHz: number;
  highHz: number;
}

/** A grant and its device, as the protection algorithms see them. */
export interface ProtectedGrant {
  /** Unique among the grants of one computation. */
  id: string;
  /** Grants with the same device id have the same installation: all fields up to `enhancement`. */
  deviceId: string;
  /**
   * What every SAS calls the grant and its device, where that is not `id` and `deviceId`. Order and
   * draws depend on these alone, so that a result is the same whichever SAS computes it.
   */
  commonId?: string;
  commonDeviceId?: string;
  category: 'A' | 'B';
  position: LatLon;
  heightM: number;
  heightType: 'AGL' | 'AMSL';
  indoor: boolean;
  antenna: CbsdAntenna;
  /** With one, the gain is that of Release 2, and depends on the elevation too. */
  enhancement?: Enhancement;
  maxEirpDbmPerMhz: number;
  range: FrequencyRange;
}

export function commonIdOf(grant: Pick<ProtectedGrant, 'id' | 'commonId'>): string {
  return grant.commonId ?? grant.id;
}

export function commonDeviceIdOf(
  grant: Pick<ProtectedGrant, 'deviceId' | 'commonDeviceId'>,
): string {
  return grant.commonDeviceId ?? grant.deviceId;
}

/** The width that two ranges share; 0 if they only touch or lie apart. */
export function overlapHz(a: FrequencyRange, b: FrequencyRange): number {
  return Math.max(0, Math.min(a.highHz, b.highHz) - Math.max(a.lowHz, b.lowHz));
}
