// Real services over real NATS and gRPC, on a clock that the test moves.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import {
  ClearingServiceDefinition,
  EscServiceDefinition,
  GrantServiceDefinition,
  MoveListPartComputed,
  ProtectionPlanPublished,
} from '@breakwater/contracts';
import { FEATURES, GROUP_TYPES, ROLES } from '@breakwater/domain/release2';
import { Journal, serviceCause } from '@breakwater/event-store';
import { ClearanceStore, connectGrpc } from '@breakwater/runtime';
import { scratchFolder } from '@breakwater/test-support';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { describe, expect, onTestFinished, test } from 'vitest';
import { palRecorded, ppaRegistered } from '../libs/domain/src/licenses/licenses.fixture.ts';
import { startEscIngest } from '../services/esc-ingest/src/mod.ts';
import { startGrant } from '../services/grant/src/mod.ts';
import { dpaDefined, mhz } from '../services/grant/src/radio.fixture.ts';
import { earthStation, siteAt } from './incumbents.fixture.ts';
import { spansIn } from './otlp.fixture.ts';
import { codesOf, operation, range, startProcess, startSas } from './sas.fixture.ts';

const CHANNELS_MHZ = Array.from({ length: 10 }, (_, n) => 3550 + 10 * n);
const empty = (message) => message.decode(new Uint8Array());
const [COAST, INLAND] = [-123, -98];

/** No daily run has assessed anything, so a radar stops every grant near it on its channel. */
async function setUp(flags = {}) {
  const server = await startNats();
  const clock = { nowMs: Date.now() };
  const context = () => server.context({ admission: 'daily', ...flags }, () => clock.nowMs);
  const connect = (definition, address) =>
    connectGrpc(definition, { address, lifetime: testLifetime() });
  const journal = await Journal.open(context(), { name: 'test', version: 1, views: {} });
  const record = (id, ...events) =>
    journal.record({ kind: 'radio', id }, serviceCause('test'), events);
  await record('dpas', dpaDefined(), {
    $case: 'dpaCatalogLoaded',
    value: { dpaIds: ['Hidden1'], files: [] },
  });
  const store = await ClearanceStore.open(await server.connect());

  async function startReplica() {
    const own = context();
    const { grpcAddress } = await startGrant(own);
    const grant = connect(GrantServiceDefinition, grpcAddress);
    const clearing = connect(ClearingServiceDefinition, grpcAddress);
    const item = { measurements: [], faults: [] };
    const replica = {
      stop: () => own.lifetime.end(),
      natsServerId: async () => (await own.nats()).info.server_id,
      async ask(cbsdId, range = mhz(3550)) {
        const items = [{ ...item, cbsdId, operation: { maxEirpDbmPerMhz: 10, range } }];
        const [{ grantId, outcome }] = (await grant.issueGrant({ items })).answers;
        expect(outcome.code).toBe(0);
        return { cbsdId, grantId };
      },
      release: (held) => grant.relinquish({ items: [{ ...held, faults: [] }] }),
      async beat(...held) {
        const items = held.map((ids) => ({
          ...item,
          claimsAuthorized: false,
          renew: false,
          ...ids,
        }));
        return (await grant.heartbeat({ items })).answers.map((answer) => ({
          code: answer.outcome.code,
          expiresAtMs: answer.expiresAtMs,
          leftS: (answer.transmitUntilMs - clock.nowMs) / 1000,
          offerMhz: answer.suggestion && answer.suggestion.range.lowHz / 1e6,
        }));
      },
      status: async () => (await clearing.getClearing({})).dpas,
      counts: async () =>
        (await replica.status()).map(({ told, runOut, outstanding }) => ({
          told,
          runOut,
          outstanding,
        })),
    };
    return replica;
  }

  const first = await startReplica();
  const pass = (seconds) => (clock.nowMs += seconds * 1000);
  pass(1);
  return {
    server,
    clock,
    context,
    connect,
    journal,
    record,
    first,
    startReplica,
    pass,
    /** As esc-ingest would. */
    radarOn(...activeMhz) {
      const channelsMhz = CHANNELS_MHZ.filter((low) => !activeMhz.includes(low));
      const times = { reportedAtMs: clock.nowMs, validUntilMs: clock.nowMs + 60_000 };
      return store.update(0, () => [{ dpaId: 'Hidden1', channelsMhz, simulated: false, ...times }]);
    },
    async granted(cbsdId, { longitudeDeg = COAST, lowMhz = 3550, kind, role } = {}) {
      const site = {
        latitudeDeg: 39,
        heightM: 3,
        heightType: 'AGL',
        indoor: true,
        antennaGainDbi: 0,
      };
      const ids = [FEATURES.groupHandling];
      const registration = {
        fccId: 'F',
        serialNumber: cbsdId,
        category: 'A',
        features: kind && { radioFeatures: ids, sasFeatures: ids },
        groups: kind ? [{ type: GROUP_TYPES[kind], id: 'g', role }] : [],
        installation: { ...site, longitudeDeg },
      };
      await record(cbsdId, {
        $case: 'radioRegistered',
        value: { cbsdId, registration, requiredMeasurements: [] },
      });
      return first.ask(cbsdId, mhz(lowMhz));
    },
  };
}

