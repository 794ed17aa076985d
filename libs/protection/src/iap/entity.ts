import type { EscAntenna, FssAntenna } from '@breakwater/antenna';
import type { AntennaSite } from '@breakwater/geo';
import type { Shape } from '@breakwater/geo/shapes';
import type { Region } from '@breakwater/propagation';
import type { FrequencyRange, ProtectedGrant } from '../grant.ts';

interface Protected {
  /** Unique among all entities. */
  id: string;
  /** What explanations name, where one incumbent is several entities. */
  incumbentId?: string;
  /**
   * Replaces the standard level (WINNF-TS-0112 R0-IPM-01 e, R2-SGN-15), in the same unit: dBm/MHz
   * for a sensor and for FSS co-channel, dBm for FSS blocking, dBm/10 MHz for an area.
   */
  agreedLevelDbm?: number;
}

export interface EscEntity extends Protected {
  kind: 'esc';
  site: AntennaSite;
  antenna: EscAntenna;
}

export interface FssEntity extends Protected {
  kind: 'fss-cochannel' | 'fss-blocking';
  site: AntennaSite;
  antenna: FssAntenna;
  passband: FrequencyRange;
}

export interface AreaEntity extends Protected {
  kind: 'ppa' | 'gwpz';
  shape: Shape;
  ranges: readonly FrequencyRange[];
  /** If absent, it is voted from land cover. */
  region?: Region;
  /** The ids of a PPA's own devices, which do not count against it. */
  cluster?: ReadonlySet<string>;
}

/** Whatever the Iterative Allocation Process protects. Results are kept with one: never change it. */
export type IapEntity = EscEntity | FssEntity | AreaEntity;

/** What a worker needs of an entity, given some of its points. */
export type IapReceiver = EscEntity | FssEntity | Omit<AreaEntity, 'shape' | 'cluster'>;

/** All of a device that its coupling to an entity depends on. */
export type IapDevice = Pick<
  ProtectedGrant,
  'category' | 'position' | 'heightM' | 'heightType' | 'indoor' | 'antenna' | 'enhancement'
>;

export interface IapGrant extends ProtectedGrant {
  /** A peer SAS manages it. */
  isPeer?: boolean;
  /** Its Interference Margin Group (R2-SGN-16 b iv). That of a peer's grant is ignored. */
  groupId?: string;
}

interface Criterion {
  name: string;
  rule: string;
  levelDbm: number;
  /** One channel's share of the bandwidth that the level is stated for. */
  perChannel: number;
  /** R2-SGN-16, Table 1. */
  reachKm: Record<ProtectedGrant['category'], number>;
}

const NEAR = { A: 40, B: 40 };

export const CRITERIA: Record<IapEntity['kind'], Criterion> = {
  esc: {
    name: 'ESC sensor',
    rule: 'TS-0112 R2-SGN-25',
    levelDbm: -109,
    perChannel: 5,
    reachKm: { A: 40, B: 80 },
  },
  'fss-cochannel': {
    name: 'earth station',
    rule: 'TS-0112 R0-IPM-01 (co-channel)',
    levelDbm: -129,
    perChannel: 5,
    reachKm: { A: 150, B: 150 },
  },
  'fss-blocking': {
    name: 'earth station',
    rule: 'TS-0112 R0-IPM-01 (blocking)',
    levelDbm: -60,
    perChannel: 1,
    reachKm: NEAR,
  },
  ppa: {
    name: 'PAL protection area',
    rule: '47 CFR 96.41(d)',
    levelDbm: -80,
    perChannel: 0.5,
    reachKm: NEAR,
  },
  gwpz: {
    name: 'grandfathered wireless zone',
    rule: 'TS-0112 R0-IPM-02',
    levelDbm: -80,
    perChannel: 0.5,
    reachKm: NEAR,
  },
};

/** Q: the most interference that one point may get in one channel, from all SASs together. */
export function quotaMw({ kind, agreedLevelDbm }: IapReceiver): number {
  return fromDb(agreedLevelDbm ?? CRITERIA[kind].levelDbm) * CRITERIA[kind].perChannel;
}

export const fromDb = (db: number): number => Math.exp((db * Math.LN10) / 10);
export const toDb = (ratio: number): number => 10 * Math.log10(ratio);
