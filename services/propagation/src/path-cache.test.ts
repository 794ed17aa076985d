import { randomBytes } from 'node:crypto';
import { createLogger } from '@breakwater/runtime';
import { startNats } from '@breakwater/test-support/nats';
import { beforeAll, describe, expect, test } from 'vitest';
import { PATH_BUCKET, PathCache } from './path-cache.ts';

describe('the path cache', () => {
  let nats;
  beforeAll(async () => {
    nats = await (await startNats()).connect();
  });
  const aCache = (options = {}) =>
    new PathCache(nats, createLogger('silent'), { version: 'one', ...options });
  const write = (cache, receiver, ...bytes) =>
    cache.withTable(receiver, async () => ({ paths: Uint8Array.from(bytes) }));
  const read = async (cache, receiver) =>
    (await cache.withTable(receiver, async (paths) => ({ seen: paths && [...paths] }))).seen;
  const stream = `OBJ_${PATH_BUCKET}`;
  const streams = async () => (await nats.jetstreamManager()).streams;

  test('gives another worker the table of the same receiver and version only', async () => {
    await write(aCache(), 'radar', 1, 2);
    expect(await read(aCache(), 'radar')).toEqual([1, 2]);
    expect(await read(aCache(), 'sensor')).toBeUndefined();
    expect(await read(aCache({ version: 'two' }), 'radar')).toBeUndefined();
  });

  test('keeps a table of several chunks whole', async () => {
    const paths = randomBytes(1_200_000);
    await aCache().withTable('large', async () => ({ paths }));
    const { same } = await aCache().withTable('large', async (read) => ({
      same: paths.equals(read),
    }));
    expect(same).toBe(true);
  });

  test('renews a table in use before it expires', async () => {
    await write(aCache(), 'old', 1);
    const lastSequence = async () => (await (await streams()).info(stream)).state.last_seq;
    const before = await lastSequence();
    await read(aCache(), 'old');
    expect(await lastSequence()).toBe(before);
    await read(aCache({ now: () => Date.now() + 4 * 86_400_000 }), 'old');
    expect(await lastSequence()).toBeGreaterThan(before);
    expect((await (await streams()).info(stream)).config.max_age).toBe(7 * 86_400e9);
  });

  test('takes a damaged table for none', async () => {
    await (await streams()).purge(stream);
    await write(aCache(), 'damaged', 1, 2, 3);
    const [{ nuid }] = await (await nats.jetstream().views.os(PATH_BUCKET)).list();
    const chunks = `$O.${PATH_BUCKET}.C.${nuid}`;
    await (await streams()).purge(stream, { filter: chunks });
    expect(await read(aCache(), 'damaged')).toBeUndefined();
    await nats.jetstream().publish(chunks, Uint8Array.of(1, 2, 4));
    expect(await read(aCache(), 'damaged')).toBeUndefined();
  });

  test('outlives its bucket, with the latest tables that fit in memory', async () => {
    const cache = aCache({ memoryBytes: 3 });
    await write(cache, 'first', 1, 1);
    await write(cache, 'second', 2, 2);
    await (await streams()).delete(stream);
    expect(await read(cache, 'second')).toEqual([2, 2]);
    expect(await read(cache, 'first')).toBeUndefined();
    // The first write finds the bucket gone.
    await write(cache, 'first', 0);
    await write(cache, 'first', 3);
    expect(await read(aCache(), 'first')).toEqual([3]);
  });
});
