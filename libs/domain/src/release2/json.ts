// The Release 2 members of the JSON that radios and peers send and get.
import type { Group, Installation } from '@breakwater/contracts';
import { z } from 'zod';
import { idOf, listOf, members, textOf, wholeNumberIn } from '../json/fields.ts';
import { installationJson } from '../json/registration.ts';
import { canonicalFeatures } from './features.ts';
import { FIELDS, ROLES } from './names.ts';

const MAX_FEATURES = 64;
const MAX_GROUPS = 64;

/** As with `measCapability`, `[""]` is another spelling of none. */
export const featureListJson: z.ZodType<string[]> = listOf(textOf(128), 0, MAX_FEATURES).transform(
  canonicalFeatures,
);

/** Any group type is read: whether it is known is the registration's business. */
export const groupingParamJson: z.ZodType<Group[]> = listOf(
  members({
    groupType: idOf(64),
    groupId: idOf(256),
    [FIELDS.groupInfo]: members({ [FIELDS.role]: z.enum(ROLES).optional() }).optional(),
  }).transform((json) => ({
    type: json.groupType,
    id: json.groupId,
    role: json[FIELDS.groupInfo]?.[FIELDS.role],
  })),
  0,
  MAX_GROUPS,
);

export function groupingParamToJson(groups: Group[]): object[] {
  return groups.map(({ type, id, role }) => ({
    groupType: type,
    groupId: id,
    ...(role !== undefined && { [FIELDS.groupInfo]: { [FIELDS.role]: role } }),
  }));
}

/** Reads what Release 2 adds to an `installationParam`. `installationJson` reads the rest. */
export const release2InstallationJson: z.ZodType<
  Pick<Installation, 'antennaVerticalBeamwidthDeg'>
> = members({
  [FIELDS.verticalBeamwidth]: wholeNumberIn(0, 360, 'degrees').optional(),
}).transform((json) => ({ antennaVerticalBeamwidthDeg: json[FIELDS.verticalBeamwidth] }));

/** An `installationParam` from a sender that is known to mean its Release 2 members. */
export const wholeInstallationJson: z.ZodType<Installation> = z.intersection(
  installationJson,
  release2InstallationJson,
);

/** To be spread into an `installationParam`, for a party that uses enhanced antenna patterns. */
export function release2InstallationToJson({
  antennaVerticalBeamwidthDeg: widthDeg,
}: Installation): object {
  return widthDeg === undefined ? {} : { [FIELDS.verticalBeamwidth]: widthDeg };
}
