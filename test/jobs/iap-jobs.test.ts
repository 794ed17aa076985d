import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { iapEntitiesOf, ppaEntity, ttcStationOf } from '@breakwater/domain/iap';
import { areaKm2, shapeCovers } from '@breakwater/geo/shapes';
import { openDataFolder } from '@breakwater/geodata';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { ComputePool } from '@breakwater/propagation-service/compute';
import { allocateEntity, coupleDevices, purgeNearStation } from '@breakwater/protection/iap';
import { createLogger, JobSubmitter, workOnQueue } from '@breakwater/runtime';
import { builtFile, scratchFolder } from '@breakwater/test-support';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, expect, test } from 'vitest';
import { aGrant, localWorkers, mhz } from '../../libs/protection/src/iap/iap.fixture.ts';
import {
  computePpaContour,
  measureCouplings,
  runFssPurge,
  runIap,
} from '../../services/incumbent-protection/src/iap-jobs.ts';
import { runJob } from '../../services/propagation/src/jobs.ts';
import { PathCache } from '../../services/propagation/src/path-cache.ts';

const URBAN = 23;
const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });
const station = {
  id: 'teleport',
  kind: {
    $case: 'earthStation',
    value: {
      position: at(39.5, -123.2),
      heightM: 9,
      azimuthDeg: 200,
      elevationDeg: 20,
      gainDbi: 50,
      passband: mhz(3655, 4200),
      ttc: true,
    },
  },
};
const corners = [
  [-123.2, 39.5],
  [-123.194, 39.5],
  [-123.194, 39.506],
  [-123.2, 39.506],
];
const ppa = ppaEntity({
  id: 'ppa',
  shape: { type: 'Polygon', coordinates: [corners] },
  ranges: [mhz(3650, 3660)],
  cluster: [],
  region: 'SUBURBAN',
});
const grants = [
  aGrant('near', { position: at(39.5002, -123.2002), groupId: 'group' }),
  aGrant('by the far corner', { position: at(39.506, -123.194), maxEirpDbmPerMhz: -20 }),
  aGrant('peer', { position: at(39.51, -123.21), isPeer: true }),
  aGrant('quiet', {
    position: at(39.6, -123.4),
    maxEirpDbmPerMhz: -30,
    antenna: { peakGainDbi: 9, azimuthDeg: 300, beamwidthDeg: 60 },
  }),
  aGrant('inland', { position: at(39.5, -122.95) }),
];

let queue;
let local;
/** For each job that was lent a table: whether it had one, and whether it had to add to it. */
const tableUses = [];

beforeAll(async () => {
  const dataDir = join(scratchFolder(), 'data');
  writeDemonstrationScene(dataDir);
  mkdirSync(join(dataDir, 'nlcd'), { recursive: true });
  writeFileSync(join(dataDir, 'nlcd', 'nlcd_n40w124_ref.int'), Buffer.alloc(3600 * 3600, URBAN));
  local = localWorkers(openDataFolder(dataDir));
  const nats = await (await startNats()).connect();
  const lifetime = testLifetime();
  const threadUrl = builtFile('compute.thread.js');
  const pool = await ComputePool.start({ dataDir, missingTerrain: 'error', threads: 1, threadUrl });
  lifetime.defer(() => pool.close());
  const logger = createLogger('silent');
  const cache = new PathCache(nats, logger, { version: 'one' });
  const withTable = (key, work) =>
    cache.withTable(key, async (paths) => {
      const result = await work(paths);
      tableUses.push({ had: paths !== undefined, grew: result.paths !== undefined });
      return result;
    });
  await workOnQueue(nats, lifetime, 1, (job) =>
    runJob({ pool, paths: { withTable } }, job, {}, logger),
  );
  queue = { jobs: new JobSubmitter(nats), signal: new AbortController().signal };
});

test('IAP on the queue is IAP on one thread, and a second run computes no path again', async () => {
  for (const entity of [...iapEntitiesOf(station), ppa]) {
    const first = await runIap(entity, grants, 2, queue);
    tableUses.length = 0;
    const second = await runIap(entity, grants, 2, queue);

    expect(first).toEqual(await allocateEntity(entity, grants, 2, local));
    expect(first.cuts.map(({ grantId }) => grantId)).toContain('near');
    expect(first.unassessed).toMatchObject([{ tile: 'n40w123', grantIds: ['inland'] }]);
    expect(second).toEqual(first);
    expect(tableUses.length).toBeGreaterThan(0);
    expect(tableUses.filter(({ had, grew }) => !had || grew)).toEqual([]);
  }
});

test('so are couplings and the purge list', async () => {
  const purge = await runFssPurge(ttcStationOf(station), grants, queue);
  const couplings = await measureCouplings(ppa, grants, { ...queue, lane: 'urgent' });

  expect(purge).toEqual(await purgeNearStation(ttcStationOf(station), grants, local));
  expect(purge.purged.map(({ grantId }) => grantId)).toContain('near');
  expect(couplings).toEqual(await coupleDevices(ppa, grants, local));
  expect(couplings.at(-1)).toMatchObject({ missing: { tile: 'n40w123' } });
});

test("an area's region is voted on a worker", async () => {
  const { region } = await local.voteRegion(ppa.shape);

  expect(region).toBe('URBAN');
  expect(await measureCouplings({ ...ppa, region: undefined }, [grants[0]], queue)).toEqual(
    await coupleDevices({ ...ppa, region }, [grants[0]], local),
  );
});

test('a contour has a piece around each radio that stands apart, or names the missing tile', async () => {
  const radios = [grants[0], grants[3], grants[4]].map((radio) => ({
    ...radio,
    eirpCapabilityDbmPer10Mhz: 10,
  }));

  const { contour } = await computePpaContour(radios.slice(0, 2), queue);

  expect(contour.coordinates).toHaveLength(2);
  expect(shapeCovers(contour, radios[0].position)).toBe(true);
  expect(areaKm2(contour)).toBeGreaterThan(0.1);
  expect(await computePpaContour(radios, queue)).toMatchObject({ missing: { tile: 'n40w123' } });
  expect((await computePpaContour([], queue)).contour.coordinates).toEqual([]);
});
