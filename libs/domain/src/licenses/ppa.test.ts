import { RadioStatus, TerminationReason } from '@breakwater/contracts';
import { areaKm2, intersectShapes, subtractShape, uniteShapes } from '@breakwater/geo/shapes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { shapeFromMessage } from '../shapes.ts';
import { shapeOf } from './in-force.ts';
import { isInUse } from './in-use.ts';
import {
  box,
  DAY_MS,
  given,
  mhz,
  NOW_MS,
  palRecorded,
  radioAt,
  record,
} from './licenses.fixture.ts';
import {
  activePpas,
  decideExtension,
  decideLease,
  decidePpa,
  decideRedrawing,
  presentBasis,
  presentCluster,
  rightsOf,
  verifyCluster,
} from './mod.ts';

const square = (...edges: [number, number, number, number]) => shapeFromMessage(box(...edges));
const COUNTIES = { '99000': square(0, 0, 1, 1), '99001': square(1, 0, 2, 1) };

/** Each radio covers a square that reaches 0.1 degrees from it. */
const coverageOf = ({ radios, basis }) => ({
  shape: uniteShapes(
    radios.map(({ registration: { installation } }) => {
      const { longitudeDeg: x, latitudeDeg: y } = installation;
      return square(x - 0.1, y - 0.1, x + 0.1, y + 0.1);
    }),
  ),
  digest: basis,
});

function world(...events) {
  const licenses = given(
    palRecorded('p1'),
    { $case: 'lesseeCertified', value: { userId: 'lessee', name: '' } },
    ...events,
  );
  const radios = new Map();
  const situation = {
    licenses,
    radioOf: (cbsdId) => radios.get(cbsdId),
    fccMaxEirpDbmPer10Mhz: () => 47,
    countyOf: (fips) => COUNTIES[fips] ?? { problem: 'no outline' },
    nowMs: NOW_MS,
  };
  /** The refusal's text, or nothing. */
  const settle = (verdict) => verdict.refusal?.text ?? void record(licenses, verdict.events);
  return {
    licenses,
    situation,
    radios,
    settle,
    create(ppaId, members, more = {}) {
      for (const radio of members) radios.set(radio.cbsdId, radio);
      const request = { ppaId, palIds: ['p1'], cbsdIds: members.map((r) => r.cbsdId), ...more };
      const cluster = verifyCluster(situation, request);
      if (cluster.refusal) return cluster.refusal.text;
      return settle(decidePpa(situation, request, cluster, coverageOf(cluster)));
    },
    lease: (leaseId, more = {}) =>
      settle(
        decideLease(situation, {
          leaseId,
          lessorUserId: 'holder',
          terminated: false,
          lesseeUserId: 'lessee',
          palIds: ['p1'],
          area: box(0.5, 0, 1, 1),
          beginsAtMs: NOW_MS,
          expiresAtMs: NOW_MS + 10 * DAY_MS,
          ...more,
        }),
      ),
    review(ppaId) {
      const { ppa } = licenses.tables.ppas.get(ppaId)!;
      if (presentBasis(situation, ppa) === ppa.derivation.digest) return false;
      const cluster = presentCluster(situation, ppa);
      expect(settle(decideRedrawing(situation, ppa, cluster, coverageOf(cluster)))).toBeUndefined();
      return true;
    },
    bounds: (ppaId) => activePpas(licenses, situation.nowMs).find(({ id }) => id === ppaId)?.bounds,
  };
}

const near = (westDeg, eastDeg) => ({
  westDeg: expect.closeTo(westDeg, 6),
  eastDeg: expect.closeTo(eastDeg, 6),
});

