// The records that no rule reads: administrators, implementations and coordination events
// (WINNF-TS-0096 8.1, 8.2 and 8.6).
import { z } from 'zod';
import { idOf, listOf, members, textOf } from '../json/fields.ts';
import { timeJson } from '../licenses/mod.ts';

/** Of a record as JSON. */
export const MAX_TEXT_RECORD_BYTES = 65_536;

const text = textOf(8192).optional();
const texts = listOf(textOf(1024), 0, 1000).optional();
const contacts = listOf(
  members({
    contactType: text,
    name: text,
    phoneNumber: texts,
    email: texts,
    address: texts,
    note: texts,
  }),
  0,
  100,
).optional();

export const administratorJson = members({
  id: idOf(256),
  name: text,
  contactInformation: contacts,
});

export const implementationJson = members({
  id: idOf(256),
  name: text,
  administratorId: text,
  contactInformation: contacts,
  publicKey: text,
  url: text,
  fccInformation: members({
    certificationId: text,
    certificationDate: z.iso.date().optional(),
    certificationExpiration: z.iso.date().optional(),
    certificationConditions: text,
    frn: text,
    sasPhase: z.enum(['1', '2']).optional(),
  }).optional(),
});

const coordinationMembers = {
  id: idOf(512),
  name: text,
  creator: text,
  creationDate: timeJson.optional(),
  expirationDate: timeJson.optional(),
  description: text,
  coordinationType: text,
  coordinationDevice: texts,
  coordinationZone: texts,
};

/** A peer's. In Release 1 every member is optional. */
export const coordinationJson = members(coordinationMembers);

/** Ours, with what TS-3003 Table 12 requires. */
export const ownCoordinationJson = members({
  ...coordinationMembers,
  creationDate: timeJson,
  expirationDate: timeJson,
  coordinationType: z.enum([
    'INTERFERENCE_REPORT',
    'AD_HOC_EXCLUSION_ZONE',
    'ENFORCEMENT_ACTION',
    'ESC_SENSOR_DEPLOYMENT',
  ]),
}).check(({ value, issues }) => {
  if (value.coordinationType === 'ENFORCEMENT_ACTION') return;
  const needed =
    value.coordinationType === 'AD_HOC_EXCLUSION_ZONE' ? 'coordinationZone' : 'coordinationDevice';
  if (!value[needed]?.length) issues.push({ code: 'custom', input: value, path: [needed] });
});
