import { LeaseChange, LeaseMail } from '@breakwater/contracts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { shapeFromMessage } from '../../shapes.ts';
import { box, DAY_MS, given, mhz, NOW_MS, palRecorded, record } from '../licenses.fixture.ts';
import {
  decideExtension,
  decideLease,
  isReportDue,
  leaseAlarms,
  LeaseExchangeView,
  leaseReport,
  lesseeChanges,
  noticeToJson,
  readLeaseDatabase,
  reconcileLease,
  reconciliationOrder,
  REPORT,
  withNotice,
} from '../mod.ts';

const lessee = (userId = 'lessee') => ({ userId, name: '', fromDatabase: true });
const lease = (leaseId, days = 10, more = {}) => ({
  leaseId,
  lessorUserId: 'holder',
  lesseeUserId: 'lessee',
  palIds: ['p1'],
  beginsAtMs: NOW_MS,
  expiresAtMs: NOW_MS + days * DAY_MS,
  terminated: false,
  ...more,
});

function world() {
  const licenses = given(palRecorded('p1'), palRecorded('p2', { range: mhz(3560) }));
  const views = { licenses, leaseExchange: new LeaseExchangeView() };
  const situation = {
    licenses,
    radioOf: () => undefined,
    countyOf: () => shapeFromMessage(box(0, 0, 1, 1)),
    nowMs: NOW_MS,
  };
  const commit = (events) => {
    const both = { apply: (one) => Object.values(views).forEach((view) => view.apply(one)) };
    if (events.length > 0) record(both, events, situation.nowMs);
    return events.map(({ $case }) => $case);
  };
  commit(lesseeChanges(licenses, [lessee()]));
  commit([{ $case: 'leaseEndpointConfigured', value: { destination: REPORT, url: 'https://a' } }]);
  const held = (leaseId) => licenses.tables.leases.get(leaseId);
  return {
    ...views,
    situation,
    commit,
    held,
    notify: (terms) => commit(withNotice(decideLease(situation, terms), LeaseChange.NEW, terms)),
    extend: (leaseId, days) =>
      commit(decideExtension(situation, held(leaseId), NOW_MS + days * DAY_MS).events ?? []),
    pull(...leases) {
      const listed = new Map(leases.map((one) => [one.leaseId, one]));
      return reconciliationOrder(views, listed).flatMap((id) =>
        commit(reconcileLease(situation, views.leaseExchange, id, listed.get(id))),
      );
    },
    report: () => leaseReport(views, 'us', situation.nowMs),
    alarms: () => leaseAlarms(views, true, situation.nowMs),
    notices: () => [...views.leaseExchange.tables.notices.values()].map(noticeToJson),
  };
}

describe('notices', () => {
  test('tell both parties of a verified lease, and of a refusal with its reason', () => {
    const { notify, notices } = world();
    notify(lease('a'));
    notify(lease('b', 10, { lesseeUserId: 'stranger' }));
    const reason = expect.stringContaining('not a certified lessee');
    expect(notices()).toMatchObject([
      { userId: 'holder', role: 'LICENSEE', verified: true, lease: { leaseId: 'a' } },
      { userId: 'lessee', role: 'LESSEE', verified: true, lease: { leaseId: 'a' } },
      { userId: 'holder', verified: false, reason },
      { userId: 'stranger', verified: false, reason },
    ]);
  });

  test("are owed to a user's own endpoint, or else to that of all", () => {
    const { notify, commit, leaseExchange } = world();
    const configure = (url, userId?) =>
      commit([
        {
          $case: 'leaseEndpointConfigured',
          value: { destination: { mail: LeaseMail.NOTICES, userId }, url },
        },
      ]);
    const urls = () =>
      [...leaseExchange.owedNotices().keys()].map((userId) =>
        leaseExchange.urlOf({ mail: LeaseMail.NOTICES, userId }),
      );
    notify(lease('a'));
    expect(urls()).toEqual([]);
    configure('own', 'lessee');
    expect(urls()).toEqual(['own']);
    configure('all');
    expect(urls()).toEqual(['all', 'own']);
  });
});

