import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DATABASE_TYPES, readContent, type DatabaseType } from './content.ts';
import {
  installerList,
  keyPair,
  kml,
  license,
  location,
  placemark,
  station,
  stations,
  zip,
} from './databases.fixture.ts';

const { publicKey, privateKey } = keyPair();
const keys = {
  public: publicKey,
  private: privateKey,
  page: 'Not found',
  p384: keyPair('P-384').publicKey,
};
const read = (type: DatabaseType, body: string | Buffer, maxUnpackedBytes = 1e7) =>
  readContent(type, Buffer.from(body), {
    download: async (name) => Buffer.from(keys[name]),
    signal: new AbortController().signal,
    maxUnpackedBytes,
  });
const uls = (hd: string | Buffer, lo: string | Buffer) => zip({ 'HD.dat': hd, 'LO.dat': lo });
const idsOf = (content) => content.incumbents.map(({ id }) => id);

type Save = (text: string) => string | Buffer;
const samples: Record<DatabaseType, (save: Save) => string | Buffer> = {
  EXCLUSION_ZONE: (save) => save(kml(placemark('Peña Range', { freqRangeMhz: '3550-3600' }))),
  SCHEDULED_DPA: (save) =>
    save(kml(placemark('Site', { freqRangeMHz: '3500-3650', catBNeighborhoodDistanceKm: 'NaN' }))),
  FSS: (save) => save(stations(station(), { FSS_number: 'FSS8', location_status: 'Inactive' })),
  GWBL: (save) =>
    uls(
      save(license(1) + license(2, 'C') + license(3, 'A', 'MG')),
      save(location(1, 1, '|||||||') + location(1, 2) + location(2, 1) + location(3, 1)),
    ),
  PAL: (save) => save('[\n{"palId": "pal/1"}\n]'),
  LEASE: (save) => save('{"certifiedLessees": [{"userId": "Peña"}],\n"leases": []}'),
  CPI: (save) => save(installerList('ann,ACTIVE,public', 'bob,REVOKED,')),
};
const sample = (type: DatabaseType, save: Save = String) => read(type, samples[type](save));

test('exclusion zones', async () => {
  const shape = {
    polygons: [{ rings: [{ coordinatesDeg: [-100, 40, -99.9, 40, -99.9, 40.1] }] }],
    points: [],
  };
  expect((await sample('EXCLUSION_ZONE')).incumbents).toEqual([
    {
      id: 'database/exclusion-zone/Peña Range',
      kind: {
        $case: 'excludedArea',
        value: { shape, ranges: [{ lowHz: 3550e6, highHz: 3600e6 }] },
      },
    },
  ]);
});

test('portal DPAs come with protection points', async () => {
  const [dpa] = (await sample('SCHEDULED_DPA')).dpas;
  expect(dpa).toMatchObject({ id: 'Site', monitoring: 'portal' });
  expect(dpa.protectionPoints.length).toBeGreaterThan(2);
});

test('earth stations, but not inactive ones', async () => {
  const value = {
    position: { latDeg: 38.25, lonDeg: -101.5 },
    heightM: 6.5,
    azimuthDeg: 190,
    elevationDeg: 41,
    gainDbi: 47.1,
    passband: { lowHz: 3625.5e6, highHz: 4200e6 },
    ttc: true,
  };
  expect((await sample('FSS')).incumbents).toEqual([
    { id: 'database/fss/FSS7', kind: { $case: 'earthStation', value } },
  ]);
});

test('the placed stations of active 3650 MHz licences, through their last day', async () => {
  expect((await sample('GWBL')).incumbents).toEqual([
    {
      id: 'database/gwbl/WQ1/2',
      expiresAtMs: Date.parse('2031-02-04T00:00:00-11:00'),
      kind: { $case: 'wirelessStation', value: { position: { latDeg: 38.51, lonDeg: -98.25 } } },
    },
  ]);
});

test("the FCC's tables may be large, in a folder, in Latin-1, and have breaks in free text", async () => {
  const locations = Array.from({ length: 20_000 }, (_, n) => location(1, n)).join('');
  const archive = zip({
    'uls/hd.dat': Buffer.from(license(1).replace('Peña', 'Peña\nJr||||||||||'), 'latin1'),
    'uls/lo.dat': locations.replace('Town', 'Old\nTown').replaceAll('\n', '\r\n'),
  });
  expect(idsOf(await read('GWBL', archive))).toHaveLength(20_000);
  await expect(read('GWBL', archive, 1e6)).rejects.toThrow('LO.dat would unpack past');
});

test('active installers with their keys, and PAL records as they are', async () => {
  expect((await sample('CPI')).installers).toEqual([
    { cpiId: 'ann', name: 'ann', fromDatabase: true, publicKeyPem: publicKey },
  ]);
  expect((await sample('PAL')).records).toEqual([{ palId: 'pal/1' }]);
});

