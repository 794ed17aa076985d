import {
  RadioStatus,
  type DeviceIdentity,
  type Fault,
  type Outcome,
  type Radio,
} from '@breakwater/contracts';
import { invalidValue, refusal, refuseInvalid, refuseMissing } from './outcome.ts';
import { mayActFor } from './radio.ts';

/** A refusal still carries the radio when the answer is to echo its id. */
export type Identification =
  { radio: Radio; refused?: undefined } | { radio?: Radio; refused: Outcome };

/**
 * The checks that open every request with a `cbsdId`: missing fields, then identity. A radio that
 * the client may not act for is answered exactly as an unknown one (WINNF.FT.S.GRA.4).
 */
export function identifyRadio(
  named: Radio | undefined,
  faults: Fault[],
  boundTo: DeviceIdentity | undefined,
): Identification {
  const own = mayActFor(boundTo, named?.registration) ? named : undefined;
  const radio = own?.status === RadioStatus.REGISTERED ? own : undefined;
  const missing = refuseMissing(faults);
  if (missing) return { radio, refused: missing };
  if (radio) return { radio };
  if (own?.status === RadioStatus.DISMISSED) {
    return {
      refused: refusal('DEREGISTER', 'The SAS operator has deregistered this cbsdId', ['cbsdId']),
    };
  }
  return {
    refused: refuseId('cbsdId', faults, 'names no registered radio that this client may act for'),
  };
}

/** An id that could not be read is refused for that, and any other as unknown. */
export function refuseId(field: string, faults: Fault[], problem: string): Outcome {
  return (
    refuseInvalid(faults.filter((fault) => fault.field === field)) ?? invalidValue(field, problem)
  );
}

export function refuseBlacklisted({ fccId }: DeviceIdentity): Outcome {
  return refusal('BLACKLISTED', `This device, with fccId ${fccId}, is blacklisted`, ['fccId']);
}
