// Leases' notices, reports and database, against an HTTPS server of this test's own on loopback.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { LeaseMail } from '@breakwater/contracts';
import { RadiosView } from '@breakwater/domain';
import { leaseAlarms, LeaseExchangeView, LicensesView } from '@breakwater/domain/licenses';
import { Journal, serviceCause } from '@breakwater/event-store';
import { JobSubmitter } from '@breakwater/runtime';
import { startNats } from '@breakwater/test-support/nats';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { issueCertificate } from '../libs/pki/src/mod.ts';
import { startLicenses } from '../services/incumbent-protection/src/licenses/mod.ts';
import { range, startSas, type Sas } from './sas.fixture.ts';

const DAY_MS = 86_400_000;
const pal = (palId, lowMhz) => ({
  palId,
  userId: 'holder',
  licenseStatus: 'VALID',
  license: {
    licenseAreaIdentifier: '99001',
    licenseDate: '2020-01-01T00:00:00Z',
    licenseExpiration: '2090-01-01T00:00:00Z',
  },
  channelAssignment: { primaryAssignment: range(lowMhz) },
});

let sas: Sas;
let server;
/** By path: JSON to serve, or a status to answer. Any other path accepts what is posted. */
let answers;
let requests;
const urlOf = (path) => `https://localhost:${server.address().port}${path}`;
const postedTo = (path) => requests.filter((one) => one.path === path && one.json);

