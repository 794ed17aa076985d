import type { DeviceIdentity, Outcome, Radio } from '@breakwater/contracts';
import type { Crowding, Entitlements, EquipmentView, RadiosView } from '@breakwater/domain';
import type { Settings } from '@breakwater/runtime';
import type { Groups } from './groups/group.ts';

export type Timers = Pick<
  Settings,
  'grantLifetimeSeconds' | 'heartbeatIntervalSeconds' | 'transmitWindowSeconds'
>;

/**
 * All that a decision about one radio may depend on. DPA activity is left out on purpose: what is
 * not here cannot shape an event, so the permanent log cannot betray it.
 */
export interface Situation {
  nowMs: number;
  /** The radio that the request names, in whatever state, if it has ever registered. */
  named: Radio | undefined;
  /** The device of a CBSD certificate. */
  boundTo: DeviceIdentity | undefined;
  /** The latest time at which the radio may have been heard, before this request. */
  lastContactMs: number;
  /** Why the request's `groupingParam` was refused. */
  badGrouping?: Outcome;
  radios: RadiosView;
  equipment: EquipmentView;
  entitlements: Entitlements;
  crowding: Crowding;
  groups: Groups;
  timers: Timers;
}

/**
 * A PAL grant does not outlive the licence (WINNF.FT.S.GRA.13). Grants end on a whole second, so
 * that the time a radio is told is the time that we keep.
 */
export function grantExpiryMs({ nowMs, timers }: Situation, rightEndsAtMs = Infinity): number {
  return (
    Math.floor(Math.min(nowMs / 1000 + timers.grantLifetimeSeconds, rightEndsAtMs / 1000)) * 1000
  );
}
