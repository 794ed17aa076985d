// Two SASs that hold each other's radios. One coordinator plays each in turn, on a fresh history.
import { fssGainDbi } from '@breakwater/antenna';
import { dpaFromMessage, protectedGrantOf } from '@breakwater/domain';
import { openDataFolder } from '@breakwater/geodata';
import { ItmPathModel } from '@breakwater/propagation';
import { assessPoint, keepLevelDbm, pointJob } from '@breakwater/protection';
import { startNats } from '@breakwater/test-support/nats';
import fc from 'fast-check';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { boxShape } from '../../libs/protection/src/grant.fixture.ts';
import {
  aRadio,
  aScene,
  mhz,
  openLog,
  PATTERN_FEATURE,
  registrationAt,
  startCoordinator,
  startWorker,
  STATION,
  WITH_PATTERNS,
} from './services.fixture.ts';

const clock = { nowMs: Date.parse('2026-01-15T20:00:00Z') };
let server, flags, sas, log, data;
beforeAll(async () => {
  [server, flags] = [await startNats(), { data: aScene(), enhancedAntennas: 'on' }];
  data = openDataFolder(flags.data, { missingTerrain: 'sea-level' });
  await startWorker(server, flags);
  log = await openLog(server);
});

async function startWith(admission) {
  sas = await startCoordinator(server, { ...flags, admission }, () => clock.nowMs);
  onTestFinished(sas.stop);
}

/** As a record between SASs gives it (WINNF-TS-0096 8.2). */
function asRecord(radio) {
  const installation = {
    antennaAzimuthDeg: 360,
    antennaBeamwidthDeg: 360,
    ...radio.registration.installation,
  };
  return { ...radio, registration: { ...radio.registration, installation } };
}

async function runAs(name, ours, theirs, addEntities) {
  await log.reset();
  const peerId = `peer of ${name}`;
  await Promise.all([
    log.addPeer(peerId),
    log.setFeatures(peerId, [PATTERN_FEATURE]),
    log.addPeers(peerId, theirs.map(asRecord)),
  ]);
  await addEntities();
  await log.addOurs(ours);
  expect((await sas.dailyRun()).alarms).toEqual([]);
  await log.journal.projection.catchUp();
}

const FAR_KM = { a: 200, b: 200 };
const SEAWARD = { antennaAzimuthDeg: 270, antennaBeamwidthDeg: 65 };
const TILTED = { antennaDowntiltDeg: 6, antennaVerticalBeamwidthDeg: 10 };
/** Few values, so that radios of both SASs tie. */
const anyRadio = fc.record({
  isFirsts: fc.boolean(),
  latDeg: fc.constantFrom(39.1, 39.1003, 39.13),
  antenna: fc.constantFrom({}, SEAWARD, TILTED, { ...SEAWARD, ...TILTED }),
  maxEirp: fc.constantFrom(-39, -36, -33, 0),
  ranges: fc.constantFrom([mhz(3550, 3560)], [mhz(3550, 3560), mhz(3690, 3700)]),
});

