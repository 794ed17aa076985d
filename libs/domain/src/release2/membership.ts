// Which groups a radio belongs to. A group's key holds its user, so no user can join another's.
import { RadioStatus, type Group, type Radio, type Registration } from '@breakwater/contracts';
import { usesFeature } from './features.ts';
import { FEATURES, GROUP_TYPES, ROLES } from './names.ts';

/** The three kinds of single frequency group (WINNF-TS-1001 Annex 1.2). */
const KINDS = ['principalSubordinate', 'interdependent', 'separable'] as const;

export type GroupKind = (typeof KINDS)[number];

export interface Membership {
  key: string;
  kind: GroupKind;
  /** It follows its principals, and has no say in the group's frequency. */
  isSubordinate: boolean;
}

export function kindOf({ type }: Group): GroupKind | undefined {
  return KINDS.find((kind) => GROUP_TYPES[kind] === type);
}

const keyOf = ({ userId }: Registration, { type, id }: Group): string =>
  JSON.stringify([userId, type, id]);

const memberships = new WeakMap<Registration, Membership>();

/** The single frequency group that a registration names. A CPE that names no role is a subordinate. */
export function membershipIn(registration: Registration | undefined): Membership | undefined {
  if (!registration || !usesFeature(registration, FEATURES.groupHandling)) return undefined;
  const known = memberships.get(registration);
  const group = known ? undefined : registration.groups.find(kindOf);
  if (!group) return known;
  const kind = kindOf(group)!;
  const follows = group.role ? group.role === ROLES.subordinate : registration.cpe === true;
  const membership = {
    key: keyOf(registration, group),
    kind,
    isSubordinate: kind === 'principalSubordinate' && follows,
  };
  memberships.set(registration, membership);
  return membership;
}

export function membershipOf(radio: Radio | undefined): Membership | undefined {
  return radio?.status === RadioStatus.REGISTERED ? membershipIn(radio.registration) : undefined;
}

/** The group within which a radio manages its own interference. The wider kind wins. */
export function coexistenceKeyOf(registration: Registration): string | undefined {
  if (!usesFeature(registration, FEATURES.groupHandling)) return undefined;
  const ofType = (wanted: string): Group | undefined =>
    registration.groups.find(({ type }) => type === wanted);
  const group = ofType(GROUP_TYPES.coexistence) ?? ofType(GROUP_TYPES.spectrumReuse);
  return group && keyOf(registration, group);
}

/**
 * Keys by which to take a batch's items in turn: those of one radio, and those of one single
 * frequency group, so that each sees the effect of the ones before it.
 */
export function turnKeys<Item>(
  items: Item[],
  radioOf: (item: Item) => { cbsdId?: string; registration?: Registration } | undefined,
): (item: Item) => string | undefined {
  const groupKeys = new Map<string | undefined, string>();
  const cbsdIds = new Map<Item, string | undefined>();
  for (const item of items) {
    const { cbsdId, registration } = radioOf(item) ?? {};
    const membership = membershipIn(registration);
    if (membership) groupKeys.set(cbsdId, membership.key);
    cbsdIds.set(item, cbsdId);
  }
  return (item) => groupKeys.get(cbsdIds.get(item)) ?? cbsdIds.get(item);
}
