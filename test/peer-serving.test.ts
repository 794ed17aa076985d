// What a peer gets when it calls us (WINNF-TS-0096, WINNF-TS-3003).
import { SUPPORTED_FEATURES } from '@breakwater/domain/release2';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { ANNEX_A1, ANNEX_A2, ANNEX_B, ANNEX_C } from '../libs/domain/src/peers/annex.fixture.ts';
import { earthStation, palRecord, ppaZone, square } from './incumbents.fixture.ts';
import { fingerprintOf, peerCaller, sensorRecord, sha1, timeText } from './peers.fixture.ts';
import { operation, range } from './sas.fixture.ts';
import { startSyncServices, type SyncReplica, type SyncServices } from './sync-services.fixture.ts';

const ADMIN_ID = 'example_sas_admin';
const [HOUR_MS, DAY_MS] = [3_600_000, 86_400_000];

let services: SyncServices,
  sas: SyncReplica,
  twin: SyncReplica,
  call: ReturnType<typeof peerCaller>;
beforeAll(async () => {
  services = await startSyncServices({ adminId: ADMIN_ID });
  [sas, twin] = [await services.startReplica(), await services.startReplica()];
  call = peerCaller(`${sas.origin}/v1.3`, services.pki, 'sas');
});
beforeEach(async () => {
  await services.reset();
  await sas.admin('injectdata/peer_sas', {
    peerId: 'other',
    certificateHash: fingerprintOf(services.pki, 'sas'),
  });
});

async function newDump(version = 'v1.3') {
  expect(await sas.admin('trigger/create_full_activity_dump')).toEqual({ completed: true });
  return (await call(`${sas.origin}/${version}/dump`)).json;
}

async function recordsOf({ files }) {
  const records = {};
  for (const { url, checksum, size, recordType } of files) {
    const { bytes, json } = await call(url);
    expect([bytes.length, sha1(bytes)]).toEqual([size, checksum]);
    records[recordType] = [...(records[recordType] ?? []), ...json.recordData];
  }
  return records as Record<string, { id: string }[]>;
}

const between = (type, startMs, endMs) =>
  `${type}:searchByTime?${new URLSearchParams({ start_time: timeText(startMs), end_time: timeText(endMs) }).toString()}`;
const byId = (id) => `${id.split('/')[0]}/${encodeURIComponent(id)}`;

test('only a pinned certificate with the SAS role is admitted', async () => {
  await newDump();
  const as = async (name) => await peerCaller(`${sas.origin}/v1.3`, services.pki, name)('dump');
  expect(await as('server')).toMatchObject({
    status: 403,
    reason: expect.stringContaining('that of no peer'),
    bytes: Buffer.alloc(0),
  });
  await sas.admin('injectdata/peer_sas', {
    peerId: 'proxy',
    certificateHash: fingerprintOf(services.pki, 'domain_proxy'),
  });
  expect(await as('domain_proxy')).toMatchObject({
    status: 403,
    reason: expect.stringContaining('not that of a SAS'),
  });
  expect((await as('sas')).status).toBe(200);
  await sas.admin('remove_peer', { peerId: 'other' });
  expect((await as('sas')).status).toBe(403);
});

