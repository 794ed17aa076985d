// The daily run is killed at each of its effects in turn: every append to the log, job, stored
// result and read of the log. Another replica must then finish it as if nothing had happened.
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { Commit, LicenseServiceDefinition } from '@breakwater/contracts';
import { ensureDevelopmentPki } from '@breakwater/pki';
import { scratchFolder } from '@breakwater/test-support';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { palRecorded } from '../../libs/domain/src/licenses/licenses.fixture.ts';
import { boxShape } from '../../libs/protection/src/grant.fixture.ts';
import {
  aRadio,
  aScene,
  contextFor,
  coordinatorIn,
  mhz,
  openLog,
  PATTERN_FEATURE,
  registrationAt,
  startWorker,
  until,
} from './services.fixture.ts';

const placemark = (name, west) => `<Placemark><name>${name}</name>
<ExtendedData><Data name="freqRangeMhz"><value>3550-3700</value></Data></ExtendedData>
<Polygon><outerBoundaryIs><LinearRing><coordinates>${boxShape(west, 39.8, west + 0.05, 39.9).coordinates[0].join(' ')} ${west},39.8</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`;
const ZONES = `<kml><Document>${placemark('West', -123.5)}${placemark('East', -123.4)}</Document></kml>`;

const member = registrationAt(
  39.7,
  -123.5,
  { heightM: 3, eirpCapabilityDbmPer10Mhz: 0 },
  { userId: 'holder', category: 'A' },
);
const ours = [
  aRadio('in a zone', registrationAt(39.85, -123.48), 0, mhz(3600, 3610)),
  aRadio('in another zone', registrationAt(39.85, -123.38), 0, mhz(3600, 3610)),
  aRadio('beside the teleport', registrationAt(39.3002, -123.2), 0, mhz(3690, 3700)),
  aRadio('strong by the dish', registrationAt(39.52, -123.3), 30, mhz(3660, 3670)),
  aRadio('stronger by the dish', registrationAt(39.51, -123.3), 30, mhz(3660, 3670)),
  aRadio('faint by the dish', registrationAt(39.53, -123.3), -90, mhz(3660, 3670)),
  aRadio('strong ashore', registrationAt(39.1, -123.7), 30, mhz(3550, 3560)),
  aRadio('faint ashore', registrationAt(39.1, -123.6), -90, mhz(3550, 3560)),
  aRadio('off the map', registrationAt(39.5, -122.95), 0, mhz(3660, 3670)),
];
const peers = [aRadio('theirs', registrationAt(39.12, -123.7), 30, mhz(3550, 3560))];

let server, manager, log, flags, database, ppa;
beforeAll(async () => {
  const [data, pki] = [aScene(), join(scratchFolder(), 'pki')];
  mkdirSync(join(data, 'county'));
  const county = boxShape(-123.6, 39.6, -123.4, 39.8);
  county.coordinates[0].push(county.coordinates[0][0]);
  writeFileSync(join(data, 'county', '99000.json'), JSON.stringify(county));
  mkdirSync(join(data, 'nlcd'));
  writeFileSync(join(data, 'nlcd', 'nlcd_n40w124_ref.int'), Buffer.alloc(3600 * 3600, 81));
  flags = { data, pki, missingTerrain: 'error', admission: 'daily', enhancedAntennas: 'on' };
  [server] = await Promise.all([startNats(), ensureDevelopmentPki(pki)]);
  manager = await (await server.connect()).jetstreamManager();
  const [cert, key] = ['server.cert', 'server.key'].map((name) => readFileSync(join(pki, name)));
  database = createServer({ cert, key }, (_, response) => response.end(ZONES));
  await once(database.listen(0, '127.0.0.1'), 'listening');
  await startWorker(server, flags);
  log = await openLog(server);
  // In place of sas-sync.
  testLifetime().repeat('answering exchanges', 5, async () => {
    const { isExchangeOwed, exchange } = log.views.peers;
    const answer = { requestPosition: exchange.requestedAtPosition };
    if (isExchangeOwed) await log.record('peer-exchange', undefined, ['peerExchangeEnded', answer]);
  });
});
afterAll(() => database.close().closeAllConnections());

function effectOf(subject, data) {
  if (subject.startsWith('breakwater.events.')) return Commit.decode(data).events[0].body.$case;
  if (subject.startsWith('breakwater.work.')) return 'job';
  if (subject.startsWith('$O.daily-run.')) return 'stored result';
  return subject.startsWith('$JS.API.CONSUMER.CREATE.EVENTS') ? 'replay' : undefined;
}

/** It dies in place of the effect that `isFatal` chooses: its connection closes, so it says no more. */
async function startReplica(isFatal = () => false) {
  const context = contextFor(server, flags);
  const nats = await context.nats();
  const request = nats.request.bind(nats);
  const replica = { isFatal, effects: [], isDead: false };
  nats.request = (subject, data, options) => {
    const effect = effectOf(subject, data);
    if (effect && !replica.isDead && replica.isFatal(effect, replica.effects.push(effect))) {
      replica.isDead = true;
      void nats.close();
    }
    return replica.isDead ? Promise.reject(new Error('dead')) : request(subject, data, options);
  };
  return Object.assign(replica, await coordinatorIn(context));
}

async function bury(replica) {
  await until(() => replica.isDead);
  await replica.stop();
  // As it would after ten seconds.
  await manager.streams.purge('RUN_LEASE');
}

