import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { palAlarms } from './alarms.ts';
import { planChannels } from './channel-plan.ts';
import {
  decideReassignment,
  decideRestoration,
  palDatabaseChanges,
  reassignmentExpiries,
} from './decide-channels.ts';
import { given, mhz, NOW_MS, palRecorded, ppaRegistered, record } from './licenses.fixture.ts';
import { readPalDatabase, readPalRecord } from './records.ts';
import { rangeAt } from './standing.ts';

const inARow = (a, b) => Math.abs(a - b) === 1;
const holding = (userId, county, count) =>
  Array.from({ length: count }, (_, n) => ({ palId: `${county}/${userId}/${n}`, userId, county }));

/** Each licensee's channels in each county, as their lower edges in MHz. */
function channelsOf(pals, preferences = [], areAdjoining = inARow) {
  const { assigned } = planChannels(pals, preferences, areAdjoining);
  const found = {};
  for (const pal of pals) {
    const range = pal.steady ?? assigned.find(({ palId }) => palId === pal.palId)?.range;
    if (range) (found[`${pal.county}/${pal.userId}`] ??= []).push(range.lowHz / 1e6);
  }
  return found as Record<string, number[]>;
}
const isContiguous = (lows) => Math.max(...lows) - Math.min(...lows) === 10 * (lows.length - 1);

describe('the planner', () => {
  const anyPals = fc
    .array(
      fc.record({ userId: fc.constantFrom('a', 'b', 'c'), county: fc.constantFrom('1', '2', '3') }),
      { maxLength: 30, size: 'max' },
    )
    .map((pals) => pals.map((pal, n) => ({ ...pal, palId: `p${n}` })));
  const anyWishes = fc.array(
    fc.record({
      userId: fc.constantFrom('a', 'b', 'c'),
      county: fc.constantFrom('1', undefined),
      range: fc.integer({ min: 0, max: 8 }).map((n) => mhz(3550 + 10 * n, 3570 + 10 * n)),
    }),
    { maxLength: 3 },
  );

  test('keeps the limits, fills them, and gives contiguous channels in any order of input', () => {
    fc.assert(
      fc.property(anyPals, anyWishes, (pals, wishes) => {
        const plan = planChannels(pals, wishes, inARow);
        expect(planChannels(pals.toReversed(), wishes, inARow)).toEqual(plan);
        expect(plan.assigned.length + plan.unassigned.length).toBe(pals.length);
        const held = Object.entries(channelsOf(pals, wishes));
        for (const county of ['1', '2', '3']) {
          const lows = held.flatMap(([key, own]) => (key.startsWith(county) ? own : []));
          const asked = ['a', 'b', 'c'].map(
            (user) => pals.filter((pal) => pal.county === county && pal.userId === user).length,
          );
          const allowed = asked.reduce((total, count) => total + Math.min(4, count), 0);
          expect(new Set(lows).size).toBe(Math.min(7, allowed));
          expect(lows.length).toBe(Math.min(7, allowed));
          expect(lows.every((low) => low >= 3550 && low <= 3640)).toBe(true);
        }
        expect(held.every(([, own]) => own.length <= 4 && isContiguous(own))).toBe(true);
      }),
      { numRuns: 50 },
    );
  });

  test('gives licensees the same channels everywhere when the band has room for all', () => {
    const counts = fc.tuple(...[4, 3, 3].map((max) => fc.integer({ min: 1, max })));
    const pairs = fc.array(fc.subarray([0, 1, 2], { maxLength: 2 }), { maxLength: 6 });
    fc.assert(
      fc.property(counts, pairs, (counts, counties) => {
        const pals = counties.flatMap((users, county) =>
          users.flatMap((user) => holding(`u${user}`, `${county}`, counts[user])),
        );
        const held = Object.entries(channelsOf(pals));
        for (const user of ['u0', 'u1', 'u2']) {
          const sets = held.filter(([key]) => key.endsWith(user)).map(([, own]) => own.join());
          expect(new Set(sets).size).toBeLessThanOrEqual(1);
        }
      }),
      { numRuns: 50 },
    );
  });

  test('builds on channels in use, and avoids temporary ones', () => {
    const old = { palId: 'old', userId: 'a', county: '1', steady: mhz(3600), temporary: mhz(3590) };
    expect(channelsOf([old, ...holding('a', '1', 1), ...holding('a', '2', 2)])).toEqual({
      '1/a': [3600, 3610],
      '2/a': [3600, 3610],
    });
  });

  test('honors a preference where it can, and puts an adjoining county before it', () => {
    const pals = [...holding('a', '1', 2), ...holding('b', '1', 1)];
    const wishes = [
      { userId: 'a', range: mhz(3620, 3640) },
      { userId: 'b', range: mhz(3580) },
    ];
    expect(channelsOf(pals, wishes)).toEqual({ '1/a': [3620, 3630], '1/b': [3580] });

    const two = [{ ...holding('a', '1', 1)[0], steady: mhz(3560) }, ...holding('a', '2', 1)];
    const wish = [{ userId: 'a', county: '2', range: mhz(3640) }];
    expect(channelsOf(two, wish, () => false)['2/a']).toEqual([3640]);
    expect(channelsOf(two, wish, () => true)['2/a']).toEqual([3560]);
  });
});

