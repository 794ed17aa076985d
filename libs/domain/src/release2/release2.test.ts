import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readJson } from '../json/read.ts';
import { RadiosView } from '../views/radios.ts';
import { offeredFeatures, usesFeature } from './features.ts';
import { MAX_GROUP_MEMBERS, refuseFullGroup } from './grouping.ts';
import { featureListJson, groupingParamJson, groupingParamToJson } from './json.ts';
import { membershipIn } from './membership.ts';
import { FEATURES, GROUP_TYPES, PEER_GROUP_HANDLING, ROLES, UNCONFIRMED_NAMES } from './names.ts';

const { groupHandling, cpeIndicator } = FEATURES;

test('the docs list exactly the names that are unconfirmed', () => {
  const page = readFileSync(new URL('../../../../docs/release-2.md', import.meta.url), 'utf8');
  const section = page.split('\n## ').find((text) => text.startsWith('Unconfirmed names'));
  const listed = section
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .flatMap((row) => row.split('|')[1].match(/\w+/g));
  expect(listed.sort()).toEqual(UNCONFIRMED_NAMES.toSorted());
});

test('a feature applies only if both sides list it', () => {
  const uses = (radioFeatures, sasFeatures) =>
    usesFeature({ features: { radioFeatures, sasFeatures } }, cpeIndicator);
  const [listed, other] = [[cpeIndicator], [groupHandling]];
  expect([uses(listed, listed), uses(listed, other), uses(other, listed)]).toEqual([
    true,
    false,
    false,
  ]);
  expect(usesFeature({}, cpeIndicator)).toBe(false);
});

test('a list of features reads the same in any order and either spelling', () => {
  const read = (...ids) => readJson(featureListJson, ids, 'list').value;
  expect(read(PEER_GROUP_HANDLING, cpeIndicator, groupHandling)).toEqual(
    read(cpeIndicator, groupHandling),
  );
  expect(read('')).toEqual([]);
});

test('a feature is withheld by either spelling, and a mistyped one is named', () => {
  expect(offeredFeatures([PEER_GROUP_HANDLING])).toEqual([cpeIndicator, FEATURES.antennaPattern]);
  expect(() => offeredFeatures(['WF_GROUPS'])).toThrow('WF_GROUPS is not one of');
});

test('groups that are written read back the same', () => {
  const groups = [
    { type: GROUP_TYPES.principalSubordinate, id: 'a', role: ROLES.subordinate },
    { type: GROUP_TYPES.coexistence, id: 'b' },
  ];
  expect(readJson(groupingParamJson, groupingParamToJson(groups), 'groups').value).toEqual(groups);
});

test('a full group takes no newcomer until a member leaves, and a reset empties it', () => {
  const radios = new RadiosView();
  const registration = {
    userId: 'user',
    features: { radioFeatures: [groupHandling], sasFeatures: [groupHandling] },
    groups: [{ type: GROUP_TYPES.separable, id: 'g' }],
  };
  const apply = ($case, cbsdId) =>
    radios.apply({ event: { body: { $case, value: { cbsdId, registration } } } });
  const codeFor = (cbsdId, more = {}) =>
    refuseFullGroup(cbsdId, { ...registration, ...more }, radios)?.code;
  for (let n = 0; n < MAX_GROUP_MEMBERS; n++) {
    expect(codeFor(`r${n}`)).toBeUndefined();
    apply('radioRegistered', `r${n}`);
  }
  expect([codeFor('new'), codeFor('r0'), codeFor('new', { userId: 'other' })]).toEqual([
    201,
    undefined,
    undefined,
  ]);
  apply('radioDeregistered', 'r0');
  expect(codeFor('new')).toBeUndefined();
  radios.tables.radios.clear();
  expect(radios.membersOf(membershipIn(registration).key)).toEqual([]);
});
