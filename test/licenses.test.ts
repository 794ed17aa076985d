// PALs, PPAs and leases on the synthetic scene, in two made-up counties on its plain.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EquipmentView, RadiosView } from '@breakwater/domain';
import { activePpas, LeaseExchangeView, LicensesView } from '@breakwater/domain/licenses';
import { Journal, serviceCause } from '@breakwater/event-store';
import { areaKm2, shapeBounds, shapeCovers } from '@breakwater/geo/shapes';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { JobSubmitter } from '@breakwater/runtime';
import { scratchFolder } from '@breakwater/test-support';
import { startNats } from '@breakwater/test-support/nats';
import { beforeAll, describe, expect, test } from 'vitest';
import { startLicenses } from '../services/incumbent-protection/src/licenses/mod.ts';
import { INDOOR_SITE, operation, range, startProcess, startSas, type Sas } from './sas.fixture.ts';

const DAY_MS = 86_400_000;
const LAT_DEG = 39.5;
const COUNTY_LINE_DEG = -123.4;
const WAIT = { timeout: 60_000 };
const inDays = (days) => `${new Date(Date.now() + days * DAY_MS).toISOString().slice(0, 19)}Z`;

function strip(west, east, halfHeightDeg = 0.2) {
  const [south, north] = [LAT_DEG - halfHeightDeg, LAT_DEG + halfHeightDeg];
  const ring = [west, east, east, west, west].map((lon, n) => [lon, n % 4 < 2 ? south : north]);
  const geometry = { type: 'Polygon', coordinates: [ring] };
  return { type: 'FeatureCollection', features: [{ type: 'Feature', properties: {}, geometry }] };
}

const pal = (palId, lowMhz?, county = '99001') => ({
  palId,
  userId: 'user',
  licensee: 'A made-up licensee',
  licenseStatus: 'VALID',
  license: {
    licenseAreaIdentifier: county,
    licenseDate: '2020-01-01T00:00:00Z',
    licenseExpiration: '2090-01-01T00:00:00Z',
  },
  ...(lowMhz && { channelAssignment: { primaryAssignment: range(lowMhz) } }),
});

const data = join(scratchFolder(), 'scene');
const dataFlags = ['--data', data, '--missing-terrain', 'sea-level'];
beforeAll(() => {
  writeDemonstrationScene(data);
  mkdirSync(join(data, 'county'));
  const counties = {
    99001: strip(-123.55, COUNTY_LINE_DEG),
    99002: strip(COUNTY_LINE_DEG, -123.2),
  };
  for (const [fips, outline] of Object.entries(counties))
    writeFileSync(join(data, 'county', `${fips}.json`), JSON.stringify(outline));
});

