import { radarAzimuthsDeg, radarGainDb } from '@breakwater/antenna';
import { lossAtDeviateDb, normalDeviate } from '@breakwater/propagation';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findCut } from './cut.ts';
import { aDpa, radar } from './dpa.fixture.ts';
import { drawKeyOf, drawsFromReliabilities, seededDraws } from './draws.ts';
import { powerAtMw } from './links.ts';
import { percentileOf } from './percentile.ts';
import { keepLevelDbm } from './point-move-list.ts';
import { Simulation } from './simulation.ts';

const packLinks = (links) => ({
  grantIds: links.map(({ grantId }) => grantId),
  drawKeys: Float64Array.from(links, ({ grantId }) => drawKeyOf(grantId)),
  medianDbm: Float64Array.from(links, ({ medianDbm }) => medianDbm),
  bearingsDeg: Float64Array.from(links, ({ bearingDeg }) => bearingDeg),
  variability: Float64Array.from(
    links.flatMap(({ distribution }) => Object.keys(steady).map((name) => distribution[name])),
  ),
});
const cutOf = (setting) => findCut(new Simulation(setting, setting.links));
const countKeptLinks = (setting) => cutOf(setting).kept;
const worstLevelDbm = (setting) => keepLevelDbm({ ...setting, movedIds: [] });

test('the percentile is an element of the sorted trials', () => {
  const lengths = fc.constantFrom(1, 2, 20, 21, 600, 2000);
  const arrays = lengths.chain((length) =>
    fc.tuple(fc.constantFrom(3, 1e9), fc.boolean(), fc.nat()).map(([kinds, isFalling, seed]) => {
      const values = new Float64Array(length);
      seededDraws(seed, radar)(1, values);
      const rounded = values.map((value) => Math.round(kinds * (value + 4)));
      return isFalling ? rounded.sort().reverse() : rounded;
    }),
  );
  fc.assert(
    fc.property(arrays, (values) => {
      const expected = values.toSorted()[Math.floor((95 * (values.length - 1)) / 100)];
      expect(percentileOf(values)).toBe(expected);
    }),
  );
});

const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);

const distributions = fc.record({
  fixedLossDb: fc.constant(0),
  medianAttenuationDb: between(-10, 60),
  fadeSigmaDb: between(0, 12),
  enhancementSigmaDb: between(0, 15),
  ductingDeviate: between(1, 3),
  ductingSigmaDb: between(0, 20),
});

const powerDbm = ({ medianDbm, distribution }, deviate) =>
  medianDbm + lossAtDeviateDb(distribution, 0) - lossAtDeviateDb(distribution, deviate);

test("the quick power of a draw is ITM's", () => {
  fc.assert(
    // Far past any real deviate, so as to leave the table too.
    fc.property(distributions, between(-20, 20), (distribution, deviate) => {
      const link = { grantId: 'g', medianDbm: -150, bearingDeg: 0, distribution };
      const powerMw = powerAtMw(-150, packLinks([link]).variability, 0, deviate);
      expect(10 * Math.log10(powerMw)).toBeCloseTo(powerDbm(link, deviate), 5);
    }),
    { numRuns: 2000 },
  );
});

/** R2-SGN-24 c iv to the letter: the worst azimuth's percentile for every prefix of the links. */
function levelsByBruteForce({ dpa, trials, seed }, links) {
  const powersMw = links.map((link) => {
    const deviates = new Float64Array(trials);
    seededDraws(seed, radar)(drawKeyOf(link.grantId), deviates);
    return deviates.map((deviate) => 10 ** (powerDbm(link, deviate) / 10));
  });
  const levelsDbm = [-Infinity, ...links.map(() => -Infinity)];
  for (const azimuthDeg of radarAzimuthsDeg(dpa.azimuthRange, dpa.beamwidthDeg)) {
    let sumsMw = new Float64Array(trials);
    links.forEach(({ bearingDeg }, link) => {
      const gain = 10 ** (radarGainDb(bearingDeg, azimuthDeg, dpa.beamwidthDeg) / 10);
      sumsMw = sumsMw.map((sumMw, trial) => sumMw + gain * powersMw[link][trial]);
      const levelDbm = 10 * Math.log10(sumsMw.toSorted()[Math.floor(0.95 * (trials - 1))]);
      levelsDbm[link + 1] = Math.max(levelsDbm[link + 1], levelDbm);
    });
  }
  return levelsDbm;
}

