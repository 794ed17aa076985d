import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UnavailableError } from '@breakwater/runtime';
import { startNats, testLifetime } from '@breakwater/test-support/nats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JetStreamStore } from './jetstream-store.ts';
import { eventStoreContract, usersCommit } from './store-contract.fixture.ts';
import { streamName } from './streams.ts';

eventStoreContract(async () => JetStreamStore.open(await (await startNats()).connect()));

test('the embedded server flushes every write before it acknowledges', async () => {
  const { dir, pid } = await startNats();
  expect(readFileSync(`/proc/${pid()}/cmdline`, 'utf8')).toContain(join(dir, 'server.conf'));
  expect(readFileSync(join(dir, 'server.conf'), 'utf8')).toContain(
    'jetstream { sync_interval: always }',
  );
});

test('the log refuses to be purged or to lose a message', async () => {
  const nats = await (await startNats()).connect();
  await (await JetStreamStore.open(nats)).append('a', 0, usersCommit('1'));
  const { streams } = await nats.jetstreamManager();
  await expect(streams.purge('EVENTS')).rejects.toThrow('not permitted');
  await expect(streams.deleteMessage('EVENTS', 1)).rejects.toThrow('not permitted');
});

test('a lost connection, or another log in its place, is an outage', async () => {
  const lifetime = testLifetime();
  const nats = await (await startNats()).connect(lifetime);
  const store = await JetStreamStore.open(nats);
  await (await nats.jetstreamManager()).streams.delete('EVENTS');
  await JetStreamStore.open(nats);
  await expect(store.head()).rejects.toThrow('replaced by another');
  await lifetime.end();
  await expect(store.append('a', 0, usersCommit('1'))).rejects.toBeInstanceOf(UnavailableError);
});

test('stream names are stable, and any id is one plain subject token', () => {
  expect(streamName(7, { kind: 'radio', id: 'a.b/*' })).toBe('7.radio.YS5iLyo');
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), (id) => {
      expect(streamName(0, { kind: 'user', id })).toMatch(/^0\.user\.[\w-]+$/);
    }),
  );
});

test('a commit that arrives while the process is stalled past a pull is not lost', async () => {
  const store = await JetStreamStore.open(await (await startNats()).connect());
  const stop = new AbortController();
  const next = store.follow(0, stop.signal)[Symbol.asyncIterator]().next();
  await new Promise((resolve) => setTimeout(resolve, 500));
  const appended = store.append('a', 0, usersCommit('1'));
  await new Promise(setImmediate);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3500);
  expect((await next).value.position).toBe(await appended);
  stop.abort();
});
