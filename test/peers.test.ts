// Two whole SASs that are each other's peer, on the synthetic scene.
import { cpSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fssGainDbi } from '@breakwater/antenna';
import { openDataFolder } from '@breakwater/geodata';
import { ensureDevelopmentPki, issueCertificate } from '@breakwater/pki';
import { ItmPathModel } from '@breakwater/propagation';
import { scratchFolder } from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { earthStation, siteAt, STATION } from './incumbents.fixture.ts';
import { fingerprintOf, sensorRecord } from './peers.fixture.ts';
import {
  codesOf,
  indoorRadio,
  INDOOR_SITE,
  operation,
  range,
  startSas,
  type Sas,
} from './sas.fixture.ts';

/** TS-0112 R2-ISC-05. */
const PUSH_LIMIT = { timeout: 10_000 };
const DISH_LIMIT_DBM_PER_MHZ = -129;
const [RADAR_MHZ, DISH_MHZ] = [3550, 3660];

interface Held {
  side: number;
  lowMhz: number;
  site: typeof INDOOR_SITE;
  maxEirp: number;
  beat: { cbsdId: string; grantId: string; operationState: string };
}

const sides: Sas[] = [];
let held: Held[] = [];
let itm: ItmPathModel;

function start(side: number, state: string, ports: string[] = []) {
  const flags = ['--profile', 'certification', '--admission', 'instant', '--threads', '1'];
  return startSas(
    [...flags, '--peer-poll-seconds', '1', '--admin-id', `admin_${side}`, ...ports],
    state,
  );
}

async function restart(side: number) {
  const { state, urls } = sides[side];
  sides[side] = await start(side, state, ['--port', new URL(urls.radios).port]);
}

beforeAll(async () => {
  const states = [scratchFolder(), scratchFolder()];
  const [first, second] = states.map((state) => join(state, 'pki'));
  await ensureDevelopmentPki(first);
  cpSync(first, second, { recursive: true });
  await issueCertificate(second, { kind: 'server', name: 'own' });
  for (const kind of ['cert', 'key'])
    renameSync(join(second, `own.${kind}`), join(second, `server.${kind}`));
  sides.push(...(await Promise.all(states.map((state, side) => start(side, state)))));
  itm = new ItmPathModel(
    openDataFolder(join(states[0], 'synthetic-data'), { missingTerrain: 'sea-level' }),
  );
  for (const sas of sides) {
    await sas.approveDefaults();
    await sas.admin('trigger/load_dpas');
    await sas.admin('injectdata/fss', earthStation('dish', range(DISH_MHZ)));
  }
});

/** From the path loss and antenna models alone. */
function atDishDbm(radios: Pick<Held, 'site' | 'maxEirp'>[]) {
  const dish = { latDeg: STATION.latitude, lonDeg: STATION.longitude, heightM: STATION.height };
  const antenna = {
    peakGainDbi: STATION.antennaGain,
    azimuthDeg: STATION.antennaAzimuth,
    elevationDeg: -STATION.antennaDowntilt,
  };
  const powersMw = radios.map(({ site, maxEirp }) => {
    const path = itm.prepare(
      { latDeg: site.latitude, lonDeg: site.longitude, heightM: site.height, indoor: true },
      dish,
    );
    const gainDbi = fssGainDbi(antenna, {
      bearingDeg: path.rxBearingDeg,
      elevationDeg: path.rxElevationDeg,
    });
    return 10 ** ((maxEirp - path.meanDb() - 0.5 + gainDbi) / 10);
  });
  return 10 * Math.log10(powersMw.reduce((sum, power) => sum + power, 0));
}

let serial = 0;
async function grant(
  side: number,
  lowMhz: number,
  site: Held['site'],
  maxEirp: number,
  name = `radio-${++serial}`,
) {
  const sas = sides[side];
  const { cbsdId } = await sas.one('registration', indoorRadio(name, { installationParam: site }));
  const answer = await sas.one('grant', { cbsdId, operationParam: operation(lowMhz, maxEirp) });
  expect(answer.response).toMatchObject({ responseCode: 0 });
  const beat = { cbsdId: cbsdId!, grantId: answer.grantId!, operationState: 'GRANTED' };
  return held[held.push({ side, lowMhz, site, maxEirp, beat }) - 1];
}

