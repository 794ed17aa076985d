import { expect, test } from 'vitest';
import { commitOf, RevisionConflictError, type EventStore } from './event-store.ts';

const ORIGIN = { timeMs: 1, actor: 'test', correlationId: 'c', causationId: 'd', traceId: 'e' };

export const usersCommit = (...userIds: string[]) =>
  commitOf(
    0,
    ORIGIN,
    userIds.map((userId) => ({ $case: 'userAdded', value: { userId } })),
  );

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** What every adapter must do. `open` gives a store on a new, empty log. */
export function eventStoreContract(open: () => Promise<EventStore>) {
  test('an empty log has head 0 and nothing to read', async () => {
    const store = await open();
    expect([
      await store.head(),
      await collect(store.readAll(0)),
      await collect(store.readStream('a')),
    ]).toEqual([0, [], []]);
  });

  test('commits come back whole, in order, by stream and from a position', async () => {
    const store = await open();
    const first = await store.append('0.a', 0, usersCommit('1', '2'));
    const second = await store.append('0.a.b', 0, usersCommit('3'));
    const third = await store.append('0.a', 'any', usersCommit('4'));

    const stream = await collect(store.readStream('0.a'));
    expect(stream.map(({ position, commit }) => [position, commit])).toEqual([
      [first, usersCommit('1', '2')],
      [third, usersCommit('4')],
    ]);
    expect((await collect(store.readAll(first))).map(({ position }) => position)).toEqual([
      second,
      third,
    ]);
    expect(await store.head()).toBe(third);
  });

  test('an append at a stale revision is refused and stores nothing', async () => {
    const store = await open();
    await store.append('a', 0, usersCommit('1'));
    await store.append('other', 0, usersCommit('x'));
    const [{ revision }] = await collect(store.readStream('a'));
    await expect(store.append('a', 0, usersCommit('late'))).rejects.toBeInstanceOf(
      RevisionConflictError,
    );
    await store.append('a', revision, usersCommit('2'));
    await expect(store.append('a', revision, usersCommit('late'))).rejects.toBeInstanceOf(
      RevisionConflictError,
    );
    expect(await collect(store.readStream('a'))).toHaveLength(2);
  });

  test('of many writers at one revision, exactly one wins', async () => {
    const store = await open();
    const results = await Promise.allSettled(
      Array.from({ length: 20 }, (_, n) => store.append('a', 0, usersCommit(`${n}`))),
    );
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
  });

  test('following gives the past and then the new, with no gap, until it is aborted', async () => {
    const store = await open();
    const appendMany = (count: number) =>
      Promise.all(
        Array.from({ length: count }, (_, n) => store.append(`s${n}`, 'any', usersCommit(`${n}`))),
      );
    const past = await appendMany(600);
    const stop = new AbortController();
    const seen: number[] = [];
    const following = (async () => {
      for await (const { position } of store.follow(0, stop.signal)) seen.push(position);
    })();
    const later = await appendMany(600);
    await expect.poll(() => seen.length).toBe(1200);
    stop.abort();
    await following;
    expect(seen).toEqual([...past, ...later].sort((a, b) => a - b));
  });
}
