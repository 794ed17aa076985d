import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedIn, liveGrants, PublishedView } from './own/published-view.ts';
import { SyncView } from './sync-view.ts';

const DAY_MS = 86_400_000;

function feeder(view) {
  let position = 0;
  return (timeMs, $case, value) =>
    view.apply({
      position: ++position,
      revision: position,
      origin: { timeMs },
      event: { body: { $case, value } },
    });
}

test("every change of a radio's grants is found by its time, and every ended grant is told", () => {
  const step = fc.record({
    kind: fc.constantFrom('register', 'issue', 'issue', 'renew', 'beat', 'relinquish', 'terminate'),
    // A replica's clock may be a little behind.
    waitS: fc.integer({ min: -3, max: 40_000 }),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 50 }), (steps) => {
      const view = new PublishedView();
      const feed = feeder(view);
      const cbsdId = 'radio';
      const register = () =>
        feed(timeMs, 'radioRegistered', { cbsdId, registration: {}, requiredMeasurements: [] });
      let [timeMs, live] = [1e12, [] as string[]];
      const [changedAtMs, ended] = [[] as number[], [] as string[]];
      register();
      for (const [index, { kind, waitS }] of steps.entries()) {
        timeMs += waitS * 1000;
        const [grantId] = live;
        if (kind !== 'issue' && kind !== 'register' && !grantId) continue;
        if (kind === 'issue' || (kind !== 'beat' && grantId)) changedAtMs.push(timeMs);
        if (kind === 'issue')
          feed(timeMs, 'grantIssued', {
            cbsdId,
            grantId: String(live[live.push(String(index)) - 1]),
            expiresAtMs: 0,
          });
        if (kind === 'renew')
          feed(timeMs, 'grantRenewed', { cbsdId, grantId, expiresAtMs: index + 1 });
        if (kind === 'beat') feed(timeMs, 'grantFirstHeartbeat', { cbsdId, grantId });
        if (kind === 'relinquish') feed(timeMs, 'grantRelinquished', { cbsdId, grantId });
        if (kind === 'terminate')
          feed(timeMs, 'grantTerminated', { cbsdId, grantId, termination: {} });
        if (kind === 'register') register();
        const endedCount = { register: live.length, relinquish: 1, terminate: 1 }[kind] ?? 0;
        ended.push(...live.slice(0, endedCount));
        live = live.slice(endedCount);
      }
      const row = view.tables.radios.get(cbsdId)!;
      expect(liveGrants(row.radio).map((grant) => grant.grantId)).toEqual(live);
      expect(row.ended.map(({ grant }) => grant!.grantId)).toEqual(ended);
      for (const atMs of changedAtMs)
        expect(changedIn(row.changes, { startMs: atMs, endMs: atMs })).toBe(true);
      expect(
        changedIn(row.changes, { startMs: 0, endMs: Math.min(...changedAtMs, timeMs) - 1 }),
      ).toBe(false);
      expect(
        changedIn(row.changes, { startMs: Math.max(...changedAtMs, 0) + 1, endMs: Infinity }),
      ).toBe(false);
    }),
    { numRuns: 400 },
  );
});

test('a dump is kept for 14 days after the next has replaced it', () => {
  const view = new SyncView();
  const feed = feeder(view);
  const publishOn = (day) => {
    feed(0, 'dumpPublished', { dumpId: String(day), generatedAtMs: day * DAY_MS });
    return [...view.tables.dumps.keys()].map(Number);
  };
  publishOn(0);
  publishOn(7);
  expect(publishOn(21)).toEqual([0, 7, 21]);
  expect(publishOn(22)).toEqual([7, 21, 22]);
  expect(publishOn(99)).toEqual([22, 99]);
});
