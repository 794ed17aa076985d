import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PlanView } from './plan.ts';

const channel = { lowHz: 3550e6, highHz: 3560e6 };

function eventsOfRun(runId, frozenPosition) {
  const part = (part) => ({
    $case: 'moveListPartComputed',
    value: { runId, frozenPosition, dpaId: 'D', channel, part, grantIds: [`${runId}-${part}`] },
  });
  return [part(0), part(1), { $case: 'protectionPlanPublished', value: { runId, frozenPosition } }];
}

test('however runs interleave, the plan in force is whole and never goes back', () => {
  const frozen = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(frozen, fc.shuffledSubarray([0, 0, 0, 1, 1, 1, 2, 2, 2]), (positions, turns) => {
      const runs = positions.map((position, n) => eventsOfRun(`run${n}`, position));
      const view = new PlanView();
      let latestPublished = 0;
      for (const turn of turns) {
        const body = runs[turn].shift();
        view.apply({ event: { body } });
        if (body.$case === 'protectionPlanPublished')
          latestPublished = Math.max(latestPublished, positions[turn]);
        expect(view.plan?.frozenPosition ?? 0).toBe(latestPublished);
        for (const runId of ['run0', 'run1', 'run2']) {
          for (const part of [0, 1])
            expect(view.isListed('D', channel, `${runId}-${part}`)).toBe(
              view.plan?.runId === runId,
            );
        }
      }
    }),
    { numRuns: 500 },
  );
});
