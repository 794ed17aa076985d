import { setImmediate as turn } from 'node:timers/promises';
import { ExpiringValues } from '@breakwater/runtime';
import { expect, test, vi } from 'vitest';
import { givenRadio } from '../radio.fixture.ts';
import { Offers } from './offers.ts';

test('questions do not pile up behind an admission that hangs', async () => {
  const world = givenRadio();
  const { grantId } = world.grant();
  const radio = world.radios.get('radio');
  const grant = radio.grants.find((held) => held.grantId === grantId);
  // Every channel needs a share of an earth station's margin.
  const concern = { entity: { kind: 'fss', name: 'dish' }, channels: [] };
  vi.spyOn(world.standings.entities, 'near').mockReturnValue([{ concernOf: () => concern }]);
  vi.spyOn(ExpiringValues, 'open').mockResolvedValue({ write: async () => undefined });
  const timeOuts = [];
  const offers = await Offers.open(
    {
      now: () => world.nowMs,
      nats: async () => undefined,
      settings: { offersPerMinute: 100 },
      lifetime: { repeat() {} },
    },
    world,
    { situationOf: (cbsdId) => world.situationOf(cbsdId) },
    { measureHeadroom: () => new Promise((_, reject) => timeOuts.push(reject)) },
  );

  const suggested = [];
  for (let beats = 0; beats < 5; beats++) {
    world.nowMs += 120_000;
    suggested.push(offers.suggest([{ radio, grant }], world.permissions()));
    for (let n = 0; n < 3; n++) await turn();
  }
  for (const timeOut of timeOuts) {
    timeOut(new Error('deadline exceeded'));
    for (let n = 0; n < 10; n++) await turn();
  }
  expect(await Promise.all(suggested)).toEqual(Array(5).fill([undefined]));
  // The one that hung, and the only one whose offer had not lapsed by then.
  expect(timeOuts).toHaveLength(2);
});