describe('a new PPA', () => {
  const radio = radioAt('r', 0.3, 0.5);
  test.each([
    [[radio], { palIds: ['nothing'] }, /not in the PAL database/],
    [[radio], { palIds: ['rescinded'] }, /status RESCINDED/],
    [[radio], { palIds: ['bare'] }, /no channel/],
    [[radio], { palIds: ['far'] }, /no outline/],
    [[radio], { palIds: ['p1', 'next'] }, /same channels in each county/],
    [[radio], { cbsdIds: ['r', 'ghost'] }, /ghost is not registered/],
    [[radioAt('r', 0.3, 0.5, 'other')], {}, /neither holds nor leases/],
    [[radio, radioAt('s', 0.3, 0.5, 'other')], {}, /s belongs to another user/],
    [[radioAt('out', 1.01, 0.5), radio], {}, /out is outside the area/],
    [[radio, radioAt('s', 0.7, 0.5)], {}, /2 pieces, with r in one and s in another/],
    [
      [radio],
      { claimed: box(0.25, 0.45, 0.41, 0.55) },
      /leaves the largest allowed one by 12.4 km²/,
    ],
    [[radio], { claimed: box(0.3, 0.5, 0.3, 0.5) }, /encloses no area/],
  ])('is refused, case %#', (members, more, reason) => {
    const { create } = world(
      palRecorded('rescinded', { status: 'RESCINDED' }),
      palRecorded('bare', { range: undefined }),
      palRecorded('far', { county: '99999' }),
      palRecorded('next', { county: '99001', range: mhz(3600) }),
    );
    expect(create('a', members, more)).toMatch(reason);
  });

  test('stops at the county line unless the next county is licensed too', () => {
    const edge = [radioAt('r', 0.95, 0.5)];
    for (const [palIds, eastDeg] of [
      [['p1'], 1],
      [['p1', 'p2'], 1.05],
    ]) {
      const { create, bounds } = world(palRecorded('p2', { county: '99001' }));
      expect(create('a', edge, { palIds })).toBeUndefined();
      expect(bounds('a')).toMatchObject(near(0.85, eastDeg));
    }
  });

  test('may overlap one on another PAL, one that ended, and its own former self', () => {
    const { create, licenses } = world(palRecorded('p2', { range: mhz(3560) }));
    expect(create('a', [radio])).toBeUndefined();
    expect(create('a', [radio, radioAt('s', 0.35, 0.5)])).toBeUndefined();
    expect(create('b', [radio])).toMatch(/overlaps PPA a/);
    expect(create('b', [radio], { palIds: ['p2'] })).toBeUndefined();
    record(licenses, [{ $case: 'ppaEnded', value: { ppaId: 'a' } }]);
    expect(create('c', [radio])).toBeUndefined();
  });
});

test("after any requests, leases and moves, PPAs are apart and each on its holder's ground", () => {
  const place = fc.integer({ min: -1, max: 21 }).map((n) => n / 20);
  const step = fc.record({
    kind: fc.constantFrom('holder', 'holder', 'lessee', 'lease', 'move'),
    x: place,
  });
  const made = { holder: 0, lessee: 0 };
  fc.assert(
    fc.property(fc.array(step, { minLength: 10, maxLength: 14 }), (steps) => {
      const { create, lease, review, radios, licenses } = world();
      steps.forEach(({ kind, x }, n) => {
        const [first] = licenses.tables.ppas.values();
        if (kind === 'lease') lease(`l${n}`, { area: box(x, 0, x + 0.3, 1) });
        else if (kind !== 'move')
          made[kind] += Number(!create(`a${n}`, [radioAt(`r${n}`, x, 0.5, kind)]));
        else if (first) {
          const { cbsdIds, ppaId, derivation } = first.ppa;
          radios.set(cbsdIds[0], radioAt(cbsdIds[0], x, 0.5, derivation.userId));
          review(ppaId);
        }
      });
      const leased = uniteShapes([...licenses.tables.leases.values()].map((l) => shapeOf(l.area)));
      const ground = { lessee: leased, holder: subtractShape(COUNTIES['99000'], leased) };
      const ppas = activePpas(licenses, NOW_MS);
      for (const [n, { id, shape }] of ppas.entries()) {
        const { userId } = licenses.tables.ppas.get(id).ppa.derivation;
        expect(areaKm2(subtractShape(shape, ground[userId]))).toBeLessThan(0.001);
        expect(areaKm2(subtractShape(shape, COUNTIES['99000']))).toBeLessThan(0.001);
        for (const other of ppas.slice(0, n))
          expect(areaKm2(intersectShapes(shape, other.shape))).toBeLessThan(0.001);
      }
    }),
  );
  expect(made.holder).toBeGreaterThan(100);
  expect(made.lessee).toBeGreaterThan(5);
});