test('records that share an id all stay, with ids that do not depend on their order', async () => {
  const [first, second] = [station(), station({ pointing_azimuth: '120' })];
  const ids = idsOf(await read('FSS', stations(first, second, first)));
  expect(new Set(ids).size).toBe(2);
  expect(idsOf(await read('FSS', stations(second, first)))).toEqual(ids.toReversed());
});

test.each([
  ['EXCLUSION_ZONE', kml(), 'incumbents'],
  ['SCHEDULED_DPA', kml(), 'dpas'],
  ['FSS', stations(), 'incumbents'],
  ['GWBL', uls('', ''), 'incumbents'],
  ['PAL', '[]', 'records'],
  ['CPI', installerList(), 'installers'],
] as const)('an empty %s list is valid', async (type, body, field) => {
  expect(await read(type, body)).toEqual({
    type,
    [field]: [],
    ...(type === 'CPI' && { inactiveIds: [] }),
  });
});

describe.each(DATABASE_TYPES)('%s', (type) => {
  test.each<[string, Save]>([
    ['a byte-order mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('reads the same with %s', async (_, save) => {
    expect(await sample(type, save)).toEqual(await sample(type));
  });

  test('an error page is not a database', async () => {
    await expect(read(type, '\n<!DOCTYPE html><p>Sign in')).rejects.toThrow('an HTML page');
    for (const body of ['Service unavailable', '{"error": "busy"}', ' \n']) {
      await expect(read(type, body)).rejects.toThrow();
    }
  });
});

test.each(DATABASE_TYPES.filter((type) => type !== 'CPI'))('no cut of %s is read', async (type) => {
  const whole = Buffer.from(samples[type](String));
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length - 1), async (length) => {
      await expect(read(type, whole.subarray(0, length))).rejects.toThrow();
    }),
  );
});

test('a damaged archive is refused, or reads as it was', async () => {
  const whole = samples.GWBL(String) as Buffer;
  const expected = await read('GWBL', whole);
  for (let at = 0; at < whole.length; at++) {
    const damaged = Buffer.from(whole).fill(whole[at] ^ 4, at, at + 1);
    expect(await read('GWBL', damaged).catch(() => expected)).toEqual(expected);
  }
});

test.each<[string, DatabaseType, string | Buffer]>([
  ['placemark "B": freqRangeMHz is missing', 'EXCLUSION_ZONE', kml(placemark('B', {}))],
  [
    'result[1]: antenna_gain must be a number',
    'FSS',
    stations(station(), station({ antenna_gain: '' })),
  ],
  ['antenna_gain must be a number', 'FSS', stations(station({ antenna_gain: '47,1' }))],
  ['lower_frequency must be from 3000', 'FSS', stations(station({ lower_frequency: '3.625' }))],
  ['must be below upper_frequency', 'FSS', stations(station({ upper_frequency: '3,600' }))],
  [
    'tracking_telemetry_control is missing',
    'FSS',
    stations(station({ tracking_telemetry_control: null })),
  ],
  ['LO.dat is empty', 'GWBL', uls(license(1), '')],
  ['must hold one LO.dat', 'GWBL', zip({ 'HD.dat': license(1) })],
  ['LO.dat: line 1: licence 2 is not in HD.dat', 'GWBL', uls(license(1), location(2, 1))],
  ['HD.dat: line 1: field 9 must be a date', 'GWBL', uls(license(1, 'A', 'NN', '02/30/2031'), '')],
  ['must be a status and a service code', 'GWBL', uls(license(1, 'NN', 'A'), '')],
  [
    'line 2: has fewer than 27',
    'GWBL',
    uls(license(1), location(1, 1) + location(1, 2).slice(0, 55)),
  ],
  ['line 2: expected a record', 'GWBL', uls(license(1), location(1, 1) + location(1, 2).slice(1))],
  ['fields 24 to 27', 'GWBL', uls(license(1), location(1, 1, '38|30|36.0|N|98|15|0.0|'))],
  ['record [1] must be an object', 'PAL', '[{}, 3]'],
  ['nested more than 32', 'PAL', `${'['.repeat(50_000)}${']'.repeat(50_000)}`],
  ['line 2: status must be one of ACTIVE', 'CPI', installerList('ann,ACT')],
  ['line 3: contradicts line 2', 'CPI', installerList('ann,ACTIVE,public', 'ann,REVOKED,public')],
  ['line 2: the key of "ann": it is a private key', 'CPI', installerList('ann,ACTIVE,private')],
  ['not a public key in PEM form', 'CPI', installerList('ann,ACTIVE,page')],
  ['or EC on P-256', 'CPI', installerList('ann,ACTIVE,p384')],
])('one bad record fails the whole: %s', async (message, type, body) => {
  await expect(read(type, body)).rejects.toThrow(message);
});