/** Each radio alone would take `belowDb` less than the station's whole margin. */
async function crowdTheDish(side: number, count: number, belowDb: number) {
  for (let n = 0; n < count; n++) {
    const site = siteAt(39.52 + 0.001 * (serial % 9), -123.3 + 0.002 * (serial % 7));
    await grant(
      side,
      DISH_MHZ,
      site,
      Math.round(DISH_LIMIT_DBM_PER_MHZ - belowDb - atDishDbm([{ site, maxEirp: 0 }])),
    );
  }
}

async function crowdTheCoast(side: number, count: number) {
  for (let n = 0; n < count; n++)
    await grant(
      side,
      RADAR_MHZ,
      siteAt(39.1 + 0.004 * (serial % 11), -123.66 + 0.005 * (serial % 5)),
      -40 + 5 * (serial % 12),
    );
}

async function codesFor(radios: Held[]) {
  const codes = radios.map(
    async ({ side, beat }) => (await sides[side].one('heartbeat', beat)).response.responseCode,
  );
  return Promise.all(codes);
}

/** Once every push has been acknowledged. */
async function settle() {
  const unpushed = () =>
    Promise.all(sides.map(async (sas) => (await sas.admin('get_peers')).peers[0].unpushedCount));
  for (let round = 0; round < 2; round++) await expect.poll(unpushed).toEqual([0, 0]);
}

/** Radios whose power was cut ask again for what they were offered, and the next run starts from that. */
async function runBoth() {
  for (let round = 0; round < 2; round++) {
    await settle();
    await Promise.all(sides.map((sas) => sas.dailyRun()));
    for (const radio of held) {
      const sas = sides[radio.side];
      const { response, operationParam } = await sas.one('heartbeat', radio.beat);
      if (response.responseCode !== 500 || !operationParam) continue;
      radio.maxEirp = operationParam.maxEirp;
      radio.beat.grantId = (
        await sas.one('grant', { cbsdId: radio.beat.cbsdId, operationParam })
      ).grantId!;
    }
  }
}

async function expectSharedMargin() {
  const near = held.filter(({ lowMhz }) => lowMhz === DISH_MHZ);
  const codes = await codesFor(near);
  const on = near.filter((_, index) => codes[index] === 0);
  expect(atDishDbm(on)).toBeLessThanOrEqual(DISH_LIMIT_DBM_PER_MHZ + 0.01);
  // Most of it is in use, and neither side has been shut out.
  expect(atDishDbm(on)).toBeGreaterThan(DISH_LIMIT_DBM_PER_MHZ - 4);
  for (const side of [0, 1])
    expect(atDishDbm(on.filter((radio) => radio.side === side))).toBeGreaterThan(
      DISH_LIMIT_DBM_PER_MHZ - 9,
    );
}

async function expectSameMoveList() {
  const lists = await Promise.all(
    sides.map(async (sas) =>
      (await sas.admin('get_move_lists', { dpaId: 'Demo1' })).moveLists.map((list) => ({
        ...list,
        // A peer's grant is named by the peer, the radio and its id.
        grantIds: list.grantIds.map((id) => id.split(' ').at(-1)).sort(),
      })),
    ),
  );
  expect(lists[0]).toEqual(lists[1]);
  const { grantIds } = lists[0].find(
    ({ frequencyRange }) => frequencyRange.lowFrequency === RADAR_MHZ * 1e6,
  );
  const coast = held.filter(({ lowMhz }) => lowMhz === RADAR_MHZ);
  const isMoved = ({ beat }) => grantIds.includes(beat.grantId);
  expect(new Set(coast.map((radio) => `${radio.side} ${isMoved(radio)}`)).size).toBe(4);
  // The DPA is active, so exactly those are suspended, whichever SAS they ask.
  expect(await codesFor(coast)).toEqual(coast.map((radio) => (isMoved(radio) ? 501 : 0)));
}