test("a dump holds our radios with grants, our PPAs, zones and sensors, and nothing of a peer's", async () => {
  const cbsdId = await services.addRadio('granted', [3550, 3600]);
  await services.addRadio('idle', []);
  await call(ANNEX_A1.path, { body: ANNEX_A1.record });
  const sensor = { ...sensorRecord('esc_sensor/theirs/1', 38, -99), protectionLevel: -100 };
  const { record: ppa } = ppaZone('zone/ppa/theirs/1', 'pal/1', square(39, -98, 0.01), [cbsdId]);
  await sas.admin('injectdata/esc_sensor', { record: sensor });
  await sas.admin('injectdata/pal_database_record', palRecord('pal/1', 3550));
  await sas.admin('injectdata/zone', { record: ppa });
  const zone = { zone: square(40, -98, 0.01), frequencyRanges: [range(3600)] };
  await sas.admin('injectdata/exclusion_zone', {
    id: 'drill',
    ...zone,
    expiresAt: '2090-01-01T00:00:00Z',
  });

  const records = await recordsOf(await newDump());
  expect(Object.keys(records)).toEqual(['cbsd', 'zone', 'esc_sensor', 'coordination']);
  expect(records.cbsd).toMatchObject([
    {
      id: `cbsd/${cbsdId}`,
      registration: { installationParam: { antennaBeamwidth: 360 } },
      grants: [{ id: 'granted-3550', terminated: false }, { id: 'granted-3600' }],
    },
  ]);
  expect(records.esc_sensor).toEqual([{ ...sensor, id: `esc_sensor/${ADMIN_ID}/${sensor.id}` }]);
  expect(records.zone).toEqual([
    { ...ppa, id: `zone/ppa/${ADMIN_ID}/${ppa.id}`, creator: `sas_admin/${ADMIN_ID}` },
    expect.objectContaining({
      usage: 'EXCLUSION_ZONE',
      frequencyRanges: zone.frequencyRanges,
      expirationDate: '2090-01-01T00:00:00Z',
    }),
  ]);
  expect(records.coordination).toMatchObject([
    { coordinationType: 'ESC_SENSOR_DEPLOYMENT', coordinationDevice: [records.esc_sensor[0].id] },
    { coordinationType: 'AD_HOC_EXCLUSION_ZONE', coordinationZone: [records.zone[1].id] },
  ]);
  for (const record of Object.values(records).flat())
    expect((await call(byId(record.id))).json).toEqual(record);

  await sas.admin('withdraw_incumbent', { id: 'drill' });
  await sas.admin('withdraw_incumbent', { id: sensor.id });
  expect((await call(byId(records.zone[1].id))).json.terminated).toBe(true);
  expect((await call(byId(records.esc_sensor[0].id))).json).toEqual({});
  expect(await recordsOf(await newDump())).toMatchObject({
    zone: [{ usage: 'PPA' }],
    esc_sensor: [],
    coordination: [],
  });
});

test('a dump is one cut of the log, the same from every replica, in any range, for 14 days', async () => {
  const lowsMhz = Array.from({ length: 8 }, (_, n) => 3550 + 5 * n);
  const add = (n) => services.addRadio(`many-${n}`, lowsMhz);
  const cbsdIds = await Promise.all(Array.from({ length: 600 }, (_, n) => add(n)));
  // From both ends of the file in turn, so that a dump which saw the log move would show a gap.
  const order = Array.from({ length: 80 }, (_, n) => (n % 2 ? n : 599 - n));
  const making = newDump();
  for (const n of order)
    await sas.one('relinquishment', { cbsdId: cbsdIds[n], grantId: `many-${n}-3550` });
  const dump = await making;
  const counts = new Map(
    (await recordsOf(dump)).cbsd.map((record) => [record.id, record['grants'].length]),
  );
  const inOrder = order.map((n) => counts.get(`cbsd/${cbsdIds[n]}`));
  expect([counts.size, inOrder]).toEqual([600, inOrder.toSorted((a, b) => a - b)]);

  const [{ url, size }] = dump.files;
  const whole = (await call(url)).bytes;
  expect(size).toBeGreaterThan(1 << 20);
  const fromTwin = (await call(`${twin.origin}/v1.3/dump`)).json;
  expect(JSON.stringify(fromTwin)).toBe(JSON.stringify(dump).replaceAll(sas.origin, twin.origin));
  expect((await call(fromTwin.files[0].url)).bytes.equals(whole)).toBe(true);

  const ranged = (text, more = {}) => call(url, { headers: { range: `bytes=${text}`, ...more } });
  for (const [text, start, end] of [
    ['0-0', 0, 0],
    ['1048570-1048580', 1_048_570, 1_048_580],
    ['-5', size - 5, size - 1],
    [`${size - 9}-`, size - 9, size - 1],
  ] as const) {
    const { status, headers, bytes } = await ranged(text);
    expect([status, headers['content-range'], bytes]).toEqual([
      206,
      `bytes ${start}-${end}/${size}`,
      whole.subarray(start, end + 1),
    ]);
  }
  expect(await ranged(`${size}-`)).toMatchObject({
    status: 416,
    headers: { 'content-range': `bytes */${size}` },
  });
  expect((await ranged('0-0', { 'if-range': '"another"' })).status).toBe(200);
  expect((await call(url, { method: 'HEAD' })).headers['content-length']).toBe(String(size));

  await newDump();
  services.clock.aheadMs += 14 * DAY_MS - HOUR_MS;
  await newDump();
  expect((await call(url)).bytes.equals(whole)).toBe(true);
  services.clock.aheadMs += 2 * HOUR_MS;
  await newDump();
  expect((await call(url)).status).toBe(404);
});

