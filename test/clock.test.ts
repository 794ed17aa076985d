// Real services over real NATS and gRPC, on a clock that the test moves.
import { join } from 'node:path';
import {
  EscServiceDefinition,
  GrantServiceDefinition,
  ProtectionServiceDefinition,
} from '@breakwater/contracts';
import { Journal, serviceCause } from '@breakwater/event-store';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { connectGrpc } from '@breakwater/runtime';
import { scratchFolder } from '@breakwater/test-support';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, expect, test } from 'vitest';
import { startEscIngest } from '../services/esc-ingest/src/mod.ts';
import { startGrant } from '../services/grant/src/mod.ts';
import { startIncumbentProtection } from '../services/incumbent-protection/src/mod.ts';

const DAY_MS = 86_400_000;
const data = join(scratchFolder(), 'scene');
beforeAll(() => writeDemonstrationScene(data));

async function setUp() {
  const server = await startNats();
  const clock = { nowMs: Date.parse('2026-01-15T20:00:00Z') };
  const context = () => server.context({ data, admission: 'daily' }, () => clock.nowMs);
  const start = async (starter, definition) =>
    connectGrpc(definition, {
      address: (await starter(context())).grpcAddress,
      lifetime: testLifetime(),
    });
  const journal = await Journal.open(context(), { name: 'test', version: 1, views: {} });
  const grant = await start(startGrant, GrantServiceDefinition);
  async function grantedRadio(cbsdId, longitudeDeg) {
    const installation = {
      latitudeDeg: 39.5,
      longitudeDeg,
      heightM: 3,
      heightType: 'AGL',
      indoor: true,
      antennaGainDbi: 0,
    };
    const registration = {
      fccId: 'F',
      serialNumber: cbsdId,
      category: 'A',
      groups: [],
      installation,
    };
    await journal.record({ kind: 'radio', id: cbsdId }, serviceCause('test'), [
      { $case: 'radioRegistered', value: { cbsdId, registration, requiredMeasurements: [] } },
    ]);
    const item = { cbsdId, measurements: [], faults: [] };
    const operation = { maxEirpDbmPerMhz: 10, range: { lowHz: 3550e6, highHz: 3560e6 } };
    const [{ grantId }] = (await grant.issueGrant({ items: [{ ...item, operation }] })).answers;
    return async (replica = grant) =>
      (
        await replica.heartbeat({
          items: [{ ...item, grantId, claimsAuthorized: false, renew: false }],
        })
      ).answers[0].outcome.code;
  }
  return {
    clock,
    start,
    grantedRadio,
    startProtection: () => start(startIncumbentProtection, ProtectionServiceDefinition),
  };
}

test('nothing is granted before the DPAs are loaded', async () => {
  const { grantedRadio } = await setUp();
  await expect(grantedRadio('early', -98)).rejects.toThrow('has not loaded the DPAs');
});

test('heartbeats keep a grant past seven days; silence ends it for good', async () => {
  const { clock, grantedRadio, startProtection } = await setUp();
  await startProtection();
  const [steady, silent] = [await grantedRadio('steady', -98), await grantedRadio('silent', -98)];
  expect([await steady(), await silent()]).toEqual([0, 0]);
  for (let week = 0; week < 2; week++) {
    clock.nowMs += 6 * DAY_MS;
    expect(await steady()).toBe(0);
  }
  expect([await silent(), await silent()]).toEqual([500, 500]);
});

test("an ESC's report holds for the timeout and no longer", async () => {
  const { clock, start, grantedRadio, startProtection } = await setUp();
  await startProtection();
  const esc = await start(startEscIngest, EscServiceDefinition);
  const heartbeat = await grantedRadio('coast', -123.6);
  await esc.report({
    dpas: [{ dpaId: 'Demo1', activeRanges: [] }],
    reportedAtMs: clock.nowMs,
    doubtfulDpaIds: [],
  });
  clock.nowMs += 59_999;
  expect(await heartbeat()).toBe(0);
  clock.nowMs += 1;
  expect(await heartbeat()).toBe(501);
  await expect(esc.simulate({ change: { active: false } })).rejects.toThrow(
    '--profile certification',
  );
});

test('the daily run starts by itself at 02:00 Pacific', async () => {
  const { clock, startProtection } = await setUp();
  const protection = await startProtection();
  expect((await protection.getDailyRunStatus({})).plan).toBeUndefined();
  clock.nowMs = Date.parse('2026-01-16T10:00:00Z');
  await expect
    .poll(async () => (await protection.getDailyRunStatus({})).plan)
    .toMatchObject({ grantCount: 0 });
});

test('a replica that never heard a radio does not end the grant that another kept alive', async () => {
  const { clock, start, grantedRadio, startProtection } = await setUp();
  await startProtection();
  const other = await start(startGrant, GrantServiceDefinition);
  const heartbeat = await grantedRadio('steady', -98);
  for (let week = 0; week < 2; week++) {
    expect(await heartbeat()).toBe(0);
    clock.nowMs += 6 * DAY_MS;
  }
  expect(await heartbeat(other)).toBe(0);
});
