// Simulated sensors, a real gateway, two replicas of esc-ingest and a real grant service, over real
// NATS, on a clock that the test moves.
import { join } from 'node:path';
import { EscServiceDefinition, GrantServiceDefinition } from '@breakwater/contracts';
import { IncumbentsView } from '@breakwater/domain';
import { Journal, serviceCause } from '@breakwater/event-store';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { ensureDevelopmentPki } from '@breakwater/pki';
import { ClearanceStore, connectGrpc } from '@breakwater/runtime';
import { scratchFolder } from '@breakwater/test-support';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { SasClient } from '../cli/src/simulation/sas-client.ts';
import { DEMONSTRATION_SHIP, SensorNetwork } from '../cli/src/simulation/sensor-network.ts';
import { startEscIngest } from '../services/esc-ingest/src/mod.ts';
import { startGateway } from '../services/gateway/src/mod.ts';
import { startGrant } from '../services/grant/src/mod.ts';
import { startIncumbentProtection } from '../services/incumbent-protection/src/mod.ts';
import { range } from './sas.fixture.ts';

const [MINUTE_MS, HOUR_MS] = [60_000, 3_600_000];
const CHANNELS_MHZ = Array.from({ length: 10 }, (_, n) => 3550 + 10 * n);
const [data, pki] = [join(scratchFolder(), 'scene'), scratchFolder()];

// It begins after the night's daily run, and the tests end before the next.
let nowMs = Date.parse('2026-01-15T12:30:00Z');
let server, replica, other, admin, network, store, heartbeat;

const context = (flags = {}) =>
  server.context({ data, pki, admission: 'daily', ...flags }, () => nowMs);

async function startReplica(grpcPort = 0) {
  const own = context({ grpcPort });
  const { grpcAddress: address } = await startEscIngest(own);
  const client = connectGrpc(EscServiceDefinition, { address, lifetime: testLifetime() });
  return { address, client, stop: () => own.lifetime.end() };
}

beforeAll(async () => {
  const making = ensureDevelopmentPki(pki);
  writeDemonstrationScene(data);
  [server] = await Promise.all([startNats(), making]);
  await startIncumbentProtection(context());
  [replica, other] = [await startReplica(), await startReplica()];
  const { grpcAddress: grantAddress } = await startGrant(context());
  const { urls } = await startGateway(
    context({
      port: 0,
      adminPort: 0,
      escIngestAddress: replica.address,
      // These tests call none of the others.
      grantAddress,
      registrationAddress: grantAddress,
      incumbentProtectionAddress: grantAddress,
      sasSyncAddress: grantAddress,
    }),
  );
  admin = new SasClient(urls.admin, pki, 'admin');
  testLifetime().defer(() => admin.close());
  const sas = { radiosUrl: urls.radios, adminUrl: urls.admin, pkiDir: pki };
  network = await SensorNetwork.open(sas, testLifetime());
  store = await ClearanceStore.open(await server.connect());

  const incumbents = new IncumbentsView();
  const journal = await Journal.open(context(), {
    name: 'test',
    version: 1,
    views: { incumbents },
  });
  const record = (kind, id, $case, value) =>
    journal.record({ kind, id }, serviceCause('test'), [{ $case, value }]);
  const portal = {
    ...incumbents.tables.dpas.get('Demo1').dpa,
    dpaId: 'Range',
    monitoring: 'portal',
    protectedRanges: [{ lowHz: 3680e6, highHz: 3700e6 }],
  };
  await record('dpa', 'Range', 'dpaDefined', { dpa: portal, fromDatabase: true });

  // Beyond the 40 km within which a sensor is protected from it, and near both DPAs.
  const installation = {
    latitudeDeg: 39.5,
    longitudeDeg: -123.1,
    heightM: 3,
    heightType: 'AGL',
    indoor: true,
    antennaGainDbi: 0,
  };
  const registration = { fccId: 'F', serialNumber: 'r', category: 'A', groups: [], installation };
  await record('radio', 'r', 'radioRegistered', {
    cbsdId: 'r',
    registration,
    requiredMeasurements: [],
  });
  const grant = connectGrpc(GrantServiceDefinition, {
    address: grantAddress,
    lifetime: testLifetime(),
  });
  const item = { cbsdId: 'r', measurements: [], faults: [] };
  const grantIds = {};
  for (const mhz of [3550, 3680]) {
    const operation = {
      maxEirpDbmPerMhz: 10,
      range: { lowHz: mhz * 1e6, highHz: (mhz + 10) * 1e6 },
    };
    [{ grantId: grantIds[mhz] }] = (
      await grant.issueGrant({ items: [{ ...item, operation }] })
    ).answers;
  }
  heartbeat = async (mhz = 3550) => {
    const items = [{ ...item, grantId: grantIds[mhz], claimsAuthorized: false, renew: false }];
    return (await grant.heartbeat({ items })).answers[0].outcome.code;
  };
});

