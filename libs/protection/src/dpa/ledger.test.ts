import { shapeCovers } from '@breakwater/geo/shapes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  assessPoint,
  dpaChannels,
  DpaLedger,
  keepLevelDbm,
  linksBySite,
  measurePoint,
  packGrants,
  pointJob,
  withMethod,
} from '../mod.ts';
import { aDpa, aGrant, data, fromRadar, mhz, radar } from './dpa.fixture.ts';

const inBand = mhz(3550, 3560);
const belowBand = mhz(3540, 3550);
const SEED = 7;
const TRIALS = 60;

function linksOf(dpa, grant) {
  const job = { dpa, channels: dpaChannels(dpa), grants: packGrants([grant]) };
  const points = dpa.protectionPoints.map((point) => measurePoint(data, { ...job, point }));
  return linksBySite([shapeCovers(dpa.shape, grant.position)], points)[0];
}

/** From scratch, as the daily run would see these grants: dB over the threshold at each point. */
function excessesDb(dpa, grants, channel) {
  const run = { dpa, grants, channels: [channel], seed: SEED, trials: TRIALS, withLinks: true };
  return dpa.protectionPoints.map((point) => {
    const job = pointJob(run, point);
    const [{ links }] = assessPoint(data, job).channels;
    return keepLevelDbm({ ...job, links, movedIds: [] }) - dpa.thresholdDbmPer10Mhz;
  });
}

describe.each([
  ['monte-carlo', inBand, -144],
  ['median-clutter', inBand, -150],
  ['monte-carlo', belowBand, -135],
  ['median-clutter', belowBand, -143],
])('by %s on %o', (method, channel, thresholdDbmPer10Mhz) => {
  const dpa = withMethod(
    aDpa({
      thresholdDbmPer10Mhz,
      beamwidthDeg: 20,
      protectionPoints: [radar, fromRadar(0, 8)],
      neighborhood: { ...aDpa().neighborhood, outOfBandKm: { a: 20, b: 25 } },
    }),
    method,
  );
  const devices = fc.record({
    category: fc.constantFrom('A', 'B'),
    indoor: fc.boolean(),
    position: fc
      .tuple(
        fc.integer({ min: -5, max: 70 }),
        fc.integer({ min: 12, max: channel === inBand ? 90 : 28 }),
      )
      .map(([bearingDeg, km]) => fromRadar((bearingDeg + 360) % 360, km)),
    heightM: fc.constantFrom(5, 30, 104),
    heightType: fc.constantFrom('AGL', 'AMSL'),
  });
  const steps = fc.record({
    device: fc.nat(11),
    lowMhz: fc.constantFrom(3550, 3555, 3600, 3620),
    maxEirpDbmPerMhz: fc.integer({ min: -35, max: 10 }),
    isRelease: fc.nat(3).map((chance) => chance === 0),
  });
  const stories = fc.tuple(
    fc.array(devices, { minLength: 12, maxLength: 12 }),
    fc.array(steps, { minLength: 25, maxLength: 25 }),
  );

  test('the ledger admits exactly what a computation from scratch would', () => {
    const seen = { fits: 0, interference: 0, inside: 0 };
    fc.assert(
      fc.property(stories, ([sites, story]) => {
        const ledger = new DpaLedger(dpa, SEED, TRIALS);
        let charged = [];
        for (const { device, lowMhz, maxEirpDbmPerMhz, isRelease } of story) {
          const range = mhz(lowMhz, lowMhz + 5);
          const grant = aGrant(`${device}/${lowMhz}`, {
            ...sites[device],
            deviceId: `${device}`,
            range,
            maxEirpDbmPerMhz,
          });
          if (isRelease && charged.length > 0) {
            ledger.release(charged.splice(device % charged.length, 1)[0]);
            expect(Math.max(...excessesDb(dpa, charged, channel))).toBeLessThanOrEqual(0);
            continue;
          }
          const links = linksOf(dpa, grant);
          const others = charged.filter(({ id }) => id !== grant.id);
          const overAt = (eirp) =>
            excessesDb(dpa, [...others, { ...grant, maxEirpDbmPerMhz: eirp }], channel);
          const verdict = ledger.test(grant, links, channel);
          const highest = ledger.highestEirp(grant, links, channel);
          seen[verdict.cause ?? 'fits']++;

          if (verdict.fits) {
            expect(Math.max(...overAt(maxEirpDbmPerMhz))).toBeLessThanOrEqual(0);
            expect(highest).toBe(maxEirpDbmPerMhz);
            ledger.charge(grant, links, channel);
            charged = [...others, grant];
          } else if (verdict.cause === 'inside') {
            expect([shapeCovers(dpa.shape, grant.position), highest]).toEqual([true, undefined]);
          } else {
            const overDb = overAt(maxEirpDbmPerMhz)[verdict.pointIndex];
            expect(overDb).toBeGreaterThan(-0.001);
            expect(Math.abs(verdict.excessDb - overDb)).toBeLessThan(0.05);
            expect(highest === undefined).toBe(channel === belowBand);
            if (highest === undefined) continue;
            expect(Math.max(...overAt(highest))).toBeLessThanOrEqual(0);
            expect(Math.max(...overAt(highest + 0.1))).toBeGreaterThan(-0.001);
          }
        }
      }),
      { numRuns: 20 },
    );
    expect(Math.min(seen.fits, seen.interference)).toBeGreaterThan(30);
    expect(seen.inside).toBeGreaterThan(0);
  });
});

