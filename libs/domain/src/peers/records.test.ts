import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJson } from '../json/read.ts';
import { featureCollectionOf } from '../licenses/mod.ts';
import { FEATURES, FIELDS, GROUP_TYPES, SUPPORTED_FEATURES } from '../release2/mod.ts';
import { ANNEX_A1, ANNEX_A2, ANNEX_B } from './annex.fixture.ts';
import {
  cbsdRecordOf,
  isWithdrawal,
  peerDumpJson,
  problemWithRange,
  readPeerRecord,
  recordIdOf,
  withdrawalOf,
} from './mod.ts';

const copy = (json) => JSON.parse(JSON.stringify(json));
const read = (json, type?) => readPeerRecord('other', copy(json), type);
const valueOf = (json) => read(json).change!.value as never as Record<string, never>;

test("the annex's CBSD records are read, though they lack a gain and misspell their enumerations", () => {
  expect(valueOf(ANNEX_A1.record)).toMatchObject({
    referenceId: 'abc123/f00268bfa5c402163dfd7d2d82ff537018e55c6b',
    registration: {
      category: 'A',
      installation: { latitudeDeg: 37.419735, heightM: 6, indoor: true, antennaGainDbi: 0 },
      groups: [{ type: 'INTERFERENCE_COORDINATION', id: 'exampleGroup' }],
    },
    grants: [
      {
        id: 'SAMPLE_ID_12345',
        operation: { maxEirpDbmPerMhz: 30, range: { lowHz: 3550e6, highHz: 3570e6 } },
      },
    ],
  });
  expect(valueOf(ANNEX_A2.aggregation.recordData[0]).grants).toMatchObject([
    { operation: { range: { lowHz: 3580e6 } } },
  ]);
});

test("the annex's GeoJSON is read and written alike; a zone that names no frequency takes the band", () => {
  const { incumbent } = valueOf({
    id: 'zone/exclusion_zone/ntia/2026_01_01/1',
    usage: 'EXCLUSION_ZONE',
    zone: ANNEX_B,
  });
  const { shape, ranges } = incumbent['kind']['value'];
  expect(featureCollectionOf(shape)).toMatchObject(ANNEX_B);
  expect(ranges).toEqual([{ lowHz: 3550e6, highHz: 3700e6 }]);
});

test.each([
  [7, 'it has no id'],
  [{ ...ANNEX_A1.record, id: 'zone/x' }, 'must begin with cbsd/'],
  [{ ...ANNEX_A1.record, grants: undefined }, 'grants is missing'],
  [{ ...ANNEX_A1.record, grants: [0, 0].map(() => ANNEX_A1.record.grants[0]) }, 'distinct ids'],
  [
    { ...ANNEX_A1.record, registration: { cbsdCategory: 'A', installationParam: {} } },
    'installationParam.latitude',
  ],
])('a bad record is named with its fault: %#', (json, words) => {
  expect(read(json, 'cbsd').problem).toContain(words);
});

test('records of no use to us are passed over, and terminated ones are withdrawals', () => {
  expect(read({ id: 'zone/census_tract/census/2010/1', usage: 'CENSUS_TRACT' })).toEqual({
    recordId: 'zone/census_tract/census/2010/1',
  });
  expect(read({ id: 'novelty/1' })).toEqual({ recordId: 'novelty/1' });
  const ended = {
    ...ANNEX_A1.record,
    grants: [{ ...ANNEX_A1.record.grants[0], terminated: true }],
  };
  for (const json of [ended, { id: 'zone/ppa/a/1', usage: 'PPA', terminated: true }])
    expect(isWithdrawal(read(json).change!)).toBe(true);
  const { change } = read(ANNEX_A1.record);
  expect([isWithdrawal(change!), recordIdOf(withdrawalOf(change!))]).toEqual([
    false,
    ANNEX_A1.record.id,
  ]);
});

