import fc from 'fast-check';
import { expect, test } from 'vitest';
import { members } from './fields.ts';
import { readJson } from './read.ts';
import { registrationFromJson, registrationMembers } from './registration.ts';

const schema = members(registrationMembers).transform(registrationFromJson);
const ids = { fccId: 'F', cbsdSerialNumber: 'S' };
const problems = (json) =>
  readJson(schema, json, 'item').faults?.map(
    ({ kind, field, problem }) => `${kind.slice(11)} ${field} ${problem}`,
  );

test.each([
  [{ cbsdSerialNumber: 'S' }, 'MISSING fccId is missing'],
  [{ ...ids, fccId: '' }, 'MISSING fccId is missing'],
  [{ ...ids, fccId: null }, 'MISSING fccId is missing'],
  [{ ...ids, fccId: 7 }, 'INVALID fccId must be a string'],
  [{ ...ids, fccId: 'é'.repeat(10) }, 'INVALID fccId must be at most 19 octets long'],
  [{ ...ids, cbsdSerialNumber: '\ud800' }, 'INVALID cbsdSerialNumber must be well-formed Unicode'],
  [{ ...ids, cbsdCategory: 'a' }, 'INVALID cbsdCategory must be one of A, B'],
  [{ ...ids, installationParam: [] }, 'INVALID installationParam must be an object'],
  [
    { ...ids, installationParam: { latitude: 90.01 } },
    'INVALID installationParam.latitude must be from -90 to 90 degrees',
  ],
  [
    { ...ids, installationParam: { antennaGain: 5.5 } },
    'INVALID installationParam.antennaGain must be a whole number',
  ],
  [{ ...ids, groupingParam: [{ groupId: 'g' }] }, 'MISSING groupingParam[0].groupType is missing'],
  [{ ...ids, groupingParam: Array(64).fill(0) }, 'INVALID groupingParam[0] must be an object'],
  [{ ...ids, groupingParam: Array(65).fill(0) }, 'INVALID groupingParam must number at most 64'],
  [{ ...ids, CBSD_Category: 'A' }, 'INVALID CBSD_Category must be spelled cbsdCategory'],
])('%j: %s', (json, expected) => {
  expect(problems(json)).toEqual([expected]);
});

test('nulls and unknown members are passed over', () => {
  const json = JSON.parse(
    '{"fccId":"F","cbsdSerialNumber":"S","callSign":null,"vendorExtra":1,"__proto__":{"userId":"x"}}',
  );
  expect(readJson(schema, json, 'item').value).toEqual({
    fccId: 'F',
    serialNumber: 'S',
    groups: [],
  });
});

test('any JSON in any member gives a value or named faults, and never throws', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(registrationMembers)),
      fc.jsonValue(),
      (member, value) => {
        const { value: read, faults } = readJson(schema, { ...ids, [member]: value }, 'item');
        if (read) return;
        expect(faults.length).toBeGreaterThan(0);
        for (const { field } of faults) expect(field.startsWith(member)).toBe(true);
      },
    ),
    { numRuns: 1000 },
  );
});
