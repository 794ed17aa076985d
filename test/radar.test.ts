import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { demonstrationRadios } from '@breakwater/geodata/synthetic';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fleet } from '../cli/src/simulation/fleet.ts';
import { spansIn } from './otlp.fixture.ts';
import { codesOf, INDOOR_SITE, indoorRadio, range, startSas, type Sas } from './sas.fixture.ts';

const exported: Buffer[] = [];
const collector = createServer(async (request, response) => {
  exported.push(await buffer(request));
  response.end();
});
afterAll(() => collector.close().closeAllConnections());

async function startWithFleet(...flags) {
  const started = await startSas(['--admission', 'daily', ...flags]);
  const fleet = new Fleet(demonstrationRadios(), started.proxy);
  await fleet.introduce(started.adminClient);
  await fleet.register();
  await fleet.requestGrants();
  const report = (...activeRanges) =>
    started.admin('esc_report', { dpas: [{ dpaId: 'Demo1', activeRanges }] });
  const suspended = async () =>
    (await fleet.heartbeat())
      .filter(({ response }) => response.responseCode !== 0)
      .map(({ grantId }) => grantId)
      .sort();
  return { sas: started, fleet, report, suspended };
}

let sas: Sas, fleet: Fleet, report, suspended;
beforeAll(async () => {
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  const endpoint = `http://127.0.0.1:${collector.address().port}`;
  ({ sas, fleet, report, suspended } = await startWithFleet(
    '--otlp-endpoint',
    endpoint,
    '--log-level',
    'debug',
  ));
});

const grantsWhere = (isWanted) =>
  fleet.grants
    .filter(({ radio }) => isWanted(radio.operationParam.operationFrequencyRange.lowFrequency))
    .map(({ grantId }) => grantId)
    .sort();

test('until an ESC is heard, every unassessed grant on a protected channel is suspended', async () => {
  expect(await suspended()).toEqual(grantsWhere((lowHz) => lowHz < 3650e6));
  await report(range(3600));
  expect(await suspended()).toEqual(grantsWhere((lowHz) => lowHz === 3600e6));
  await report();
  expect(await suspended()).toEqual([]);
});

test('after the daily run a radar suspends the move list of its channel, and any newer grant', async () => {
  await sas.dailyRun();
  const { moveLists } = await sas.admin('get_move_lists', { dpaId: 'Demo1' });
  const { grantIds, neighborCount } = moveLists.find(
    ({ frequencyRange }) => frequencyRange.lowFrequency === 3550e6,
  );
  expect(grantIds.length).toBeGreaterThan(0);
  expect(grantIds.length).toBeLessThan(neighborCount / 2);

  await report(range(3552, 3553));
  expect(await suspended()).toEqual(grantIds.toSorted());

  const faint = {
    cbsdId: grantsOn3660()[0].cbsdId,
    operationParam: { maxEirp: -100, operationFrequencyRange: range(3550) },
  };
  const beat = {
    cbsdId: faint.cbsdId,
    grantId: (await sas.one('grant', faint)).grantId,
    operationState: 'GRANTED',
  };
  expect((await sas.one('heartbeat', beat)).response).toMatchObject({
    responseCode: 501,
    responseMessage: expect.stringContaining('assessed'),
  });
  await sas.dailyRun();
  expect((await sas.one('heartbeat', beat)).response.responseCode).toBe(0);

  await report();
  expect(await suspended()).toEqual([]);
});
const grantsOn3660 = () =>
  fleet.grants.filter(
    ({ radio }) => radio.operationParam.operationFrequencyRange.lowFrequency === 3660e6,
  );

test('one trace runs from HTTPS through gRPC and NATS to a worker, and into the log', async () => {
  const traceId = '4bf92f3577b34da6a3ce929d0e0e4736';
  await sas.approveDefaults();
  const outdoors = indoorRadio('traced', {
    installationParam: { ...INDOOR_SITE, indoorDeployment: false },
  });
  const { body } = await sas.proxy.send(
    '/v1.2/registration',
    JSON.stringify({ registrationRequest: [outdoors] }),
    {
      traceparent: `00-${traceId}-00f067aa0ba902b7-01`,
    },
  );
  expect(codesOf(body.registrationResponse)).toEqual([0]);
  expect((await sas.events('--device', 'FCC:traced')).at(-1)).toMatchObject({
    traceId,
    actor: expect.stringMatching(/^domain-proxy:/),
  });

  const chain = () => {
    const spans = exported.flatMap(spansIn).filter((span) => span.traceId === traceId);
    const below = (parentId) =>
      spans
        .filter((span) => span.parentId === parentId)
        .flatMap((span) => [span.name, ...below(span.id)]);
    return below('00f067aa0ba902b7');
  };
  const rpc = 'breakwater.v1.RegistrationService/Register';
  await expect
    .poll(chain)
    .toEqual([
      'POST /v1.2/registration',
      rpc,
      rpc,
      'send breakwater.work.urgent',
      'process breakwater.work.urgent',
    ]);
});

