import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLogger } from '@breakwater/runtime';
import { scratchFolder } from '@breakwater/test-support';
import { startNats } from '@breakwater/test-support/nats';
import { beforeAll, describe, expect, test } from 'vitest';
import { DataFingerprint } from './data-fingerprint.ts';
import { PATH_BUCKET, PathCache } from './path-cache.ts';

describe('the path cache', () => {
  let nats;
  beforeAll(async () => {
    nats = await (await startNats()).connect();
  });
  const aCache = (options = {}) =>
    new PathCache(nats, createLogger('silent'), { version: () => 'one', ...options });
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
    expect(await read(aCache({ version: () => 'two' }), 'radar')).toBeUndefined();
    expect(await read(aCache({ version: () => undefined }), 'radar')).toBeUndefined();
  });

  test('keeps a table of several chunks whole', async () => {
    const paths = randomBytes(1_200_000);
    await aCache().withTable('large', async () => ({ paths }));
    const { same } = await aCache().withTable('large', async (read) => ({
      same: paths.equals(read),
    }));
    expect(same).toBe(true);
  });

  test('keeps nothing from work during which the data changed', async () => {
    const versions = ['one', 'two'];
    await write(aCache({ version: () => versions.shift() }), 'changing', 1);
    expect(await read(aCache(), 'changing')).toBeUndefined();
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

describe("the data's fingerprint", () => {
  function aFolder() {
    const dir = scratchFolder();
    mkdirSync(join(dir, 'ned'));
    const tile = join(dir, 'ned', 'one.flt');
    writeFileSync(tile, 'hills');
    utimesSync(tile, 1, 1);
    let nowMs = 0;
    const fingerprint = new DataFingerprint(dir, () => nowMs);
    const after = (seconds) => {
      nowMs += 1000 * seconds;
      return fingerprint.current();
    };
    return { dir, tile, after, first: fingerprint.current() };
  }

  test('follows a new tile once the threads must have seen it', () => {
    const { dir, after, first } = aFolder();
    expect(after(2)).toBe(first);
    writeFileSync(join(dir, 'ned', 'two.flt'), 'plain');
    expect(after(2)).toBeUndefined();
    expect(after(7)).toBe(new DataFingerprint(dir).current());
    expect(after(0)).not.toBe(first);
  });

  test.each([
    ['rewritten', (tile) => writeFileSync(tile, 'dales')],
    ['removed', (tile) => rmSync(tile)],
  ])('is unknown until a restart once a tile is %s', (_, change) => {
    const { dir, tile, after, first } = aFolder();
    change(tile);
    expect([after(2), after(1000)]).toEqual([undefined, undefined]);
    expect(new DataFingerprint(dir).current()).not.toBe(first);
  });
});