test('a time range gives what changed in it, as it is now, with ended grants marked', async () => {
  const { clock } = services;
  const startMs = clock.now() - 1000;
  const early = await services.addRadio('early', [3550, 3560]);
  clock.aheadMs += HOUR_MS;
  const late = await services.addRadio('late', [3550]);
  await sas.one('relinquishment', { cbsdId: early, grantId: 'early-3550' });
  const record = {
    id: `coordination/${ADMIN_ID}/1`,
    coordinationType: 'ENFORCEMENT_ACTION',
    creationDate: timeText(startMs),
    expirationDate: '2090-01-01T00:00:00Z',
    extra: 1,
  };
  await sas.admin('injectdata/coordination', { record });
  clock.aheadMs += HOUR_MS;

  const found = async (type, fromH, toH) =>
    (await call(between(type, startMs + fromH * HOUR_MS, startMs + toH * HOUR_MS))).json;
  const grants = [
    { id: 'early-3560', terminated: false },
    { id: 'early-3550', terminated: true },
  ];
  expect(await found('cbsd', 0, 0.5)).toMatchObject({
    startTime: timeText(startMs),
    recordData: [{ id: `cbsd/${early}`, grants }],
  });
  expect((await found('cbsd', 0.5, 1.5)).recordData).toMatchObject([
    { grants },
    { id: `cbsd/${late}` },
  ]);
  expect((await found('cbsd', 0.25, 0.75)).recordData).toEqual([]);
  expect((await found('coordination', 0.5, 1.5)).recordData).toEqual([record]);
  for (const type of ['zone', 'esc_sensor', 'sas_admin', 'sas_impl'])
    expect((await found(type, 0, 1.5)).recordData).toEqual([]);
});

test('requests outside the protocol get its status codes, with empty bodies', async () => {
  const nowMs = services.clock.now();
  for (const [target, status, body] of [
    [between('cbsd', nowMs - 26 * HOUR_MS, nowMs - 120_000), 400],
    [between('cbsd', nowMs - 31 * DAY_MS, nowMs - 30.5 * DAY_MS), 400],
    [between('cbsd', nowMs - HOUR_MS, nowMs - 30_000), 400],
    [between('cbsd', nowMs - HOUR_MS, nowMs - HOUR_MS), 400],
    ['cbsd:searchByTime?start_time=yesterday&end_time=today', 400],
    ['cbsd:searchByTime', 400],
    ['cbsd', 404],
    ['cbsd/%E0', 404],
    ['dump/no/such.json', 404],
    [`${sas.origin}/v1.0/dump`, 404],
    [byId('esc_sensor/a/1'), 405, {}],
    [ANNEX_A1.path, 422, { ...ANNEX_A1.record, id: 'cbsd/another/1' }],
    [ANNEX_A1.path, 422, { id: ANNEX_A1.record.id }],
    [ANNEX_A2.path, 422, { recordData: 7 }],
    ['dump', 422, {}],
  ] as const) {
    expect(await call(target, { body }), target).toMatchObject({
      status,
      bytes: Buffer.alloc(0),
      reason: expect.any(String),
    });
  }
  expect((await call(byId('cbsd/un/known'))).json).toEqual({});
});

test("the annexes' examples are accepted", async () => {
  const radioCount = async () => (await sas.admin('get_peers')).peers[0].radioCount;
  expect([
    (await call(ANNEX_A1.path, { body: ANNEX_A1.record })).status,
    await radioCount(),
  ]).toEqual([200, 1]);
  expect([
    (await call(ANNEX_A2.path, { body: ANNEX_A2.aggregation })).status,
    await radioCount(),
  ]).toEqual([200, 1]);
  const zone = {
    id: 'zone/exclusion_zone/ntia/2026_01_01/1',
    usage: 'EXCLUSION_ZONE',
    zone: ANNEX_B,
  };
  expect((await call(byId(zone.id), { body: zone })).status).toBe(200);
  expect((await sas.admin('get_incumbents')).incumbents).toMatchObject([
    { id: `peer:other:${zone.id}` },
  ]);

  await services.addRadio(ANNEX_C.device.cbsdSerialNumber, [3550], { fccId: ANNEX_C.device.fccId });
  expect((await call(ANNEX_C.cbsdPath)).json.registration.fccId).toBe(ANNEX_C.device.fccId);
  expect((await call(ANNEX_C.adminPath)).json).toEqual({
    id: `sas_admin/${ADMIN_ID}`,
    name: ADMIN_ID,
  });
  // The form in section 7.2.
  expect((await call(`sas_admin/${ADMIN_ID}`)).json.name).toBe(ADMIN_ID);
  const record = {
    id: `sas_impl/${ADMIN_ID}/example_impl_id`,
    name: 'Made up',
    fccInformation: { sasPhase: '2' },
  };
  await sas.admin('injectdata/sas_impl', { record });
  expect((await call(ANNEX_C.implementationPath)).json).toEqual(record);
  await expect(
    sas.admin('injectdata/sas_impl', { record: { id: 'sas_impl/another/1' } }),
  ).rejects.toThrow(`sas_impl/${ADMIN_ID}/NAME`);
});

