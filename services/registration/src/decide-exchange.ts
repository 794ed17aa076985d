import { isDeepStrictEqual } from 'node:util';
import type {
  DeviceIdentity,
  EventBody,
  ExchangeFeaturesAnswer,
  ExchangeFeaturesItem,
  Outcome,
  Radio,
} from '@breakwater/contracts';
import {
  identifyRadio,
  refuseBlacklisted,
  refuseInvalid,
  refuseMissing,
  SUCCESS,
} from '@breakwater/domain';
import {
  faultsInUse,
  FEATURES,
  groupChangeEvents,
  refuseFullGroup,
  refuseGroups,
  usesFeature,
  withoutUnusedFeatures,
} from '@breakwater/domain/release2';
import type { Decision } from '@breakwater/event-store';
import type { RegistrationViews } from './decide-registration.ts';

/**
 * A registered radio may exchange features at any time, and keeps its grants (WINNF-TS-1001
 * REL2-R3-DEV-02). With a feature that is no longer in use go the groups or indication that it carried.
 */
export function decideExchange(
  { faults, release2 }: ExchangeFeaturesItem,
  named: Radio | undefined,
  boundTo: DeviceIdentity | undefined,
  { equipment, radios }: RegistrationViews,
  sasFeatures: string[],
): Decision<ExchangeFeaturesAnswer> {
  const { radio, refused } = identifyRadio(named, faults, boundTo);
  const refuse = (outcome: Outcome): Decision<ExchangeFeaturesAnswer> => ({
    events: [],
    answer: { outcome, cbsdId: radio?.cbsdId },
  });
  if (refused) return refuse(refused);
  const { cbsdId } = radio;
  const before = radio.registration!;
  if (equipment.isBlacklisted(before)) return refuse(refuseBlacklisted(before));
  const unreadable = refuseInvalid(faults);
  if (unreadable) return refuse(unreadable);

  const features = { radioFeatures: release2!.features!.ids, sasFeatures };
  const grouping = usesFeature({ features }, FEATURES.groupHandling)
    ? release2!.grouping
    : undefined;
  const after = withoutUnusedFeatures({
    ...before,
    features,
    cpe: release2!.cpe ?? before.cpe,
    groups: grouping?.groups ?? before.groups,
  });
  const featureFaults = faultsInUse(after, release2!.faults);
  const obstacle =
    refuseMissing(featureFaults) ??
    refuseInvalid(featureFaults) ??
    refuseGroups(after) ??
    refuseFullGroup(cbsdId, after, radios);
  if (obstacle) return refuse(obstacle);

  const events: EventBody[] = groupChangeEvents(radio, after.groups);
  if (after.cpe !== before.cpe || !isDeepStrictEqual(features, before.features))
    events.unshift({
      $case: 'radioFeaturesExchanged',
      value: { cbsdId, features, cpe: after.cpe },
    });
  const reply = { features: { ids: sasFeatures }, exchangeWanted: false, grouping };
  return { events, answer: { outcome: SUCCESS, cbsdId, release2: reply } };
}
