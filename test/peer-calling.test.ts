// What we do when we call a peer, and when it is down, slow or wrong.
import { issueCertificate, revokeCertificate } from '@breakwater/pki';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { peerRadio } from './incumbents.fixture.ts';
import {
  fingerprintOf,
  peerCaller,
  sensorRecord,
  sha1,
  startMockPeer,
  timeText,
} from './peers.fixture.ts';
import { INDOOR_SITE, operation } from './sas.fixture.ts';
import { startSyncServices, type SyncReplica, type SyncServices } from './sync-services.fixture.ts';

const FLAGS = { peerTimeoutSeconds: 2 };

let services: SyncServices, sas: SyncReplica, peer: Awaited<ReturnType<typeof startMockPeer>>;
const radio = (name) => peerRadio(`FCC/${name}`, INDOOR_SITE, operation(3550));
const radios = (count) => Array.from({ length: count }, (_, n) => radio(n));
const configure = (more = {}) =>
  sas.admin('injectdata/peer_sas', {
    peerId: 'other',
    url: peer.url,
    certificateHash: peer.certificateHash,
    ...more,
  });
const pushTo = (record, headers = {}) =>
  peerCaller(
    `${sas.origin}/v1.3`,
    services.pki,
    'sas',
  )(`cbsd/${encodeURIComponent(record.id)}`, { body: record, headers });

async function status() {
  const { peers, alarms } = await sas.admin('get_peers');
  return { ...peers[0], alarms };
}

async function sync(body = {}) {
  expect(await sas.admin('trigger/sync_peers', body)).toEqual({ completed: true });
  return status();
}

async function restartWith(flags) {
  await sas.stop();
  sas = await services.startReplica({ ...FLAGS, ...flags });
}

beforeAll(async () => {
  services = await startSyncServices();
  sas = await services.startReplica(FLAGS);
  const { pki } = services;
  await issueCertificate(pki, { kind: 'sas', name: 'sas_ec', keyType: 'ec' });
  await issueCertificate(pki, { kind: 'sas', name: 'sas_revoked', keyType: 'ec' });
  await revokeCertificate(pki, 'sas_revoked');
});
beforeEach(async () => {
  await services.reset();
  peer = await startMockPeer(services.pki, 'sas', services.clock.now);
  await configure();
  expect((await status()).alarms).toEqual([expect.stringContaining('no dump is imported yet')]);
  peer.publish([radios(2), [radio(2)]], services.clock.now() - 10_000);
  expect(await sync()).toMatchObject({ radioCount: 3, alarms: [], release: 1 });
});

