// Enhanced antenna patterns through the coordinator, a worker and the grant service.
import { GrantServiceDefinition } from '@breakwater/contracts';
import { connectGrpc } from '@breakwater/runtime';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, expect, test } from 'vitest';
import { startGrant } from '../../services/grant/src/mod.ts';
import {
  aRadio,
  aScene,
  contextFor,
  mhz,
  openLog,
  PATTERN_FEATURE,
  registrationAt,
  startCoordinator,
  startWorker,
  STATION,
  until,
  WITH_PATTERNS,
} from './services.fixture.ts';

/** So far down that the horizon gets the least that REL2-R3-SGN-220 d iv gives: 20 dB under the peak. */
const TILTED = { antennaBeamwidthDeg: 90, antennaDowntiltDeg: 14, antennaVerticalBeamwidthDeg: 7 };
const byTheDish = (antenna, more = WITH_PATTERNS) =>
  registrationAt(39.55, -123.3, { antennaAzimuthDeg: 180, ...antenna }, more);
const ashore = (more) => registrationAt(39.1, -123.65, { antennaAzimuthDeg: 270, ...TILTED }, more);
const MODELLED = { antennaBeamwidthDeg: 90, antennaModel: 'maker:Panel' };
const peersRadio = (latDeg, lonDeg) =>
  aRadio('theirs', registrationAt(latDeg, lonDeg), -100, mhz(3600, 3610));

let server, data, sas, log, grant;
const start = (enhancedAntennas) =>
  startCoordinator(server, { data, admission: 'instant', enhancedAntennas });
beforeAll(async () => {
  [server, data] = [await startNats(), aScene()];
  await startWorker(server, { data });
  sas = await start('on');
  log = await openLog(server);
  // It does not wait for verdicts, and so shows what holds before there is one.
  const { grpcAddress: address } = await startGrant(contextFor(server, { admission: 'daily' }));
  grant = connectGrpc(GrantServiceDefinition, { address, lifetime: testLifetime() });
});

async function runWith(radios, ...more) {
  await log.reset();
  await Promise.all([log.addStation('dish'), log.addOurs(radios)]);
  for (const add of more) await add();
  await sas.dailyRun();
  await log.journal.projection.catchUp();
}

const idle = (cbsdId, registration) => ({ cbsdId, registration, grants: [] });

async function maxEirpOf(cbsdId) {
  const queries = [{ cbsdId, ranges: [STATION.passband] }];
  return (await sas.api.measureHeadroom({ queries })).headrooms[0].maxEirpDbmPerMhz[0];
}

async function heartbeatCodeOf(cbsdId) {
  const item = { cbsdId, grantId: cbsdId, measurements: [], faults: [] };
  const items = [{ ...item, claimsAuthorized: false, renew: false }];
  return (await grant.heartbeat({ items })).answers[0].outcome.code;
}

/** Level all round in one plane, or over a grid. */
function recordModel(gainDb, form = 'planes') {
  const plane = (levelDb) => new Array(360).fill(levelDb);
  const grid = {
    azimuthsDeg: [-180, 0],
    elevationsDeg: [-90, 90],
    gainsDb: plane(gainDb).slice(0, 4),
  };
  const patterns =
    form === 'planes'
      ? { azimuthGainsDb: plane(0), elevationGainsDb: plane(gainDb) }
      : { azimuthGainsDb: [], elevationGainsDb: [], grid };
  const texts = { manufacturer: '', partId: '', description: '' };
  const record = { creatorId: 'Maker', patternId: 'panel', ...texts, revisedAtMs: 0 };
  return log.record('antenna', 'panel', [
    'antennaModelRecorded',
    { record, patterns, revision: 1 },
  ]);
}

const pair = [idle('tilted', byTheDish(TILTED)), idle('plain', byTheDish(TILTED, {}))];
const advantageDb = async () => (await maxEirpOf('tilted')) - (await maxEirpOf('plain'));

test('a downtilted radio that exchanged the feature gets more power, from admission and from IAP', async () => {
  await runWith(pair);
  expect(await advantageDb()).toBeCloseTo(20, 1);

  const maxEirp = (await maxEirpOf('plain')) + 10;
  for (const { cbsdId, registration } of pair) {
    await runWith([aRadio(cbsdId, registration, maxEirp, STATION.passband)]);
    expect(await heartbeatCodeOf(cbsdId)).toBe(cbsdId === 'tilted' ? 0 : 500);
  }
});