describe('temporary reassignment', () => {
  const threePals = () =>
    given(...[0, 1, 2].map((n) => palRecorded(`p${n}`, { range: mhz(3550 + 10 * n) })));
  const move = (palId, low, afterMs) => ({ palId, range: mhz(low), expiresAtMs: NOW_MS + afterMs });

  test('never leaves two PALs of a county on one channel, then or later', () => {
    const step = fc.record({
      palId: fc.constantFrom('p0', 'p1', 'p2'),
      low: fc.constantFrom(3550, 3560, 3570, 3580, 3590, undefined),
      afterMs: fc.integer({ min: 1, max: 4 }),
    });
    let acceptedCount = 0;
    fc.assert(
      fc.property(fc.array(step, { minLength: 6 }), (steps) => {
        const view = threePals();
        for (const { palId, low, afterMs } of steps) {
          const verdict = low
            ? decideReassignment(view, [move(palId, low, afterMs)], NOW_MS)
            : decideRestoration(view, [palId], NOW_MS);
          if ('refusal' in verdict) continue;
          acceptedCount++;
          record(view, verdict.events);
          for (let atMs = NOW_MS; atMs <= NOW_MS + 4; atMs++) {
            const lows = [...view.tables.pals.values()].map((pal) => rangeAt(pal, atMs)!.lowHz);
            expect(new Set(lows).size).toBe(3);
          }
        }
      }),
    );
    expect(acceptedCount).toBeGreaterThan(100);
  });

  test('lets two PALs change places, and come back only together', () => {
    const view = threePals();
    const swap = decideReassignment(view, [move('p0', 3560, 5), move('p1', 3550, 5)], NOW_MS);
    record(view, swap.events);
    expect(decideRestoration(view, ['p0'], NOW_MS).refusal.text).toMatch(/would share 3550-3560/);
    expect(decideRestoration(view, ['p0', 'p1'], NOW_MS).events).toHaveLength(2);
    expect(reassignmentExpiries(view, NOW_MS + 4)).toEqual([]);
    expect(reassignmentExpiries(view, NOW_MS + 5)).toHaveLength(2);
  });

  test('keeps a PPA on the same channels in all its counties', () => {
    const view = given(
      palRecorded('p1'),
      palRecorded('p2', { county: '99001' }),
      ppaRegistered('a', { palIds: ['p1', 'p2'] }),
    );
    const moves = [move('p1', 3600, 5), move('p2', 3600, 5)];
    expect(decideReassignment(view, moves.slice(1), NOW_MS).refusal.text).toMatch(/together/);
    expect(decideReassignment(view, moves, NOW_MS).events).toHaveLength(2);
  });
});