describe('through the admin routes', () => {
  let sas: Sas;
  beforeAll(async () => {
    sas = await startSas(['--profile', 'certification', ...dataFlags]);
  });
  async function freshStart(...pals) {
    await sas.admin('reset');
    await sas.approveDefaults();
    for (const record of pals) await sas.admin('injectdata/pal_database_record', record);
  }
  const radioAt = (longitude, userId = 'user') =>
    sas.registered({ userId, installationParam: { ...INDOOR_SITE, latitude: LAT_DEG, longitude } });
  async function outcome(ppaId?) {
    const status = () => sas.admin('get_ppa_status', { ppaId });
    await expect.poll(async () => (await status()).completed, WAIT).toBe(true);
    return status();
  }
  const create = async (body) => outcome(await sas.admin('trigger/create_ppa', body));
  const listed = async (ppaId) => (await sas.admin('get_ppas', { ppaId })).ppas[0];
  const shapeOf = async (ppaId) => (await listed(ppaId)).record.zone.features[0].geometry;

  test('injected records come back whole, and a PPA falls with its PAL', async () => {
    const record = { ...pal('p', 3550, '20041'), remark: null };
    await freshStart(record);
    const zone = {
      id: 'zone/ppa/admin/1',
      name: null,
      usage: 'PPA',
      zone: strip(-98, -97),
      ppaInfo: {
        palId: ['p'],
        cbsdReferenceId: [],
        ppaBeginDate: inDays(-1),
        ppaExpirationDate: inDays(1),
      },
    };
    const inject = (more) => sas.admin('injectdata/zone', { record: { ...zone, ...more } });
    await expect(inject({ zone: undefined })).rejects.toThrow(/400: record.zone is missing/);
    expect(await inject({})).toBe(zone.id);
    expect((await sas.admin('get_pals')).pals).toEqual([
      { record, inForce: true, steadyRange: range(3550) },
    ]);
    expect(await listed(zone.id)).toEqual({
      record: zone,
      inForce: true,
      frequencyRanges: [range(3550)],
      idleCbsdIds: [],
    });
    await sas.admin('injectdata/pal_database_record', { ...record, licenseStatus: 'RESCINDED' });
    expect((await listed(zone.id)).reason).toBe('PAL p has the status RESCINDED');
  });

  test('PAL records that share a channel are taken, with an alarm until one is corrected', async () => {
    await freshStart(pal('p', 3550), pal('q', 3550));
    const alarms = async () => (await sas.admin('get_daily_activities_status')).alarms;
    expect(await alarms()).toEqual(['PALs p, q share 3550-3560 MHz in county 99001.']);
    await sas.admin('injectdata/pal_database_record', pal('q', 3560));
    expect(await alarms()).toEqual([]);
  });

  test('an injected cluster list gives its radios the PAL', async () => {
    await freshStart(pal('p', 3550, '20041'));
    const dates = { ppaBeginDate: inDays(-1), ppaExpirationDate: inDays(1) };
    const record = {
      id: 'z',
      usage: 'PPA',
      zone: strip(-98, -97),
      ppaInfo: { palId: ['p'], ...dates },
    };
    const zoneId = await sas.admin('injectdata/zone', { record });
    const cbsdId = await radioAt(-97.5);
    const ask = () => sas.one('grant', { cbsdId, operationParam: operation(3550) });
    expect((await ask()).response.responseCode).toBe(400);
    const inject = (body) => sas.admin('injectdata/cluster_list', { cbsdIds: [cbsdId], ...body });
    await expect(inject({})).rejects.toThrow(/400: zoneId is missing/);
    await expect(inject({ zoneId: 'nothing' })).rejects.toThrow(/404/);
    await inject({ zoneId });
    expect((await ask()).channelType).toBe('PAL');
  });

  test('a PPA is drawn, cut at the county line, changed and ended', async () => {
    await freshStart(pal('p', 3550));
    const [edge, far] = [await radioAt(COUNTY_LINE_DEG - 0.001), await radioAt(-123.53)];
    const { ppaId, withError } = await create({ cbsdIds: [edge], palIds: ['p'] });
    expect(withError).toBe(false);
    expect((await listed(ppaId)).record.ppaInfo.ppaRegionType).toBe('RURAL');
    const shape = await shapeOf(ppaId);
    expect(shapeBounds(shape).eastDeg).toBeCloseTo(COUNTY_LINE_DEG, 8);
    expect(shapeCovers(shape, { latDeg: LAT_DEG, lonDeg: COUNTY_LINE_DEG - 0.002 })).toBe(true);

    const change = async (body) => (await sas.admin('change_ppa', { ppaId, ...body }), outcome());
    expect((await change({ cbsdIds: [edge, far] })).reason).toMatch(/in 2 pieces/);
    const tooWide = { cbsdIds: [far], providedContour: strip(-123.54, -123.42) };
    expect((await change(tooWide)).reason).toMatch(/leaves the largest allowed one/);
    expect(await shapeOf(ppaId)).toEqual(shape);

    const providedContour = strip(-123.531, -123.529, 0.001);
    expect((await change({ cbsdIds: [far], providedContour })).withError).toBe(false);
    expect(areaKm2(await shapeOf(ppaId))).toBeCloseTo(
      areaKm2(providedContour.features[0].geometry),
      5,
    );
    expect((await listed(ppaId)).record.ppaInfo.cbsdReferenceId).toEqual([far]);

    await sas.admin('end_ppa', { ppaId });
    expect(await listed(ppaId)).toMatchObject({ inForce: false, record: { terminated: true } });
    await expect(sas.admin('end_ppa', { ppaId: 'nothing' })).rejects.toThrow(/404/);
    expect(await sas.events()).toContainEqual(expect.objectContaining({ type: 'PpaEnded' }));
  });

  test('a request that needs no contour to refuse is refused at once, and in the status', async () => {
    await freshStart(pal('p', 3550), pal('no-outline', 3550, '20041'));
    const [inside, outside] = [await radioAt(-123.5), await radioAt(-123.3)];
    for (const [cbsdIds, palIds, reason] of [
      [[inside], ['unknown'], /not in the PAL database/],
      [[inside], ['no-outline'], /county\/20041.json/],
      [[inside, outside], ['p'], /outside the area/],
    ]) {
      await expect(sas.admin('trigger/create_ppa', { cbsdIds, palIds })).rejects.toThrow(reason);
      expect(await outcome()).toMatchObject({
        withError: true,
        reason: expect.stringMatching(reason),
      });
    }
  });

  test('channels are planned, moved for a while and restored', async () => {
    await freshStart(pal('west', 3600), pal('east', undefined, '99002'), pal('other', 3550));
    await sas.admin('injectdata/pal_database_record', { ...pal('other', 3550), userId: 'rival' });
    const east = async () => (await sas.admin('get_pals', { county: '99002' })).pals[0];
    // The wish gives way because the two counties adjoin.
    const preferences = [{ userId: 'user', county: '99002', frequencyRange: range(3640) }];
    const assigned = [{ palId: 'east', frequencyRange: range(3600) }];
    expect(await sas.admin('assign_pal_channels', { preferences, dryRun: true })).toMatchObject({
      assigned,
    });
    expect((await east()).steadyRange).toBeUndefined();
    expect(await sas.admin('assign_pal_channels', { preferences })).toMatchObject({ assigned });
    expect((await east()).steadyRange).toEqual(range(3600));

    const move = (palId, lowMhz) =>
      sas.admin('reassign_pal_channels', {
        assignments: [{ palId, frequencyRange: range(lowMhz) }],
        expireTime: inDays(1),
      });
    await expect(move('west', 3550)).rejects.toThrow(/400: PALs west and other would share/);
    await expect(move('west', 3650)).rejects.toThrow(/400: .*must lie within/);
    await move('east', 3550);
    expect((await east()).temporaryRange).toEqual(range(3550));
    await sas.admin('restore_pal_channels', { palIds: ['east'] });
    expect((await east()).temporaryRange).toBeUndefined();
  });

  test("a lessee's PPA stays in the leased area and ends with the lease", async () => {
    await freshStart(pal('p', 3550));
    await sas.admin('injectdata/user_id', { userId: 'lessee' });
    const request = { cbsdIds: [await radioAt(-123.499, 'lessee')], palIds: ['p'] };
    await expect(create(request)).rejects.toThrow(/neither holds nor leases/);
    const area = strip(-123.5, -123.45);
    const notice = { lesseeUserId: 'lessee', palIds: ['p'], area, expireTime: inDays(1) };
    await expect(sas.admin('notify_lease', notice)).rejects.toThrow(/not a certified lessee/);
    await sas.admin('certify_lessee', { userId: 'lessee' });
    const { leaseId } = await sas.admin('notify_lease', notice);
    const { ppaId } = await create(request);
    expect(shapeBounds(await shapeOf(ppaId)).westDeg).toBeCloseTo(-123.5, 8);

    const expireTime = inDays(9);
    await sas.admin('extend_lease', { leaseId, expireTime });
    expect((await listed(ppaId)).record.ppaInfo.ppaExpirationDate).toBe(expireTime);
    await sas.admin('decertify_lessee', { userId: 'lessee' });
    expect(await sas.admin('get_leases')).toMatchObject({
      leases: [{ lessorUserId: 'user', area, expireTime, inForce: true }],
      certifiedLessees: [],
    });
    await sas.admin('terminate_lease', { leaseId });
    expect((await listed(ppaId)).reason).toMatch(/was terminated/);
  });
});

