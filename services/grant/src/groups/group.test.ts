import { subtractRanges } from '@breakwater/domain';
import { membershipOf } from '@breakwater/domain/release2';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  box,
  palRecorded,
  ppaRegistered,
} from '../../../../libs/domain/src/licenses/licenses.fixture.ts';
import { decideGrouping } from '../decide-grouping.ts';
import { decideHeartbeat } from '../decide-heartbeat.ts';
import { dpaDefined, mhz } from '../radio.fixture.ts';
import { createViews, worldOf } from '../views.ts';
import { givenGroup, groupOf } from './group.fixture.ts';

const KINDS = ['principalSubordinate', 'interdependent', 'separable'];
const at = (low, maxEirpDbmPerMhz = 10) => ({ range: mhz(low), maxEirpDbmPerMhz });

/** Somebody else's PPA closes 3550-3560 MHz to the radios that stand in it. */
const IN_PPA = { installation: { longitudeDeg: -122 } };
const closeChannel = ({ world }) =>
  world.record(palRecorded('p1'), ppaRegistered('ppa', { shape: box(-122.1, 38, -121.9, 40) }));

describe.each(KINDS)('%s', (kind) => {
  test("a member that asks for another frequency is refused, and told the group's", () => {
    const group = givenGroup(kind, ['a', 'sub']);
    const first = group.ask('a', mhz(3600));
    const refused = group.ask('sub', mhz(3620), 7);
    expect(refused).toMatchObject({ code: 400, suggestion: at(3600, 7), events: [] });
    expect(group.inquireMhz('sub')).toEqual([3600]);
    expect(group.codes(first, group.ask('sub', mhz(3600)))).toEqual([0, 0]);
  });

  test('when one moves, the others are sent after it, and cannot pull it back', () => {
    const group = givenGroup(kind, ['a', 'sub']);
    const [a, sub] = ['a', 'sub'].map((cbsdId) => group.ask(cbsdId, mhz(3600)));
    group.release(a);
    const moved = group.ask('a', mhz(3650));
    expect(group.beat(sub)).toMatchObject({ code: 500, suggestion: at(3650) });
    group.release(sub);
    expect(group.ask('sub', mhz(3600))).toMatchObject({ code: 400, suggestion: at(3650) });
    expect(group.codes(moved, group.ask('sub', mhz(3650)))).toEqual([0, 0]);
  });

  test("a member left behind cannot pull it back by having been on the group's frequency before", () => {
    for (const lose of ['release', 'cut']) {
      const group = givenGroup(kind, ['a', 'b']);
      const [a, b] = ['a', 'b'].map((cbsdId) => group.ask(cbsdId, mhz(3600)));
      group[lose](b);
      const away = group.ask('b', mhz(3650));
      expect(group.codes(a)).toEqual([500]);
      group.release(group.ask('a', mhz(3650)));
      expect(group.ask('a', mhz(3600)).code).toBe(0);
      expect(group.codes(away)).toEqual([500]);
      expect(group.ask('b', mhz(3650))).toMatchObject({ code: 400, suggestion: at(3600) });
      group.release(away);
      expect(group.ask('b', mhz(3650))).toMatchObject({ code: 400, suggestion: at(3600) });
    }
  });

  test("a member's new carrier does not take away another's", () => {
    const group = givenGroup(kind, ['a', 'b']);
    for (const cbsdId of ['a', 'b']) group.ask(cbsdId, mhz(3600));
    const added = group.ask('a', mhz(3620));
    expect(group.ask('b', mhz(3650))).toMatchObject({ code: 400, suggestion: at(3620) });
    expect(group.codes(group.ask('b', mhz(3620)), added)).toEqual([0, 0]);
    expect(group.ask('b', mhz(3650)).code).toBe(0);
    expect(group.codes(added)).toEqual([0]);
  });

  test('of two first grants that race, the one that reaches the log first stands', () => {
    const group = givenGroup(kind, ['a', 'b']);
    const [slow, quick] = [group.prepare('a', mhz(3600)), group.prepare('b', mhz(3605))];
    expect(quick().code).toBe(0);
    expect(slow()).toMatchObject({ code: 400, suggestion: at(3605), events: ['grantTerminated'] });
  });

  test("another user's group of the same name is another group", () => {
    const group = givenGroup(kind, ['a']);
    group.join('stranger', { userId: 'other' });
    const grants = [group.ask('a', mhz(3600)), group.ask('stranger', mhz(3650))];
    expect(group.codes(...grants)).toEqual([0, 0]);
  });

  test('a radio that joins with an older grant follows the group', () => {
    const group = givenGroup(kind, ['a']);
    group.join('late', { groups: [] });
    const [old, own] = [group.ask('late', mhz(3650)), group.ask('a', mhz(3600))];
    const release2 = { grouping: { groups: [groupOf(kind)] }, faults: [] };
    group.world.record(
      ...decideGrouping({ faults: [], release2 }, group.world.situationOf('late')).events,
    );
    expect(group.beat(old)).toMatchObject({ code: 500, suggestion: at(3600) });
    expect(group.codes(own, group.ask('late', mhz(3600)))).toEqual([0, 0]);
  });
});

