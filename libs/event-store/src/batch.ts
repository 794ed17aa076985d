/** Enough to keep the disk busy, and few enough that one batch cannot starve the others. */
const MAX_KEYS_AT_ONCE = 128;

/**
 * Handles a batch's items side by side, but those with one key in their given order, so that a
 * later request of a radio sees the effect of its earlier ones (WINNF.FT.S.GRA.16). After a failure
 * no further item is begun.
 */
export async function inOrderPerKey<Item, Key, Answer>(
  items: Item[],
  keyOf: (item: Item) => Key,
  handle: (item: Item, key: Key) => Promise<Answer>,
): Promise<Answer[]> {
  const indexesByKey = new Map<Key, number[]>();
  items.forEach((item, index) => {
    const key = keyOf(item);
    const indexes = indexesByKey.get(key);
    if (indexes) indexes.push(index);
    else indexesByKey.set(key, [index]);
  });

  const answers = new Array<Answer>(items.length);
  const queue = indexesByKey.entries();
  let failed = false;
  const work = async (): Promise<void> => {
    for (const [key, indexes] of queue) {
      for (const index of indexes) {
        if (failed) return;
        try {
          answers[index] = await handle(items[index], key);
        } catch (error) {
          failed = true;
          throw error;
        }
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(MAX_KEYS_AT_ONCE, indexesByKey.size) }, work));
  return answers;
}
