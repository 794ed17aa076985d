// A real `breakwater up`, as ESC operators meet it, and what it keeps of their reports.
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { IncumbentsView } from '@breakwater/domain';
import { Journal, serviceCause } from '@breakwater/event-store';
import { issueCertificate, revokeCertificate } from '@breakwater/pki';
import { connectNats, createLogger, readSettings } from '@breakwater/runtime';
import { runBreakwater } from '@breakwater/test-support';
import { testLifetime } from '@breakwater/test-support/nats';
import { BinaryWriter } from '@bufbuild/protobuf/wire';
import { status } from '@grpc/grpc-js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { DEMONSTRATION_SENSORS, SensorNetwork } from '../cli/src/simulation/sensor-network.ts';
import { enrollmentOf } from '../cli/src/simulation/sensor-simulator.ts';
import { connectOperator } from './esc-grpc.fixture.ts';
import { fingerprintOf, peerCaller } from './peers.fixture.ts';
import { codesOf, INDOOR_SITE, range, startSas, type Sas } from './sas.fixture.ts';

const exported: Buffer[] = [];
const collector = createServer(async (request, response) => {
  exported.push(await buffer(request));
  response.end();
});
afterAll(() => collector.close().closeAllConnections());

let sas: Sas, network: SensorNetwork, grpcUrl: string;
const lifetime = testLifetime();
const grpcAs = (identity) => connectOperator(grpcUrl, sas.pki, identity, lifetime);