describe('the report on clearing', () => {
  test('follows each grant until it is told or has run out, across replicas and a restart', async () => {
    const { first, startReplica, granted, radarOn, pass, clock } = await setUp();
    const second = await startReplica();
    const [prompt, silent, early] = [
      await granted('prompt'),
      await granted('silent'),
      await granted('early'),
    ];
    const spared = await granted('spared', { lowMhz: 3600 });
    await radarOn();
    await first.beat(early, prompt, spared);
    pass(100);
    await radarOn();
    await first.beat(silent);
    expect(await second.status()).toEqual([]);

    const activatedAtMs = pass(1);
    await radarOn(3550);
    expect(await second.counts()).toEqual([{ told: 0, runOut: 0, outstanding: 3 }]);
    expect(await first.beat(prompt, spared)).toMatchObject([{ code: 501 }, { code: 0 }]);
    await first.stop();
    const restarted = await startReplica();
    const [report] = await restarted.status();
    expect(report).toMatchObject({
      dpaId: 'Hidden1',
      channels: [mhz(3550)],
      told: 1,
      outstanding: 2,
    });
    expect(report.latest).toEqual([
      { ...silent, untilMs: activatedAtMs + 239_000 },
      { ...early, untilMs: activatedAtMs + 139_000 },
    ]);

    for (const [seconds, runOut] of [
      [138, 0],
      [139, 1],
      [238, 1],
      [239, 2],
    ]) {
      clock.nowMs = activatedAtMs + seconds * 1000;
      await radarOn(3550);
      expect(await second.counts()).toEqual([{ told: 1, runOut, outstanding: 2 - runOut }]);
    }
    await radarOn();
    expect(await second.status()).toEqual([]);

    // Having been told in one activation does not count for the next.
    await restarted.beat(prompt);
    await radarOn(3550);
    expect(await second.counts()).toEqual([{ told: 0, runOut: 2, outstanding: 1 }]);
  });

  test('assumes the worst for 240 s after NATS has lost its memory', async () => {
    const { first, server, granted, radarOn, pass } = await setUp();
    const held = await granted('a');
    await radarOn();
    await first.beat(held);
    pass(1);
    const crashed = await first.natsServerId();
    await server.crash();
    // A request made before the replica has reconnected would wait out its 5 s.
    await expect.poll(first.natsServerId).not.toBe(crashed);
    await expect.poll(() => first.counts()).toEqual([{ told: 0, runOut: 0, outstanding: 1 }]);
    pass(240);
    expect(await first.counts()).toEqual([{ told: 0, runOut: 1, outstanding: 0 }]);
  });

  test('counts grants that the SAS ended, or that a new plan listed, while they had time left', async () => {
    const { first, granted, radarOn, record, pass, journal, clock } = await setUp();
    const [cut, dismissed, listed] = [
      await granted('cut'),
      await granted('dismissed'),
      await granted('listed'),
    ];
    async function publish(runId, grantIds) {
      await journal.projection.catchUp();
      const run = { runId, frozenPosition: journal.projection.position, frozenAtMs: clock.nowMs };
      const part = { ...run, dpaId: 'Hidden1', channel: mhz(3550), part: 0, grantIds };
      await record(
        'plan',
        { $case: 'moveListPartComputed', value: { ...empty(MoveListPartComputed), ...part } },
        { $case: 'protectionPlanPublished', value: { ...empty(ProtectionPlanPublished), ...run } },
      );
    }
    await radarOn(3550);
    expect(await first.beat(cut, dismissed, listed)).toMatchObject(Array(3).fill({ code: 501 }));
    pass(1);
    await publish('spares all', []);
    expect(await first.beat(cut, dismissed, listed)).toMatchObject(Array(3).fill({ code: 0 }));
    expect(await first.status()).toEqual([]);

    pass(1);
    const termination = { reason: 'TERMINATION_REASON_INTERFERENCE', explanation: '' };
    await record('cut', { $case: 'grantTerminated', value: { ...cut, termination } });
    await record('dismissed', {
      $case: 'radioDismissed',
      value: { cbsdId: 'dismissed', reason: '' },
    });
    await publish('lists one', [listed.grantId]);
    expect(await first.counts()).toEqual([{ told: 0, runOut: 0, outstanding: 3 }]);
    expect((await first.beat(cut, dismissed, listed)).map(({ code }) => code)).toEqual([
      500, 105, 501,
    ]);
    expect(await first.counts()).toEqual([{ told: 3, runOut: 0, outstanding: 0 }]);
  });
});

