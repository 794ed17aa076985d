import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  DAY_MS,
  given,
  mhz,
  NOW_MS,
  palRecorded,
  ppaRegistered,
  radioAt,
  record,
} from './licenses.fixture.ts';
import { activePpas, channelTypeOf, rightsOf } from './mod.ts';

const member = radioAt('member', 0.3, 0.3);

test('a member has the channels until the first end, and others in or on the PPA lose them', () => {
  const endsAtMs = NOW_MS + DAY_MS;
  const view = given(
    palRecorded('p1'),
    palRecorded('p2', { range: mhz(3560), expiresAtMs: endsAtMs }),
    ppaRegistered('a', { palIds: ['p1', 'p2'] }),
  );
  const rights = rightsOf(view, member, NOW_MS);
  expect(rights.forbidden).toEqual([]);
  expect(channelTypeOf(rights, mhz(3555, 3570))).toEqual({ type: 'PAL', endsAtMs });
  expect(channelTypeOf(rights, mhz(3565)).type).toBe('MIXED');
  expect(channelTypeOf(rights, mhz(3570)).type).toBe('GAA');
  for (const lonDeg of [0.3, 0.4]) {
    expect(rightsOf(view, radioAt('other', lonDeg, 0.3), NOW_MS)).toMatchObject({
      pal: [],
      forbidden: [{ range: mhz(3550, 3570), explanation: { entityId: 'a' } }],
    });
  }
  expect(rightsOf(view, radioAt('other', 0.4001, 0.3), NOW_MS).forbidden).toEqual([]);
});

test('a PPA is in force exactly while it and every parent are, in any order of asking', () => {
  const day = fc.integer({ min: 0, max: 9 });
  const term = fc.record({ beginsAtMs: day, expiresAtMs: day.map((n) => n + 4) });
  const status = fc.constantFrom('VALID', 'VALID', 'VALID', 'RESCINDED');
  const times = fc.array(fc.integer({ min: 0, max: 14 }), { minLength: 8 });
  fc.assert(
    fc.property(term, term, term, status, times, (own, first, second, status, times) => {
      const view = given(
        ppaRegistered('a', { palIds: ['p1', 'p2'], ...own }),
        palRecorded('p1', first),
        palRecorded('p2', { ...second, status }),
      );
      for (const atMs of times) {
        const holds =
          status === 'VALID' &&
          [own, first, second].every((one) => one.beginsAtMs <= atMs && atMs < one.expiresAtMs);
        expect(activePpas(view, atMs).length).toBe(Number(holds));
        expect(rightsOf(view, member, atMs).pal.length).toBe(Number(holds));
      }
    }),
  );
});

test('a PPA keeps its identity until its protection changes', () => {
  const view = given(palRecorded('p1'), ppaRegistered('a'));
  const before = activePpas(view, NOW_MS);
  record(view, [palRecorded('p1', { expiresAtMs: NOW_MS + 900 * DAY_MS }), palRecorded('p9')]);
  expect(activePpas(view, NOW_MS + 1)).toBe(before);

  const expiresAtMs = NOW_MS + DAY_MS;
  const changedAtPosition = record(view, [
    { $case: 'palReassigned', value: { palId: 'p1', range: mhz(3600), expiresAtMs } },
  ]);
  expect(activePpas(view, NOW_MS)).toMatchObject([{ ranges: [mhz(3600)], changedAtPosition }]);
  expect(rightsOf(view, member, NOW_MS).pal).toMatchObject([{ endsAtMs: expiresAtMs }]);
  expect(activePpas(view, expiresAtMs)).toMatchObject([
    { ranges: [mhz(3550)], changedAtMs: expiresAtMs },
  ]);
});

test('a reset, which empties the tables without an event, ends every right', () => {
  const view = given(palRecorded('p1'), ppaRegistered('a'));
  expect(rightsOf(view, member, NOW_MS).pal).toHaveLength(1);
  for (const table of Object.values(view.tables)) table.clear();
  expect(rightsOf(view, member, NOW_MS).pal).toEqual([]);
  expect(activePpas(view, NOW_MS)).toEqual([]);
});

test('a member of a drawn PPA cannot take the PAL to another user or place', () => {
  const sites = [{ cbsdId: 'member', position: { latDeg: 0.3, lonDeg: 0.3 }, county: '99000' }];
  const derivation = { userId: 'holder', leaseIds: [], sites, idleCbsdIds: [], digest: '' };
  const view = given(palRecorded('p1'), ppaRegistered('a', { derivation }));
  const palCount = (radio) => rightsOf(view, radio, NOW_MS).pal.length;
  expect(palCount(radioAt('member', 0.35, 0.3))).toBe(1);
  expect(palCount(radioAt('member', 5, 0.3))).toBe(0);
  expect(palCount(radioAt('member', 0.3, 0.3, 'stranger'))).toBe(0);
  record(view, [palRecorded('p1', { userId: 'buyer' })]);
  expect(palCount(member)).toBe(0);
});
