// The coverage of one device: WINNF-TS-0112 R2-PAL-02 a to c.

import { cbsdGainDbi } from '@breakwater/antenna';
import { GeodesicRay } from '@breakwater/geo';
import {
  HybridPathModel,
  ItmPathModel,
  regionAt,
  type PropagationData,
} from '@breakwater/propagation';
import type { IapDevice } from '../iap/entity.ts';

export interface PpaDevice extends IapDevice {
  /** Without it, the most that the category allows. */
  eirpCapabilityDbmPer10Mhz?: number;
}

export const RADIALS = 360;
export const STEP_KM = 0.2;
const STEPS = 200;
const EDGE_DBM_PER_10MHZ = -96;
/** 47 CFR 96.41(b). */
const CATEGORY_EIRP_DBM_PER_10MHZ = { A: 30, B: 47 };
/**
 * The model jumps by several decibels at 1 km. Rounding puts the WInnForum reference model's sample
 * there a hair short, so this one is put short on purpose.
 */
const JUST_UNDER_1_KM = 0.999_999;

// R2-SGN-04: from 1 to 80 km the hybrid median is never under ITM's at these heights.
const ITM_FLOOR_FROM_KM = 1;
const LEAST_TX_HEIGHT_M = 20;
const RX_HEIGHT_M = 1.5;
const BUILDING_LOSS_DB = 15;
/** Free space at 3625 MHz, less more than ITM's median can gain on it within 40 km. */
const LEAST_LOSS_AT_1_KM_DB = 103.6 - 2;

/**
 * N(i): for each whole degree from north, how many samples are covered. Throws `MissingTileError`
 * if a sample that might be covered needs terrain that cannot be had.
 */
export function countCoveredSamples(data: PropagationData, device: PpaDevice): number[] {
  const { position, heightM, heightType, indoor, antenna } = device;
  const { latDeg, lonDeg } = position;
  const region = regionAt(data.terrain, position);
  const eirpDbm = device.eirpCapabilityDbmPer10Mhz ?? CATEGORY_EIRP_DBM_PER_10MHZ[device.category];
  const transmitter = { latDeg, lonDeg, heightM, heightType, indoor };
  const mastM = Math.max(data.terrain.heightAboveGroundM(transmitter), LEAST_TX_HEIGHT_M);
  const raised = { latDeg, lonDeg, heightM: mastM, indoor };
  const receiver = { latDeg, lonDeg, heightM: RX_HEIGHT_M };
  const hybrid = new HybridPathModel(data);
  const itm = new ItmPathModel(data);
  const ray = new GeodesicRay();

  return Array.from({ length: RADIALS }, (_, bearingDeg) => {
    const offPeakDb = cbsdGainDbi(antenna, bearingDeg) - antenna.peakGainDbi;
    const mostLossDb = eirpDbm + offPeakDb - EDGE_DBM_PER_10MHZ;
    const spareDb = mostLossDb - LEAST_LOSS_AT_1_KM_DB - (indoor ? BUILDING_LOSS_DB : 0);
    const farthestKm = Math.max(10 ** (spareDb / 20), ITM_FLOOR_FROM_KM);
    ray.aim(latDeg, lonDeg, bearingDeg);
    let count = 0;
    for (let step = 1; step <= STEPS && step * STEP_KM <= farthestKm; step++) {
      const distanceKm = step * STEP_KM;
      ray.moveTo(distanceKm === ITM_FLOOR_FROM_KM ? JUST_UNDER_1_KM : distanceKm);
      receiver.latDeg = ray.latDeg;
      receiver.lonDeg = ray.lonDeg;
      // Most samples are ruled out by ITM alone, at half the cost.
      const isPastFloor = distanceKm > ITM_FLOOR_FROM_KM;
      if (isPastFloor && itm.prepare(raised, receiver).medianDb() > mostLossDb) continue;
      if (hybrid.prepare(transmitter, receiver, region).medianDb() <= mostLossDb) count++;
    }
    return count;
  });
}