test('the search agrees with brute force, also with the threshold a hair from a level', () => {
  const links = fc.array(
    fc.record({
      medianDbm: between(-210, -140),
      // Whole degrees fall on the very edges of beams.
      bearingDeg: fc.oneof(between(0, 359.99), between(0, 20), fc.nat(359)),
      distribution: distributions,
    }),
    { maxLength: 40, size: 'max' },
  );
  const sweeps = fc.record({
    beamwidthDeg: fc.constantFrom(6, 14, 45, 200, 359, 360),
    azimuthRange: fc.oneof(
      fc.constant({ minDeg: 0, maxDeg: 360 }),
      fc.record({ minDeg: fc.nat(360), maxDeg: fc.nat(360) }),
    ),
  });
  const trialCounts = fc.constantFrom(1, 2, 21, 100, 260);
  fc.assert(
    fc.property(links, sweeps, trialCounts, fc.nat(), (unsorted, sweep, trials, seed) => {
      const sorted = unsorted
        .map((link, index) => ({ ...link, grantId: `g${index}` }))
        .sort((a, b) => a.medianDbm - b.medianDbm);
      const dpa = aDpa(sweep);
      const simulation = { dpa, point: radar, links: packLinks(sorted), trials, seed };
      const levelsDbm = levelsByBruteForce(simulation, sorted);

      expect(worstLevelDbm(simulation)).toBeCloseTo(levelsDbm.at(-1), 3);
      const someLevelDbm = Math.max(levelsDbm[seed % levelsDbm.length], -300);
      for (const thresholdDbm of [-144, someLevelDbm - 2e-5, someLevelDbm + 2e-5]) {
        const { kept, excessTenthsDb } = cutOf({
          ...simulation,
          dpa: { ...dpa, thresholdDbmPer10Mhz: thresholdDbm },
        });
        // The quick power is within 3e-6 dB of the true one.
        expect(levelsDbm[kept]).toBeLessThanOrEqual(thresholdDbm + 3e-6);
        expect(levelsDbm[kept + 1] ?? Infinity).toBeGreaterThan(thresholdDbm - 3e-6);
        if (kept === sorted.length) continue;
        const overDb = levelsDbm[kept + 1] - thresholdDbm;
        expect(Math.abs(excessTenthsDb[0] / 10 - 0.05 - overDb)).toBeLessThan(0.05 + 3e-6);
      }
    }),
    { numRuns: 200 },
  );
});

const steady = {
  medianAttenuationDb: 0,
  fadeSigmaDb: 0,
  enhancementSigmaDb: 0,
  ductingDeviate: 0,
  ductingSigmaDb: 0,
};
const steadyLinks = (count, medianDbm, bearingOf) =>
  packLinks(
    Array.from({ length: count }, (_, index) => ({
      grantId: `g${index}`,
      medianDbm,
      bearingDeg: bearingOf(index),
      distribution: steady,
    })),
  );
const simulationOf = (links, dpa = {}, trials = 10) => ({
  dpa: aDpa(dpa),
  point: radar,
  links,
  trials,
  seed: 1,
});

test('a level exactly at the threshold stays', () => {
  const dpa = { thresholdDbmPer10Mhz: 0, beamwidthDeg: 360 };
  expect(
    countKeptLinks(
      simulationOf(
        steadyLinks(2, 0, () => 0),
        dpa,
      ),
    ),
  ).toBe(1);
});

test('100,000 faint links add up', () => {
  // Each is 49 dB below the threshold, so 10^4.9 of them reach it.
  const simulation = simulationOf(steadyLinks(100_000, -193, () => 90));
  expect(countKeptLinks(simulation)).toBe(79_432);
  expect(worstLevelDbm(simulation)).toBeCloseTo(-143, 3);
});

test('a sweep too large to hold in memory gives the same answer', () => {
  // One link in the beam and 81 in the side lobes are just within 1 dB of a single link.
  const links = steadyLinks(400, -145, (index) => index % 360);
  const held = simulationOf(links, { beamwidthDeg: 0.2 }, 1);
  const tooLarge = { ...held, trials: 6000 };
  expect([held, tooLarge].map(countKeptLinks)).toEqual([82, 82]);
  expect(worstLevelDbm(tooLarge)).toBeCloseTo(worstLevelDbm(held), 6);
});

test('a level that is not a number is an error, not a pass', () => {
  expect(() => countKeptLinks(simulationOf(steadyLinks(1, NaN, () => 0)))).toThrow(/not a number/);
});

describe('draws', () => {
  function draw(seed, grantId, point = radar, trials = 20_001) {
    const deviates = new Float64Array(trials).fill(NaN);
    seededDraws(seed, point)(drawKeyOf(grantId), deviates);
    return deviates;
  }
  const correlation = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0) / a.length;

  test('are uniform in reliability from 0.001 to 0.999', () => {
    const deviates = draw(1, 'g');
    const shareAbove = (reliability) =>
      deviates.filter((deviate) => deviate > normalDeviate(reliability)).length / deviates.length;
    expect([0.001, 0.999].map(shareAbove)).toEqual([0, 1]);
    for (const reliability of [0.01, 0.05, 0.5, 0.95]) {
      const sigma = Math.sqrt((reliability * (1 - reliability)) / deviates.length);
      expect(Math.abs(shareAbove(reliability) - (reliability - 0.001) / 0.998)).toBeLessThan(
        4 * sigma,
      );
    }
  });

  test('repeat for the same key, and are unrelated for a neighboring one', () => {
    const deviates = draw(1, 'g1');
    expect(draw(1, 'g1')).toEqual(deviates);
    for (const other of [
      draw(2, 'g1'),
      draw(1, 'g2'),
      draw(1, 'g1', { ...radar, latDeg: radar.latDeg + 1e-9 }),
      deviates.map((_, at) => deviates.at(at - 1)),
    ]) {
      expect(Math.abs(correlation(deviates, other))).toBeLessThan(0.03);
    }
  });

  test('are unrelated between grants from the very first trial', () => {
    const firsts = Array.from({ length: 20_000 }, (_, id) => draw(1, String(id), radar, 1)[0]);
    expect(Math.abs(correlation(firsts.slice(1), firsts))).toBeLessThan(0.03);
    expect(correlation(firsts, firsts)).toBeCloseTo(1, 1);
  });

  test('that are given must be enough, and in range', () => {
    for (const given of [[0.5], [0.5, 0]]) {
      const draws = drawsFromReliabilities(() => given);
      expect(() => draws('g', radar, new Float64Array(2))).toThrow(/Grant g, trial 1/);
    }
  });
});