describe('the seven-day rule', () => {
  const grant = (expiresAtMs, reason?) => ({
    expiresAtMs,
    termination: reason && { reason: TerminationReason[reason] },
  });
  const terminated = (reason) => ({
    $case: 'grantTerminated',
    value: { cbsdId: 'r', grantId: 'g', termination: { reason: TerminationReason[reason] } },
  });
  const day = (n) => NOW_MS + n * DAY_MS;

  test.each([
    ['no grant', {}, undefined, 7],
    ['a grant until day 20', { grants: [grant(day(20))] }, undefined, 27],
    [
      'a grant ended on day 8',
      { grants: [grant(day(99), 'EXCLUSION_ZONE')] },
      'EXCLUSION_ZONE',
      15,
    ],
    ['a new grant after silence', { lastRecordedContactMs: day(9) }, 'SILENT', 16],
  ])('a radio with %s', (_, more, reason, idleFromDay) => {
    const view = given();
    if (reason) record(view, [terminated(reason)], day(8));
    const radio = { ...radioAt('r', 0, 0), ...more };
    expect(isInUse(view, radio, day(idleFromDay) - 1)).toBe(true);
    expect(isInUse(view, radio, day(idleFromDay))).toBe(false);
  });

  test('silence and deregistration count at once', () => {
    const view = given();
    const radio = radioAt('r', 0, 0);
    expect(isInUse(view, { ...radio, status: RadioStatus.DEREGISTERED }, NOW_MS)).toBe(false);
    record(view, [terminated('SILENT')], day(8));
    expect(isInUse(view, { ...radio, grants: [grant(day(99), 'SILENT')] }, day(8))).toBe(false);
  });

  test('a claim shrinks with the radios in use, and grows back', () => {
    const { create, review, bounds, radios, situation, licenses } = world();
    const [west, east] = [radioAt('w', 0.3, 0.5), radioAt('e', 0.45, 0.5)];
    create('a', [west, east], { claimed: box(0.25, 0.45, 0.5, 0.55) });
    expect(review('a')).toBe(false);
    const heard = (radio, atMs) =>
      radios.set(radio.cbsdId, { ...radio, lastRecordedContactMs: atMs });
    const reviewOn = (n) => ((situation.nowMs = day(n)), review('a'), bounds('a'));

    heard(west, day(5));
    expect(reviewOn(7)).toMatchObject(near(0.25, 0.4));
    expect(reviewOn(12)).toBeUndefined();
    expect(rightsOf(licenses, east, day(12)).pal).toHaveLength(1);
    expect(rightsOf(licenses, radioAt('other', 0.3, 0.5), day(12)).forbidden).toEqual([]);
    for (const radio of [west, east]) heard(radio, day(13));
    expect(reviewOn(13)).toMatchObject(near(0.25, 0.5));
  });
});

