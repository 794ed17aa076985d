import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { demonstrationRadios } from '@breakwater/geodata/synthetic';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fleet } from '../cli/src/simulation/fleet.ts';
import { earthStation, palRecord, peerRadio, siteAt } from './incumbents.fixture.ts';
import { codesOf, operation, startProcess, startSas, type Sas } from './sas.fixture.ts';

const FLAGS = [
  '--profile',
  'certification',
  '--fss-credentials',
  'reader:pass:word',
  '--median-clutter-dpas',
  'scheduled/Range',
  '--enhanced-antennas',
  'on',
];
const status = (sas: Sas) => sas.admin('get_daily_activities_status');
const runEvents = async (sas: Sas) =>
  (await sas.events()).filter(({ type }) =>
    /^(DailyRunStarted|ProtectionPlanPublished)$/.test(type),
  );

let sas: Sas, server, databaseUrl;
let reply: (request, response) => unknown;
beforeAll(async () => {
  sas = await startSas(FLAGS);
  const read = (name) => readFileSync(join(sas.pki, name));
  server = createServer(
    { cert: read('server.cert'), key: read('server.key') },
    (request, response) => reply(request, response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  databaseUrl = `https://127.0.0.1:${server.address().port}/database`;
});
afterAll(() => server.close().closeAllConnections());

const zoneKml = (freqRangeMhz) => `<kml><Document><Placemark><name>Range</name>
<ExtendedData><Data name="freqRangeMhz"><value>${freqRangeMhz}</value></Data></ExtendedData>
<Polygon><outerBoundaryIs><LinearRing><coordinates>-99,38 -97,38 -97,40 -99,40 -99,38</coordinates></LinearRing></outerBoundaryIs></Polygon>
</Placemark></Document></kml>`;

test('a database is pulled in each run; a bad pull keeps the last good copy and raises an alarm', async () => {
  await sas.approveDefaults();
  const cbsdId = await sas.registered();
  const beat = await sas.granted(cbsdId, 3550);
  const lowestOpenMhz = async () => {
    const { availableChannel } = await sas.one('spectrumInquiry', {
      cbsdId,
      inquiredSpectrum: [{ lowFrequency: 3550e6, highFrequency: 3700e6 }],
    });
    return availableChannel[0].frequencyRange.lowFrequency / 1e6;
  };
  const runWith = async (answer) => (
    (reply = answer),
    [(await sas.dailyRun()).alarms, await lowestOpenMhz()]
  );
  await sas.admin('injectdata/database_url', { type: 'EXCLUSION_ZONE', url: databaseUrl });

  expect(await runWith((_, response) => response.end(zoneKml('3550-3600')))).toEqual([[], 3600]);
  expect((await sas.one('heartbeat', beat)).response.responseCode).toBe(500);
  expect(await runWith((_, response) => response.writeHead(500).end())).toEqual([
    [expect.stringContaining('500')],
    3600,
  ]);
  expect(await runWith((_, response) => response.end(zoneKml('3550-3600').slice(0, 200)))).toEqual([
    [expect.stringContaining('EXCLUSION_ZONE')],
    3600,
  ]);
  const detail = Array.from({ length: 90_000 }, (_, n) => `${-99 + n / 45_000},38`).join(' ');
  expect(
    await runWith((_, response) =>
      response.end(zoneKml('3550-3560').replace('-99,38 ', `${detail} `)),
    ),
  ).toEqual([[expect.stringContaining('too large')], 3600]);
  expect(await runWith((_, response) => response.end(zoneKml('3550-3570')))).toEqual([[], 3570]);
  expect(await runWith((_, response) => response.end('<kml><Document/></kml>'))).toEqual([
    [],
    3550,
  ]);
  await expect(
    sas.admin('injectdata/database_url', { type: 'FSS', url: 'https://peer.invalid/fss' }),
  ).rejects.toThrow('HTTP 400');
});

test('the databases of PALs and of scheduled DPAs replace what they gave before', async () => {
  await sas.admin('reset');
  await sas.approveDefaults();
  const beat = await sas.granted(await sas.registered(), 3550);
  const data = { freqRangeMHz: '3550-3650', catBNeighborhoodDistanceKm: 'NaN' };
  const dpaKml = `<kml><Document><Placemark><name>Range</name><Point><coordinates>-98,39.001</coordinates></Point><ExtendedData>
${Object.entries(data)
  .map(([name, value]) => `<Data name="${name}"><value>${value}</value></Data>`)
  .join('')}
</ExtendedData></Placemark></Document></kml>`;
  async function pulled(pals, kml) {
    reply = (request, response) =>
      response.end(request.url.endsWith('PAL') ? JSON.stringify(pals) : kml);
    const { alarms } = await sas.dailyRun();
    const inForce = (await sas.admin('get_pals')).pals
      .filter((pal) => pal.inForce)
      .map(({ record }) => record.palId);
    return [alarms.length, inForce, (await sas.one('heartbeat', beat)).response.responseCode];
  }
  for (const type of ['PAL', 'SCHEDULED_DPA'])
    await sas.admin('injectdata/database_url', { type, url: databaseUrl + type });

  expect(await pulled([palRecord('a', 3600)], dpaKml)).toEqual([0, ['a'], 501]);
  expect(
    (await sas.events()).findLast(({ type }) => type === 'DpaDefined').data.dpa.criteria.method,
  ).toBe('median-clutter');
  expect(await pulled([palRecord('b', 3600), { palId: 'bad' }], dpaKml)).toEqual([1, ['a'], 501]);
  expect(await pulled([palRecord('b', 3600)], '<kml><Document/></kml>')).toEqual([0, ['b'], 0]);
});

test('while a run waits for a database, its step shows and radios are served', async () => {
  await sas.admin('reset');
  await sas.approveDefaults();
  let held;
  reply = (request, response) => (held = { request, response });
  await sas.admin('injectdata/database_url', { type: 'FSS', url: databaseUrl });
  await sas.admin('trigger/daily_activities_immediately');
  await expect.poll(async () => (await status(sas)).activity?.step).toBe('pulling databases');
  expect(
    (await sas.one('heartbeat', await sas.granted(await sas.registered()))).response.responseCode,
  ).toBe(0);
  expect(held.request.headers.authorization).toBe(`Basic ${btoa('reader:pass:word')}`);
  held.response.end('{"result": []}');
  await expect.poll(() => status(sas)).toMatchObject({ completed: true, alarms: [] });
});

test('under daily admission a new grant near an earth station waits for the run', async () => {
  await sas.admin('reset');
  await sas.approveDefaults();
  await sas.admin('injectdata/fss', earthStation('dish'));
  const cbsdId = await sas.registered({ installationParam: siteAt(39.9, -123.3) });
  const { grantId } = await sas.one('grant', { cbsdId, operationParam: operation(3620, -50) });
  const beat = () => sas.proxy.call('heartbeat', [{ cbsdId, grantId, operationState: 'GRANTED' }]);
  expect(codesOf(await beat())).toEqual([501]);
  await sas.dailyRun();
  expect(codesOf(await beat())).toEqual([0]);
});

test("a downtilted Release 2 radio keeps its power, until a Release 1 peer's radio is near", async () => {
  await sas.admin('reset');
  await sas.approveDefaults();
  await sas.admin('injectdata/fss', earthStation('dish'));
  const antenna = { antennaAzimuth: 180, antennaBeamwidth: 90, antennaDowntilt: 14 };
  const installationParam = siteAt(39.55, -123.3, { ...antenna, antennaVerticalBeamwidth: 7 });
  const beats = [];
  for (const [lowMhz, cbsdFeatureCapabilityList] of [
    [3620, ['WF_ENH_ANTENNA_PATTERN']],
    [3640, []],
  ]) {
    const cbsdId = await sas.registered({ installationParam, cbsdFeatureCapabilityList });
    const { grantId } = await sas.one('grant', { cbsdId, operationParam: operation(lowMhz, 20) });
    beats.push({ cbsdId, grantId, operationState: 'GRANTED' });
  }
  const codes = async () => codesOf(await sas.proxy.call('heartbeat', beats));
  await sas.dailyRun();
  expect(await codes()).toEqual([0, 500]);

  const theirs = peerRadio('X/1', siteAt(39.9, -123.3), operation(3690, -50));
  await sas.admin('import_peer_radios', { peerId: 'peer', recordData: [theirs] });
  await expect.poll(codes).toEqual([501, 500]);
  await sas.dailyRun();
  expect(await codes()).toEqual([500, 500]);
});

test('a run that is killed goes on from its frozen state, on one replica, to the same plan', async () => {
  await sas.admin('reset');
  await sas.admin('trigger/load_dpas');
  await sas.approveDefaults();
  const fleet = new Fleet(demonstrationRadios(3000), sas.proxy);
  await fleet.introduce(sas.adminClient);
  await fleet.register();
  await fleet.requestGrants();
  const earlier = (await runEvents(sas)).length;

  await sas.admin('trigger/daily_activities_immediately');
  // The freeze comes before this step, so the run has started and not ended.
  await expect
    .poll(async () => (await status(sas)).activity?.step, { interval: 10 })
    .toBe('computing move lists');
  const late = await sas.granted(await sas.registered());
  await sas.stop('SIGKILL');
  sas = await startSas(FLAGS, sas.state);
  const replica = await startProcess(['serve', 'incumbent-protection', '--state', sas.state]);
  await expect.poll(async () => (await status(sas)).completed).toBe(true);
  expect((sas.output.stderr + replica.output.stderr).match(/daily run resumed/g)).toHaveLength(1);
  expect((await status(sas)).plan.grantCount).toBe(3000);
  const resumed = await sas.admin('get_move_lists', { dpaId: 'Demo1' });
  expect(resumed.moveLists[0].grantIds.length).toBeGreaterThan(10);

  expect((await sas.dailyRun()).plan.grantCount).toBe(3001);
  expect(await sas.admin('get_move_lists', { dpaId: 'Demo1' })).toEqual(resumed);
  expect((await sas.one('heartbeat', late)).response.responseCode).toBe(0);
  const events = (await runEvents(sas)).slice(earlier);
  expect(events.map(({ type }) => type[0]).join('')).toBe('DPDP');
  expect(events[1].data).toMatchObject({
    runId: events[0].data.runId,
    frozenPosition: events[0].data.frozenPosition,
  });
}, 240_000);