describe('the PAL database', () => {
  const json = (palId, more = {}) => ({
    palId,
    userId: 'holder',
    licenseStatus: 'VALID',
    note: null,
    license: {
      licenseAreaIdentifier: '99000',
      licenseDate: '2020-01-01T00:00:00Z',
      licenseExpiration: '2030-01-01T00:00:00Z',
    },
    ...more,
  });

  test('a record is kept whole', () => {
    expect(JSON.parse(readPalRecord(json('p'), false).recordJson)).toEqual(json('p'));
  });

  test('only differences are recorded, and only its own records are withdrawn', () => {
    const view = given(palRecorded('injected'));
    const pull = (...records) => {
      const changes = palDatabaseChanges(view, readPalDatabase(records));
      record(view, changes);
      return changes.map(({ $case, value }) => `${$case} ${value.palId ?? value.pal.palId}`);
    };
    expect(pull(json('a'), json('b'), json('c'))).toHaveLength(3);
    expect(pull(json('a'), json('b', { userId: 'buyer' }))).toEqual([
      'palRecorded b',
      'palWithdrawn c',
    ]);
    expect([...view.tables.pals.keys()]).toEqual(['injected', 'a', 'b']);
  });

  test.each([
    [{}, /must be a JSON array/],
    [[json('a'), null], /record 2: the record must be an object/],
    [[json('a'), json('a', { userId: 'other' })], /record 2: an earlier, different record/],
    [[json('a', { licenseStatus: 'valid' })], /licenseStatus must be one of/],
    [[json('a', { license: { licenseAreaIdentifier: '../x' } })], /five digits/],
    [[json('a', { license: { ...json('').license, licenseDate: '1/2/20' } })], /a time such as/],
  ])('%j is refused', (records, problem) => {
    expect(readPalDatabase(records).problem).toMatch(problem);
  });
});

describe('alarms about PAL records', () => {
  const inCounty = (count) =>
    Array.from({ length: count }, (_, n) => palRecorded(`p${n}`, { range: mhz(3550 + 10 * n) }));
  const alarms = (...events) => palAlarms(given(...events), NOW_MS);

  test('leave out PALs that are elsewhere, not in force or without a channel', () => {
    expect(
      alarms(
        ...inCounty(7),
        palRecorded('elsewhere', { county: '99001' }),
        palRecorded('rescinded', { status: 'RESCINDED' }),
        palRecorded('expired', { expiresAtMs: NOW_MS }),
        palRecorded('successor', { beginsAtMs: NOW_MS + 1 }),
        palRecorded('waiting', { range: undefined }),
      ),
    ).toEqual([]);
  });

  test('name a range that is no channel, a shared channel and an eighth PAL', () => {
    for (const range of [mhz(3555), mhz(3550, 3555), mhz(3550, 3570)])
      expect(alarms(palRecorded('p', { range }))).toEqual([
        expect.stringMatching(/^PAL p has .* not one PAL channel/),
      ]);
    expect(alarms(...inCounty(2), palRecorded('twin', { range: mhz(3560) }))).toEqual([
      'PALs p1, twin share 3560-3570 MHz in county 99000.',
    ]);
    expect(alarms(...inCounty(8))).toEqual([
      'County 99000 has 8 PALs with channels, and may have 7.',
    ]);
  });

  test('stay few and short however bad the database is', () => {
    const wide = Array.from({ length: 500 }, (_, n) =>
      palRecorded(`p${n}`, { range: mhz(3550, 3650) }),
    );
    const raised = alarms(...wide);
    expect(raised).toHaveLength(22);
    expect(raised).toContain('490 more PALs have a range that is not one channel.');
    expect(raised).toContain('PALs p0, p1, p2, p3 and more share 3550-3560 MHz in county 99000.');
  });
});