describe('a dump', () => {
  const onFile = (handle) => () =>
    (peer.interfere = ({ url, headers }, response) =>
      url === '/v1.3/files/1' && (handle(response, peer.contentOf(url), headers) ?? true));
  const changeFile = (change) => () => Object.assign(peer.dump.files[1], change);

  test.each([
    ['down', () => (peer.interfere = (_, response) => response.destroy()), 'socket hang up'],
    [
      'switching protocols',
      () =>
        (peer.interfere = ({ socket }) =>
          socket.write('HTTP/1.1 101 Other\r\nConnection: upgrade\r\nUpgrade: other\r\n\r\n')),
      'with no answer',
    ],
    ['empty', () => (peer.dump.files = []), 'files is missing'],
    [
      'failing',
      () => (peer.interfere = (_, response) => response.writeHead(503).end()),
      'HTTP 503',
    ],
    [
      'redirecting',
      onFile((response) => response.writeHead(302, { location: '/v1.3/files/0' }).end()),
      'file 2 of 2: it answered HTTP 302',
    ],
    ['slow', onFile((response) => void response.write('{')), 'silent for 2 s'],
    ['wrong in a checksum', changeFile({ checksum: sha1('') }), 'file 2 of 2: its checksum'],
    ['wrong in a size', changeFile({ size: 5000 }), 'the list says 5000'],
    [
      'oversized in a file',
      onFile((response) => void response.write(' '.repeat(1e5))),
      'larger than the',
    ],
    [
      'oversized in its list',
      () => (peer.dump['description'] = 'x'.repeat(5e6)),
      'larger than the 4000000 bytes',
    ],
    [
      'cut off',
      onFile(
        (response, content) => void response.write(content.slice(0, 50), () => response.destroy()),
      ),
      'cut off after 50 bytes',
    ],
    ['not JSON', onFile((response) => response.end('<html>')), 'not valid JSON'],
    ['invalid in its list', changeFile({ checksum: undefined }), 'files[1].checksum'],
    [
      'on another host',
      () => (peer.dump.files[1].url = `${peer.url.replace('127.0.0.1', 'localhost')}/files/1`),
      'not configured for this peer',
    ],
    [
      'older than the last',
      () => (peer.dump.generationDateTime = '2020-01-01T00:00:00Z'),
      'before the one that we have',
    ],
    [
      'from the future',
      () => (peer.dump.generationDateTime = '2090-01-01T00:00:00Z'),
      'in the future',
    ],
    [
      'on a wrong clock',
      () =>
        (peer.interfere = (_, response) =>
          void response.setHeader('date', new Date(services.clock.now() + 65_000).toUTCString())),
      '60 s ahead',
    ],
  ])('%s leaves the last good data and raises an alarm', async (_, spoil, words) => {
    const publish = () => peer.publish([[radio('new')], [radio(0)]]);
    publish();
    spoil();
    const alarms = [expect.stringContaining(words)];
    expect(await sync()).toMatchObject({ radioCount: 3, alarms });
    expect((await sas.admin('get_daily_activities_status')).alarms).toEqual(alarms);
    peer.interfere = undefined;
    publish();
    expect(await sync()).toMatchObject({ radioCount: 2, alarms: [], dump: { withdrawnCount: 2 } });
  });

  test('that breaks off is resumed by a range request, and one that we have is not fetched again', async () => {
    peer.publish([radios(4), [radio(4)]]);
    onFile((response, content, { range }) => {
      if (!range) return void response.write(content.slice(0, 50), () => response.destroy());
      response
        .writeHead(206, { 'content-range': `bytes 50-${content.length - 1}/${content.length}` })
        .end(content.slice(50));
    })();
    expect(await sync()).toMatchObject({ radioCount: 5, alarms: [] });
    expect(peer.requests.splice(0).at(-1)!.range).toBe('bytes=50-');
    await sync();
    expect(peer.requests.map(({ url }) => url)).toEqual(['/v1.3/dump']);
  });

  test('with an invalid record keeps the last good one, and gives up the others', async () => {
    peer.publish([[{ ...radio(0), registration: {} }, radio('new')]]);
    expect(await sync()).toMatchObject({
      radioCount: 2,
      alarms: [expect.stringMatching(/file 1 of 1, record 1: "cbsd\/FCC\/0".*cbsdCategory/)],
    });
    // With no id, it could be any radio.
    peer.publish([[radio('newer'), {}]]);
    expect(await sync()).toMatchObject({
      radioCount: 3,
      alarms: [expect.stringContaining('no id')],
    });
  });

  test("that lacks most of the peer's radios removes none until the operator agrees", async () => {
    peer.publish([radios(30)]);
    await sync();
    peer.publish([[radio('new')]]);
    expect(await sync()).toMatchObject({
      radioCount: 31,
      alarms: [expect.stringContaining("30 of the peer's 30 cbsd records")],
    });
    expect(await sync({ peerId: 'other', acceptWithdrawals: true })).toMatchObject({
      radioCount: 1,
      alarms: [],
    });
  });

  test('does not undo pushes that are newer than it, and a later one does', async () => {
    const ended = (name) => ({
      ...radio(name),
      grants: [{ ...radio(name).grants[0], terminated: true }],
    });
    for (const record of [radio('pushed'), ended(0), ended('brief'), radio(2)])
      expect((await pushTo(record)).status).toBe(200);
    const date = new Date(services.clock.now() - 20_000).toUTCString();
    expect((await pushTo(ended('pushed'), { date })).status).toBe(200);
    const lists = [[...radios(2), radio('brief')]];
    peer.publish(lists, services.clock.now() - 5000);
    expect(await sync()).toMatchObject({ radioCount: 3, dump: { withdrawnCount: 0 } });
    peer.publish(lists, services.clock.now() + 5000);
    expect(await sync()).toMatchObject({ radioCount: 3, dump: { withdrawnCount: 2 } });
  });

  test("brings the peer's sensors, events and features, which go when it is removed", async () => {
    const feature = {
      id: 'sas_feature/other',
      nonRegFeatureCapabilityList: ['UNKNOWN'],
      regFeatureCapabilityList: ['WF_ENH_ANTENNA_PATTERN'],
    };
    const event = { id: 'coordination/other/1', coordinationType: 'INTERFERENCE_REPORT' };
    peer.publish([
      radios(1),
      [{ ...sensorRecord('esc_sensor/other/1', 38, -99), protectionLevel: -120 }],
      [event],
      [feature],
    ]);
    expect(await sync()).toMatchObject({
      release: 2,
      regFeatureCapabilityList: feature.regFeatureCapabilityList,
    });
    const known = async () => [
      (await sas.admin('get_incumbents')).incumbents,
      (await sas.admin('get_coordination_events')).events,
    ];
    expect(await known()).toMatchObject([
      [{ kind: 'escSensor', agreedLevelDbm: -120 }],
      [{ peerId: 'other', record: event }],
    ]);
    peer.publish([radios(2)]);
    expect(await sync()).toMatchObject({
      release: 1,
      alarms: [expect.stringContaining("1 of the peer's 1 esc_sensor records")],
    });
    expect((await known()).flat()).toHaveLength(2);
    await sas.admin('remove_peer', { peerId: 'other' });
    expect(await known()).toEqual([[], []]);
    await configure();
    expect(await status()).toMatchObject({ radioCount: 0, release: 1 });
  });
});

