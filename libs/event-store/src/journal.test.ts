import { Table, UserAdded } from '@breakwater/contracts';
import { UnavailableError } from '@breakwater/runtime';
import { startNats } from '@breakwater/test-support/nats';
import { expect, test } from 'vitest';
import { JetStreamStore } from './jetstream-store.ts';
import { Journal, serviceCause } from './journal.ts';
import { NatsSnapshotStore } from './snapshot-store.ts';
import { collect, usersCommit } from './store-contract.fixture.ts';

const cause = serviceCause('test');
const added = (userId) => ({ $case: 'userAdded', value: { userId } });

async function openUsers(server, { version = 1, snapshotEvery = 1000 } = {}) {
  const users = new Table(UserAdded);
  const seen = { applied: 0, revision: 0 };
  const apply = ({ event, revision }) => {
    users.set(event.body.value.userId, event.body.value);
    Object.assign(seen, { applied: seen.applied + 1, revision });
  };
  const context = server.context({ snapshotEvery });
  const journal = await Journal.open(context, {
    name: 'users',
    version,
    views: { users: { tables: { users }, apply } },
  });
  const add = (...userIds) => journal.record({ kind: 'user' }, cause, userIds.map(added));
  return { journal, seen, add, ids: () => [...users.keys()], stop: () => context.lifetime.end() };
}

test('a writer sees its own events at once, and another replica after catching up', async () => {
  const server = await startNats();
  const [one, two] = [await openUsers(server), await openUsers(server)];
  await one.add('a', 'b');
  expect(one.ids()).toEqual(['a', 'b']);
  await two.journal.projection.catchUp();
  expect(two.ids()).toEqual(['a', 'b']);
});

test('a decision on stale views is made again', async () => {
  const server = await startNats();
  const replicas = [await openUsers(server), await openUsers(server)];
  const takeNextNumber = ({ journal, ids, seen }) =>
    journal.decide({ kind: 'user' }, cause, () => ({
      events: [added(`${ids().length}`)],
      answer: ids().length,
      revision: seen.revision,
    }));
  const numbers = await Promise.all(
    replicas.flatMap((replica) => [1, 2, 3].map(() => takeNextNumber(replica))),
  );
  expect(numbers.sort()).toEqual([0, 1, 2, 3, 4, 5]);
});

test('a restart begins at the snapshot and replays only what came after', async () => {
  const server = await startNats();
  const first = await openUsers(server);
  const many = Array.from({ length: 2500 }, (_, n) => `user ${n} ${'x'.repeat(100)}`);
  await first.add(...many);
  await first.stop();
  await (
    await JetStreamStore.open(await server.connect())
  ).append('0.user', 'any', usersCommit('later'));

  const second = await openUsers(server);
  expect(second.ids()).toEqual([...many, 'later']);
  expect(second.seen.applied).toBe(1);
});

test('snapshots are also saved while running', async () => {
  const server = await startNats();
  const running = await openUsers(server, { snapshotEvery: 2 });
  await running.add('a');
  await running.add('b');
  const snapshots = await NatsSnapshotStore.open(await server.connect());
  await expect.poll(() => snapshots.load('users')).toBeDefined();
});

test.each(['of another version', 'cut short', 'of another log'])(
  'a snapshot %s is passed over',
  async (kind) => {
    const server = await startNats();
    const first = await openUsers(server);
    await first.add('a', 'b');
    await first.stop();
    const nats = await server.connect();
    const snapshots = await NatsSnapshotStore.open(nats);
    if (kind === 'cut short')
      await snapshots.save('users', [(await snapshots.load('users')).subarray(0, -3)].values());
    if (kind === 'of another log') {
      await (await nats.jetstreamManager()).streams.delete('EVENTS');
      await (await JetStreamStore.open(nats)).append('0.user', 0, usersCommit('a', 'b'));
    }
    const second = await openUsers(server, { version: kind === 'of another version' ? 2 : 1 });
    expect([second.ids(), second.seen.applied]).toEqual([['a', 'b'], 2]);
  },
);

test('a new history forgets the old, ignores its stragglers, and deletes nothing', async () => {
  const server = await startNats();
  const users = await openUsers(server);
  const store = await JetStreamStore.open(await server.connect());
  await users.add('old');
  await users.journal.startHistory(cause);
  await store.append('0.user', 'any', usersCommit('straggler'));
  await users.add('new');
  expect(users.ids()).toEqual(['new']);
  await users.stop();
  const restarted = await openUsers(server);
  await restarted.add('newer');
  expect(restarted.ids()).toEqual(['new', 'newer']);
  expect(await collect(store.readAll(0))).toHaveLength(5);
});

test('an event from a newer release stops the service from answering', async () => {
  const server = await startNats();
  const users = await openUsers(server);
  const commit = usersCommit('future');
  commit.events[0].schemaVersion = 99;
  await (await JetStreamStore.open(await server.connect())).append('0.user', 0, commit);
  await expect(users.journal.projection.catchUp()).rejects.toBeInstanceOf(UnavailableError);
  await expect(users.journal.projection.catchUp()).rejects.toThrow('needs a newer release');
  await expect(openUsers(server)).rejects.toThrow('needs a newer release');
});

test('following resumes after NATS is killed, with nothing applied twice', async () => {
  const server = await startNats();
  const users = await openUsers(server);
  await users.add('before');
  await server.crash();
  await expect.poll(() => users.journal.projection.catchUp().then(() => true)).toBe(true);
  await users.add('after');
  expect([users.ids(), users.seen.applied]).toEqual([['before', 'after'], 2]);
});

test('a request past its deadline appends nothing', async () => {
  const users = await openUsers(await startNats());
  const late = { ...cause, deadlineMs: Date.now() - 1 };
  await expect(users.journal.record({ kind: 'user' }, late, [added('a')])).rejects.toThrow(
    'deadline',
  );
  expect(users.journal.projection.position).toBe(0);
});

test('a log that has gone back stops the service from answering', async () => {
  const server = await startNats();
  const users = await openUsers(server);
  await users.add('a');
  const { streams } = await (await server.connect()).jetstreamManager();
  const { config } = await streams.info('EVENTS');
  await streams.delete('EVENTS');
  await streams.add(config);
  await expect(users.journal.projection.catchUp()).rejects.toThrow('gone back');
  await expect(users.add('b')).rejects.toThrow('gone back');
});
