import { EscLedger } from '@breakwater/contracts';
import { expect, test } from 'vitest';
import { LedgerKeeper } from './ledger-keeper.ts';
import { makeWorld } from './world.fixture.ts';

test('a replica that finds the ledger ahead of its view of the log catches up, and loses no debt', async () => {
  const world = makeWorld();
  let seen = world.situation();
  let bytes;
  const ledgers = {
    read: async () => ({ bytes }),
    async update(_, change) {
      // Just before this read, another replica enrolls a sensor and charges it.
      world.enroll('op-a', ['A']);
      world.loseLedger();
      world.ledger.networkRevision = world.situation().network.revision;
      bytes = EscLedger.encode(world.ledger).finish();
      bytes = (await change(bytes)) ?? bytes;
    },
  };
  const surroundings = {
    catchUp: async () => ((seen = world.situation()), 0),
    situation: () => seen,
  };
  await new LedgerKeeper(ledgers, { update: async () => {} }, surroundings).sweep();
  expect(Object.keys(EscLedger.decode(bytes).debts)).toEqual(['op-a']);
});