test.each([
  ['an EC certificate', 'sas_ec', 'sas_ec', undefined],
  ["another SAS's certificate", 'server', 'sas', 'is not pinned for this peer'],
  ['a revoked certificate', 'sas_revoked', 'sas_revoked', 'its certificate is revoked'],
  ["a domain proxy's certificate", 'domain_proxy', 'domain_proxy', 'TLS failed'],
])('a server with %s', async (_, shown, pinned, words) => {
  peer = await startMockPeer(services.pki, shown, services.clock.now);
  peer.publish([radios(4)]);
  await configure({ certificateHash: fingerprintOf(services.pki, pinned) });
  expect(await sync()).toMatchObject(
    words
      ? { radioCount: 3, alarms: [expect.stringContaining(words)] }
      : { radioCount: 4, alarms: [] },
  );
  if (words) expect(peer.requests).toEqual([]);
});

test('a bad push raises an alarm that lasts until a good dump', async () => {
  expect(await pushTo({ ...radio(0), grants: 7 })).toMatchObject({
    status: 422,
    reason: expect.stringContaining('grants must be an array'),
  });
  expect((await pushTo(radio('good'))).status).toBe(200);
  expect(await status()).toMatchObject({
    radioCount: 4,
    alarms: [expect.stringContaining('its records')],
  });
  peer.publish([radios(3)], services.clock.now() - 5000);
  expect((await sync()).alarms).toHaveLength(1);
  peer.publish([radios(4)], services.clock.now() + 5000);
  expect((await sync()).alarms).toEqual([]);
  expect((await pushTo(radio('late'), { date: new Date(0).toUTCString() })).status).toBe(200);
  expect(await status()).toMatchObject({
    radioCount: 5,
    alarms: [expect.stringContaining('60 s from our clock')],
  });
});

test('a SAS that is given as its own peer refuses itself', async () => {
  const [certificateHash, other] = ['server', 'server-ecc'].map((name) =>
    fingerprintOf(services.pki, name),
  );
  await configure({ url: `${sas.origin}/v1.3`, certificateHash, otherCertificateHashes: [other] });
  expect((await sync()).alarms).toEqual([expect.stringContaining('cannot be its own peer')]);
});

test('a radio that a peer also serves loses its grants, unless that peer has failed', async () => {
  const cbsdId = await services.addRadio('shared', [3600]);
  await pushTo(peerRadio(cbsdId, INDOOR_SITE, operation(3550)));
  const ask = async () =>
    (await sas.one('grant', { cbsdId, operationParam: operation(3650) })).response.responseCode;
  const beat = await sas.one('heartbeat', {
    cbsdId,
    grantId: 'shared-3600',
    operationState: 'GRANTED',
  });
  expect([beat.response.responseCode, await ask()]).toEqual([500, 401]);
  await configure({ failed: true });
  expect([await ask(), (await status()).radioCount]).toEqual([0, 4]);
});