/** The channels that the grant service would take as active. */
async function activeMhz() {
  const clearance = (await store.read(0)).find(({ dpaId }) => dpaId === 'Demo1');
  const clear = clearance && nowMs < clearance.validUntilMs ? clearance.channelsMhz : [];
  return CHANNELS_MHZ.filter((mhz) => !clear.includes(mhz));
}
const scanAfter = (waitMs) => network.scan((nowMs += waitMs));
const at = (afterMs) => new Date(nowMs + afterMs).toISOString();
const passing = (name, more = {}) => ({
  sensorId: `simulated-${name}`,
  time: at(0),
  passed: true,
  ...more,
});
const report = (body) => network.client.post('/esc/v1/report', body);

async function radarPasses(frequencyRange) {
  network.simulator.radar = { position: DEMONSTRATION_SHIP, frequencyRange };
  await scanAfter(1000);
  network.simulator.radar = undefined;
}

beforeEach(() => network.simulator.failures.clear());

test('everything is active until the sensors are heard', async () => {
  expect([await activeMhz(), await heartbeat()]).toEqual([CHANNELS_MHZ, 501]);
  await scanAfter(0);
  expect([await activeMhz(), await heartbeat()]).toEqual([[], 0]);
});

test('a radar holds its channels for two hours after its last burst, and up to 15 minutes more', async () => {
  await radarPasses(range(3559, 3561));
  expect([await activeMhz(), await heartbeat()]).toEqual([[3550, 3560], 501]);
  await scanAfter(HOUR_MS);
  await radarPasses(range(3559, 3560));
  await scanAfter(2 * HOUR_MS - 1);
  expect([await activeMhz(), await heartbeat()]).toEqual([[3550], 501]);
  await scanAfter(15 * MINUTE_MS + 1);
  expect([await activeMhz(), await heartbeat()]).toEqual([[], 0]);
});

test('a lost sensor activates the DPA only if it leaves a gap', async () => {
  const { failures } = network.simulator;
  failures.set('simulated-middle', 'silent');
  await scanAfter(2 * MINUTE_MS);
  expect(await activeMhz()).toEqual([]);
  failures.set('simulated-north', 'faulty');
  await scanAfter(1);
  expect([await activeMhz(), await heartbeat()]).toEqual([CHANNELS_MHZ, 501]);
  expect((await network.status()).sensors.map(({ health }) => health)).toEqual([
    'listening',
    'silent',
    'faulty',
  ]);
  nowMs += 1;
  await report({ selfTests: [passing('north', { deafRanges: [range(3605, 3615)] })] });
  expect([await activeMhz(), await heartbeat()]).toEqual([[3600, 3610], 0]);
});

test('a sensor that falls silent gives up its channels with no further report', async () => {
  await scanAfter(2 * MINUTE_MS);
  nowMs += 30_000;
  await report({ selfTests: [passing('middle', { deafRanges: [range(3640)] })] });
  expect(await activeMhz()).toEqual([]);
  nowMs += 30_000;
  expect(await activeMhz()).toContain(3640);
  await expect.poll(activeMhz).toEqual([3640]);
});

test('a lost ESC activates everything at its timeout', async () => {
  await scanAfter(1000);
  nowMs += 59_999;
  expect(await heartbeat()).toBe(0);
  nowMs += 1;
  expect([await activeMhz(), await heartbeat()]).toEqual([CHANNELS_MHZ, 501]);
});

