import type {
  DeregisterAnswer,
  DeregisterItem,
  DeviceIdentity,
  Radio,
} from '@breakwater/contracts';
import { identifyRadio, refuseInvalid, RESPONSE_CODES, SUCCESS } from '@breakwater/domain';
import type { Decision } from '@breakwater/event-store';

export function decideDeregistration(
  { faults }: DeregisterItem,
  named: Radio | undefined,
  boundTo: DeviceIdentity | undefined,
): Decision<DeregisterAnswer> {
  const { radio, refused } = identifyRadio(named, faults, boundTo);
  // A radio that was told to deregister, and does, has done nothing wrong.
  const outcome =
    refused?.code === RESPONSE_CODES.DEREGISTER ? undefined : (refused ?? refuseInvalid(faults));
  if (outcome) return { events: [], answer: { outcome, cbsdId: radio?.cbsdId } };
  const { cbsdId } = named!;
  return {
    events: [{ $case: 'radioDeregistered', value: { cbsdId } }],
    answer: { outcome: SUCCESS, cbsdId },
  };
}
