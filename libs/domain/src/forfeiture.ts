import {
  TerminationReason,
  type Explanation,
  type Grant,
  type GrantTerminated,
  type Radio,
} from '@breakwater/contracts';
import { channelTypeOf, rightsOf, type LicensesView } from './licenses/mod.ts';
import { describeExplanation } from './outcome.ts';
import type { Prohibitions } from './prohibitions.ts';
import { describeRange, overlaps } from './spectrum.ts';
import type { PeersView } from './views/peers.ts';

/** What decides, with no path loss, whether a radio may use a frequency at all. */
export interface Entitlements {
  prohibitions: Prohibitions;
  licenses: LicensesView;
  peers: PeersView;
}

export type Ending = Required<Pick<GrantTerminated, 'termination'>> &
  Pick<GrantTerminated, 'explanation'>;

export function endingFor(reason: TerminationReason, explanation: Explanation): Ending {
  return { termination: { reason, explanation: describeExplanation(explanation) }, explanation };
}

export function explainOtherManager(
  { cbsdId }: Radio,
  { peers }: Pick<Entitlements, 'peers'>,
): Explanation | undefined {
  const peerId = peers.otherManagerOf(cbsdId);
  if (peerId === undefined) return undefined;
  return {
    rule: 'TS-0112 R2-SGN-28',
    entityId: peerId,
    text: `The radio holds a grant from another SAS, ${peerId}.`,
  };
}

/** Why a grant that was rightly given can stand no longer. The grant service and the daily run both ask. */
export function forfeitureOf(
  radio: Radio,
  grant: Grant,
  entitlements: Entitlements,
  nowMs: number,
): Ending | undefined {
  const twoManagers = explainOtherManager(radio, entitlements);
  if (twoManagers) return endingFor(TerminationReason.TWO_MANAGERS, twoManagers);

  const range = grant.operation!.range!;
  const prohibition = entitlements.prohibitions
    .on(radio, nowMs)
    .find((entry) => overlaps(entry.range, range));
  if (prohibition) return endingFor(TerminationReason.PROHIBITED, prohibition.explanation);

  if (grant.channelType !== 'PAL') return undefined;
  if (channelTypeOf(rightsOf(entitlements.licenses, radio, nowMs), range).type === 'PAL')
    return undefined;
  const text = `The radio no longer has priority access to ${describeRange(range)}.`;
  return endingFor(TerminationReason.PAL_ENDED, {
    rule: 'TS-0112 R2-SPU-09',
    entityId: '',
    channel: range,
    text,
  });
}