test('whatever stands in a record, it is read or refused with words', () => {
  const bases = [
    ANNEX_A1.record,
    {
      id: 'zone/ppa/a/1',
      usage: 'PPA',
      zone: ANNEX_B,
      ppaInfo: { palId: ['p'], cbsdReferenceId: ['a/b'] },
    },
    { id: 'sas_feature/a', nonRegFeatureCapabilityList: [], regFeatureCapabilityList: ['X'] },
    { id: 'coordination/a/1', coordinationDevice: ['x'], creationDate: '2026-01-01T00:00:00Z' },
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...bases),
      fc.array(fc.nat(), { minLength: 1, maxLength: 8 }),
      fc.jsonValue({ maxDepth: 2 }),
      (base, turns, junk) => {
        const json = copy(base);
        let [parent, key] = [json, 'id'];
        for (const turn of turns) {
          key = Object.keys(parent)[turn % Object.keys(parent).length];
          if (
            turn === turns.at(-1) ||
            typeof parent[key] !== 'object' ||
            Object.keys(parent[key]).length === 0
          )
            break;
          parent = parent[key];
        }
        parent[key] = junk;
        const { recordId, problem } = read(json);
        expect(problem ?? recordId).toMatch(/\S/);
      },
    ),
    { numRuns: 500 },
  );
});

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const registrations = fc.record({
  fccId: fc.constant('FCC'),
  serialNumber: fc.constant('secret serial'),
  userId: fc.constant('secret user'),
  category: fc.constantFrom('A', 'B'),
  radioTechnology: fc.constant('NR'),
  cpe: optional(fc.boolean()),
  groups: fc.subarray([
    { type: 'INTERFERENCE_COORDINATION', id: 'one' },
    { type: GROUP_TYPES.principalSubordinate, id: 'two', role: 'PRINCIPAL' },
  ]),
  features: optional(
    fc.record({
      radioFeatures: fc.subarray(SUPPORTED_FEATURES),
      sasFeatures: fc.constant(SUPPORTED_FEATURES),
    }),
  ),
  installation: fc.record({
    latitudeDeg: fc.integer({ min: -9e7, max: 9e7 }).map((n) => n / 1e6),
    longitudeDeg: fc.integer({ min: -18e7, max: 18e7 }).map((n) => n / 1e6),
    heightM: fc.integer({ min: 0, max: 300 }),
    heightType: fc.constantFrom('AGL', 'AMSL'),
    indoor: fc.boolean(),
    antennaGainDbi: fc.integer({ min: -127, max: 128 }),
    antennaAzimuthDeg: optional(fc.integer({ min: 0, max: 359 })),
    antennaBeamwidthDeg: optional(fc.integer({ min: 0, max: 360 })),
    antennaDowntiltDeg: optional(fc.integer({ min: -90, max: 90 })),
    antennaVerticalBeamwidthDeg: optional(fc.integer({ min: 1, max: 90 })),
    antennaModel: optional(fc.constant('MODEL')),
  }),
});
const grant = (grantId) => ({
  grantId,
  channelType: 'GAA',
  expiresAtMs: 2e12,
  operation: { maxEirpDbmPerMhz: 12.5, range: { lowHz: 3550e6, highHz: 3560e6 } },
});
const recordOf = (registration, release) =>
  copy(
    cbsdRecordOf(
      { cbsdId: 'FCC/1', registration },
      { live: [grant('live')], ended: [grant('ended')] } as never,
      release,
    ),
  );

test('a peer reads from our record the site, the antenna and the grants that we compute with', () => {
  fc.assert(
    fc.property(registrations, (registration) => {
      const site = registration.installation;
      const usesPattern = registration.features?.['radioFeatures'].includes(
        FEATURES.antennaPattern,
      );
      const got = valueOf(recordOf(registration, 2));
      expect(got.grants).toEqual([{ id: 'live', operation: grant('').operation }]);
      expect(got.registration['installation']).toEqual({
        ...site,
        antennaBeamwidthDeg:
          site.antennaAzimuthDeg === undefined ? 360 : (site.antennaBeamwidthDeg ?? 360),
        ...(!usesPattern && { antennaModel: undefined, antennaVerticalBeamwidthDeg: undefined }),
      });
    }),
  );
});

test('a Release 1 peer sees no Release 2 name, and no peer sees a user or a serial number', () => {
  fc.assert(
    fc.property(registrations, (registration) => {
      const text = JSON.stringify(recordOf(registration, 1));
      for (const name of [...Object.values(FIELDS), ...Object.values(GROUP_TYPES)])
        expect(text).not.toContain(name);
      expect(Object.keys(recordOf(registration, 1))).toEqual(['id', 'registration', 'grants']);
      expect(text + JSON.stringify(recordOf(registration, 2))).not.toContain('secret');
    }),
  );
});

test("a dump's list may spell Size as the standard's table does, and name a type that we lack", () => {
  const file = {
    url: 'https://a/1',
    checksum: 'A'.repeat(40),
    Size: 3,
    Version: 'v1.3',
    recordType: 'novelty',
  };
  expect(
    readJson(peerDumpJson, { generationDateTime: '2026-01-01T00:00:00Z', files: [file] }, '').value
      ?.files,
  ).toEqual([{ url: 'https://a/1', sha1: 'a'.repeat(40), sizeBytes: 3 }]);
});

const [HOUR, DAY] = [3_600_000, 86_400_000];
test.each([
  [-25 * HOUR - 60_000, -60_000, undefined],
  [-25 * HOUR - 60_001, -60_000, 'within 25 hours'],
  [-30 * DAY, -29 * DAY, undefined],
  [-30 * DAY - 1, -29 * DAY, 'last 30 days'],
  [-HOUR, -59_999, 'at least 60 s ago'],
  [-HOUR, -HOUR, 'before end_time'],
])('the range from %d to %d ms', (startMs, endMs, words) => {
  expect(problemWithRange({ startMs, endMs }, 0)).toEqual(words && expect.stringContaining(words));
});