describe('a principal and its subordinates', () => {
  test('a subordinate gets nothing before its principal, and stops while the principal has nothing', () => {
    const group = givenGroup('principalSubordinate', ['a', 'sub']);
    expect(group.ask('sub', mhz(3600))).toMatchObject({ code: 400, suggestion: undefined });
    expect(group.inquire('sub')).toEqual([]);
    const [a, sub] = ['a', 'sub'].map((cbsdId) => group.ask(cbsdId, mhz(3600)));
    group.cut(a, 5);
    expect(group.codes(a, sub)).toEqual([500, 501]);
    expect(group.codes(group.ask('a', mhz(3600), 5), sub)).toEqual([0, 0]);
    group.cut(sub);
    expect(group.ask('sub', mhz(3650)).code).toBe(400);
  });

  test('a CPE that names no role is a subordinate', () => {
    const group = givenGroup('principalSubordinate', []);
    const groups = [{ ...groupOf('principalSubordinate'), role: undefined }];
    group.join('terminal', { groups, cpe: true });
    group.join('station', { groups, cpe: false });
    expect(['terminal', 'station', 'terminal'].map((id) => group.ask(id, mhz(3600)).code)).toEqual([
      400, 0, 0,
    ]);
  });

  test('a refused principal is sent where most of its subordinates can follow', () => {
    const group = givenGroup('principalSubordinate', []);
    group.join('a');
    group.join('sub', IN_PPA);
    closeChannel(group);
    const range = mhz(3560);
    const shape = box(-123.1, 38, -122.9, 40);
    group.world.record(
      palRecorded('p2', { range }),
      ppaRegistered('west', { palIds: ['p2'], shape }),
    );
    expect(group.ask('a', range)).toMatchObject({ code: 400, suggestion: at(3570) });
  });
});

describe('an interdependent group', () => {
  test('none transmits until all hold the very same range', () => {
    const group = givenGroup('interdependent', ['a', 'b']);
    const a = group.ask('a', mhz(3600, 3620));
    expect(group.codes(a)).toEqual([501]);
    expect(group.ask('b', mhz(3600)).code).toBe(400);
    expect(group.codes(a, group.ask('b', mhz(3600, 3620)))).toEqual([0, 0]);
    group.world.record({ $case: 'blacklisted', value: { fccId: 'F', serialNumber: 'b' } });
    expect(group.codes(a)).toEqual([501]);
  });

  test('a range that one member may not use is given to none', () => {
    const group = givenGroup('interdependent', ['a']);
    group.join('b', IN_PPA);
    closeChannel(group);
    const refused = group.ask('a', mhz(3550));
    expect(refused).toMatchObject({ code: 400, suggestion: at(3560) });
    expect(refused.outcome.message).toMatch(/^b, of the same interdependent group/);
    expect(group.inquireMhz('a', mhz(3550, 3570))).toEqual([3560]);
  });

  test("one member's power limit brings all down alike", () => {
    const group = givenGroup('interdependent', []);
    const fieldOffice = { name: 'F', latDeg: 39, lonDeg: -123.03, distanceKm: 3, bearingDeg: 270 };
    group.join('a', { category: 'B' });
    group.join('b', { category: 'B', survey: { fieldOffice, zones: [] } });
    // The field office allows b 49.15 dBm in all, which over 100 MHz is 29.1 dBm/MHz.
    const range = mhz(3575, 3675);
    expect(group.ask('a', range, 37).suggestion).toEqual({ range, maxEirpDbmPerMhz: 29.1 });
    expect(group.codes(group.ask('a', range, 29.1), group.ask('b', range, 29.1))).toEqual([0, 0]);
  });

  test('a cut of one ends all, and each is told the deepest reduction', () => {
    const group = givenGroup('interdependent', ['a', 'b', 'c']);
    const [a, b, c] = [
      group.ask('a', mhz(3600), 20),
      group.ask('b', mhz(3600), 15),
      group.ask('c', mhz(3600), 10),
    ];
    group.cut(a, 13.3);
    group.cut(b, 14);
    expect(group.beat(a).suggestion).toEqual(at(3600, 13.3));
    group.release(a);
    expect([group.beat(b), group.beat(c)]).toMatchObject([
      { code: 500, suggestion: at(3600, 8.3) },
      { code: 500, suggestion: at(3600, 3.3), events: ['grantTerminated'] },
    ]);
    const again = ['a', 'b', 'c'].map((cbsdId) => group.ask(cbsdId, mhz(3600), 3));
    expect(group.codes(...again)).toEqual([0, 0, 0]);
  });
});

