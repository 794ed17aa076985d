import { randomBytes } from 'node:crypto';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import { expect, test } from 'vitest';
import { UnavailableError } from '../errors.ts';
import { JobFailedError, JobSubmitter } from './submitter.ts';
import { workOnQueue } from './worker.ts';

const bulk = { lane: 'bulk' };
const never = new Promise(() => {});

async function setUp() {
  const server = await startNats();
  const addWorker = async (handle, slots = 1) => {
    const lifetime = testLifetime();
    const nats = await server.connect(lifetime);
    let release;
    const released = new Promise((resolve) => (release = () => resolve(new Uint8Array())));
    await workOnQueue(nats, lifetime, slots, (job, lane) =>
      Promise.race([handle(job, lane), released]),
    );
    lifetime.defer(release);
    return nats;
  };
  return { server, addWorker, jobs: new JobSubmitter(await server.connect()) };
}

test('two workers share the jobs, and each result reaches its own submission', async () => {
  const { addWorker, jobs } = await setUp();
  const takenBy = [];
  for (const name of ['a', 'b']) {
    await addWorker(async ([value]) => {
      takenBy.push(name);
      await new Promise((resolve) => setTimeout(resolve, 20));
      return Uint8Array.of(value * 2);
    });
  }
  const values = Array.from({ length: 40 }, (_, value) => value);
  const results = await Promise.all(values.map((value) => jobs.submit(Uint8Array.of(value), bulk)));
  expect(results.map(([value]) => value)).toEqual(values.map((value) => value * 2));
  expect(takenBy).toHaveLength(40);
  expect(new Set(takenBy)).toEqual(new Set(['a', 'b']));
});

test('jobs and results may be larger than a NATS message', async () => {
  const { addWorker, jobs } = await setUp();
  await addWorker(async (job) => job.toReversed());
  const job = randomBytes(3_000_000);
  expect(Buffer.compare(await jobs.submit(job, bulk), job.toReversed())).toBe(0);
});

test('an urgent job does not wait behind bulk', async () => {
  const { addWorker, jobs } = await setUp();
  await addWorker((job, lane) => (lane === 'bulk' ? never : Promise.resolve(job)));
  const stop = new AbortController();
  const stuck = jobs.submit(Uint8Array.of(1), { ...bulk, signal: stop.signal });
  expect([...(await jobs.submit(Uint8Array.of(2), { lane: 'urgent' }))]).toEqual([2]);
  stop.abort();
  await expect(stuck).rejects.toThrow('cancelled');
});

test('a job that always fails ends with its reason, after three attempts', async () => {
  const { addWorker, jobs } = await setUp();
  let attempts = 0;
  await addWorker(() => Promise.reject(new Error(`no luck ${++attempts}`)));
  await expect(jobs.submit(Uint8Array.of(1), bulk)).rejects.toEqual(
    new JobFailedError('gave up after 3 attempts: no luck 3'),
  );
});

test('the job of a worker that vanishes goes to another', async () => {
  const { addWorker, jobs } = await setUp();
  let taken = false;
  const doomed = await addWorker(() => ((taken = true), never));
  const result = jobs.submit(Uint8Array.of(5), bulk);
  await expect.poll(() => taken).toBe(true);
  await doomed.close();
  await addWorker(async (job) => job);
  expect([...(await result)]).toEqual([5]);
});

test('a waiting job survives a restart of NATS', async () => {
  const { server, addWorker, jobs } = await setUp();
  const manager = await (await server.connect()).jetstreamManager();
  const result = jobs.submit(Uint8Array.of(6), bulk);
  await expect.poll(async () => (await manager.streams.info('WORK')).state.messages).toBe(1);
  await server.crash();
  await expect.poll(() => addWorker(async (job) => job)).toBeDefined();
  expect([...(await result)]).toEqual([6]);
});

test('with no worker, a job ends at its time limit as an outage', async () => {
  const { jobs } = await setUp();
  await expect(jobs.submit(Uint8Array.of(1), { ...bulk, timeoutMs: 200 })).rejects.toBeInstanceOf(
    UnavailableError,
  );
});
