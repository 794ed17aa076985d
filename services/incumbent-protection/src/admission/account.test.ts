import { dpaToMessage, ProtectedEntities, Standings } from '@breakwater/domain';
import { expect, test, vi } from 'vitest';
import { aDpa, mhz, radar } from '../../../../libs/protection/src/dpa/dpa.fixture.ts';
import { ChangedRadios } from '../changed-radios.ts';
import { createViews } from '../views.ts';
import { Account } from './account.ts';

function setUp() {
  const views = createViews();
  const changed = { ours: ChangedRadios.ours(), peers: ChangedRadios.peers() };
  let position = 0;
  const apply = ($case, value) => {
    const recorded = { event: { body: { $case, value } }, position: ++position };
    for (const view of [...Object.values(views), ...Object.values(changed)]) view.apply(recorded);
  };
  apply('dpaDefined', { dpa: dpaToMessage(aDpa()) });
  const standings = new Standings(new ProtectedEntities(views), views.plan);
  const entity = standings.entities.at(0).find(({ kind }) => kind === 'dpa');
  const posted = [];
  const describe = ({ id, heightM }) => `${id} at ${heightM} m`;
  const probe = { gap: () => undefined, charge: ({ grant }) => posted.push(`+${describe(grant)}`) };
  const book = {
    probe: async (grants) => grants.map(() => probe),
    release: (grants) => grants.forEach((grant) => posted.push(`-${describe(grant)}`)),
  };
  const account = new Account(entity, book, false, {
    views,
    standings,
    changed,
    settings: {},
    now: () => 0,
  });
  return {
    views,
    apply,
    push(referenceId, { lonDeg = radar.lonDeg + 0.1, heightM = 20, grantIds = ['1'] } = {}) {
      const place = { latitudeDeg: radar.latDeg, longitudeDeg: lonDeg, heightM, heightType: 'AGL' };
      const installation = { ...place, indoor: false, antennaGainDbi: 0 };
      const operation = { maxEirpDbmPerMhz: 0, range: mhz(3550, 3560) };
      apply('peerRadioRecorded', {
        peerId: 'p',
        referenceId,
        registration: { category: 'B', installation },
        grants: grantIds.map((id) => ({ id, operation })),
      });
    },
    reconciled: async () => (await account.reconcile(), posted.splice(0)),
  };
}

test("a peer's push is charged, and no other radio of any peer is looked at", async () => {
  const { views, apply, push, reconciled } = setUp();
  for (let n = 0; n < 1000; n++) push(`${n}`, n < 100 ? {} : { lonDeg: -100 });
  expect(await reconciled()).toHaveLength(100);
  const scans = vi.spyOn(views.peers.tables.radios, 'values');
  const lookUps = vi.spyOn(views.peers, 'radio');

  push('new');
  push('1', { grantIds: ['1', '2'] });
  push('2', { heightM: 30 });
  push('3', { grantIds: [] });
  push('4', { lonDeg: -100 });
  push('5');
  push('500');
  // Another entity is no reason to go through the peers' radios.
  apply('dpaDefined', { dpa: dpaToMessage(aDpa({ id: 'Other' })) });

  expect(await reconciled()).toEqual([
    ...['2', '3', '4'].map((radio) => `-p ${radio} 1 at 20 m`),
    '+p new 1 at 20 m',
    '+p 1 2 at 20 m',
    '+p 2 1 at 30 m',
    '+p 500 1 at 20 m',
  ]);
  expect(await reconciled()).toEqual([]);
  expect([scans.mock.calls.length, lookUps.mock.calls.length]).toEqual([0, 7]);
});
