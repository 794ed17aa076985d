// Move lists and links through the real queue, threads and path cache, on level synthetic terrain.
import { builtFile } from '@breakwater/test-support';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, expect, test, vi } from 'vitest';
import { levelDataFolder } from '../../libs/geodata/src/data-folder.fixture.ts';
import { openDataFolder } from '../../libs/geodata/src/mod.ts';
import { aDpa, aGrant, boxShape, mhz } from '../../libs/protection/src/dpa/dpa.fixture.ts';
import {
  assessPoint,
  dpaChannels,
  DpaLedger,
  mergePointResults,
  pointJob,
} from '../../libs/protection/src/mod.ts';
import { createLogger, JobSubmitter, workOnQueue } from '../../libs/runtime/src/mod.ts';
import {
  computeMoveLists,
  measureDpaLinks,
} from '../../services/incumbent-protection/src/move-lists.ts';
import { ComputePool } from '../../services/propagation/src/compute/mod.ts';
import { runJob } from '../../services/propagation/src/jobs.ts';
import { PathCache } from '../../services/propagation/src/path-cache.ts';

const SEED = 5;
const inBand = mhz(3550, 3560);
const dpa = aDpa({
  protectedRanges: [mhz(3540, 3570)],
  shape: boxShape(-101, 38.4, -100.9, 38.6),
  protectionPoints: [38.4, 38.5, 38.6].map((latDeg) => ({ latDeg, lonDeg: -100.9 })),
});
const radio = (number, changes = {}) =>
  aGrant(`g${number}`, {
    position: {
      latDeg: 38.1 + ((number * 0.137) % 0.8),
      lonDeg: -100.65 + ((number * 0.071) % 0.6),
    },
    heightM: 8,
    maxEirpDbmPerMhz: (number % 30) - 25,
    range: mhz(3550, number % 4 ? 3560 : 3570),
    antenna:
      number % 3 ? { peakGainDbi: 5 } : { peakGainDbi: 15, azimuthDeg: number, beamwidthDeg: 60 },
    ...changes,
  });
const inside = radio(900, { position: { latDeg: 38.5, lonDeg: -100.95 } });
const unknown = radio(901, { position: { latDeg: 38.5, lonDeg: -99.8 } });
const far = radio(902, { position: { latDeg: 45, lonDeg: -100.5 } });
const grants = [...Array.from({ length: 150 }, (_, number) => radio(number)), inside, unknown, far];

let data, workers, tasks;
beforeAll(async () => {
  const dataDir = levelDataFolder({ n39w101: 800 });
  data = openDataFolder(dataDir);
  const threadUrl = builtFile('compute.thread.js');
  const pool = await ComputePool.start({ dataDir, missingTerrain: 'error', threads: 2, threadUrl });
  tasks = vi.spyOn(pool, 'run');
  const server = await startNats();
  const lifetime = testLifetime();
  lifetime.defer(() => pool.close());
  const nats = await server.connect(lifetime);
  const logger = createLogger('silent');
  // With no memory of its own, as if each job went to another worker.
  const cache = new PathCache(nats, logger, { version: 'test', memoryBytes: 0 });
  await workOnQueue(nats, lifetime, 1, (job) => runJob({ pool, paths: cache }, job, {}, logger));
  workers = { jobs: new JobSubmitter(nats), signal: new AbortController().signal };
});

function fromScratch(some) {
  const run = { dpa, grants: some, channels: dpaChannels(dpa), seed: SEED };
  const results = dpa.protectionPoints.map((point) => assessPoint(data, pointJob(run, point)));
  return mergePointResults(run, results);
}

test('a first and a second run give the lists of a computation with no queue or cache', async () => {
  const first = await computeMoveLists(dpa, grants, SEED, workers);
  expect(first).toEqual(fromScratch(grants));
  expect(first.unassessed).toMatchObject([{ tile: 'n39w100', grantIds: [unknown.id] }]);
  expect(first.channels[1].movedIds.length).toBeGreaterThan(5);

  tasks.mockClear();
  const changed = [radio(150), ...grants.slice(1)];
  expect(await computeMoveLists(dpa, changed, SEED, workers)).toEqual(fromScratch(changed));
  const jobs = tasks.mock.calls.map(([, job]) => job);
  expect(jobs.map(({ paths }) => paths?.length > 0)).toEqual([true, true, true]);
  // A point that needed few draws keeps no checkpoint.
  expect(jobs.some(({ checkpoints }) => checkpoints?.length > 0)).toBe(true);
});

test('links are the same for one radio as for many, and admit all that a move list keeps', async () => {
  const links = await measureDpaLinks(dpa, grants, workers, 'bulk');
  for (const at of [0, 7, 150, 151, 152]) {
    expect(await measureDpaLinks(dpa, [grants[at]], workers, 'urgent')).toEqual([links[at]]);
  }

  const { movedIds } = fromScratch(grants).channels[1];
  const ledger = new DpaLedger(dpa, SEED);
  grants.forEach((grant, at) => {
    if (movedIds.includes(grant.id)) return;
    expect(ledger.test(grant, links[at], inBand)).toEqual({ fits: true });
    ledger.charge(grant, links[at], inBand);
  });
  expect(ledger.test(inside, links[150], inBand).cause).toBe('inside');
  expect(ledger.test(unknown, links[151], inBand).tile).toBe('n39w100');
  expect(links[152].rows).toHaveLength(0);
});
