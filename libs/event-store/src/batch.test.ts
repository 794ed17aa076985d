import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inOrderPerKey } from './batch.ts';

test('answers keep their places, and items of one key run one after another', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(fc.nat(5), { maxLength: 30 }),
      async (scheduler, keys) => {
        const finished = new Map();
        const answers = inOrderPerKey(keys, String, async (key) => {
          const before = finished.get(key) ?? 0;
          await scheduler.schedule(Promise.resolve());
          finished.set(key, before + 1);
          return before;
        });
        const earlierTwins = keys.map(
          (key, index) => keys.slice(0, index).filter((other) => other === key).length,
        );
        expect(await scheduler.waitFor(answers)).toEqual(earlierTwins);
      },
    ),
  );
});

test('after a failure no later item of any key is begun', async () => {
  const begun = [];
  const handle = async (item) => {
    begun.push(item);
    if (item === 'a1') throw new Error('outage');
    await new Promise((resolve) => setTimeout(resolve, 5));
  };
  await expect(inOrderPerKey(['a1', 'b1', 'a2', 'b2'], (item) => item[0], handle)).rejects.toThrow(
    'outage',
  );
  await new Promise((resolve) => setTimeout(resolve, 30));
  expect(begun).toEqual(['a1', 'b1']);
});
