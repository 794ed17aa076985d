import { MoveListPartComputed, ProtectionPlanPublished } from '@breakwater/contracts';
import { expect, test } from 'vitest';
import { cutIds, fitFailures, moveListParts } from './parts.ts';

const HALF_A_MESSAGE = 512 * 1024;
const run = { runId: 'run', frozenPosition: 1, frozenAtMs: 0, seed: 1, requestPosition: 1 };

test.each(['x', 'é', '海'])(
  'a move list of 4,500 long ids of %s is cut into parts that fit',
  (c) => {
    const movedIds = Array.from({ length: 4500 }, (_, n) => `${n} ${c.repeat(n % 2 ? 600 : 85)}`);
    const list = {
      channel: { lowHz: 3550e6, highHz: 3560e6 },
      neighborIds: movedIds,
      movedIds,
      bindingPoints: movedIds.map((_, n) => n - 2),
      excessTenthsDb: movedIds.map((_, n) => n),
    };
    const parts = moveListParts(list, 'dpa', run);
    for (const [number, part] of parts.entries()) {
      expect(MoveListPartComputed.encode(part).finish().length).toBeLessThan(HALF_A_MESSAGE);
      expect(part.part).toBe(number);
      expect(part.excessTenthsDb).toEqual(part.grantIds.map((id) => parseInt(id)));
    }
    expect(parts.flatMap((part) => part.grantIds)).toEqual(movedIds);
    expect(parts.flatMap((part) => part.bindingPoints)).toEqual(list.bindingPoints);
  },
);

test('short ids share a part, and no ids need none', () => {
  expect([cutIds(['a', 'b']), cutIds([])]).toEqual([[['a', 'b']], []]);
});

test('a plan names every failed entity, however long the reasons', () => {
  const failures = Array.from({ length: 1500 }, (_, n) => ({
    entityId: `${n}`.padEnd(256, 'x'),
    reason: 'why '.repeat(200),
  }));
  const failedEntities = fitFailures(failures);
  const plan = { ...ProtectionPlanPublished.decode(new Uint8Array()), failedEntities };
  expect(ProtectionPlanPublished.encode(plan).finish().length).toBeLessThan(HALF_A_MESSAGE);
  expect(failedEntities.map(({ entityId }) => entityId)).toEqual(failures.map((f) => f.entityId));
  expect(failedEntities[0]).toEqual(failures[0]);
});