describe('a ledger', () => {
  const dpa = aDpa();
  const faint = { maxEirpDbmPerMhz: -100 };
  const verdictOn = (ledger, grant, channel = inBand) =>
    ledger.test(grant, linksOf(dpa, grant), channel);

  test('names the point and an azimuth that faces the radio', () => {
    const verdict = verdictOn(new DpaLedger(dpa, SEED), aGrant('g'));
    expect(verdict).toMatchObject({ cause: 'interference', point: radar, pointIndex: 0 });
    expect(Math.abs(verdict.azimuthDeg - 90)).toBeLessThanOrEqual(1.5);
  });

  test('refuses a radio inside the shape or over a missing tile, on its own channels only', () => {
    const ledger = new DpaLedger(dpa, SEED);
    const inside = aGrant('g', { ...faint, position: { latDeg: 36.9, lonDeg: -125.9 } });
    const unknown = aGrant('g', { ...faint, position: fromRadar(180, 80) });
    expect(verdictOn(ledger, inside)).toEqual({ fits: false, cause: 'inside' });
    expect(verdictOn(ledger, inside, belowBand)).toEqual({ fits: false, cause: 'inside' });
    expect(verdictOn(ledger, unknown)).toEqual({
      fits: false,
      cause: 'missing-terrain',
      tile: 'n36w123',
    });
    expect(verdictOn(ledger, unknown, belowBand).fits).toBe(true);
    for (const grant of [inside, unknown])
      expect(verdictOn(ledger, grant, mhz(3560, 3570)).fits).toBe(true);
  });

  test('recovers its precision when an overwhelming charge is released', () => {
    const ledger = new DpaLedger(dpa, SEED);
    const [first, second] = [aGrant('first'), aGrant('second')];
    const links = linksOf(dpa, first);
    first.maxEirpDbmPerMhz = ledger.highestEirp(first, links, inBand) - 3;
    ledger.charge(first, links, inBand);
    const before = ledger.highestEirp(second, links, inBand);

    const huge = aGrant('huge', { position: fromRadar(90, 0.001) });
    ledger.charge(huge, linksOf(dpa, huge), inBand);
    expect([...ledger.settle()]).toHaveLength(1);
    expect(ledger.highestEirp(second, links, inBand)).toBeUndefined();
    ledger.release(huge);
    expect(ledger.highestEirp(second, links, inBand)).toBe(before);
  });
});
