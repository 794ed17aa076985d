import { expect, test, vi } from 'vitest';
import { OperatorDesk } from './operator-desk.ts';
import { RateLimit } from './rate-limit.ts';

test('each operator has its own burst of calls, and then its rate', () => {
  const limit = new RateLimit(10, 3);
  expect([0, 0, 0, 0, 60, 100, 100].map((nowMs) => limit.waitMs('a', nowMs))).toEqual([
    0, 0, 0, 100, 40, 0, 100,
  ]);
  expect(limit.waitMs('b', 100)).toBe(0);
});

test('past the rate a call is refused, and a stream waits its turn', async ({ onTestFinished }) => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const desk = new OperatorDesk({ identifyOperator: async () => ({ operatorId: 'op' }) }, Date.now);
  const client = { fingerprint256: 'AB', commonName: 'op' };
  for (let call = 0; call < 250; call++) await desk.admit(client, 'refuse');
  const admitted = vi.fn();
  const waiting = desk.admit(client, 'wait').then(admitted);
  await expect(desk.admit(client, 'refuse')).rejects.toMatchObject({ status: 429 });
  expect(admitted).not.toHaveBeenCalled();
  clock.mockReturnValue(20);
  await waiting;
  expect(admitted).toHaveBeenCalledWith(expect.objectContaining({ operatorId: 'op' }));
});