/** A fresh history in which every step of the run has something to do. */
async function setScene(replica) {
  await log.reset();
  const url = `https://127.0.0.1:${database.address().port}/zones`;
  const pal = palRecorded('p', { expiresAtMs: 4e12, range: mhz(3620, 3630) }).value;
  const members = ['stays', 'leaves'].map((cbsdId) => ({
    cbsdId,
    registration: member,
    grants: [],
  }));
  await Promise.all([
    log.addDpa(),
    log.addStation('dish'),
    log.addStation('teleport', {
      position: { latDeg: 39.3, lonDeg: -123.2 },
      passband: mhz(3700, 4200),
      ttc: true,
    }),
    log.addOurs([...ours, ...members]),
    log.addPeer('peer', { url: 'https://peer.invalid' }),
    log.setFeatures('peer', [PATTERN_FEATURE]),
    log.addPeers('peer', peers),
    log.record('database', 'zones', ['databaseConfigured', { type: 'EXCLUSION_ZONE', url }]),
    log.record('licenses', undefined, ['palRecorded', pal]),
  ]);
  if (ppa) await log.record('licenses', undefined, ['ppaRegistered', { ppa }]);
  else {
    const licenses = replica.connect(LicenseServiceDefinition);
    const { ppaId } = await licenses.createPpa({ cbsdIds: ['stays', 'leaves'], palIds: ['p'] });
    await until(async () => (await licenses.getPpaStatus({ ppaId })).completed);
    expect((await licenses.getPpaStatus({ ppaId })).refusal).toBeUndefined();
    await log.journal.projection.catchUp();
    ({ ppa } = log.views.licenses.tables.ppas.get(ppaId));
  }
  await log.record('radio', 'leaves', ['radioDeregistered', { cbsdId: 'leaves' }]);
  replica.effects.length = 0;
}

const requestRun = () => log.record('daily-run', undefined, ['dailyRunRequested', {}]);

/** All that the run leaves, but for its ids, positions and times. */
async function outcome() {
  await until(() => !log.views.progress.isRunOwed);
  const { plan, incumbents, licenses, progress } = log.views;
  const timeless = ({ runId, frozenPosition, frozenAtMs, durationMs, ...rest }) => rest;
  return {
    failure: progress.progress.failure,
    plan: timeless(plan.plan),
    moveLists: plan.partsInForce().map(timeless),
    missingTile: plan.missingTileOf('off the map'),
    terminations: log.terminations(),
    incumbents: [...incumbents.tables.incumbents.keys()].sort(),
    ppa: licenses.tables.ppas.get(ppa.ppaId).ppa.derivation.digest,
    patternsAt: plan.patterns.keysInUse().sort(),
  };
}

let replica, expected, effects;

test('an uninterrupted run does every kind of step', async () => {
  replica = await startReplica();
  await setScene(replica);
  await requestRun();
  expected = await outcome();
  effects = [...replica.effects];

  expect([...new Set(effects)]).toEqual([
    'incumbentDefined',
    'databasePulled',
    'peerExchangeRequested',
    'job',
    'ppaRedrawn',
    'grantTerminated',
    'enhancedAntennasSet',
    'dailyRunStarted',
    'stored result',
    'moveListPartComputed',
    'grantsLeftUnassessed',
    'protectionPlanPublished',
  ]);
  expect(Object.keys(expected.terminations).sort()).toEqual([
    'beside the teleport',
    'in a zone',
    'in another zone',
    'strong by the dish',
    'stronger by the dish',
  ]);
  expect(expected.moveLists.at(-1).grantIds.toSorted()).toEqual([
    'peer theirs theirs',
    'strong ashore',
  ]);
  expect(expected).toMatchObject({ missingTile: 'n40w123', plan: { terminatedCount: 3 } });
});

test('killed at any effect, it ends with the same plan and terminations', async () => {
  const last = effects.indexOf('protectionPlanPublished') + 1;
  for (let fatal = 1; fatal <= last; fatal++) {
    await setScene(replica);
    replica.isFatal = (_, count) => count === fatal;
    await requestRun();
    await bury(replica);
    const wasStarted = log.views.progress.progress.running;
    replica = await startReplica();

    expect(await outcome(), `killed at ${effects[fatal - 1]} ${fatal}`).toEqual(expected);
    if (wasStarted) expect(log.views.plan.plan.runId).toBe(wasStarted.runId);
  }
}, 300_000);

test('so it does if the next replica is killed as it replays the log, and the third once it has', async () => {
  await setScene(replica);
  replica.isFatal = (effect) => effect === 'moveListPartComputed';
  await requestRun();
  await bury(replica);
  // A replica reads the log twice as it starts: to catch up, and to follow it.
  let reads = 0;
  await bury(await startReplica((effect) => effect === 'replay' && ++reads === 3));
  const third = await startReplica((effect) => effect === 'grantsLeftUnassessed');
  await bury(third);
  replica = await startReplica();

  expect(await outcome()).toEqual(expected);
  expect(third.effects).toContain('moveListPartComputed');
  expect(third.effects).not.toContain('stored result');
});

test('if the data change meanwhile, it starts again and uses none of its results', async () => {
  await setScene(replica);
  replica.isFatal = (effect) => effect === 'moveListPartComputed';
  await requestRun();
  await bury(replica);
  const { runId } = log.views.progress.progress.running;
  rmSync(join(flags.data, 'ned', 'floatn40w124_1_std.flt'));
  await startReplica();

  const { plan } = await outcome();
  expect(log.views.plan.plan.runId).not.toBe(runId);
  expect(plan.files).not.toEqual(expected.plan.files);
  expect(log.views.plan.missingTileOf('faint ashore')).toBe('n40w124');
});