beforeAll(async () => {
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  const flags = {
    'esc-grpc-port': 0,
    'esc-hold-seconds': 5,
    'esc-extension-seconds': 0,
    'crl-refresh-seconds': 1,
    'snapshot-every': 1,
    'log-level': 'debug',
    'otlp-endpoint': `http://127.0.0.1:${collector.address().port}`,
  };
  sas = await startSas(Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`));
  [, grpcUrl] = /gRPC at (\S+)/.exec(sas.output.stdout)!;
  const urls = { radiosUrl: sas.urls.radios, adminUrl: sas.urls.admin, pkiDir: sas.pki };
  network = await SensorNetwork.open(urls, lifetime);
});

async function addOperator(name) {
  const { certFile } = await issueCertificate(sas.pki, { kind: 'esc', name, keyType: 'ec' });
  const certificateHashes = [new X509Certificate(readFileSync(certFile)).fingerprint256];
  await sas.admin('add_esc_operator', { operatorId: name, certificateHashes });
  return { https: sas.client(sas.urls.radios, name), grpc: grpcAs(name) };
}
const stateOf = async (mhz) =>
  (await sas.admin('get_esc_status')).dpas[0].channels.find(
    ({ frequencyRange }) => frequencyRange.lowFrequency === mhz * 1e6,
  ).state;
const protectedIds = async () => JSON.stringify(await sas.admin('get_incumbents'));

test('only a pinned certificate has the role, and it has no other', async () => {
  for (const identity of ['domain_proxy', 'admin']) {
    await expect(sas.client(sas.urls.radios, identity).post('/esc/v1/status')).rejects.toThrow(
      /403.*not pinned/,
    );
  }
  for (const [identity, words] of [
    ['domain_proxy', 'not pinned'],
    [undefined, 'certificate is required'],
  ]) {
    const refusal = { code: status.PERMISSION_DENIED, details: expect.stringContaining(words) };
    await expect(grpcAs(identity).call('getEscStatus')).rejects.toMatchObject(refusal);
    await expect(grpcAs(identity).openStream().send({})).rejects.toMatchObject(refusal);
  }
  await expect(sas.client(sas.urls.admin, 'esc').post('/admin/get_dpas')).rejects.toThrow('403');
  expect(codesOf(await network.client.call('heartbeat', [{}]))).toEqual([104]);
});

test('a dump publishes the enrolled sensors', async () => {
  await sas.admin('injectdata/peer_sas', {
    peerId: 'peer',
    certificateHash: fingerprintOf(sas.pki, 'sas'),
  });
  await sas.admin('trigger/create_full_activity_dump');
  const call = peerCaller(`${sas.urls.radios}/v1.3`, sas.pki, 'sas');
  const { url } = (await call('dump')).json.files.find(
    ({ recordType }) => recordType === 'esc_sensor',
  );
  const { recordData } = (await call(url)).json;
  expect(recordData).toHaveLength(3);
  expect(recordData).toContainEqual({
    ...enrollmentOf(DEMONSTRATION_SENSORS[0]).record,
    id: expect.stringMatching(/^esc_sensor\/breakwater\//),
  });
  await sas.admin('remove_peer', { peerId: 'peer' });
});

test('over gRPC an operator enrolls a sensor, streams its reports and retires it', async () => {
  const { grpc, https } = await addOperator('acme');
  const installation = {
    position: { latDeg: 39.5, lonDeg: -123.77 },
    heightM: 9,
    heightType: 'AGL',
    azimuthDeg: 270,
    patternDbi: Array(360).fill(-70),
  };
  const enrollment = { sensorId: 'acme-1', installation, watch: { dpaIds: ['Demo1'], ranges: [] } };
  for (const [fault, words] of [
    [{ installation: { ...installation, patternDbi: [0] } }, 'azimuthRadiationPattern'],
    [{ protectionLevelDbmPerMhz: -130 }, 'at least -109'],
    [{ sensorId: 'peer:acme-1' }, 'record.id'],
    [{ watch: undefined }, 'dpaIds is missing'],
  ]) {
    await expect(grpc.call('enrollSensor', { ...enrollment, ...fault })).rejects.toMatchObject({
      code: status.INVALID_ARGUMENT,
      details: expect.stringContaining(words),
    });
  }
  await grpc.call('enrollSensor', enrollment);
  expect(await protectedIds()).toContain('acme-1');
  await network.scan();
  expect(await stateOf(3550)).toBe('uncovered');

  const stream = grpc.openStream();
  const selfTests = () => [
    { sensorId: 'acme-1', timeMs: Date.now(), passed: true, deafRanges: [] },
  ];
  const inMhz = [{ sensorId: 'acme-1', timeMs: Date.now(), range: { lowHz: 3550, highHz: 3560 } }];
  const answers = await Promise.all([
    stream.send({ selfTests: selfTests() }),
    stream.send({ bursts: inMhz }),
  ]);
  expect(answers).toEqual([
    { owingSensorIds: [] },
    { refusal: expect.stringContaining('frequencies are in Hz'), owingSensorIds: ['acme-1'] },
  ]);
  expect(await stateOf(3550)).toBe('owed');
  await stream.send({ selfTests: selfTests(), complete: true });
  expect([await stateOf(3550), await stream.end()]).toEqual(['clear', true]);

  expect((await grpc.call('getEscStatus')).sensors).toMatchObject([
    { sensorId: 'acme-1', health: 'listening' },
  ]);
  await expect(grpc.call('retireSensor', { sensorId: 'simulated-north' })).rejects.toMatchObject({
    code: status.NOT_FOUND,
  });
  await expect(
    https.post('/esc/v1/enroll_sensor', enrollmentOf(DEMONSTRATION_SENSORS[0])),
  ).rejects.toThrow('must begin with acme-');
  await grpc.call('retireSensor', { sensorId: 'acme-1' });
  expect(await protectedIds()).not.toContain('acme-1');
});

test('an open stream ends when its certificate is revoked, or its operator removed', async () => {
  const [revoked, removed] = [await addOperator('revoked'), await addOperator('removed')];
  const streams = [revoked, removed].map(({ grpc }) => grpc.openStream());
  for (const stream of streams) expect(await stream.send({})).toEqual({ owingSensorIds: [] });
  await revokeCertificate(sas.pki, 'revoked');
  await sas.admin('remove_esc_operator', { operatorId: 'removed' });
  await expect
    .poll(async () => (await revoked.https.send('/esc/v1/status', '')).body.error)
    .toContain('is revoked');
  for (const stream of streams)
    await expect(stream.send({})).rejects.toMatchObject({ code: status.PERMISSION_DENIED });
});

test('a stream is slowed to the rate and loses nothing, and a huge message is refused', async () => {
  const stream = (await addOperator('hasty')).grpc.openStream();
  const answers = await Promise.all(Array.from({ length: 300 }, () => stream.send({})));
  expect(answers).toEqual(Array(300).fill({ owingSensorIds: [] }));
  await expect(stream.send({ endedEventIds: ['x'.repeat(3e6)] })).rejects.toMatchObject({
    code: status.RESOURCE_EXHAUSTED,
  });
});

test('a body that is not JSON activates all that its operator watches', async () => {
  await network.scan();
  expect((await network.client.send('/esc/v1/report', '{"bursts": [')).status).toBe(400);
  expect(await stateOf(3550)).toBe('owed');
  await network.scan();
  expect(await stateOf(3550)).toBe('clear');
});

test('the status command shows what is active, and why', async () => {
  network.simulator.failures.set('simulated-north', 'faulty').set('simulated-middle', 'faulty');
  await network.scan();
  network.simulator.failures.clear();
  const { stdout } = await runBreakwater([
    'esc',
    'status',
    '--state',
    sas.state,
    '--admin-url',
    sas.urls.admin,
  ]);
  expect(stdout).toMatch(/south +listening +Demo1.*north +faulty.*Demo1 +3550-3650 MHz uncovered/s);
});

test('once its retention time is over, nothing of an activation can be found', async () => {
  const { flags } = JSON.parse(readFileSync(join(sas.state, 'running.json'), 'utf8'));
  const own = testLifetime();
  const nats = await connectNats([flags.natsUrl], 'test', own);
  const incumbents = new IncumbentsView();
  const journal = await Journal.open(
    {
      settings: readSettings({}, {}),
      logger: createLogger('silent'),
      lifetime: own,
      now: Date.now,
      nats: async () => nats,
    },
    { name: 'test', version: 1, views: { incumbents } },
  );
  const protectedRanges = [{ lowHz: 3690e6, highHz: 3700e6 }];
  const dpa = {
    ...incumbents.tables.dpas.get('Demo1').dpa,
    dpaId: 'Range',
    monitoring: 'portal',
    protectedRanges,
  };
  await journal.record({ kind: 'dpa', id: 'Range' }, serviceCause('test'), [
    { $case: 'dpaDefined', value: { dpa, fromDatabase: true } },
  ]);
  await sas.approveDefaults();
  const beat = await sas.granted(
    await sas.registered({
      installationParam: { ...INDOOR_SITE, latitude: 39.1, longitude: -123.7 },
    }),
  );
  const code = async () => (await sas.one('heartbeat', beat)).response.responseCode;
  await network.scan();
  expect(await code()).toBe(0);
  const logBefore = await sas.events();

  // Values that nothing else has, each looked for as protobuf and as text would hold it.
  const [burstMs, eventMs, scheduleMs] = [
    Date.now() + 501,
    Date.now() - 86_400_007,
    Date.now() - 86_400_013,
  ];
  const [eventHz, scheduleHz] = [3_551_234_567, 3_691_234_567];
  const iso = (timeMs) => new Date(timeMs).toISOString();
  const forms = (value, type) => [
    String(value),
    Buffer.from(new BinaryWriter()[type](value).finish()),
  ];
  const marks = {
    burst: [...forms(burstMs, 'int64'), iso(burstMs)],
    event: ['canary-event', ...forms(eventMs, 'int64'), iso(eventMs), ...forms(eventHz, 'double')],
    schedule: [...forms(scheduleMs, 'int64'), iso(scheduleMs), ...forms(scheduleHz, 'double')],
    refused: ['canary-ship'],
    sensor: ['simulated-middle'],
    heartbeat: ['POST /v1.2/heartbeat'],
  };
  const marksIn = (places: Buffer[]) =>
    Object.keys(marks).filter((name) =>
      places.some((place) => marks[name].some((mark) => place.includes(mark))),
    );
  const stateFolder = () =>
    readdirSync(sas.state, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .flatMap(({ parentPath, name }) => [
        Buffer.from(join(parentPath, name)),
        readFileSync(join(parentPath, name)),
      ]);
  const manager = await nats.jetstreamManager();
  async function everyStream() {
    const found = [];
    for await (const { config, state } of manager.streams.list()) {
      for (let seq = state.first_seq; seq > 0 && seq <= state.last_seq + 1; seq++) {
        const message = await manager.streams
          .getMessage(config.name, { seq })
          .catch(() => undefined);
        if (message) found.push(Buffer.from(message.data));
      }
    }
    return found;
  }
  const ledger = async () => [
    Buffer.from((await manager.streams.getMessage('ESC_LEDGER', { last_by_subj: '>' })).data),
  ];

  const event = {
    eventId: 'canary-event',
    dpaIds: ['Demo1'],
    frequencyRange: { lowFrequency: eventHz, highFrequency: 3560e6 },
    activationTime: iso(eventMs),
    retentionSeconds: 1,
  };
  const bursts = [
    { sensorId: 'simulated-middle', time: iso(burstMs), frequencyRange: range(3600) },
  ];
  await expect(
    network.client.post('/esc/v1/report', { bursts, events: [{ ...event, ship: 'canary-ship' }] }),
  ).rejects.toThrow(/400.*R2-ESC-12/);
  await sas.admin('set_dpa_schedule', {
    dpaId: 'Range',
    knownUntil: iso(Date.now() + 86_400_000),
    activations: [
      {
        startTime: iso(scheduleMs),
        endTime: iso(burstMs + 5000),
        frequencyRange: { lowFrequency: scheduleHz, highFrequency: 3700e6 },
      },
    ],
  });
  const whileActive = await ledger();
  expect(marksIn(whileActive)).toEqual(['burst', 'event', 'schedule', 'sensor']);
  expect(await code()).toBe(501);
  expect(marksIn(await everyStream())).toContain('event');
  await grpcAs('esc')
    .openStream()
    .send({ endedEventIds: ['canary-event'] });

  await expect.poll(async () => marksIn(await ledger())).toEqual(['sensor']);
  expect(marksIn(await everyStream())).toEqual(['sensor']);
  await network.scan();
  expect([await code(), await stateOf(3600)]).toEqual([0, 'clear']);
  const isNotTheDailyRun = ({ actor }) => actor !== 'service:incumbent-protection';
  expect((await sas.events()).filter(isNotTheDailyRun)).toEqual(logBefore.filter(isNotTheDailyRun));
  await own.end();
  expect(await sas.stop()).toBe(0);

  // Each place yields what it may hold, so the search does read it.
  expect(marksIn(stateFolder())).toEqual(['sensor']);
  expect(marksIn(exported)).toEqual(['heartbeat']);
  expect(sas.output.stderr).toContain('shutting down');
  expect(marksIn([Buffer.from(sas.output.stdout + sas.output.stderr)])).toEqual([]);
  expect(sas.output.stderr + Buffer.concat(exported).toString('latin1')).not.toMatch(
    /Demo1|activ|radar|suspend|\/esc|Ingest\b|SetSchedule|DescribeEsc/,
  );
  // Had the ledger reached the disk, the search would have failed.
  writeFileSync(join(sas.state, 'nats', 'leak'), whileActive[0]);
  expect(marksIn(stateFolder())).toEqual(['burst', 'event', 'schedule', 'sensor']);
});
