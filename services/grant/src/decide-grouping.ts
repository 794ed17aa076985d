import type { Fault, GroupList, Outcome, Release2Fields } from '@breakwater/contracts';
import { identifyRadio, refuseInvalid, refuseMissing } from '@breakwater/domain';
import {
  faultsInUse,
  FEATURES,
  groupChangeEvents,
  refuseFullGroup,
  refuseGroups,
  usesFeature,
} from '@breakwater/domain/release2';
import type { Decision } from '@breakwater/event-store';
import { refuseIfBlacklisted } from './checks.ts';
import type { Situation } from './situation.ts';

/** Neither is present if the request's `groupingParam` does not count. */
export interface Regrouping {
  grouping?: GroupList;
  refused?: Outcome;
}

/**
 * A `groupingParam` in an inquiry, a grant request or a heartbeat replaces the radio's groups before
 * the request itself is decided. A request that will be refused at its opening changes none.
 */
export function decideGrouping(
  { faults, release2 }: { faults: Fault[]; release2?: Release2Fields },
  situation: Situation,
): Decision<Regrouping> {
  const { radio, refused } = identifyRadio(situation.named, faults, situation.boundTo);
  if (refused || refuseIfBlacklisted(radio, situation)) return { events: [], answer: {} };
  if (!usesFeature(radio.registration, FEATURES.groupHandling)) return { events: [], answer: {} };

  const { grouping } = release2 ?? {};
  const groups = grouping?.groups ?? radio.registration!.groups;
  const registration = { ...radio.registration!, groups };
  const unread = faultsInUse(registration, release2?.faults);
  const obstacle =
    refuseMissing(unread) ??
    refuseInvalid(unread) ??
    refuseGroups(registration) ??
    refuseFullGroup(radio.cbsdId, registration, situation.radios);
  if (obstacle) return { events: [], answer: { refused: obstacle } };
  return { events: groupChangeEvents(radio, groups), answer: { grouping } };
}
