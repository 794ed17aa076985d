// The fixed places and distances of the site rules.

import type { AntennaSite } from '@breakwater/geo';
import type { Bounds } from '@breakwater/geo/shapes';

const degrees = (whole: number, minutes: number, seconds: number): number =>
  whole + minutes / 60 + seconds / 3600;

/** The National Radio Quiet Zone, around NRAO and NRRO: 47 CFR 1.924(a). */
export const QUIET_ZONE: Bounds = {
  southDeg: degrees(37, 30, 0.4),
  northDeg: degrees(39, 15, 0.4),
  westDeg: -degrees(80, 29, 59.2),
  eastDeg: -degrees(78, 29, 59),
};

/** WINNF-TS-0112 R2-SGN-18 a. */
export const TABLE_MOUNTAIN: AntennaSite = { latDeg: 40.13066, lonDeg: -105.244596, heightM: 9 };

/** R2-SGN-18 Table 2. The bandwidth is that of all the radio's grants together. */
export function tableMountainReachKm(category: 'A' | 'B', bandwidthHz: number): number {
  if (category === 'A') return 3.8;
  if (bandwidthHz <= 10e6) return 38;
  if (bandwidthHz <= 20e6) return 54;
  return bandwidthHz <= 30e6 ? 64 : 80;
}

/** 47 CFR 1.924(c): no radio within the first distance, and limited power within the second. */
export const FIELD_OFFICE_CLOSED_KM = 2.4;
export const FIELD_OFFICE_REACH_KM = 4.8;

/** R2-SGN-19: the sharing zone for any antenna, and for one that faces the border. */
export const BORDER_NEAR_KM = 8;
export const BORDER_REACH_KM = 56;
export const BORDER_RECEIVER_HEIGHT_M = 1.5;

/** A radio knows its position only this well (47 CFR 96.39(a)), so an exclusion zone reaches it. */
export const ZONE_MARGIN_M = 50;

/** The US outline strays this far from the land borders. At sea it lies 12 nautical miles out. */
export const OUTLINE_TOLERANCE_M = 50;