test('an activation writes nothing to the log or the disk, and is named in no log line or trace', async () => {
  const store = join(sas.state, 'nats');
  const streamsOnDisk = () => readdirSync(join(store, 'jetstream', '$G', 'streams')).sort();
  const isNotScheduled = ({ actor }) => actor !== 'service:incumbent-protection';
  const before = (await sas.events()).filter(isNotScheduled);

  const streamsBefore = streamsOnDisk();
  expect(streamsBefore).not.toContain('DPA_STATE');
  await report(range(3550, 3650));
  expect((await suspended()).length).toBeGreaterThan(0);
  expect(streamsOnDisk()).toEqual(streamsBefore);
  await report();
  expect(await suspended()).toEqual([]);

  expect(await sas.stop()).toBe(0);
  expect((await sas.events()).filter(isNotScheduled)).toEqual(before);
  const files = readdirSync(store, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const disk = files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1')).join();
  expect(disk).toContain('breakwater.events.0.radio');
  expect(disk).not.toMatch(/dpa_state/i);
  expect(sas.output.stderr).toContain('daily run published');
  expect(sas.output.stderr + Buffer.concat(exported).toString('latin1')).not.toMatch(
    /Demo1|activ|suspend|EscService/i,
  );
});

/** Through the test control routes, on a part of one channel. */
async function detectAndReset({ sas: { admin }, suspended }) {
  const detection = { zoneId: 'Demo1', frequencyRange: range(3552, 3553) };
  const { triggerId } = await admin('trigger/esc_detection', detection);
  expect(await suspended()).not.toEqual([]);
  await expect(admin('trigger/esc_reset', { triggerId: 'Demo1' })).rejects.toThrow(
    /400.*triggerId/,
  );
  await admin('trigger/esc_reset', { triggerId });
  expect(await suspended()).toEqual([]);
}

test('the same requests leave the same log, whether or not a radar is there', async () => {
  async function logWith(activeRanges) {
    const world = await startWithFleet('--profile', 'certification', '--admission', 'instant');
    await world.sas.admin('trigger/load_dpas');
    await world.report(...activeRanges);
    const silenced = await world.suspended();
    // A renewal within the second of the grant would change nothing.
    await new Promise((resolve) => setTimeout(resolve, 1100));
    await world.sas.proxy.call(
      'heartbeat',
      world.fleet.grants.map(({ cbsdId, grantId }) => ({
        cbsdId,
        grantId,
        operationState: 'GRANTED',
        grantRenew: true,
      })),
    );
    await world.report();
    await world.suspended();
    if (activeRanges.length > 0) await detectAndReset(world);
    await world.sas.stop();
    // Ids and times are random. So are the draws, which follow the ids, and so the listings.
    // Radios of one batch are appended in any order.
    const events = (await world.sas.events()).map(
      ({
        type,
        data: { grantId, expiresAtMs, basisPosition, basisAtMs, listings, suggestion, ...data },
      }) => JSON.stringify([type, data]),
    );
    return { silenced, events: events.sort() };
  }
  const [calm, radar] = await Promise.all([logWith([]), logWith([range(3550, 3650)])]);
  expect(calm.silenced).toEqual([]);
  expect(radar.silenced.length).toBeGreaterThan(4);
  expect(radar.events.filter((event) => event.includes('GrantRenewed'))).toHaveLength(60);
  expect(radar.events).toEqual(calm.events);
});

let certifying;
async function certifyingWorld() {
  certifying ??= await startWithFleet('--profile', 'certification');
  await certifying.sas.admin('trigger/load_dpas');
  return certifying;
}

test('a report that is refused for another mistake does not hide its radar', async () => {
  const world = await certifyingWorld();
  for (const mistake of [{ dpaId: 'Gone', activeRanges: [] }, { dpaId: 7 }]) {
    await world.report();
    expect(await world.suspended()).toEqual([]);
    const dpas = [{ dpaId: 'Demo1', activeRanges: [range(3550)] }, mistake];
    await expect(world.sas.admin('esc_report', { dpas })).rejects.toThrow('HTTP 400');
    expect((await world.suspended()).length).toBeGreaterThan(0);
  }
});

test('an injected ESC zone is a DPA, which is active until it is cleared', async () => {
  const world = await certifyingWorld();
  const { admin } = world.sas;
  const ring = [
    [-124, 39.4],
    [-123.9, 39.4],
    [-123.9, 39.5],
    [-124, 39.4],
  ];
  const zone = { features: [{ geometry: { type: 'Polygon', coordinates: [ring] } }] };
  const record = { id: 'zone/synthetic/sea', name: 'Synthetic', terminated: false, zone };
  await world.report();
  for (let injection = 0; injection < 2; injection++) {
    const { zoneId } = await admin('injectdata/esc_zone', { record });
    expect(await world.suspended()).not.toEqual([]);
    await admin('trigger/dpa_deactivation', { dpaId: zoneId });
    await world.report();
    expect(await world.suspended()).toEqual([]);
  }
});
