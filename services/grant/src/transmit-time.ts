import type { Grant, Radio } from '@breakwater/contracts';
import type { Standings } from '@breakwater/domain';
import { inForceAt } from '@breakwater/domain/licenses';
import { membershipOf } from '@breakwater/domain/release2';
import type { Settings } from '@breakwater/runtime';
import type { Situation } from './situation.ts';

/** Zero if there is none. WINNF.FT.S.HBT.1 allows 240 s at most. */
export function longWindowMs({
  profile,
  longTransmitWindowSeconds = 0,
}: Pick<Settings, 'profile' | 'longTransmitWindowSeconds'>): number {
  return profile === 'certification' ? 0 : longTransmitWindowSeconds * 1000;
}

/**
 * How far ahead nothing that is known today could stop a grant; zero if something could at any time.
 * A DPA may become active, a daily run may cut a grant near any other protected entity, a PAL may be
 * reassigned, and a group may move. Else it is safe until it expires or some PPA's date comes.
 */
export function undisturbedUntilMs(
  radio: Radio,
  grant: Grant,
  standings: Standings,
  { entitlements, nowMs }: Situation,
): number {
  const { assessed, listed, pending, held } = standings.of(radio, grant, nowMs);
  const isNearEntity = held !== undefined || assessed.length + listed.length + pending.length > 0;
  if (isNearEntity || grant.channelType === 'PAL' || membershipOf(radio)) return 0;
  return Math.min(grant.expiresAtMs, inForceAt(entitlements.licenses, nowMs).untilMs);
}
