// All captures here are synthetic. The detector misses about 2% of radars at odd pulse rates
// (docs/sea.md), so another PROPERTY_SEED may find one.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findRadar } from './radar.ts';
import { captureOf, mapFrame } from './rates.fixture.ts';
import { readCapture } from './reading.ts';
import type { SyntheticRadar, SyntheticTraffic } from './synthetic/emitters.ts';
import { withoutPeaks } from './traces.ts';

const between = (min: number, max: number) =>
  fc.noBias(fc.nat(10_000)).map((step) => min + ((max - min) * step) / 10_000);
const traffics = (snrDb: fc.Arbitrary<number>) =>
  fc.record<SyntheticTraffic>({
    pattern: fc.constantFrom('lte-1', 'lte-2', 'nr'),
    snrDb,
    load: fc.oneof(fc.constant(0), between(0, 1)),
  });
const radars = (snrDb: fc.Arbitrary<number>) =>
  fc.record<SyntheticRadar>({
    snrDb,
    pulsesPerSecond: fc.oneof(between(999.9, 1000.1), between(900, 1100)),
    pulseWidthUs: between(0.5, 2.5),
    antenna: fc.constant('turning'),
  });
const radar = (more: Partial<SyntheticRadar>): SyntheticRadar => ({
  snrDb: 30,
  pulsesPerSecond: 1000,
  pulseWidthUs: 1,
  antenna: 'turning',
  ...more,
});
const measure = (scene) => readCapture(captureOf(scene)).measured!;
const noise = captureOf({});

test('noise reads as the calibrated floor, with nothing in it', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { meanDbm, medianDbm, busyShare, radar, traffic } = measure({ seed });
      expect([radar, traffic]).toEqual([undefined, { kind: 'none' }]);
      expect(meanDbm).toBeCloseTo(-98.975, 1);
      expect(medianDbm).toBeCloseTo(-98.975, 0);
      expect(busyShare).toBeLessThan(0.001);
    }),
    { numRuns: 8 },
  );
});

test('radios are TDD traffic and no radar, idle or busy', () => {
  fc.assert(
    fc.property(fc.nat(), traffics(between(8, 50)), (seed, traffic) => {
      const periodMs = traffic.pattern === 'nr' ? 2.5 : 5;
      expect(measure({ seed, traffic })).toMatchObject({
        radar: undefined,
        traffic: { kind: 'tdd', periodMs },
      });
    }),
    { numRuns: 20 },
  );
});

test('a radar is found with its interval, and is not taken for radios', () => {
  fc.assert(
    fc.property(fc.nat(), radars(between(20, 60)), (seed, radar) => {
      const measured = measure({ seed, radar });
      expect(Math.abs(measured.radar!.intervalUs - 1e6 / radar.pulsesPerSecond)).toBeLessThan(12);
      expect(measured.traffic.kind).toBe('none');
    }),
    { numRuns: 20 },
  );
});

test('a radar above traffic is found, and so is the traffic', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      radars(between(40, 60)),
      traffics(between(10, 20)),
      (seed, radar, traffic) => {
        const measured = measure({ seed, radar, traffic });
        expect(measured.radar).toBeDefined();
        expect(measured.traffic.kind).toBe('tdd');
      },
    ),
    { numRuns: 15 },
  );
});

test("a radar 15 dB under the downlink is found in the uplink's gaps", () => {
  const traffic = { pattern: 'lte-1', snrDb: 40, load: 0.9 };
  const { radar: train } = measure({ traffic, radar: radar({ snrDb: 25, antenna: 'fixed' }) });
  expect(train).toMatchObject({ intervalUs: 1000 });
  expect(train!.pulses).toBeLessThan(10);
});

test('steady pulses as weak as the noise add up over the frames', () => {
  expect(measure({ radar: radar({ snrDb: 0, antenna: 'fixed' }) }).radar).toMatchObject({
    intervalUs: 1000,
  });
});

describe('bursts that repeat each millisecond', () => {
  const withBursts = (milliseconds: number[], widthBins: number) =>
    mapFrame(noise.frameDbm, (trace) => {
      const raised = trace.slice();
      for (const ms of milliseconds) raised.fill(-70, 20 + 56 * ms, 20 + 56 * ms + widthBins);
      return raised;
    });
  const ALL = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

  test.each([1, 2, 3])('are a radar if they are %d bins wide', (widthBins) => {
    expect(findRadar(withBursts(ALL, widthBins))).toEqual({ intervalUs: 1000, pulses: 10 });
  });

  test('are a radar if all ten are strong, however they fade', () => {
    const fading = mapFrame(withBursts(ALL, 1), (trace) =>
      trace.map((dbm, bin) => (dbm === -70 ? dbm + bin / 14 : dbm)),
    );
    expect(findRadar(fading)).toEqual({ intervalUs: 1000, pulses: 10 });
  });

  test('are not, if they are as wide as an LTE symbol', () => {
    expect(findRadar(withBursts(ALL, 4))).toBeUndefined();
  });

  test('are not, if they come in every slot of 0.5 ms', () => {
    expect(
      findRadar(
        withBursts(
          ALL.flatMap((ms) => [ms, ms + 0.5]),
          2,
        ),
      ),
    ).toBeUndefined();
  });

  test.each([1, 2])('are not, if they pause for an uplink (%d bins wide)', (widthBins) => {
    expect(findRadar(withBursts([0, 1, 3, 4, 5, 6, 8, 9], widthBins))).toBeUndefined();
  });
});

test('neither gain nor where the frame begins changes a finding', () => {
  const traffic = { pattern: 'lte-2', snrDb: 20, load: 0.3 } as const;
  const frames = [undefined, radar({ snrDb: 45 }), radar({ snrDb: 45, pulsesPerSecond: 937 })].map(
    (each) => captureOf({ traffic, radar: each }).frameDbm,
  );
  fc.assert(
    fc.property(fc.nat(559), fc.integer({ min: -20, max: 20 }), (bins, gainDb) => {
      const found = frames.map((frame) =>
        findRadar(
          mapFrame(frame, (trace) => trace.map((_, bin) => trace[(bin + bins) % 560] + gainDb)),
        ),
      );
      expect(found.map(Boolean)).toEqual([false, true, true]);
    }),
    { numRuns: 30 },
  );
});

test('a steady signal is continuous traffic', () => {
  const frameDbm = mapFrame(noise.frameDbm, (trace) => trace.map((dbm) => dbm + 6));
  expect(readCapture({ ...noise, frameDbm }).measured!.traffic).toEqual({ kind: 'continuous' });
});

test.each([NaN, -Infinity, 60_000])('a capture that holds %d is not measured', (value) => {
  const frameDbm = mapFrame(noise.frameDbm, (trace) => trace.with(7, value));
  expect(readCapture({ ...noise, frameDbm }).measured).toBeUndefined();
});

test('cutting off narrow peaks keeps wide ones, also across the ends', () => {
  const trace = Float32Array.of(5, 5, 0, 9, 9, 0, 0, 7);
  expect([...withoutPeaks(trace, 3)]).toEqual([5, 5, 0, 0, 0, 0, 0, 5]);
});