test('a suspended grant has no transmit time, and is renewed like any other', async () => {
  const { first, granted, pass } = await setUp({ grantLifetimeSeconds: 3600 });
  const held = await granted('a');
  const expiresAtMs = Math.floor(pass(5) / 1000 + 3600) * 1000;
  expect(await first.beat({ ...held, renew: true })).toMatchObject([
    { code: 501, leftS: -1, expiresAtMs },
  ]);
});

describe('with esc-ingest gone', () => {
  async function killed({ server }) {
    const running = await startProcess([
      'serve',
      'esc-ingest',
      '--nats-url',
      server.url,
      '--state',
      join(scratchFolder(), 'state'),
    ]);
    return {
      address: /grpc (\S+)/.exec(running.output.stdout)![1],
      lose: () => running.stop('SIGKILL'),
    };
  }
  async function cutOff({ context }) {
    const own = context();
    const { grpcAddress } = await startEscIngest(own);
    return { address: grpcAddress, lose: async () => (await own.nats()).close() };
  }

  test.each([
    ['killed', killed],
    ['cut off from NATS', cutOff],
  ])('%s, every affected radio is silent 300 s after its last word', async (_, startEsc) => {
    const world = await setUp();
    const { first, granted, clock, pass } = world;
    const { address, lose } = await startEsc(world);
    const [steady, unlucky] = [await granted('steady'), await granted('unlucky')];
    const inland = await granted('inland', { longitudeDeg: INLAND });
    const reportedAtMs = (clock.nowMs = Date.now());
    await world
      .connect(EscServiceDefinition, address)
      .report({ dpas: [{ dpaId: 'Hidden1', activeRanges: [] }], reportedAtMs, doubtfulDpaIds: [] });
    await lose();

    // A radio has 60 s to stop after its transmit time, which so must end 240 s after the report.
    pass(59);
    expect(await first.beat(steady, unlucky, inland)).toMatchObject([
      { code: 0, leftS: 181 },
      { code: 0, leftS: 181 },
      { code: 0, leftS: 240 },
    ]);
    pass(1);
    expect(await first.beat(steady, inland)).toMatchObject([
      { code: 501, offerMhz: 3650 },
      { code: 0 },
    ]);
    expect(await first.counts()).toEqual([{ told: 1, runOut: 0, outstanding: 1 }]);
    pass(180);
    expect(await first.counts()).toEqual([{ told: 1, runOut: 1, outstanding: 0 }]);
  });
});

