// NIST's example sweeps, recorded in Boulder in 2023. They hold radios and noise, and no radar.
import { readFileSync } from 'node:fs';
import { describeShared, sharedPath } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import { unpackSweep } from './format/container.ts';
import { decode } from './format/versions.fixture.ts';
import { assessHealth } from './health.ts';
import { findRadar } from './radar.ts';
import { captureOf, randomRadar, withRadar } from './rates.fixture.ts';
import { readCapture } from './reading.ts';
import { noiseFloorDbm, type Capture } from './sweep.ts';
import { seededRandom } from './synthetic/random.ts';
import { greatest, median } from './traces.ts';

const load = async (name: string) =>
  decode(await unpackSweep(readFileSync(sharedPath('data', 'sea', `example_${name}.sigmf`))));

function valuesOf({ spectrumDbmPerHz, powerDbm, frameDbm: { rms, peak }, amplitudes }: Capture) {
  const traces = [spectrumDbmPerHz, powerDbm].flatMap(({ max, mean }) => [max, mean]);
  traces.push(
    ...[rms, peak].flatMap(({ min, max, mean }) => [min, max, mean]),
    amplitudes!.exceedance,
  );
  return traces.flatMap((trace) => [...trace]);
}

describeShared("NIST's sweeps", () => {
  test.each([
    [
      'v4',
      '0.4',
      '2023-03-31T22:00:58.735Z',
      3555,
      15,
      83_415,
      408,
      [-157.75, -155.375, -154.75],
      -64,
      [3685, 3695],
    ],
    [
      'v5',
      '0.4.0',
      '2023-06-26T15:44:14.137Z',
      3545,
      17,
      94_537,
      546,
      [-158.625, -157.375, -157.375],
      -79.75,
      [3685, 3695, 3705],
    ],
    [
      'v6',
      '0.6.0',
      '2023-09-17T17:59:06.672Z',
      3545,
      17,
      94_537,
      534,
      [-160.375, -159.25, -158.375],
      -83.6875,
      [3685, 3695, 3705],
    ],
  ])(
    '%s decodes to its known values, with no radar',
    async (name, version, time, firstMhz, count, length, nans, first, peakDbm, overloaded) => {
      const sweep = await load(name);
      const values = sweep.captures.flatMap(valuesOf);
      const readings = sweep.captures.map(readCapture);
      const mhz = (some) => some.map(({ frequencyHz }) => frequencyHz / 1e6);

      expect(sweep).toMatchObject({ version, hasChecksum: true, isSynthetic: false });
      expect(readings[0].timeMs).toBe(Date.parse(time));
      expect(mhz(readings)).toEqual(
        Array.from({ length: count }, (_, index) => firstMhz + 10 * index),
      );
      expect([values.length, values.filter(Number.isNaN).length]).toEqual([length, nans]);
      expect(values.slice(0, 3)).toEqual(first);
      expect(readings[0].measured!.peakDbm).toBe(peakDbm);
      expect(readings.map(({ measured }) => measured!.peakDbm)).toEqual(
        sweep.captures.map(({ statedPeakDbm }) => statedPeakDbm),
      );
      expect(mhz(readings.filter(({ overload }) => overload))).toEqual(overloaded);
      expect(mhz(readings.filter(({ measured }) => measured!.radar))).toEqual([]);
      // Only the channel below the band is empty.
      expect(mhz(readings.filter(({ measured }) => measured!.traffic.kind !== 'tdd'))).toEqual(
        firstMhz === 3545 ? [3545] : [],
      );
      expect(assessHealth(sweep, readings)).toEqual({
        faults: [],
        warnings: name === 'v4' ? ['a door is open'] : [],
      });
    },
  );

  test('each trace of v6 is in its place', async () => {
    const { captures } = await load('v6');
    const sampled = [0, 1, 16].map((channel) => {
      const values = valuesOf(captures[channel]);
      return [0, 625, 1250, 1650, 2050, 4290, 5490, 5560].map((offset) => values[offset]);
    });
    expect(sampled).toEqual([
      [-160.375, -170.875, -87.375, -99.25, -99.8125, -88.6875, 0.43359375, NaN],
      [-161.25, -171.125, -65.1875, -82.25, -100.0625, -89.125, 0.79833984375, NaN],
      [-119.625, -142, -42.15625, -57.40625, -97.625, -85, 0.90576171875, NaN],
    ]);
    expect(captures[0].amplitudes!.levelsDbm[80]).toBe(-100);
    const { noiseDbm, measured } = readCapture(captures[0]);
    expect(noiseDbm).toBeCloseTo(-99.04, 2);
    expect(measured!.meanDbm).toBeCloseTo(-99.22, 2);
  });

  test('synthetic noise has the statistics of real noise', async () => {
    const shape = ({ frameDbm: { rms, peak } }: Capture) =>
      [rms.min, rms.max, peak.min, peak.max, peak.mean].map(
        (trace) => median(trace) - median(rms.mean),
      );
    const real = shape((await load('v6')).captures[0]);
    shape(captureOf({})).forEach((db, index) =>
      expect(Math.abs(db - real[index])).toBeLessThan(0.25),
    );
  });

  test('a synthetic radar 10 dB above the peaks of real traffic is found in every channel', async () => {
    const random = seededRandom(6);
    for (const [seed, { frameDbm }] of (await load('v6')).captures.entries()) {
      const snrDb = greatest(frameDbm.peak.max) + 10 - noiseFloorDbm(5);
      expect(
        findRadar(withRadar(frameDbm, randomRadar(random, snrDb, 'near'), seed)),
      ).toBeDefined();
    }
  });
});
