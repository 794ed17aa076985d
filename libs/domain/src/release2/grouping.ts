// Which groups a radio may name, whether in its registration or in a later request.
import type { EventBody, Group, Outcome, Radio, Registration } from '@breakwater/contracts';
import { refusal } from '../outcome.ts';
import type { RadiosView } from '../views/radios.ts';
import { usesFeature } from './features.ts';
import { kindOf, membershipIn, membershipOf } from './membership.ts';
import { FEATURES, FIELDS, GROUP_TYPES } from './names.ts';

const RELEASE_1_TYPE = 'INTERFERENCE_COORDINATION';
const KNOWN_TYPES: string[] = [RELEASE_1_TYPE, ...Object.values(GROUP_TYPES)];
const ONE_EACH: string[] = [GROUP_TYPES.coexistence, GROUP_TYPES.spectrumReuse];

/** A decision about one member looks at all the others. */
export const MAX_GROUP_MEMBERS = 512;

/** A group that is not supported is still kept, and shared with peers. */
export function isSupportedGroup({ type }: Group): boolean {
  return type !== GROUP_TYPES.passiveDas;
}

/** The registration without the groups and the indication of features that it does not use. */
export function withoutUnusedFeatures(registration: Registration): Registration {
  const { groups, cpe } = registration;
  return {
    ...registration,
    groups: usesFeature(registration, FEATURES.groupHandling)
      ? groups
      : groups.filter(({ type }) => type === RELEASE_1_TYPE).map(({ type, id }) => ({ type, id })),
    cpe: usesFeature(registration, FEATURES.cpeIndicator) ? cpe : undefined,
  };
}

export function refuseGroups(registration: Registration): Outcome | undefined {
  const { groups } = registration;
  const isEnhanced = usesFeature(registration, FEATURES.groupHandling);
  for (const [index, group] of groups.entries()) {
    const refuse = (member: string, problem: string): Outcome => {
      const field = `groupingParam[${index}].${member}`;
      return refusal('GROUP_ERROR', `${field} ${problem}`, [field]);
    };
    if (!KNOWN_TYPES.includes(group.type)) {
      const wanted = isEnhanced ? `one of ${KNOWN_TYPES.join(', ')}` : RELEASE_1_TYPE;
      return refuse('groupType', `must be ${wanted}`);
    }
    if (!isEnhanced) continue;

    const earlier = groups.slice(0, index);
    const alike = earlier.filter(({ type }) => type === group.type);
    if (alike.some(({ id }) => id === group.id)) return refuse('groupId', 'names a group twice');
    if (kindOf(group) && earlier.some(kindOf))
      return refuse('groupType', 'names a second single frequency group (TS-1001 REL2-R3-SRR-140)');
    if (alike.length > 0 && ONE_EACH.includes(group.type))
      return refuse('groupType', `names a second ${group.type}; a radio may be in one`);
    if (group.role !== undefined && kindOf(group) !== 'principalSubordinate') {
      const problem = `is only for a ${GROUP_TYPES.principalSubordinate}`;
      return refuse(`${FIELDS.groupInfo}.${FIELDS.role}`, problem);
    }
  }
  return undefined;
}

export function refuseFullGroup(
  cbsdId: string,
  registration: Registration,
  radios: RadiosView,
): Outcome | undefined {
  const key = membershipIn(registration)?.key;
  if (key === undefined || key === membershipOf(radios.get(cbsdId))?.key) return undefined;
  if (radios.membersOf(key).length < MAX_GROUP_MEMBERS) return undefined;
  const field = `groupingParam[${registration.groups.findIndex(kindOf)}].groupId`;
  const message = `${field} names a single frequency group that is full, with ${MAX_GROUP_MEMBERS} members`;
  return refusal('GROUP_ERROR', message, [field]);
}

/** Radios repeat their groups in every request, which must append nothing. */
export function groupChangeEvents({ cbsdId, registration }: Radio, groups: Group[]): EventBody[] {
  const spell = (list: Group[]): string =>
    list
      .map(({ type, id, role }) => JSON.stringify([type, id, role]))
      .sort()
      .join();
  return spell(groups) === spell(registration!.groups)
    ? []
    : [{ $case: 'radioGroupsChanged', value: { cbsdId, groups } }];
}