test('replicas that are told of radars at the same time lose none, and agree', async () => {
  await scanAfter(1000);
  const tell = (mhz, n) => {
    const bursts = [
      {
        sensorId: 'simulated-middle',
        timeMs: nowMs,
        range: { lowHz: mhz * 1e6, highHz: mhz * 1e6 + 1 },
      },
    ];
    const report = { bursts, selfTests: [], events: [], endedEventIds: [], complete: false };
    const request = {
      operatorId: 'simulated',
      report,
      receivedAtMs: nowMs,
      problems: [],
      unread: [],
    };
    return [replica, other][n % 2].client
      .ingest(request)
      .then(async () => expect(await activeMhz()).toContain(mhz));
  };
  await Promise.all(CHANNELS_MHZ.slice(1).map(tell));
  expect(await activeMhz()).toEqual(CHANNELS_MHZ.slice(1));
  expect(await other.client.describeEsc({})).toEqual(await replica.client.describeEsc({}));
  await scanAfter(2.25 * HOUR_MS);
  expect(await activeMhz()).toEqual([]);
});

test('a restart voids the clearances only if no other replica has stayed alive', async () => {
  const restart = async (stopped) => startReplica(stopped.address.split(':')[1]);
  await scanAfter(1000);
  await other.stop();
  other = await restart(other);
  expect(await activeMhz()).toEqual([]);

  await Promise.all([replica.stop(), other.stop()]);
  other = await restart(other);
  expect([await activeMhz(), await heartbeat()]).toEqual([CHANNELS_MHZ, 501]);
  replica = await restart(replica);
  await expect.poll(() => scanAfter(1)).toEqual({ owingSensorIds: [] });
  expect(await activeMhz()).toEqual([]);
});

test('a hold outlasts a restart of every replica, and one of NATS', async () => {
  await radarPasses(range(3550));
  await Promise.all([replica.stop(), other.stop()]);
  nowMs += MINUTE_MS;
  replica = await startReplica(replica.address.split(':')[1]);
  expect(await activeMhz()).toEqual(CHANNELS_MHZ);
  const selfTests = () => (nowMs++, ['south', 'middle', 'north'].map((name) => passing(name)));
  await expect.poll(() => report({ selfTests: selfTests() })).toEqual({ owingSensorIds: [] });
  expect(await activeMhz()).toEqual([3550]);

  await server.crash();
  const owing = async () => (await report({ selfTests: selfTests() })).owingSensorIds;
  await expect.poll(owing).toHaveLength(3);
  await expect.poll(heartbeat).toBe(501);
  await expect.poll(activeMhz).toEqual(CHANNELS_MHZ);
  expect(await scanAfter(1000)).toEqual({ owingSensorIds: [] });
  expect(await activeMhz()).toEqual([3550]);
  await scanAfter(2.25 * HOUR_MS);
  expect([await activeMhz(), await heartbeat()]).toEqual([[], 0]);
});

test('a portal DPA is clear only where a schedule says so, and radios get five minutes to stop', async () => {
  const schedule = (...activations) =>
    admin.post('/admin/set_dpa_schedule', {
      dpaId: 'Range',
      knownUntil: at(3 * HOUR_MS),
      activations,
    });
  const codeAfter = async (waitMs) => {
    nowMs += waitMs;
    // A status brings the clearances up to the clock, which would otherwise take a moment.
    await admin.post('/admin/get_esc_status');
    return heartbeat(3680);
  };
  expect(await heartbeat(3680)).toBe(501);
  await schedule(
    { startTime: at(HOUR_MS), endTime: at(2 * HOUR_MS), frequencyRange: range(3689, 3690) },
    { startTime: at(0), endTime: at(3 * HOUR_MS), frequencyRange: range(3690) },
  );
  const codes = [];
  for (const waitMs of [0, 55 * MINUTE_MS - 1, 1, 65 * MINUTE_MS - 1, 1, 55 * MINUTE_MS - 1, 1])
    codes.push(await codeAfter(waitMs));
  expect(codes).toEqual([0, 0, 501, 501, 0, 0, 501]);

  for (const mistake of [
    { endTime: 'noon' },
    { frequencyRange: { lowFrequency: 3680, highFrequency: 3690 } },
  ]) {
    await schedule();
    expect(await heartbeat(3680)).toBe(0);
    await expect(schedule({ startTime: at(0), endTime: at(HOUR_MS), ...mistake })).rejects.toThrow(
      'HTTP 400',
    );
    expect(await heartbeat(3680)).toBe(501);
  }
  await expect(
    admin.post('/admin/set_dpa_schedule', {
      dpaId: 'Demo1',
      knownUntil: at(HOUR_MS),
      activations: [],
    }),
  ).rejects.toThrow('names no portal DPA');

  await schedule();
  await replica.stop();
  nowMs += MINUTE_MS;
  expect(await heartbeat(3680)).toBe(501);
});
