import type { AzimuthRange } from '@breakwater/antenna';
import type { LatLon } from '@breakwater/geo';
import type { Shape } from '@breakwater/geo/shapes';
import type { FrequencyRange } from '../grant.ts';

/** Monte Carlo is WINNF-TS-0112 R2-SGN-24; median and clutter is the 2024 method. */
export type DpaMethod = 'monte-carlo' | 'median-clutter';

export interface CategoryDistancesKm {
  a: number;
  b: number;
}

/** The six classes of 2024. A `Low` antenna is at most 6 m above the ground. */
export interface ClassDistancesKm {
  aIndoor: number;
  aIndoorLow: number;
  aOutdoor: number;
  aOutdoorLow: number;
  b: number;
  bLow: number;
}

/** How far from a protection point a device counts, that distance included. */
export interface DpaNeighborhood {
  /** Which co-channel distances apply. Without `byClassKm` it is always those by category. */
  rule: 'category' | 'class';
  byCategoryKm: CategoryDistancesKm;
  byClassKm?: ClassDistancesKm;
  outOfBandKm: CategoryDistancesKm;
}

/** All that the computation for one protection point needs to know of a DPA. */
export interface DpaParameters {
  method: DpaMethod;
  thresholdDbmPer10Mhz: number;
  /** Above the ground or sea at the protection point. */
  radarHeightM: number;
  beamwidthDeg: number;
  azimuthRange: AzimuthRange;
  neighborhood: DpaNeighborhood;
}

/** Where a DPA and its neighborhood lie. Indexed on first use, so never change one. */
export interface DpaArea {
  neighborhood: DpaNeighborhood;
  shape?: Shape;
  protectionPoints: readonly LatLon[];
}

/** A Dynamic Protection Area. */
export interface Dpa extends DpaParameters, DpaArea {
  id: string;
  /** Whether sensors activate it, or its operator through a scheduling portal. */
  monitoring: 'esc' | 'portal';
  protectedRanges: readonly FrequencyRange[];
  shape: Shape;
}

/** The DPA under a method, with the neighborhood distances that go with that method. */
export function withMethod(dpa: Dpa, method: DpaMethod): Dpa {
  const rule = method === 'median-clutter' && dpa.neighborhood.byClassKm ? 'class' : 'category';
  return { ...dpa, method, neighborhood: { ...dpa.neighborhood, rule } };
}

const CHANNEL_WIDTH_HZ = 10e6;
const BAND_LOW_HZ = 3550e6;

/** Whether a channel lies below the band, where only unwanted emissions reach it. */
export function isOutOfBand(channel: FrequencyRange): boolean {
  return channel.highHz <= BAND_LOW_HZ;
}

/**
 * The 10 MHz channels that have a move list, in rising order. Sensors do not listen below the band,
 * so there an ESC-monitored DPA is always active, and the highest channel stands for all of them
 * (R2-SGN-24 c ii).
 */
export function dpaChannels(dpa: Pick<Dpa, 'monitoring' | 'protectedRanges'>): FrequencyRange[] {
  const numbers = new Set<number>();
  for (const { lowHz, highHz } of dpa.protectedRanges) {
    const end = Math.ceil(highHz / CHANNEL_WIDTH_HZ);
    for (let n = Math.floor(lowHz / CHANNEL_WIDTH_HZ); n < end; n++) numbers.add(n);
  }
  const channels = [...numbers]
    .sort((a, b) => a - b)
    .map((n) => ({ lowHz: n * CHANNEL_WIDTH_HZ, highHz: (n + 1) * CHANNEL_WIDTH_HZ }));
  if (dpa.monitoring === 'portal') return channels;
  return channels.slice(Math.max(0, channels.findLastIndex(isOutOfBand)));
}