describe("the Commission's database", () => {
  test('brings a lease, extends it, shortens it and ends it, with a notice each time', () => {
    const { pull, held, notices, alarms } = world();
    for (const listed of [lease('a'), lease('a', 20), lease('a', 15)]) {
      pull(listed);
      expect(held('a')).toEqual(listed);
    }
    pull(lease('a', 15, { terminated: true }));
    expect(held('a').terminated).toBe(true);
    const changes = notices().flatMap((one) => (one.role === 'LESSEE' ? one.change : []));
    expect(changes).toEqual(['NEW', 'EXTENSION', 'SHORTENING', 'TERMINATION']);
    expect(alarms()).toEqual([]);
  });

  test('makes room before it gives it away', () => {
    const { pull, held } = world();
    pull(lease('old'));
    pull(lease('new'), lease('old', 10, { terminated: true }));
    expect(held('new')).toBeDefined();
  });

  test('gives no right that fails verification, and the parties hear of that once', () => {
    const { pull, held, notices, alarms, commit, licenses } = world();
    const listed = lease('a', 10, { lesseeUserId: 'new' });
    pull(listed);
    expect(pull(listed)).toEqual([]);
    expect(held('a')).toBeUndefined();
    expect(notices()).toMatchObject(Array(2).fill({ verified: false, source: 'FCC' }));
    expect(alarms()).toEqual([expect.stringMatching(/^Lease a .*not a certified lessee/)]);

    commit(lesseeChanges(licenses, [lessee('new')]));
    pull(listed);
    expect(held('a')).toEqual(listed);
    expect(alarms()).toEqual([]);
  });

  test('does not undo an extension that it has yet to hear of, but is given two days', () => {
    const { pull, notify, extend, held, alarms, situation } = world();
    notify(lease('a'));
    extend('a', 20);
    pull(lease('a'));
    expect(held('a')).toEqual(lease('a', 20));
    expect(alarms()).toEqual([]);
    situation.nowMs += 2 * DAY_MS;
    expect(alarms()).toEqual([expect.stringContaining('lacks its extension')]);
  });

  test.each([
    [{ lesseeUserId: 'other' }, 'the lessee other'],
    [{ palIds: ['p2'] }, 'other PALs'],
    [{ area: box(0, 0, 0.5, 1) }, 'another area'],
    [{ beginsAtMs: NOW_MS + 1000 }, 'the beginning'],
  ])('leaves a lease as it is if it differs in %j', (more, words) => {
    const { pull, notify, held, alarms } = world();
    notify(lease('a'));
    pull(lease('a', 20, more));
    expect(held('a')).toEqual(lease('a'));
    expect(alarms()).toEqual([expect.stringContaining(words)]);
  });

  test("replaces its own list of lessees, and a running lease's lessee is checked again", () => {
    const { pull, commit, licenses, alarms } = world();
    commit([{ $case: 'lesseeCertified', value: { userId: 'manual', name: '' } }]);
    pull(lease('a'));
    commit(lesseeChanges(licenses, []));
    expect([...licenses.tables.lessees.keys()]).toEqual(['manual']);
    pull(lease('a'));
    expect(alarms()).toEqual([expect.stringContaining('no longer be verified')]);
  });

  test.each([
    [[], 'the reply must be an object'],
    [{ leases: [] }, 'certifiedLessees is missing'],
    [{ certifiedLessees: [], leases: [{ leaseId: 'a' }] }, 'leases[0].lessorUserId is missing'],
    [{ certifiedLessees: [lessee(), lessee()], leases: [] }, 'certifiedLessees[1] has the userId'],
  ])('is refused whole: %j', (json, words) => {
    expect(readLeaseDatabase(json).problem).toContain(words);
  });

  const terms = fc.record({
    leaseId: fc.constantFrom('a', 'b', 'c'),
    palIds: fc.subarray(['p1', 'p2'], { minLength: 1 }),
    lesseeUserId: fc.constantFrom('lessee', 'lessee', 'stranger'),
    area: fc.constantFrom(undefined, box(0, 0, 0.5, 1), box(0.5, 0, 1, 1)),
    beginsAtMs: fc.integer({ min: NOW_MS, max: NOW_MS + 3 * DAY_MS }),
    expiresAtMs: fc.integer({ min: NOW_MS, max: NOW_MS + 9 * DAY_MS }),
    terminated: fc.constantFrom(false, false, true),
  });
  const lists = fc.uniqueArray(terms, { selector: ({ leaseId }) => leaseId });

  test('whatever it lists, no ground is leased twice, and our own report agrees with us', () => {
    fc.assert(
      fc.property(fc.array(lists, { maxLength: 4 }), (days) => {
        const { pull, situation, licenses, report, leaseExchange } = world();
        for (const day of days) {
          situation.nowMs += DAY_MS;
          pull(...day.map((more) => lease('', 0, more)));
        }
        const open = [...licenses.tables.leases.values()].filter(
          (one) => !one.terminated && one.expiresAtMs > Math.max(situation.nowMs, one.beginsAtMs),
        );
        for (const one of open) expect(decideLease(situation, one).refusal).toBeUndefined();

        const echo = JSON.parse(JSON.stringify({ ...report(), certifiedLessees: [] }));
        const events = pull(...readLeaseDatabase(echo).leases);
        expect(events.filter((name) => name !== 'leasesReconciled')).toEqual([]);
        expect(leaseExchange.tables.discrepancies.size).toBe(0);
      }),
    );
  });
});

test('the report is due daily, and tells of an end until it has long been filed', () => {
  const { notify, commit, report, situation, leaseExchange, alarms } = world();
  const file = () => commit([{ $case: 'leasesFiled', value: { reportedAtMs: situation.nowMs } }]);
  notify(lease('a', 1));
  file();
  expect(report().leases).toMatchObject([{ leaseId: 'a', status: 'ACTIVE' }]);
  expect(isReportDue(leaseExchange, NOW_MS + DAY_MS / 2)).toBe(false);
  expect(isReportDue(leaseExchange, NOW_MS + DAY_MS - 1)).toBe(true);

  situation.nowMs += 60 * DAY_MS;
  expect(alarms()).toEqual(['No lease report has been filed for more than a day.']);
  expect(report().leases).toMatchObject([{ leaseId: 'a', status: 'EXPIRED' }]);
  file();
  expect([report().leases, alarms()]).toEqual([[], []]);
});