describe('offers', () => {
  test('name a channel that is clear now, spread out, and append nothing', async () => {
    const { first, granted, radarOn, journal } = await setUp();
    const held = [await granted('a'), await granted('b')];
    held.push(await first.ask('a', mhz(3560)));
    await radarOn();
    await first.beat(...held);
    await journal.projection.catchUp();
    const { position } = journal.projection;

    const offers = async () => (await first.beat(...held)).map(({ offerMhz }) => offerMhz);
    await radarOn(3550, 3560, 3570);
    const before = await offers();
    expect(before[0]).toBe(3580);
    expect(before[2]).not.toBe(before[0]);
    expect(new Set(before).size).toBe(3);
    expect(await offers()).toEqual(before);
    await radarOn(...CHANNELS_MHZ);
    for (const offerMhz of await offers()) expect(offerMhz).toBeGreaterThanOrEqual(3650);
    await journal.projection.catchUp();
    expect(journal.projection.position).toBe(position);

    const [offerMhz] = await offers();
    await first.release(held[0]);
    expect(await first.beat(await first.ask('a', mhz(offerMhz)))).toMatchObject([{ code: 0 }]);
  });

  test('are paced, while the order to stop is not', async () => {
    const { first, granted, pass } = await setUp({ offersPerMinute: 4 });
    const held = await Promise.all(Array.from({ length: 10 }, (_, n) => granted(`r${n}`)));
    for (const expected of [4, 8, 10]) {
      const answers = await first.beat(...held);
      expect(answers.map(({ code }) => code)).toEqual(Array(10).fill(501));
      expect(answers.filter(({ offerMhz }) => offerMhz)).toHaveLength(expected);
      pass(60);
    }
  });

  test.each([
    ['principalSubordinate', 'first', [501, 3560], [501, 3560]],
    ['principalSubordinate', 'second', [0, undefined], [501, undefined]],
    ['separable', 'second', [0, undefined], [501, 3560]],
  ])(
    'in a %s group whose %s radio is near the radar are %j and %j',
    async (kind, near, ...expected) => {
      const { first, granted, radarOn } = await setUp();
      const held = [];
      for (const [cbsdId, role] of [
        ['first', ROLES.principal],
        ['second', ROLES.subordinate],
      ]) {
        const longitudeDeg = cbsdId === near ? COAST : INLAND;
        held.push(
          await granted(cbsdId, {
            kind,
            longitudeDeg,
            role: kind === 'separable' ? undefined : role,
          }),
        );
      }
      await radarOn(3550);
      await expect
        .poll(async () => (await first.beat(...held)).map(({ code, offerMhz }) => [code, offerMhz]))
        .toEqual(expected);
    },
  );

  test('are one for a whole group, whichever replica a member asks', async () => {
    const { first, startReplica, granted, radarOn } = await setUp();
    const second = await startReplica();
    const kind = 'interdependent';
    const [near, far] = [
      await granted('near', { kind }),
      await granted('far', { kind, longitudeDeg: INLAND }),
    ];
    await radarOn(3550, 3560);
    // Left to itself, the second replica would pick 3570 MHz: it is just as empty where "far" stands.
    await granted('neighbor', { lowMhz: 3570 });
    await expect.poll(() => first.beat(near)).toMatchObject([{ code: 501, offerMhz: 3580 }]);
    await expect.poll(() => second.beat(far)).toMatchObject([{ code: 501, offerMhz: 3580 }]);

    await second.release(far);
    const moved = await second.ask('far', mhz(3580));
    expect(await first.beat(near)).toMatchObject([{ code: 500, offerMhz: 3580 }]);
    expect(await first.beat(moved, await first.ask('near', mhz(3580)))).toMatchObject([
      { code: 0 },
      { code: 0 },
    ]);
  });
});