async function expectPushes() {
  for (const side of [0, 1]) {
    const countAtOther = async () => (await sides[1 - side].admin('get_peers')).peers[0].radioCount;
    await settle();
    const before = await countAtOther();
    const radio = await grant(side, 3600, INDOOR_SITE, 10);
    await expect.poll(countAtOther, PUSH_LIMIT).toBe(before + 1);
    const [{ cbsdId }] = await sides[1 - side].proxy.call('registration', [
      indoorRadio(`radio-${serial}`),
    ]);
    expect(
      codesOf(
        await sides[1 - side].proxy.call('grant', [{ cbsdId, operationParam: operation(3620) }]),
      ),
    ).toEqual([401]);
    await sides[side].one('relinquishment', held.pop()!.beat);
    await expect.poll(countAtOther, PUSH_LIMIT).toBe(before);
    expect(radio.beat.cbsdId).toBe(cbsdId);
  }
}

async function expectLostOnBoth(twice: Held[]) {
  await settle();
  expect(await codesFor(twice)).toEqual([500, 500]);
  held = held.filter((radio) => !twice.includes(radio));
}

test('two SASs share a margin, compute one move list, revoke double grants and push their changes', async () => {
  // Apart, each would give its own radios the whole margin.
  const twice = [
    await grant(0, 3600, INDOOR_SITE, 10, 'twice'),
    await grant(1, 3620, INDOOR_SITE, 10, 'twice'),
  ];
  await crowdTheDish(0, 3, 5);
  await crowdTheDish(1, 4, 7);
  for (const side of [0, 1]) await crowdTheCoast(side, 12);
  expect(atDishDbm(held.filter(({ lowMhz }) => lowMhz === DISH_MHZ))).toBeGreaterThan(
    DISH_LIMIT_DBM_PER_MHZ + 1,
  );

  for (const side of [0, 1]) {
    const { urls, pki } = sides[1 - side];
    // Only one of them knows that the other is of Release 2.
    const url = `${urls.radios}/${side ? 'v2.0' : 'v1.3'}`;
    await sides[side].admin('injectdata/peer_sas', {
      peerId: `sas-${1 - side}`,
      url,
      certificateHash: fingerprintOf(pki, 'server'),
    });
  }
  for (const sas of sides)
    await expect.poll(async () => (await sas.admin('get_peers')).ownDump).toBeDefined();
  await runBoth();
  await expectLostOnBoth(twice);
  await expectSharedMargin();
  await expectSameMoveList();
  await expectPushes();
  for (const sas of sides)
    expect(await sas.admin('get_peers')).toMatchObject({ peers: [{ release: 2 }], alarms: [] });

  // Between runs, both admit at once from their own shares.
  await Promise.all([0, 1].map((side) => crowdTheDish(side, 5, 14)));
  await expectSharedMargin();
}, 240_000);

test('the same holds after each has been down and caught up', async () => {
  await sides[1].stop('SIGKILL');
  const twice = [await grant(0, 3600, INDOOR_SITE, 10, 'twice again')];
  await crowdTheDish(0, 2, 6);
  await crowdTheCoast(0, 4);
  const { radioCount } = (await sides[0].admin('get_peers')).peers[0];
  expect((await sides[0].dailyRun()).alarms).toContainEqual(
    expect.stringMatching(/Peer sas-1, dump: .*ECONNREFUSED/),
  );
  expect((await sides[0].admin('get_peers')).peers[0].radioCount).toBe(radioCount);

  await sides[0].stop('SIGKILL');
  await restart(1);
  twice.push(await grant(1, 3620, INDOOR_SITE, 10, 'twice again'));
  await restart(0);
  await expectLostOnBoth(twice);
  for (const sas of sides) await sas.admin('trigger/bulk_dpa_activation', { activate: true });
  await runBoth();
  await expectSharedMargin();
  await expectSameMoveList();
  await expectPushes();
  for (const sas of sides)
    expect((await sas.admin('get_daily_activities_status')).alarms).toEqual([]);
}, 240_000);

test('a sensor that one SAS protects is announced to the other, pulled by it, and later withdrawn', async () => {
  const sensorsAtOther = async () =>
    (await sides[1].admin('get_incumbents')).incumbents.filter(({ kind }) => kind === 'escSensor');
  await sides[0].admin('injectdata/esc_sensor', { record: sensorRecord('far', 30, -90) });
  await expect.poll(sensorsAtOther).toMatchObject([{ id: 'peer:sas-0:esc_sensor/admin_0/far' }]);
  await sides[0].admin('withdraw_incumbent', { id: 'far' });
  await expect.poll(sensorsAtOther).toEqual([]);
});