describe('replicas on a clock that the test moves', () => {
  const cause = serviceCause('test');
  const clock = { nowMs: Date.now() };
  let nats, worker;
  beforeAll(async () => {
    nats = await startNats();
  });
  const startWorker = async () =>
    (worker ??= await startProcess([
      'serve',
      'propagation',
      '--nats-url',
      nats.url,
      '--grpc-port',
      '0',
      '--threads',
      '1',
      ...dataFlags,
    ]));

  async function replica() {
    const context = nats.context({ data }, () => clock.nowMs);
    const views = {
      radios: new RadiosView(),
      equipment: new EquipmentView(),
      licenses: new LicensesView(),
      leaseExchange: new LeaseExchangeView(),
    };
    const journal = await Journal.open(context, { name: 'licenses-test', version: 1, views });
    const licenses = startLicenses(context, journal, views, new JobSubmitter(await context.nats()));
    const { methods } = licenses.api;
    const ofRadio = (cbsdId, $case, more = {}) =>
      journal.record({ kind: 'radio', id: cbsdId }, cause, [{ $case, value: { cbsdId, ...more } }]);
    return {
      ...licenses,
      methods,
      ofRadio,
      journal,
      stop: () => context.lifetime.end(),
      active: () => activePpas(views.licenses, clock.nowMs),
      async freshStart() {
        await journal.startHistory(cause);
        await licenses.replacePalDatabase([pal('p', 3550)], cause);
      },
      register(cbsdId, longitudeDeg) {
        const site = { latitudeDeg: LAT_DEG, longitudeDeg, heightM: 3, heightType: 'AGL' };
        const installation = { ...site, indoor: true, antennaGainDbi: 0 };
        const ids = { fccId: 'F', serialNumber: cbsdId, userId: 'user' };
        const registration = { ...ids, category: 'A', groups: [], installation };
        return ofRadio(cbsdId, 'radioRegistered', { registration, requiredMeasurements: [] });
      },
      create: async (...cbsdIds) => (await methods.createPpa({ cbsdIds, palIds: ['p'] })).ppaId,
      async refusalOf(ppaId) {
        const status = () => methods.getPpaStatus({ ppaId });
        await expect.poll(async () => (await status()).completed, WAIT).toBe(true);
        return (await status()).refusal?.text;
      },
    };
  }

  test('a request outlives the replica that took it, but not an hour with no workers', async () => {
    const first = await replica();
    await first.freshStart();
    await first.register('r', -123.5);
    const stale = await first.create('r');
    await first.stop();
    clock.nowMs += 3_600_000;
    const [second, third] = [await replica(), await replica()];
    expect(await second.refusalOf(stale)).toMatch(/within an hour/);

    const ppaId = await second.create('r');
    expect(await second.methods.getPpaStatus({})).toMatchObject({ completed: false, ppaId });
    await second.stop();
    await startWorker();
    clock.nowMs += 30_000;
    expect(await third.refusalOf(ppaId)).toBeUndefined();
    expect(third.active()).toMatchObject([{ id: ppaId }]);
    await third.stop();
  });

  test('of overlapping requests to two replicas, one succeeds', async () => {
    await startWorker();
    const both = [await replica(), await replica()];
    await both[0].freshStart();
    await both[0].register('r', -123.5);
    const ids = await Promise.all(both.map((one) => one.create('r')));
    const refusals = await Promise.all(ids.map(both[0].refusalOf));
    expect(refusals.filter(Boolean)).toEqual([expect.stringMatching(/overlaps PPA/)]);
    expect(both[0].active()).toHaveLength(1);
    for (const one of both) await one.stop();
  });

  test('the review leaves out idle radios until they are back', async () => {
    await startWorker();
    const sas = await replica();
    await sas.freshStart();
    await sas.register('west', -123.5);
    await sas.register('east', -123.495);
    const ppaId = await sas.create('west', 'east');
    expect(await sas.refusalOf(ppaId)).toBeUndefined();
    const review = async () => (await sas.reviewPpas(cause, new AbortController().signal)).redrawn;
    const [whole] = sas.active();
    expect(await review()).toEqual([]);

    await sas.ofRadio('east', 'radioDeregistered');
    expect(await review()).toEqual([ppaId]);
    expect(sas.active()[0].bounds.eastDeg).toBeCloseTo(whole.bounds.eastDeg - 0.005, 3);
    clock.nowMs += 7 * DAY_MS;
    await review();
    expect(sas.active()).toEqual([]);

    await sas.register('west', -123.5);
    await sas.register('east', -123.495);
    await review();
    expect(areaKm2(sas.active()[0].shape)).toBeCloseTo(areaKm2(whole.shape), 5);
    await sas.stop();
  });

  test("a PPA shrinks when its radio's FCC ID allows less power", async () => {
    await startWorker();
    const sas = await replica();
    await sas.freshStart();
    await sas.register('r', -123.5);
    await sas.refusalOf(await sas.create('r'));
    const [whole] = sas.active();
    await sas.journal.record({ kind: 'fcc-id', id: 'F' }, cause, [
      { $case: 'fccIdAdded', value: { fccId: 'F', maxEirpDbmPer10Mhz: 20 } },
    ]);
    await sas.reviewPpas(cause, new AbortController().signal);
    expect(areaKm2(sas.active()[0].shape)).toBeLessThan(areaKm2(whole.shape) / 2);
    await sas.stop();
  });

  test('the end of a reassignment gets a position in the log', async () => {
    await startWorker();
    const sas = await replica();
    await sas.freshStart();
    await sas.register('r', -123.5);
    await sas.refusalOf(await sas.create('r'));
    const move = { palId: 'p', range: { lowHz: 3600e6, highHz: 3610e6 } };
    await sas.methods.reassignChannels({
      reassignments: [{ ...move, expiresAtMs: clock.nowMs + 1 }],
    });
    const [moved] = sas.active();
    expect(moved.ranges).toEqual([move.range]);
    clock.nowMs++;
    expect(sas.active()[0].ranges).toEqual([{ lowHz: 3550e6, highHz: 3560e6 }]);
    await expect
      .poll(() => sas.active()[0].changedAtPosition, WAIT)
      .toBeGreaterThan(moved.changedAtPosition);
    await sas.stop();
  });

  test("a peer's PPA is listed, but our operator cannot change it", async () => {
    const { freshStart, journal, methods, stop } = await replica();
    await freshStart();
    const ppaId = 'peer:other:z';
    const terms = { palIds: ['p'], cbsdIds: [], beginsAtMs: 0, terminated: false };
    const ppa = { ...terms, ppaId, peerId: 'other', shape: { polygons: [], points: [] } };
    await journal.record({ kind: 'peer', id: 'other' }, cause, [
      { $case: 'peerPpaRecorded', value: { peerId: 'other', recordId: 'z', ppa } },
    ]);
    expect((await methods.listPpas({})).ppas).toMatchObject([{ peerId: 'other' }]);
    await expect(methods.endPpa({ ppaId })).rejects.toThrow(/peer SAS other manages/);
    await expect(methods.changePpa({ ppaId, cbsdIds: [] })).rejects.toThrow(/manages/);
    await stop();
  });

  test('a PAL database too large for one commit is replaced, or not at all', async () => {
    const sas = await replica();
    await sas.freshStart();
    const records = Array.from({ length: 4000 }, (_, n) =>
      pal(`p${n}`, undefined, `${10_000 + n}`),
    );
    const count = async () => (await sas.methods.listPals({})).pals.length;
    await expect(sas.replacePalDatabase([...records, {}], cause)).rejects.toThrow(/record 4001/);
    expect(await count()).toBe(1);
    expect(await sas.replacePalDatabase(records, cause)).toBe(4001);
    expect(await sas.replacePalDatabase(records.slice(1), cause)).toBe(1);
    expect(await count()).toBe(3999);
    await sas.stop();
  });
});
