// Real worker processes on a real NATS server, over the synthetic scene's open sea.
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { JobFailedError, JobSubmitter } from '@breakwater/runtime';
import { scratchFolder } from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { aDpa, aGrant, fromRadar, mhz, radar } from '../libs/protection/src/dpa/dpa.fixture.ts';
import { QUEUE_STREAM } from '../libs/runtime/src/work-queue/queue.ts';
import { computeMoveLists } from '../services/incumbent-protection/src/move-lists.ts';
import { startProcess } from './sas.fixture.ts';
import { startNats } from './support/src/nats.ts';

const grants = Array.from({ length: 2500 }, (_, index) =>
  aGrant(`grant ${index}`, { position: fromRadar(10 + (index % 160), 2 + index / 1000) }),
);
/** Each is at least one job. */
const dpas = Array.from({ length: 6 }, (_, number) =>
  aDpa({
    method: 'median-clutter',
    thresholdDbmPer10Mhz: -65,
    protectedRanges: [mhz(3550, 3560)],
    protectionPoints: Array.from({ length: 10 }, (_, index) =>
      fromRadar(0, (10 * number + index) / 50),
    ),
  }),
);

const dataDir = scratchFolder();
beforeAll(() => writeDemonstrationScene(dataDir));

/** A server of its own, so that no path is cached from another run. */
async function startCluster(workerCount) {
  const server = await startNats();
  const flags = ['--nats-url', server.url, '--threads', '1', '--missing-terrain', 'sea-level'];
  const command = ['serve', 'propagation', '--data', dataDir, ...flags];
  const workers = await Promise.all(
    Array.from({ length: workerCount }, () => startProcess(command)),
  );
  const nats = await server.connect();
  const manager = await nats.jetstreamManager();
  return {
    workers,
    jobs: new JobSubmitter(nats),
    lane: () => manager.consumers.info(QUEUE_STREAM, 'bulk'),
    queued: async () => (await manager.streams.info(QUEUE_STREAM)).state.messages,
  };
}

/** The move lists, and every job's own result in the order of submission. */
async function moveLists({ jobs }) {
  const results = [];
  const submit = (...args) => results[results.push(jobs.submit(...args)) - 1];
  const lists = await Promise.all(
    dpas.map((dpa) => computeMoveLists(dpa, grants, 1, { jobs: { submit } })),
  );
  return {
    lists,
    results: (await Promise.all(results)).map((bytes) => Buffer.from(bytes).toString('hex')),
  };
}

test('killing a worker in the middle of a job loses and duplicates nothing', async () => {
  const undisturbed = await moveLists(await startCluster(1));
  const [{ movedIds, neighborIds }] = undisturbed.lists[0].channels;
  expect(movedIds.length).toBeGreaterThan(0);
  expect(movedIds.length).toBeLessThan(neighborIds.length);
  expect(new Set(undisturbed.results).size).toBeGreaterThanOrEqual(dpas.length);

  const cluster = await startCluster(2);
  const [victim] = cluster.workers;
  const run = moveLists(cluster);
  // A worker takes one job at a time, so with two out the victim has one. Frozen, it cannot finish.
  const isCaught = async () => {
    process.kill(victim.pid, 'SIGSTOP');
    if ((await cluster.lane()).num_ack_pending === 2) return true;
    process.kill(victim.pid, 'SIGCONT');
    return false;
  };
  await expect.poll(isCaught, { interval: 20 }).toBe(true);
  await victim.stop('SIGKILL');

  expect(await run).toEqual(undisturbed);
  await expect.poll(cluster.queued).toBe(0);
  expect((await cluster.lane()).delivered.consumer_seq).toBe(undisturbed.results.length + 1);
});

test('a job that always fails ends with its reason, and the workers carry on', async () => {
  const { jobs, lane, queued } = await startCluster(2);
  const assess = (point) =>
    computeMoveLists({ ...dpas[0], protectionPoints: [point] }, grants, 1, { jobs });

  const failure = await assess({ ...radar, lonDeg: radar.lonDeg + 720 }).catch((error) => error);
  expect(failure).toBeInstanceOf(JobFailedError);
  expect(failure.message).toMatch(/gave up after 3 attempts: Not a position on Earth: .* 597.5/);
  await expect.poll(queued).toBe(0);
  expect((await lane()).delivered.consumer_seq).toBe(3);

  expect((await assess(radar)).channels[0].neighborIds).toHaveLength(grants.length);
});
