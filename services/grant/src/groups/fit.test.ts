import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mhz } from '../radio.fixture.ts';
import { fitsAmong } from './fit.ts';

const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);
const member = fc.record({
  wanted: tenths(0, 37),
  siteLimit: fc.oneof(fc.constant(Infinity), tenths(10, 40)),
  headroom: fc.oneof(
    { weight: 10, arbitrary: tenths(15, 60) },
    { weight: 5, arbitrary: fc.constant(Infinity) },
    { weight: 1, arbitrary: fc.constant(-Infinity) },
  ),
});
const members = fc.array(member, { minLength: 1, maxLength: 6 });

const seatsFor = (given) =>
  given.map((each, index) => ({
    ...each,
    radio: { cbsdId: String(index) },
    wantedDbmPerMhz: each.wanted,
    allowance: {
      maxEirpDbmPerMhz: () => each.siteLimit,
      permits: ({ maxEirpDbmPerMhz }) => maxEirpDbmPerMhz <= each.siteLimit,
    },
  }));

function eirpsFor(kind, given) {
  const [fit] = fitsAmong([mhz(3600)], seatsFor(given), kind, (seat) => seat.headroom);
  return given.map((_, index) => fit?.eirpsDbmPerMhz.get(String(index)));
}

/** The worst case: every radio's headroom is set by one and the same margin. */
function fitsTogether(given, eirps) {
  const used = eirps.map((eirp, n) =>
    eirp === undefined ? 0 : 10 ** ((eirp - given[n].headroom) / 10),
  );
  const isWithinOwn = eirps.every(
    (eirp, n) => !(eirp > Math.min(given[n].wanted, given[n].siteLimit)),
  );
  return isWithinOwn && used.reduce((sum, share) => sum + share) <= 1 + 1e-6;
}

test('an interdependent group fits whole or not at all, reduced alike and no more than it must be', () => {
  fc.assert(
    fc.property(members, (given) => {
      const eirps = eirpsFor('interdependent', given);
      const lessBy = (reductionDb) => given.map(({ wanted }) => wanted - reductionDb);
      if (eirps.includes(undefined)) {
        expect(new Set(eirps).size).toBe(1);
        expect(fitsTogether(given, lessBy(29.8))).toBe(false);
        return;
      }
      expect(fitsTogether(given, eirps)).toBe(true);
      const reductionDb = given[0].wanted - eirps[0];
      lessBy(reductionDb).forEach((eirp, n) => expect(eirps[n]).toBeCloseTo(eirp, 6));
      if (reductionDb > 0.15) expect(fitsTogether(given, lessBy(reductionDb - 0.15))).toBe(false);
    }),
  );
});

test('a separable group fits together, and loses power only where it must', () => {
  fc.assert(
    fc.property(members, (given) => {
      const eirps = eirpsFor('separable', given);
      expect(fitsTogether(given, eirps)).toBe(true);
      const most = given.map(({ wanted, siteLimit }) => Math.min(wanted, siteLimit));
      if (fitsTogether(given, most) && given.every(({ headroom }) => headroom > -Infinity))
        expect(eirps).toEqual(most);
      given.forEach(({ headroom }, n) => {
        if (headroom === Infinity) expect(eirps[n]).toBe(most[n]);
        if (headroom === -Infinity) expect(eirps[n]).toBeUndefined();
      });
    }),
  );
});

test('the range that serves more radios wins over the one that costs less power', () => {
  const seats = seatsFor([0, 1].map(() => ({ wanted: 20, siteLimit: Infinity })));
  const headroomOf = ({ radio }, { lowHz }) =>
    radio.cbsdId === '0' ? Infinity : lowHz === 3600e6 ? -Infinity : 12;
  const [best] = fitsAmong([mhz(3600), mhz(3610)], seats, 'separable', headroomOf);
  expect([best.range, [...best.eirpsDbmPerMhz.values()]]).toEqual([mhz(3610), [20, 12]]);
});
