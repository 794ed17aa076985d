import { startNats } from '@breakwater/test-support/nats';
import { beforeAll, expect, test } from 'vitest';
import { ExpiringValues } from './expiring-value.ts';

let server;
beforeAll(async () => {
  server = await startNats();
});
const increment = (bytes) => Uint8Array.of((bytes?.[0] ?? 0) + 1);

test('updates from two replicas are not lost', async () => {
  const replicas = await Promise.all(
    [0, 1].map(async () => ExpiringValues.open(await server.connect(), 'COUNT', 60_000)),
  );
  await Promise.all(
    replicas.flatMap((values) => [1, 2, 3, 4].map(() => values.update('key', increment))),
  );
  expect([...(await replicas[0].read('key')).bytes]).toEqual([8]);
});

test('a value vanishes after its retention time, and can be set again', async () => {
  const values = await ExpiringValues.open(await server.connect(), 'BRIEF', 1000);
  await values.update('key', increment);
  await expect.poll(() => values.read('key')).toBeUndefined();
  await values.update('key', (bytes) => Uint8Array.of(bytes ? 0 : 9));
  expect([...(await values.read('key')).bytes]).toEqual([9]);
});

test('a value does not survive a restart of NATS', async () => {
  const values = await ExpiringValues.open(await server.connect(), 'VOLATILE', 120_000);
  await values.update('key', increment);
  await server.crash();
  await expect.poll(() => values.read('key')).toBeUndefined();
});
