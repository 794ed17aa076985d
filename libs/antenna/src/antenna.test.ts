import { describeShared, readVectors } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import { cbsdGainDbi, radarAzimuthsDeg, radarGainDb } from './mod.ts';

test.each([
  [0, 10],
  [360, 10],
  [undefined, 10],
  [60, -10],
])('behind a 10 dBi antenna of beamwidth %s the gain is %s dBi', (beamwidthDeg, gainDbi) => {
  expect(cbsdGainDbi({ peakGainDbi: 10, azimuthDeg: 90, beamwidthDeg }, 270)).toBe(gainDbi);
});

test('a sector is 3 dB down at half its beamwidth, also across north', () => {
  expect(cbsdGainDbi({ peakGainDbi: 10, azimuthDeg: 0, beamwidthDeg: 60 }, 330)).toBe(7);
  expect(cbsdGainDbi({ peakGainDbi: 10, azimuthDeg: 350, beamwidthDeg: 60 }, 20)).toBe(7);
});

test('a sector with no azimuth may point anywhere', () => {
  expect(cbsdGainDbi({ peakGainDbi: 10, beamwidthDeg: 60 }, 180)).toBe(10);
});

test("the edge of the radar's beam is outside it", () => {
  expect(radarGainDb(358.51, 0, 3)).toBe(0);
  expect(radarGainDb(358.5, 0, 3)).toBe(-25);
  expect(radarGainDb(180, 0, 360)).toBe(0);
});

test.each([
  [0, 360, 180, [0, 90, 180, 270]],
  [350, 12, 20, [350, 0, 10, 12]],
  [340, 360, 20, [340, 350, 0]],
  [45, 45, 3, [45]],
  [0, 360, 360, [0]],
])('the sweep from %s to %s with a beam of %s', (minDeg, maxDeg, beamwidthDeg, azimuths) => {
  expect(radarAzimuthsDeg({ minDeg, maxDeg }, beamwidthDeg)).toEqual(azimuths);
});

describeShared('reference antenna vectors', () => {
  function rows(kind) {
    const found = readVectors('antenna.jsonl').filter((row) => row.kind === kind);
    expect(found).not.toHaveLength(0);
    return found;
  }

  test('CBSD gain', () => {
    for (const row of rows('cbsd')) {
      const antenna = {
        peakGainDbi: row.peak_gain_dbi,
        azimuthDeg: row.azimuth_deg ?? undefined,
        beamwidthDeg: row.beamwidth_deg ?? undefined,
      };
      expect(cbsdGainDbi(antenna, row.bearing_deg)).toBeCloseTo(row.gain_dbi, 5);
    }
  });

  test('radar gain', () => {
    for (const row of rows('radar')) {
      expect(radarGainDb(row.bearing_deg, row.azimuth_deg, row.beamwidth_deg)).toBe(row.gain_dbi);
    }
  });

  test('radar sweep', () => {
    for (const row of rows('radar_sweep')) {
      const range = { minDeg: row.min_azimuth_deg, maxDeg: row.max_azimuth_deg };
      expect(radarAzimuthsDeg(range, row.beamwidth_deg)).toEqual(
        row.azimuths_deg.map((azimuthDeg) => expect.closeTo(azimuthDeg, 6)),
      );
    }
  });
});
