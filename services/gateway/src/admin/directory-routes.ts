import type { DirectoryChange, RemoveFromDirectoryRequest } from '@breakwater/contracts';
import {
  cbsdIdJson,
  fccIdJson,
  idOf,
  listOf,
  members,
  numberIn,
  registrationFromJson,
  registrationMembers,
  serialNumberJson,
  textOf,
  userIdJson,
} from '@breakwater/domain';
import { FIELDS, groupingParamJson, wholeInstallationJson } from '@breakwater/domain/release2';
import { z } from 'zod';
import { route, type AdminCall, type AdminRoute } from './route.ts';

const MAX_ITEMS = 10_000;

const cpiIdJson = idOf(256);

const fccIdAdded = members({
  fccId: fccIdJson,
  fccMaxEirp: numberIn(-127, 47, 'dBm/10 MHz').default(47),
}).transform(({ fccId, fccMaxEirp }): DirectoryChange['change'] => ({
  $case: 'fccIdAdded',
  value: { fccId, maxEirpDbmPer10Mhz: fccMaxEirp },
}));

/** Its Release 2 fields apply if the radio turns out to use their features. */
const preloadedJson = members({
  ...registrationMembers,
  groupingParam: groupingParamJson.default([]),
  installationParam: wholeInstallationJson.optional(),
  [FIELDS.cpe]: z.boolean().optional(),
}).transform(({ groupingParam: groups, ...json }) => ({
  ...registrationFromJson(json),
  groups,
  cpe: json[FIELDS.cpe],
}));

export function updateDirectory(
  { registration, caller }: AdminCall,
  changes: DirectoryChange['change'][],
): Promise<unknown> {
  return registration.updateDirectory({ caller, changes: changes.map((change) => ({ change })) });
}

function remove(
  { registration, caller }: AdminCall,
  removal: RemoveFromDirectoryRequest['removal'],
): Promise<unknown> {
  return registration.removeFromDirectory({ caller, removal });
}

export const directoryRoutes: Record<string, AdminRoute> = {
  'injectdata/user_id': route(members({ userId: userIdJson }), ({ userId }, call) =>
    updateDirectory(call, [{ $case: 'userAdded', value: { userId } }]),
  ),

  'injectdata/fcc_id': route(fccIdAdded, (change, call) => updateDirectory(call, [change])),

  import_fcc_ids: route(
    members({ records: listOf(fccIdAdded, 0, MAX_ITEMS) }),
    ({ records }, call) => updateDirectory(call, records),
  ),

  'injectdata/cpi_user': route(
    members({ cpiId: cpiIdJson, cpiName: idOf(256), cpiPublicKey: idOf(8192) }),
    ({ cpiId, cpiName, cpiPublicKey }, call) =>
      updateDirectory(call, [
        {
          $case: 'installerAdded',
          value: { cpiId, name: cpiName, publicKeyPem: cpiPublicKey, fromDatabase: false },
        },
      ]),
  ),

  'injectdata/conditional_registration': route(
    members({
      registrationData: listOf(preloadedJson, 0, MAX_ITEMS),
    }),
    ({ registrationData }, call) =>
      updateDirectory(
        call,
        registrationData.map((registration) => ({
          $case: 'registrationPreloaded',
          value: { registration },
        })),
      ),
  ),

  'injectdata/blacklist_fcc_id': route(members({ fccId: fccIdJson }), ({ fccId }, call) =>
    updateDirectory(call, [{ $case: 'blacklisted', value: { fccId } }]),
  ),

  'injectdata/blacklist_fcc_id_and_serial_number': route(
    members({ fccId: fccIdJson, serialNumber: serialNumberJson }),
    ({ fccId, serialNumber }, call) =>
      updateDirectory(call, [{ $case: 'blacklisted', value: { fccId, serialNumber } }]),
  ),

  // Two routes, so that a misspelled serialNumber cannot free a whole FCC ID.
  lift_blacklist_fcc_id: route(members({ fccId: fccIdJson }), ({ fccId }, call) =>
    remove(call, { $case: 'blacklistingLifted', value: { fccId } }),
  ),

  lift_blacklist_fcc_id_and_serial_number: route(
    members({ fccId: fccIdJson, serialNumber: serialNumberJson }),
    ({ fccId, serialNumber }, call) =>
      remove(call, { $case: 'blacklistingLifted', value: { fccId, serialNumber } }),
  ),

  remove_user_id: route(members({ userId: userIdJson }), ({ userId }, call) =>
    remove(call, { $case: 'userRemoved', value: { userId } }),
  ),

  remove_fcc_id: route(members({ fccId: fccIdJson }), ({ fccId }, call) =>
    remove(call, { $case: 'fccIdRemoved', value: { fccId } }),
  ),

  withdraw_cpi_user: route(members({ cpiId: cpiIdJson }), ({ cpiId }, call) =>
    remove(call, { $case: 'installerWithdrawn', value: { cpiId } }),
  ),

  deregister_cbsd: route(
    members({ cbsdId: cbsdIdJson, reason: textOf(1024).default('') }),
    ({ cbsdId, reason }, { registration, caller }) =>
      registration.dismiss({ caller, cbsdId, reason }),
  ),
};
