// Whose data a plan is computed from, when workers' folders differ or change.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { workOnQueue } from '@breakwater/runtime';
import { runBreakwater } from '@breakwater/test-support';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, expect, test } from 'vitest';
import {
  aRadio,
  aScene,
  mhz,
  openLog,
  registrationAt,
  startCoordinator,
  startWorker,
} from './services.fixture.ts';

const TILE = 'ned/floatn40w124_1_std.flt';
/** Behind the ridge, which spares them. With no terrain some must move. */
const radios = Array.from({ length: 12 }, (_, n) =>
  aRadio(`radio ${n}`, registrationAt(39.5 + n / 100, -123.3), 3 * n - 25, mhz(3550, 3560)),
);

let server, data, flatData, sas, worker, expected;
beforeAll(async () => {
  [server, data, flatData] = [await startNats(), aScene(), aScene()];
  rmSync(join(flatData, TILE));
  sas = await startCoordinator(server, { data });
  await sas.api.loadDpas({});
  await (await openLog(server)).addOurs(radios);
  worker = await startWorker(server, { data });
  await sas.dailyRun();
  expected = await sas.moveLists();
});

const alarms = async () => (await sas.status()).alarms;

async function expectChecksumsOf(folder) {
  const { stdout } = await runBreakwater(['checksums', '--data', folder]);
  const folders = (await sas.status()).plan.files.filter(({ name }) => name.endsWith('/'));
  expect(folders.map(({ name }) => name)).toEqual(['fcc/', 'itu/', 'ned/', 'nlcd/', 'ntia/']);
  expect(folders.map(({ name, sha256 }) => `${sha256}  ${name}\n`).join('')).toBe(stdout);
}

test('a plan has the checksums that an auditor gets from a copy of the data', () =>
  expectChecksumsOf(aScene()));

test('a worker with other data takes no job and raises an alarm, and the run waits for a good one', async () => {
  await worker.stop();
  const other = await startWorker(server, { data: flatData, missingTerrain: 'error' });
  await sas.api.requestDailyRun({});
  await expect
    .poll(alarms)
    .toEqual([
      expect.stringMatching(
        /takes no job: it has --missing-terrain error, other files in ned\/\.$/,
      ),
    ]);
  const lane = async () =>
    (await (await server.connect()).jetstreamManager()).consumers.info('WORK', 'bulk');
  await expect.poll(lane).toMatchObject({ num_ack_pending: 0, num_waiting: 0 });
  expect((await sas.status()).completed).toBe(false);

  worker = await startWorker(server, { data });
  await sas.completed();
  expect(await sas.moveLists()).toEqual(expected);
  await other.stop();
});

test('the results of a worker that does not say what it computed from are dropped', async () => {
  await worker.stop();
  const older = testLifetime();
  await workOnQueue(await server.connect(older), older, 1, async () => new Uint8Array());
  await sas.api.requestDailyRun({});
  await expect.poll(alarms).toContain('Results are being dropped: a worker has an older release.');
  await older.end();

  worker = await startWorker(server, { data });
  expect((await sas.completed()).alarms).toEqual([]);
  expect(await sas.moveLists()).toEqual(expected);
});

test('once a tile changes, neither the tile in memory nor its stored paths are used', async () => {
  rmSync(join(data, TILE));
  expect((await sas.dailyRun()).plan.failedEntities).toEqual([]);
  await expectChecksumsOf(flatData);
  const [{ grantIds }] = await sas.moveLists();
  expect(grantIds.length).toBeGreaterThan(expected[0].grantIds.length);
});