test('a separable group goes on without a member that was cut or cannot follow', () => {
  const group = givenGroup('separable', ['a', 'b']);
  group.join('c', IN_PPA);
  closeChannel(group);
  const [a, b] = ['a', 'b'].map((cbsdId) => group.ask(cbsdId, mhz(3550)));
  expect(group.ask('c', mhz(3550))).toMatchObject({ code: 400, suggestion: undefined });
  group.cut(a, 4);
  expect([group.beat(a), group.beat(b)]).toMatchObject([
    { code: 500, suggestion: at(3550, 4) },
    { code: 0 },
  ]);
});

test('a group adds a carrier, and one member may give it up without taking it from the others', () => {
  const group = givenGroup('separable', ['a', 'b']);
  const [a1, b1] = ['a', 'b'].map((cbsdId) => group.ask(cbsdId, mhz(3600)));
  const [b2, a2] = ['b', 'a'].map((cbsdId) => group.ask(cbsdId, mhz(3650)));
  group.release(b1);
  expect(group.codes(a1, a2, b2)).toEqual([0, 0, 0]);
});

test.each([
  ['principalSubordinate', 'a', [501, 501]],
  ['principalSubordinate', 'sub', [0, 501]],
  ['interdependent', 'sub', [501, 501]],
  ['separable', 'a', [501, 0]],
])('in a %s group, a radar near %s gives %j and leaves no trace', (kind, near, codes) => {
  const group = givenGroup(kind, []);
  group.world.record(dpaDefined());
  const grants = ['a', 'sub'].map((cbsdId) => {
    group.join(cbsdId, { installation: { longitudeDeg: cbsdId === near ? -123 : -120 } });
    return group.ask(cbsdId, mhz(3600));
  });
  const { nowMs } = group.world;
  const clear = { Hidden1: { channelsMhz: [3600], reportedAtMs: nowMs, validUntilMs: nowMs + 1 } };
  expect(grants.map((grant) => group.beat(grant, clear).code)).toEqual([0, 0]);
  const { position } = group.world;
  expect(group.codes(...grants)).toEqual(codes);
  expect(group.world.position).toBe(position);
});

describe('coexistence groups', () => {
  function neighbors() {
    const group = givenGroup('coexistence', ['ours', 'asker']);
    group.join('theirs', { userId: 'other' });
    group.join('release1', { features: undefined });
    group.ask('ours', mhz(3600));
    return group;
  }

  test("suggestions draw a member to its group's channel, and keep others off it", () => {
    const { world } = neighbors();
    const order = (cbsdId) => world.crowding.alternatives(world.radios.get(cbsdId), mhz(3550), []);
    expect(order('asker')[0]).toEqual(mhz(3600));
    expect([order('theirs').at(-1), order('release1').at(-1)]).toEqual([mhz(3600), mhz(3600)]);
  });

  test("an inquiry leaves another group's channels out, but never more than that group's share", () => {
    const group = neighbors();
    group.ask('theirs', mhz(3590, 3620));
    expect(group.inquireMhz('asker', mhz(3570, 3640))).toEqual([3570, 3580, 3600, 3620, 3630]);
    expect(group.inquireMhz('asker', mhz(3590, 3600))).toEqual([3590]);
    group.ask('theirs', mhz(3620, 3700));
    expect(group.inquire('asker')).toHaveLength(8);
    expect(group.inquire('release1')).toHaveLength(15);
    expect(group.ask('asker', mhz(3690)).code).toBe(0);
  });
});