test("a peer's pushed zones bind our radios until it ends them, and cannot replace ours", async () => {
  const cbsdId = await services.addRadio('inside', []);
  const codeOn = async (lowMhz) =>
    (await sas.one('grant', { cbsdId, operationParam: operation(lowMhz) })).response.responseCode;
  const push = async (record) =>
    expect((await call(byId(record.id), { body: record })).status).toBe(200);
  const { record: ppa } = ppaZone('zone/ppa/other/1', 'pal/1', square(39, -98, 0.01), [cbsdId]);
  const zone = {
    id: 'zone/exclusion_zone/ntia/2026_01_01/1',
    usage: 'EXCLUSION_ZONE',
    zone: ppa.zone,
    frequencyRanges: [range(3600)],
  };
  await push(ppa);
  await push(zone);
  expect((await sas.admin('get_peers')).alarms).toEqual([
    expect.stringMatching(/PPA .* is not protected/),
  ]);
  await sas.admin('injectdata/pal_database_record', palRecord('pal/1', 3550));
  expect((await sas.admin('get_peers')).alarms).toEqual([]);
  expect([await codeOn(3550), await codeOn(3600), await codeOn(3620)]).toEqual([400, 400, 0]);
  await expect(sas.admin('withdraw_incumbent', { id: `peer:other:${zone.id}` })).rejects.toThrow(
    'another SAS',
  );

  await push({ ...ppa, terminated: true });
  await push({ ...zone, terminated: true });
  expect([await codeOn(3550), await codeOn(3600)]).toEqual([0, 0]);
});

test('Release 2 members and the feature record go to Release 2 peers alone', async () => {
  const features = { radioFeatures: SUPPORTED_FEATURES, sasFeatures: SUPPORTED_FEATURES };
  const cbsdId = await services.addRadio('modern', [3550], { features, cpe: true });
  const first = await recordsOf(await newDump());
  expect(Object.keys(first)).not.toContain('sas_feature');
  expect(JSON.stringify([first, (await call(byId(`cbsd/${cbsdId}`))).json])).not.toContain(
    'cpeCbsdIndication',
  );

  const dump = await newDump('v2.0');
  expect(new Set(dump.files.map(({ version }) => version))).toEqual(new Set(['v2.0']));
  expect(await recordsOf(dump)).toMatchObject({
    cbsd: [{ cpeCbsdIndication: true }],
    sas_feature: [
      {
        id: `sas_feature/${ADMIN_ID}`,
        nonRegFeatureCapabilityList: expect.arrayContaining(['WF_ENHANCED_GROUP_HANDLING']),
        regFeatureCapabilityList: [],
      },
    ],
  });
});

test('an agreed protection level is told to peers for as long as it stands', async () => {
  await sas.admin('injectdata/fss', earthStation('dish'));
  await sas.admin('agree_protection_level', { id: 'dish', levelDbm: -120, terms: 'Made up' });
  const { coordination } = await recordsOf(await newDump());
  expect(coordination).toMatchObject([
    { coordinationDevice: ['dish'], description: 'Made up', coordinationData: { levelDbm: -120 } },
  ]);
  await sas.admin('agree_protection_level', { id: 'dish' });
  expect((await recordsOf(await newDump())).coordination).toEqual([]);
  const { expirationDate } = (await call(byId(coordination[0].id))).json;
  expect(Date.parse(expirationDate)).toBeLessThanOrEqual(services.clock.now());
});

test("a peer's enforcement action raises an alarm until it expires", async () => {
  const expirationDate = timeText(services.clock.now() + HOUR_MS);
  const order = {
    id: 'coordination/other/1',
    coordinationType: 'ENFORCEMENT_ACTION',
    expirationDate,
  };
  await call(byId(order.id), { body: order });
  expect((await sas.admin('get_peers')).alarms).toEqual([expect.stringContaining(order.id)]);
  services.clock.aheadMs += HOUR_MS;
  expect((await sas.admin('get_peers')).alarms).toEqual([]);
});