describe('a lease', () => {
  test.each([
    [{ lesseeUserId: 'stranger' }, /not a certified lessee/],
    [{ palIds: ['nothing'] }, /not in the PAL database/],
    [{ expiresAtMs: NOW_MS }, /must end in the future/],
    [{ expiresAtMs: NOW_MS + 101 * DAY_MS }, /expires before the lease/],
    [{ area: box(0.5, 0, 1.01, 1) }, /reaches outside the counties/],
    [{ area: box(0.39, 0, 1, 1) }, /takes in PPA a/],
    [{ area: undefined }, /takes in PPA a/],
  ])('is refused, case %#', (more, reason) => {
    const { create, lease } = world();
    create('a', [radioAt('r', 0.3, 0.5)]);
    expect(lease('l', more)).toMatch(reason);
  });

  test('is accepted exactly when no day would put the lessee over 40 MHz or share a PAL', () => {
    const notice = fc.record({
      pal: fc.nat(4),
      from: fc.nat(4),
      days: fc.integer({ min: 1, max: 4 }),
    });
    fc.assert(
      fc.property(fc.nat(3), fc.array(notice, { minLength: 6 }), (ownedCount, notices) => {
        const { lease } = world(
          ...[0, 1, 2, 3, 4].map((n) => palRecorded(`q${n}`)),
          ...[0, 1, 2]
            .slice(0, ownedCount)
            .map((n) => palRecorded(`own${n}`, { userId: 'lessee' })),
        );
        const heldByDay = Array.from({ length: 9 }, () => new Set());
        notices.forEach(({ pal, from, days }, n) => {
          const held = heldByDay.slice(from, from + days);
          const fits = held.every((set) => !set.has(pal) && set.size + ownedCount < 4);
          const [beginsAtMs, expiresAtMs] = [from, from + days].map((d) => NOW_MS + d * DAY_MS);
          const refusal = lease(`l${n}`, {
            palIds: [`q${pal}`],
            area: undefined,
            beginsAtMs,
            expiresAtMs,
          });
          expect(refusal === undefined).toBe(fits);
          if (fits) for (const set of held) set.add(pal);
        });
      }),
    );
  });

  test('makes the lessee the licensee of its area for as long as it runs', () => {
    const { create, lease, review, bounds, situation, licenses, settle } = world();
    const inside = radioAt('in', 0.55, 0.5, 'lessee');
    expect(lease('l')).toBeUndefined();
    expect(create('x', [radioAt('x', 0.45, 0.5, 'lessee')])).toMatch(/outside the area/);
    expect(create('x', [radioAt('x', 0.55, 0.5)])).toMatch(/outside the area/);
    expect(create('theirs', [inside])).toBeUndefined();
    expect(
      create('ours', [{ ...radioAt('r', 0.45, 0.5), grants: [{ expiresAtMs: Infinity }] }]),
    ).toBeUndefined();
    expect(bounds('theirs')).toMatchObject(near(0.5, 0.65));
    expect(bounds('ours')).toMatchObject(near(0.35, 0.5));

    const endsAtMs = NOW_MS + 20 * DAY_MS;
    const extend = () =>
      settle(decideExtension(situation, licenses.tables.leases.get('l'), endsAtMs));
    expect(extend()).toBeUndefined();
    expect(rightsOf(licenses, inside, NOW_MS).pal).toMatchObject([{ endsAtMs }]);

    situation.nowMs = endsAtMs;
    expect(extend()).toMatch(/has ended/);
    expect(bounds('theirs')).toBeUndefined();
    review('ours');
    expect(bounds('ours')).toMatchObject(near(0.35, 0.55));
  });
});

test.each([
  ['A', undefined, 47, undefined],
  ['A', undefined, 20, 20],
  ['B', undefined, 47, undefined],
  ['B', undefined, 40, 40],
  ['B', 35, 40, 35],
  ['B', 35, 33, 33],
])(
  'Category %s that states %s dBm under an FCC limit of %s is drawn with %s',
  (category, stated, limit, drawn) => {
    const { licenses, situation, create, review } = world();
    const radio = radioAt('r', 0.3, 0.3);
    radio.registration.category = category;
    radio.registration.installation.eirpCapabilityDbmPer10Mhz = stated;
    expect(create('ppa', [radio])).toBeUndefined();
    situation.fccMaxEirpDbmPer10Mhz = () => limit;
    expect(review('ppa')).toBe(drawn !== stated);
    const { ppa } = licenses.tables.ppas.get('ppa');
    for (const { radios } of [verifyCluster(situation, ppa), presentCluster(situation, ppa)])
      expect(radios[0].registration.installation.eirpCapabilityDbmPer10Mhz).toBe(drawn);
  },
);