describe.each(KINDS)('whatever the members of a %s group do', (kind) => {
  const ids = ['a', 'b', 'sub1', 'sub2'];
  const range = fc.constantFrom(mhz(3600), mhz(3610), mhz(3605), mhz(3600, 3620), mhz(3650));
  const step = fc.record({
    action: fc.constantFrom(
      ...['ask', 'ask', 'ask', 'follow', 'follow', 'prepare', 'append'],
      ...['beat', 'release', 'release', 'cut', 'leave', 'join', 'restart'],
    ),
    cbsdId: fc.constantFrom(...ids),
    range,
    pick: fc.nat(5),
  });
  const isWithin = (ranges, held) => subtractRanges(ranges, held).length === 0;

  function play(steps, check) {
    const group = givenGroup(kind, ids);
    const { world } = group;
    const slow = [];
    const regroup = (cbsdId, groups) =>
      world.record({ $case: 'radioGroupsChanged', value: { cbsdId, groups } });
    const left = new Set();
    for (const { action, cbsdId, range, pick } of steps) {
      const radio = world.radios.get(cbsdId);
      const grant = radio.grants.length > 0 && {
        cbsdId,
        ...radio.grants[pick % radio.grants.length],
      };
      if (action === 'ask') group.ask(cbsdId, range);
      if (action === 'follow')
        group.ask(cbsdId, world.groups.of(radio, world.nowMs)?.ranges[0] ?? range);
      if (action === 'prepare') slow.push(group.prepare(cbsdId, range));
      if (action === 'append') slow.shift()?.();
      if (action === 'beat' && grant) group.beat(grant);
      if (action === 'release' && grant) group.release(grant);
      if (action === 'cut' && grant && !grant.termination) group.cut(grant, 5);
      if (action === 'leave') regroup(cbsdId, []);
      if (action === 'join') regroup(cbsdId, [groupOf(kind, cbsdId)]);
      if (action === 'restart') group.join(cbsdId);
      if (action === 'leave') left.add(cbsdId);
      if (action === 'join' || action === 'restart') left.delete(cbsdId);
      const members = world.radios.all().filter(membershipOf);
      expect(members.map((member) => member.cbsdId)).toEqual(ids.filter((id) => !left.has(id)));
      check?.(group, members);
    }
    return group;
  }

  /** What a heartbeat would authorize now. Nothing is appended. */
  function onAir({ world }, radio) {
    const situation = world.situationOf(radio.cbsdId);
    return radio.grants
      .filter(
        ({ grantId }) =>
          decideHeartbeat({ grantId, measurements: [], faults: [] }, situation).answer.outcome
            .code === 0 && !world.permission(radio.cbsdId, grantId).suspension,
      )
      .map(({ operation }) => operation.range)
      .sort((a, b) => a.lowHz - b.lowHz);
  }

  test('those on the air share one frequency', () => {
    let sharedCount = 0;
    fc.assert(
      fc.property(fc.array(step, { minLength: 20, maxLength: 50 }), (steps) => {
        play(steps, (group, members) => {
          const airs = members.map((radio) => onAir(group, radio));
          if (airs.filter((air) => air.length > 0).length > 1) sharedCount++;
          if (kind === 'interdependent') for (const air of airs) expect(air).toEqual(airs[0]);
          const leaders = airs.filter((_, index) => !membershipOf(members[index]).isSubordinate);
          expect([[], ...leaders].some((air) => isWithin(airs.flat(), air))).toBe(true);
        });
      }),
      { numRuns: 60 },
    );
    expect(sharedCount).toBeGreaterThan(50);
  });

  test('a replica restored from a snapshot finds the same frequency', () => {
    fc.assert(
      fc.property(fc.array(step, { minLength: 20, maxLength: 50 }), (steps) => {
        const { world } = play(steps);
        const views = createViews();
        const { radios } = views.radios.tables;
        for (const row of world.radios.all().toReversed())
          radios.set(row.cbsdId, radios.codec.decode(radios.codec.encode(row).finish()));
        const rangesIn = (each) =>
          ids.map((id) => each.groups.of(each.radios.get(id), world.nowMs)?.ranges);
        expect(rangesIn(worldOf(views, () => 0))).toEqual(rangesIn(world));
      }),
      { numRuns: 40 },
    );
  });

  test('radios that do as they are told all end up on the air', () => {
    fc.assert(
      fc.property(fc.array(step, { minLength: 10, maxLength: 40 }), range, (steps, liked) => {
        const rejoin = ids.map((cbsdId) => ({ action: 'join', cbsdId }));
        const group = play([...steps, ...rejoin]);
        const { world } = group;
        for (let round = 0; round < 3; round++) {
          for (const cbsdId of ids) {
            for (const { grantId } of world.radios.get(cbsdId).grants)
              if (group.beat({ cbsdId, grantId }).code === 500) group.release({ cbsdId, grantId });
            const { ranges } = world.groups.of(world.radios.get(cbsdId), world.nowMs);
            for (const each of ranges.length > 0 ? ranges : [liked]) group.ask(cbsdId, each);
          }
        }
        for (const radio of world.radios.all()) expect(onAir(group, radio)).not.toEqual([]);
      }),
      { numRuns: 60 },
    );
  });
});
