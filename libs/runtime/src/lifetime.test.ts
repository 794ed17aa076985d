import { testLifetime } from '@breakwater/test-support/nats';
import { expect, test } from 'vitest';

test('cleanups run in reverse, once, and past one that fails', async () => {
  const lifetime = testLifetime();
  const done = [];
  lifetime.defer(() => done.push('first'));
  lifetime.defer(() => Promise.reject(new Error('broken')));
  lifetime.defer(() => done.push('last'));
  await Promise.all([lifetime.end(), lifetime.end()]);
  expect(done).toEqual(['last', 'first']);
});

test('a repeated step outlives its failures, and the end waits for it', async () => {
  const lifetime = testLifetime();
  let runs = 0;
  let finished = false;
  lifetime.repeat('step', 1, async (signal) => {
    if (++runs < 3) throw new Error('not yet');
    await new Promise((resolve) => signal.addEventListener('abort', () => setTimeout(resolve, 20)));
    finished = true;
  });
  await expect.poll(() => runs).toBe(3);
  await lifetime.end();
  expect(finished).toBe(true);
});