test('whichever SAS manages a radio, both find the same move lists and end the same grants', async () => {
  await startWith('daily');
  const seen = { moved: 0, kept: 0, ended: 0 };
  const dish = { position: { latDeg: 39.13, lonDeg: -123.6 }, passband: mhz(3550, 3560) };
  const teleport = (lonDeg) => ({
    position: { latDeg: 39.1, lonDeg },
    passband: mhz(3700, 4200),
    ttc: true,
    elevationDeg: 80,
  });
  // Beyond the horizon, where signals vary so much that other draws would give other results.
  const distant = {
    shape: boxShape(-125.2, 39, -125, 39.2),
    protectionPoints: [{ latDeg: 39.1, lonDeg: -125 }],
    thresholdDbmPer10Mhz: -195,
    neighborhood: { rule: 'category', byCategoryKm: FAR_KM, outOfBandKm: FAR_KM },
  };
  const entities = [
    () => log.addDpa(distant),
    () => log.addStation('dish', dish),
    () => log.addStation('east teleport', teleport(-123.55)),
    () => log.addStation('west teleport', teleport(-123.74)),
  ];
  async function findingsOf(name, ours, theirs, order) {
    await runAs(name, ours, theirs, async () => {
      for (const add of order) await add();
    });
    const lists = log.views.plan.partsInForce().map((part) => ({
      channel: part.channel,
      neighborCount: part.neighborCount,
      moved: part.grantIds.map((id, at) => [
        id.split(' ').at(-1),
        part.bindingPoints[at],
        part.excessTenthsDb[at],
      ]),
    }));
    return { lists, ended: log.terminations() };
  }

  const property = fc.asyncProperty(
    fc.array(anyRadio, { minLength: 16, maxLength: 24 }),
    async (drawn) => {
      const radios = drawn.map(({ isFirsts, latDeg, antenna, maxEirp, ranges }, n) => ({
        isFirsts,
        cbsdId: `F/${n}`,
        registration: registrationAt(latDeg, -123.65, antenna, WITH_PATTERNS),
        grants: ranges.map((range, at) => ({
          id: `${(n * 7) % 24}-${at}`,
          operation: { maxEirpDbmPerMhz: maxEirp, range },
        })),
      }));
      const [firsts, seconds] = [true, false].map((side) =>
        radios.filter((r) => r.isFirsts === side),
      );
      const first = await findingsOf('first', firsts, seconds, entities);
      const second = await findingsOf(
        'second',
        seconds,
        firsts.toReversed(),
        entities.toReversed(),
      );
      const sole = await findingsOf('sole', radios, [], entities);

      expect(second.lists).toEqual(first.lists);
      expect(sole.lists).toEqual(first.lists);
      expect({ ...first.ended, ...second.ended }).toEqual(sole.ended);
      const { moved, neighborCount } = first.lists.at(-1);
      seen.moved += moved.length;
      seen.kept += neighborCount - moved.length;
      seen.ended += Object.keys(sole.ended).length;
    },
  );
  await fc.assert(property, { numRuns: 4, endOnFailure: true });
  expect(Math.min(seen.moved, seen.kept, seen.ended), JSON.stringify(seen)).toBeGreaterThan(8);
});

const grantOf = ({ cbsdId, registration, grants: [{ id, operation }] }) =>
  protectedGrantOf({ cbsdId, registration }, { grantId: id, operation });

/** How many dB some radios are over each limit, by the path model and with no ledger. */
const LIMITS = [
  {
    around: [39.52, -123.3],
    range: STATION.passband,
    slackDb: 0.001,
    overDb(radios) {
      const itm = new ItmPathModel(data);
      const { position, heightM, gainDbi: peakGainDbi, azimuthDeg, elevationDeg } = STATION;
      const levelsMw = radios.map(grantOf).map((grant) => {
        const path = itm.prepare({ ...grant.position, heightM: 20 }, { ...position, heightM });
        const toward = { bearingDeg: path.rxBearingDeg, elevationDeg: path.rxElevationDeg };
        const gainDbi = fssGainDbi({ peakGainDbi, azimuthDeg, elevationDeg }, toward);
        return 10 ** ((grant.maxEirpDbmPerMhz + gainDbi - path.meanDb() - 0.5) / 10);
      });
      return 10 * Math.log10(levelsMw.reduce((sum, level) => sum + level, 0)) + 129;
    },
  },
  {
    around: [39.1, -123.65],
    range: mhz(3550, 3560),
    // A percentile of a sum is only nearly convex in its terms.
    slackDb: 0.1,
    overDb(radios) {
      const dpa = dpaFromMessage(log.views.incumbents.tables.dpas.get('Demo1').dpa);
      const run = { dpa, channels: [this.range], grants: radios.map(grantOf), seed: 1 };
      const levelsDbm = dpa.protectionPoints.map((point) => {
        const job = pointJob({ ...run, withLinks: true }, point);
        const [{ links }] = assessPoint(data, job).channels;
        return keepLevelDbm({ ...job, links, movedIds: [] });
      });
      return Math.max(...levelsDbm) - dpa.thresholdDbmPer10Mhz;
    },
  },
];