test('transmit time is long only where nothing known could stop a grant', async () => {
  const flags = { longTransmitWindowSeconds: 21_600 };
  const { first, granted, radarOn, record, pass, server, clock, connect } = await setUp(flags);
  const held = [
    await granted('inland', { longitudeDeg: INLAND }),
    await granted('above the radar', { lowMhz: 3650 }),
    await granted('coast'),
    await granted('grouped', { longitudeDeg: INLAND, kind: 'separable' }),
  ];
  await radarOn();
  const leftS = async (...some) => (await first.beat(...some)).map((answer) => answer.leftS);
  expect(await leftS(...held)).toEqual([21_600, 21_600, 240, 240]);

  const certifying = server.context({ ...flags, profile: 'certification' }, () => clock.nowMs);
  const strict = connect(GrantServiceDefinition, (await startGrant(certifying)).grpcAddress);
  const items = [
    { ...held[0], claimsAuthorized: false, renew: false, measurements: [], faults: [] },
  ];
  expect((await strict.heartbeat({ items })).answers[0].transmitUntilMs).toBe(
    clock.nowMs + 240_000,
  );

  const ppa = ppaRegistered('soon', { beginsAtMs: clock.nowMs + 3_600_000 });
  await record('licenses', palRecorded('p1', { expiresAtMs: clock.nowMs + 1e9 }), ppa);
  expect(await leftS(held[0])).toEqual([3600]);

  // A DPA that grows finds a radio with hours left, and the report does not call that cleared.
  pass(1);
  await record('dpas', dpaDefined({ lowMhz: 3500, outOfBandKm: 100 }));
  pass(300);
  const [{ latest }] = await first.status();
  expect(latest.map(({ cbsdId }) => cbsdId)).toContain('above the radar');
});

test('beside an earth station an offer fits its margin, and neither it nor the report is traced', async () => {
  const exported: Buffer[] = [];
  const collector = createServer(async (request, response) => {
    exported.push(await buffer(request));
    response.end();
  });
  onTestFinished(() => collector.close().closeAllConnections());
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  const sas = await startSas([
    '--otlp-endpoint',
    `http://127.0.0.1:${collector.address().port}`,
    '--log-level',
    'debug',
  ]);
  await sas.approveDefaults();
  const site = {
    latitude: 39.4,
    longitude: -123.72,
    height: 10,
    antennaAzimuth: 180,
    antennaDowntilt: -30,
    antennaGain: 45,
  };
  await sas.admin('injectdata/fss', earthStation('dish', range(3560, 4200), site));
  // Strong enough for the DPA's move list, and too strong for the dish's passband.
  const mast = siteAt(39.3, -123.72, {
    height: 50,
    indoorDeployment: false,
    antennaAzimuth: 270,
    antennaDowntilt: 0,
    antennaBeamwidth: 360,
  });
  const ids = { userId: 'user', fccId: 'FCC', cbsdSerialNumber: 'mast', cbsdCategory: 'B' };
  await sas.admin('injectdata/conditional_registration', {
    registrationData: [{ ...ids, installationParam: mast }],
  });
  const cbsdId = await sas.registered({ ...ids, installationParam: undefined });
  const report = (...activeRanges) =>
    sas.admin('esc_report', { dpas: [{ dpaId: 'Demo1', activeRanges }] });
  async function tryOut(operationParam) {
    const { grantId } = await sas.one('grant', { cbsdId, operationParam });
    const item = { cbsdId, grantId, operationState: 'GRANTED' };
    await expect.poll(async () => codesOf([await sas.one('heartbeat', item)])).toEqual([0]);
    return item;
  }
  await report();
  const item = await tryOut(operation(3550, 20));

  await report(range(3550));
  expect(await sas.admin('get_clearing_status')).toMatchObject({
    cleared: false,
    dpas: [
      {
        dpaId: 'Demo1',
        activeRanges: [range(3550)],
        clearedBy: expect.stringMatching(/Z$/),
        outstandingGrants: [{ cbsdId, grantId: item.grantId }],
      },
    ],
  });
  await expect.poll(async () => (await sas.one('heartbeat', item)).operationParam).toBeDefined();
  expect(await sas.admin('get_clearing_status', { dpaId: 'Demo1' })).toMatchObject({
    cleared: true,
    dpas: [{ cleared: true, grants: { affected: 1, told: 1, runOut: 0, outstanding: 0 } }],
  });
  await expect(sas.admin('get_clearing_status', { dpaId: 'Gone' })).rejects.toThrow('HTTP 404');

  const { operationParam } = await sas.one('heartbeat', item);
  expect(operationParam.maxEirp).toBeLessThan(20);
  expect(operationParam.operationFrequencyRange).not.toEqual(range(3550));
  await sas.one('relinquishment', item);
  await tryOut(operationParam);

  await sas.stop();
  const spans = exported.flatMap(spansIn).map(({ name }) => name);
  expect(spans).toContain('POST /v1.2/heartbeat');
  expect(spans.join() + sas.output.stderr).not.toMatch(/clearing|headroom|offer|Demo1/i);
});