beforeAll(async () => {
  sas = await startSas(['--profile', 'certification', '--lease-credentials', 'us:secret']);
  const { certFile, keyFile } = await issueCertificate(sas.pki, {
    kind: 'server',
    name: 'lease-test',
    keyType: 'ec',
    hostnames: ['localhost'],
  });
  const identity = { cert: readFileSync(certFile), key: readFileSync(keyFile) };
  server = createServer(identity, async (request, response) => {
    const [path] = request.url.split('?');
    const body = await text(request);
    requests.push({ path, headers: request.headers, json: body && JSON.parse(body) });
    const answer = answers[path] ?? 204;
    if (typeof answer === 'number') response.writeHead(answer, { location: '/elsewhere' }).end();
    else response.end(JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
beforeEach(() => void ([answers, requests] = [{}, []]));
afterAll(() => server.close());

test('both parties hear of every notification, and the FCC and the SAS keep in step', async () => {
  const alarms = async () =>
    (await sas.admin('get_daily_activities_status')).alarms.filter((one) => /lease/i.test(one));
  const lease = { lesseeUserId: 'lessee', palIds: ['p'], expireTime: '2080-01-01T00:00:00Z' };
  const certifiedLessees = [{ userId: 'lessee' }];
  answers = {
    '/pals': [pal('p', 3550), pal('q', 3560)],
    '/leases': {
      certifiedLessees,
      leases: [
        {
          ...{ ...lease, leaseId: 'theirs', lessorUserId: 'holder' },
          ...{ palIds: ['q'], beginTime: '2021-01-01T00:00:00Z' },
        },
      ],
    },
  };
  await expect(sas.admin('notify_lease', lease)).rejects.toThrow(/400.*not a certified lessee/);
  await sas.admin('injectdata/database_url', { type: 'LEASE', url: urlOf('/leases') });
  await sas.admin('injectdata/database_url', { type: 'PAL', url: urlOf('/pals') });
  await sas.dailyRun();
  const { leaseId } = await sas.admin('notify_lease', lease);
  expect(await alarms()).toEqual([expect.stringContaining('no endpoint for their daily report')]);

  const { notices } = await sas.admin('get_lease_notices', { userId: 'lessee' });
  expect(notices).toMatchObject([
    { verified: false, reason: expect.stringContaining('R0-PAL-02 a') },
    { verified: true, source: 'FCC', lease: { leaseId: 'theirs' } },
    { verified: true, source: 'SAS', role: 'LESSEE', lease: { leaseId } },
  ]);
  const later = { userId: 'lessee', afterNoticeId: notices[1].noticeId };
  expect((await sas.admin('get_lease_notices', later)).notices).toEqual([notices[2]]);

  const endpoint = (mail, path, userId?) =>
    sas.admin('set_lease_endpoint', { mail, userId, url: urlOf(path) });
  await endpoint('NOTICES', '/lessee?token=hidden', 'lessee');
  await endpoint('NOTICES', '/all');
  await endpoint('REPORT', '/report');
  await expect.poll(() => requests.filter(({ json }) => json).length).toBe(6);
  expect(postedTo('/lessee').map(({ json }) => json)).toEqual(notices);
  expect(postedTo('/all')).toMatchObject(Array(2).fill({ json: { role: 'LICENSEE' } }));
  const withLogin = requests.filter(({ headers }) => headers.authorization);
  expect(withLogin.map(({ path }) => path)).toEqual(['/leases', '/report']);
  expect(JSON.stringify(await sas.admin('get_leases'))).not.toContain('hidden');

  // The FCC takes in the report, and ends our lease. Then it sends nonsense.
  const [theirs, ours] = postedTo('/report')[0].json.leases;
  answers['/leases'] = { certifiedLessees, leases: [theirs, { ...ours, terminated: true }] };
  await sas.dailyRun();
  expect(await alarms()).toEqual([]);
  answers['/leases'] = { certifiedLessees: [], leases: [{}] };
  await sas.dailyRun();
  expect(await alarms()).toEqual([expect.stringContaining('leases[0].leaseId is missing')]);
  expect(await sas.admin('get_leases')).toMatchObject({
    leases: [{ inForce: true }, { leaseId, inForce: false }],
    certifiedLessees,
    discrepancies: [],
  });

  answers['/report'] = 307;
  await expect(sas.admin('file_lease_report')).rejects.toThrow(/502.*answered HTTP 307/);
  expect(postedTo('/elsewhere')).toEqual([]);
  await expect(
    sas.admin('set_lease_endpoint', { mail: 'REPORT', url: urlOf('/').replace('https', 'http') }),
  ).rejects.toThrow(/400.*https/);
});

test('mail outlives failures and replicas, keeps its order, and the report goes daily', async () => {
  const nats = await startNats();
  const clock = { nowMs: Date.parse('2030-01-01T00:00:00Z') };
  async function replica() {
    const flags = { profile: 'certification', databaseCa: join(sas.pki, 'ca.cert') };
    const context = nats.context(flags, () => clock.nowMs);
    const views = {
      radios: new RadiosView(),
      licenses: new LicensesView(),
      leaseExchange: new LeaseExchangeView(),
    };
    const journal = await Journal.open(context, { name: 'leases-test', version: 1, views });
    const licenses = startLicenses(context, journal, views, new JobSubmitter(await context.nats()));
    const alarms = () => leaseAlarms(views, true, clock.nowMs);
    return { ...licenses, ...licenses.api.methods, alarms, stop: () => context.lifetime.end() };
  }

  answers = { '/NOTICES': 503, '/REPORT': 503 };
  const first = await replica();
  await first.replacePalDatabase([pal('p', 3550)], serviceCause('test'));
  await first.certifyLessee({ lessee: { userId: 'lessee', name: '', fromDatabase: false } });
  const terms = { lesseeUserId: 'lessee', palIds: ['p'], expiresAtMs: clock.nowMs + DAY_MS / 2 };
  const { leaseId } = (await first.notifyLease(terms)).lease;
  await first.extendLease({ leaseId, expiresAtMs: clock.nowMs + DAY_MS });
  for (const mail of ['NOTICES', 'REPORT'])
    await first.setLeaseEndpoint({
      endpoint: { destination: { mail: LeaseMail[mail] }, url: urlOf(`/${mail}`) },
    });
  await expect.poll(first.alarms).toEqual(Array(3).fill(expect.stringContaining('HTTP 503')));
  await first.stop();
  const refused = requests.splice(0);
  expect(refused).toHaveLength(3);

  answers = {};
  const both = await Promise.all([replica(), replica()]);
  const delivered = async (userId) =>
    (await both[0].listLeaseNotices({ userId, afterNoticeId: 0 })).notices.at(-1).deliveredAtMs;
  await expect.poll(() => delivered('lessee')).toBe(clock.nowMs);
  await expect.poll(() => delivered('holder')).toBe(clock.nowMs);
  await expect.poll(both[0].alarms).toEqual([]);
  const ofLessee = (list) => list.filter(({ json }) => json.userId === 'lessee');
  expect(ofLessee(requests).map(({ json }) => json.change)).toEqual(['NEW', 'EXTENSION']);
  expect(ofLessee(requests)[0].headers['idempotency-key']).toBe(
    ofLessee(refused)[0].headers['idempotency-key'],
  );

  answers = { '/REPORT': 500 };
  clock.nowMs += DAY_MS;
  await expect.poll(both[0].alarms).toEqual([expect.stringContaining('HTTP 500')]);
  answers = {};
  clock.nowMs += 600_000;
  await expect.poll(both[0].alarms).toEqual([]);
  const statuses = postedTo('/REPORT').map(({ json }) => json.leases[0].status);
  expect([statuses[0], statuses[1], statuses.at(-1)]).toEqual(['ACTIVE', 'EXPIRED', 'EXPIRED']);
});