/** `belowDb` is how far under the whole limit the radio would be alone. */
const asks = (count) =>
  fc.array(
    fc.record({
      side: fc.nat(1),
      limit: fc.constantFrom(...LIMITS),
      north: fc.nat(20),
      belowDb: fc.integer({ min: 2, max: 13 }),
      leaves: fc.constantFrom(false, false, true),
    }),
    { minLength: count, maxLength: count },
  );

test('with instant admission on both sides between runs, the two together pass no limit', async () => {
  await startWith('instant');
  const nearLimit = new Set();
  const addEntities = () =>
    Promise.all([log.addDpa({ protectedRanges: [mhz(3550, 3560)] }), log.addStation('dish')]);
  const property = fc.asyncProperty(asks(6), asks(32), async (...drawn) => {
    await addEntities();
    const [planned, late] = drawn.map((some, round) =>
      some.map((ask, n) => {
        const { around, range } = ask.limit;
        const registration = registrationAt(around[0] + ask.north / 2000, around[1]);
        const at = (maxEirp) => aRadio(`${round}-${n}`, registration, maxEirp, range);
        return { ...ask, ...at(Math.round(-ask.limit.overDb([at(0)]) - ask.belowDb)) };
      }),
    );
    const transmitting = [];
    for (const side of [0, 1]) {
      const isOurs = (radio) => radio.side === side;
      const theirs = planned.filter((radio) => !isOurs(radio));
      await runAs(`${side}`, planned.filter(isOurs), theirs, addEntities);
      // Neither hears of what the other does since the run, which is the worst case.
      for (const { cbsdId } of planned.filter((radio) => isOurs(radio) && radio.leaves))
        await log.record('radio', cbsdId, ['radioDeregistered', { cbsdId }]);
      await log.addOurs(late.filter(isOurs));
      for (const radio of [...planned.filter(({ leaves }) => !leaves), ...late].filter(isOurs)) {
        const { standing, explanations } = await sas.verdictOn(radio.cbsdId);
        if (standing === 'admitted' && explanations.length === 0) transmitting.push(radio);
      }
    }
    for (const limit of LIMITS) {
      const overDb = limit.overDb(transmitting.filter((radio) => radio.limit === limit));
      expect(overDb).toBeLessThanOrEqual(limit.slackDb);
      if (overDb > -1) nearLimit.add(limit);
    }
  });
  await fc.assert(property, { numRuns: 3, endOnFailure: true });
  expect(nearLimit.size).toBe(LIMITS.length);
});

test('our share lapses when the nightly window opens, if our own run misses it', async () => {
  await startWith('instant');
  const radio = { cbsdId: 'ours', registration: registrationAt(39.52, -123.3), grants: [] };
  await runAs('late', [radio], [], () => log.addStation('dish'));
  await sas.api.enableDailySchedule({});
  const hasRoomAt = async (time) => {
    clock.nowMs = Date.parse(time);
    const queries = [{ cbsdId: 'ours', ranges: [STATION.passband] }];
    const [{ maxEirpDbmPerMhz }] = (await sas.api.measureHeadroom({ queries })).headrooms;
    return Number.isFinite(maxEirpDbmPerMhz[0]);
  };

  expect(await hasRoomAt('2026-01-16T01:59:00-08:00')).toBe(true);
  expect(await hasRoomAt('2026-01-16T04:01:00-08:00')).toBe(false);
  await sas.dailyRun();
  expect(await hasRoomAt('2026-01-16T04:02:00-08:00')).toBe(true);
});
