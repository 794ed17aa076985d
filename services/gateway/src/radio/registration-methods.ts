import type {
  DeregisterAnswer,
  DeregisterItem,
  ExchangeFeaturesAnswer,
  ExchangeFeaturesItem,
  RegisterAnswer,
  RegisterItem,
} from '@breakwater/contracts';
import {
  cbsdIdJson,
  idOf,
  members,
  registrationFromJson,
  registrationMembers,
  userIdJson,
} from '@breakwater/domain';
import { featureListJson, FIELDS, readRelease2 } from '@breakwater/domain/release2';
import { defineMethod, unlessEmpty } from './method.ts';

export const registration = defineMethod<RegisterItem, RegisterAnswer>({
  schema: members({
    ...registrationMembers,
    userId: userIdJson,
    cpiSignatureData: members({
      protectedHeader: idOf(8192),
      encodedCpiSignedData: idOf(8192),
      digitalSignature: idOf(2048),
    }).optional(),
  }).transform(({ cpiSignatureData: signed, ...json }) => ({
    registration: registrationFromJson(json),
    signature: signed && {
      protectedHeader: signed.protectedHeader,
      payload: signed.encodedCpiSignedData,
      signature: signed.digitalSignature,
    },
    faults: [],
  })),
  release2: (json) => readRelease2(json, ['features', 'grouping', 'cpe', 'antenna']),
  faulty: (id, faults) => ({
    registration: {
      userId: id('userId'),
      fccId: id('fccId') ?? '',
      serialNumber: id('cbsdSerialNumber') ?? '',
      groups: [],
    },
    faults,
  }),
  call: (backends, request) => backends.registration.register(request),
  refusal: (outcome) => ({ outcome, requiredMeasurements: [] }),
  write: ({ cbsdId, requiredMeasurements }) => ({
    cbsdId,
    measReportConfig: unlessEmpty(requiredMeasurements),
  }),
});

export const deregistration = defineMethod<DeregisterItem, DeregisterAnswer>({
  schema: members({ cbsdId: cbsdIdJson }).transform(({ cbsdId }) => ({ cbsdId, faults: [] })),
  faulty: (id, faults) => ({ cbsdId: id('cbsdId'), faults }),
  call: (backends, request) => backends.registration.deregister(request),
  refusal: (outcome, id) => ({ outcome, cbsdId: id('cbsdId') }),
  write: ({ cbsdId }) => ({ cbsdId }),
});

export const featureExchange = defineMethod<ExchangeFeaturesItem, ExchangeFeaturesAnswer>({
  schema: members({ cbsdId: cbsdIdJson, [FIELDS.radioFeatures]: featureListJson }).transform(
    ({ cbsdId }) => ({ cbsdId, faults: [] }),
  ),
  release2: (json) => readRelease2(json, ['features', 'grouping', 'cpe']),
  faulty: (id, faults) => ({ cbsdId: id('cbsdId'), faults }),
  call: (backends, request) => backends.registration.exchangeFeatures(request),
  refusal: (outcome, id) => ({ outcome, cbsdId: id('cbsdId') }),
  write: ({ cbsdId }) => ({ cbsdId }),
});
