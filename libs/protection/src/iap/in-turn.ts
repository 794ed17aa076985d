/** Works through `count` items with only a few under way at a time. A failure stops the rest. */
export async function inTurn(
  count: number,
  atOnce: number,
  work: (index: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const takeTurns = async (): Promise<void> => {
    try {
      while (next < count) await work(next++);
    } finally {
      next = count;
    }
  };
  await Promise.all(Array.from({ length: Math.min(atOnce, count) }, takeTurns));
}