describe('our pushes', () => {
  const pushed = () =>
    peer.requests
      .filter(({ method }) => method === 'POST')
      .flatMap(({ body }) => JSON.parse(body).recordData);
  const grantsPushed = () =>
    pushed().flatMap(({ grants }) => grants.map(({ id, terminated }) => `${id} ${terminated}`));

  test('wait for a peer that is down, through our own restart, and do not hold up another', async () => {
    const second = await startMockPeer(services.pki, 'sas_ec', services.clock.now);
    await sas.admin('injectdata/peer_sas', {
      url: second.url,
      certificateHash: second.certificateHash,
    });
    peer.interfere = (_, response) => response.writeHead(503).end();
    const cbsdId = await services.addRadio('patient', [3550, 3560]);
    await expect.poll(status).toMatchObject({
      unpushedCount: 1,
      alarms: expect.arrayContaining([expect.stringContaining('our pushes: it answered HTTP 503')]),
    });
    await expect.poll(() => second.requests.length).toBe(1);
    await sas.one('relinquishment', { cbsdId, grantId: 'patient-3550' });
    await restartWith({});
    peer.requests.length = 0;
    peer.interfere = undefined;
    await expect
      .poll(status)
      .toMatchObject({ unpushedCount: 0, alarms: [expect.stringContaining('no dump')] });
    expect(new Set(grantsPushed())).toEqual(new Set(['patient-3560 false', 'patient-3550 true']));
  });

  test.each([422, 500])(
    'pass over a record that the peer refuses with %d, and name it',
    async (code) => {
      let isHeld = true;
      peer.interfere = ({ body }, response) =>
        (isHeld || body.includes('odd-')) && response.writeHead(isHeld ? 500 : code).end();
      const [, cbsdId] = [
        await services.addRadio('first', [3550]),
        await services.addRadio('odd', [3550]),
        await services.addRadio('last', [3550]),
      ];
      await expect
        .poll(async () => (await status()).alarms)
        .toEqual([expect.stringContaining('our pushes')]);
      isHeld = false;
      await expect.poll(status).toMatchObject({
        unpushedCount: 0,
        alarms: [expect.stringContaining(`it refused "cbsd/${cbsdId}"`)],
      });
      expect(grantsPushed().at(-1)).toBe('last-3550 false');
      await sas.admin('trigger/create_full_activity_dump');
      expect((await status()).alarms).toEqual([]);
    },
  );
});

test('a peer that does not push is followed by time range, in pieces that it will serve', async () => {
  const sensor = sensorRecord('esc_sensor/other/1', 38, -99);
  const changedAtMs = services.clock.now() + 30 * 3_600_000;
  const changes = {
    cbsd: [radio('pulled')],
    coordination: [
      {
        id: 'coordination/other/1',
        coordinationType: 'ESC_SENSOR_DEPLOYMENT',
        coordinationDevice: [sensor.id],
      },
    ],
  };
  const served: number[][] = [];
  let sensorCalls = 0;
  peer.interfere = ({ url }, response) => {
    if (url === `/v1.3/esc_sensor/${encodeURIComponent(sensor.id)}`)
      return response.writeHead(sensorCalls++ ? 200 : 503).end(JSON.stringify(sensor));
    const [, type, query] = /(\w+):searchByTime\?(.*)/.exec(url!) ?? [];
    if (!changes[type]) return false;
    const [startMs, endMs] = [...new URLSearchParams(query).values()].map(Date.parse);
    if (endMs - startMs > 10 * 3_600_000) return response.writeHead(416).end();
    if (type === 'cbsd') served.push([startMs, endMs]);
    const recordData = startMs <= changedAtMs && changedAtMs <= endMs ? changes[type] : [];
    return response.end(JSON.stringify({ endTime: timeText(endMs), recordData }));
  };
  services.clock.aheadMs += 40 * 3_600_000;
  await restartWith({ peerPollSeconds: 1 });
  await expect.poll(async () => (await sas.admin('get_incumbents')).incumbents).toHaveLength(1);
  await expect.poll(status).toMatchObject({ radioCount: 4, alarms: [] });
  expect(Date.parse((await status()).pulledUntil)).toBeGreaterThan(services.clock.now() - 180_000);

  expect(served.map(([startMs]) => startMs)).toEqual([
    Date.parse(peer.dump.generationDateTime),
    ...served.slice(0, -1).map(([, endMs]) => endMs),
  ]);
  expect(await sas.admin('get_peer_record', { peerId: 'other', id: sensor.id })).toEqual(sensor);
});

test('a peer that serves dumps alone is followed by them, and a silent one does not hold it up', async () => {
  const silent = await startMockPeer(services.pki, 'sas_ec', services.clock.now);
  silent.interfere = () => true;
  await restartWith({ peerPollSeconds: 1, peerTimeoutSeconds: 600 });
  await sas.admin('injectdata/peer_sas', {
    url: silent.url,
    certificateHash: silent.certificateHash,
  });
  services.clock.aheadMs += 300_000;
  peer.publish([radios(5)]);
  await expect.poll(status).toMatchObject({ radioCount: 5 });
  expect(await sas.admin('trigger/create_full_activity_dump')).toEqual({ completed: true });
});