test("it leaves a move list, as does a peer's, unless a Release 1 peer has a radio in the neighborhood", async () => {
  const radio = (id, more = WITH_PATTERNS) => aRadio(id, ashore(more), -22, mhz(3550, 3560));
  async function movedWith(...more) {
    const addDpa = () => log.addDpa({ protectedRanges: [mhz(3550, 3560)] });
    await runWith([radio('tilted'), radio('plain', {})], addDpa, ...more);
    return (await sas.moveLists())[0].grantIds.toSorted();
  }
  const addPeer = (peerId, features, radios) => () =>
    Promise.all([
      log.addPeer(peerId),
      log.setFeatures(peerId, features),
      log.addPeers(peerId, radios),
    ]);
  const capable = addPeer('new', [PATTERN_FEATURE], [radio('t')]);

  expect(await movedWith()).toEqual(['plain']);
  expect(await movedWith(capable, addPeer('old', [], [peersRadio(39, -110)]))).toEqual(['plain']);
  expect(await movedWith(capable, addPeer('old', [], [peersRadio(39.9, -123.1)]))).toEqual([
    'new t t',
    'plain',
    'tilted',
  ]);
});

test('it stays off the purge list of a TT&C station', async () => {
  const position = { latDeg: 39.545, lonDeg: -123.3 };
  const addTeleport = () =>
    log.addStation('dish', { position, passband: mhz(3700, 4200), ttc: true });
  const radios = pair.map(({ cbsdId, registration }) =>
    aRadio(cbsdId, registration, -60, mhz(3600, 3610)),
  );
  await runWith(radios, addTeleport);
  expect(Object.keys(log.terminations())).toEqual(['plain']);
});

/** A radio that transmits only thanks to its antenna. */
async function runWithDependent(registration, ...more) {
  await runWith(pair);
  const radio = aRadio('needy', registration, (await maxEirpOf('plain')) + 10, STATION.passband);
  await runWith([radio, pair[1]], ...more);
  expect(await heartbeatCodeOf('needy')).toBe(0);
}

test("a model's new revision stops its radios at once, and the ledger and the next run follow it", async () => {
  await runWithDependent(byTheDish(MODELLED), () => recordModel(-13));
  const besideHalf = await maxEirpOf('plain');
  await sas.stop();
  await recordModel(-30, 'grid');
  expect(await heartbeatCodeOf('needy')).toBe(501);

  sas = await start('on');
  expect((await sas.verdictOn('needy')).standing).toBe('admitted');
  expect((await maxEirpOf('plain')) - besideHalf).toBeCloseTo(3, 0);
  await recordModel(-11);
  expect((await sas.verdictOn('needy')).standing).toBe('admitted');
  expect((await maxEirpOf('plain')) - besideHalf).toBeCloseTo(-3.85, 1);
  await recordModel(-9);
  expect((await sas.verdictOn('needy')).standing).toBe('held');
  await sas.dailyRun();
  expect(await heartbeatCodeOf('needy')).toBe(500);
});

const withPeer = (features) => () =>
  Promise.all([log.addPeer('peer'), log.setFeatures('peer', features)]);

test.each([
  [
    'its model is deleted',
    () =>
      log.record('antenna', 'panel', [
        'antennaModelDeleted',
        { creatorId: 'maker', patternId: 'PANEL' },
      ]),
  ],
  [
    'it gives up the feature',
    () => log.record('radio', 'needy', ['radioFeaturesExchanged', { cbsdId: 'needy' }]),
  ],
  ['a peer gives up the feature', () => log.setFeatures('peer', [])],
])('such a radio stops as soon as %s', async (_, change) => {
  await runWithDependent(byTheDish(MODELLED), () => recordModel(-20), withPeer([PATTERN_FEATURE]));
  await change();
  expect(await heartbeatCodeOf('needy')).toBe(501);
  expect((await sas.verdictOn('needy')).standing).toBe('held');
});

test("it stops when a Release 1 peer's radio arrives in the neighborhood, and not for one far away", async () => {
  await runWithDependent(byTheDish(TILTED), withPeer([]));
  await log.addOurs([pair[0]]);
  await log.addPeers('peer', [peersRadio(39, -110)]);
  await sas.dailyRun();
  expect(await advantageDb()).toBeCloseTo(20, 1);

  await log.addPeers('peer', [peersRadio(39.9, -123.1)]);
  await until(async () => (await heartbeatCodeOf('needy')) === 501);
  expect((await sas.verdictOn('needy')).standing).toBe('held');
  expect(await advantageDb()).toBe(0);
});

test('with the setting off, it stops, and no run brings patterns into use', async () => {
  await runWithDependent(byTheDish(TILTED));
  await sas.stop();
  sas = await start('off');
  await until(async () => (await heartbeatCodeOf('needy')) === 501);
  await runWith(pair);
  expect(await advantageDb()).toBe(0);
});
