import { REGIONS, type Region } from '@breakwater/propagation';

/** Paths as columns of equal length. Heights are above ground unless `txHeightIsAmsl` is 1. */
export interface PathBatch {
  txLatDeg: Float64Array;
  txLonDeg: Float64Array;
  txHeightM: Float64Array;
  txHeightIsAmsl?: Uint8Array;
  /** 1 adds building loss. */
  indoor?: Uint8Array;
  /** For the hybrid model: `regionCode(region)`, or 0 for the land cover at the transmitter. */
  region?: Uint8Array;
  rxLatDeg: Float64Array;
  rxLonDeg: Float64Array;
  rxHeightM: Float64Array;
}

/** A batch of zeros to fill in. */
export function allocatePathBatch(count: number): Required<PathBatch> {
  return {
    txLatDeg: new Float64Array(count),
    txLonDeg: new Float64Array(count),
    txHeightM: new Float64Array(count),
    txHeightIsAmsl: new Uint8Array(count),
    indoor: new Uint8Array(count),
    region: new Uint8Array(count),
    rxLatDeg: new Float64Array(count),
    rxLonDeg: new Float64Array(count),
    rxHeightM: new Float64Array(count),
  };
}

export function regionCode(region: Region): number {
  return REGIONS.indexOf(region) + 1;
}
