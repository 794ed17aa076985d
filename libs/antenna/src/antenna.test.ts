import { describeShared, readVectors } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import {
  cbsdGainDbi,
  escGainDbi,
  escPatternDbi,
  fssGainDbi,
  patternGainDb,
  planePattern,
  radarAzimuthsDeg,
  radarGainDb,
} from './mod.ts';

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

const dish = { peakGainDbi: 45, azimuthDeg: 180, elevationDeg: 30 };
const belowAxis = (angleDeg) => ({ bearingDeg: 180, elevationDeg: 30 - angleDeg });

test.each([
  [0, 45, 45],
  [1.49, 45, 45],
  [2, 21.474, 45],
  [5, 11.526, 14.526],
  [8, 8, 9.423],
  [10, 7, 7],
  [47.9, -10.008, -10.008],
  [100, -10, -10],
])('%s degrees off a dish: %s dBi along the arc and %s across it', (angleDeg, along, across) => {
  const gainDbi = (weights) => fssGainDbi({ ...dish, weights }, belowAxis(angleDeg));
  expect(gainDbi({ tangent: 1, perpendicular: 0 })).toBeCloseTo(along, 3);
  expect(gainDbi(undefined)).toBeCloseTo(across, 3);
  expect(gainDbi({ tangent: 0.5, perpendicular: 0.5 })).toBeCloseTo((along + across) / 2, 2);
});

test('a dish has its peak gain on its axis at every elevation', () => {
  for (let elevationDeg = 0; elevationDeg <= 90; elevationDeg += 0.5) {
    expect(fssGainDbi({ ...dish, elevationDeg }, { bearingDeg: 180, elevationDeg })).toBe(45);
  }
});

const ramp = Array.from({ length: 360 }, (_, angleDeg) => ({ angleDeg, gainDb: angleDeg / 10 }));

test('an ESC pattern runs clockwise from the boresight and closes on itself', () => {
  const sensor = { azimuthDeg: 350, patternDbi: escPatternDbi(ramp.toReversed()) };
  expect(escGainDbi(sensor, 10.5)).toBeCloseTo(2.05, 9);
  expect(escGainDbi(sensor, 349.5)).toBeCloseTo(35.9 / 2, 9);
  expect(escGainDbi({ ...sensor, azimuthDeg: 1e-15 }, 0)).toBe(0);
});

test('an ESC pattern must have exactly the whole degrees', () => {
  expect(() => escPatternDbi(ramp.toSpliced(17, 1))).toThrow('17 has none');
  expect(() => escPatternDbi([...ramp, { angleDeg: 0.5, gainDb: 0 }])).toThrow('not at 0.5');
  expect(() => escGainDbi({ azimuthDeg: 0, patternDbi: [1, 2] }, 0)).toThrow('360 gains, not 2');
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

  test('measured and ESC patterns', () => {
    for (const row of rows('pattern')) {
      const sensor = { azimuthDeg: row.azimuth_deg, patternDbi: row.pattern_dbi };
      const pattern = planePattern(
        row.pattern_dbi.map((gainDb, angleDeg) => ({ angleDeg, gainDb })),
      );
      const expected = row.gains_dbi.map((gainDbi) => expect.closeTo(gainDbi, 5));
      expect(row.bearings_deg.map((to) => escGainDbi(sensor, to))).toEqual(expected);
      expect(row.bearings_deg.map((to) => patternGainDb(pattern, to - row.azimuth_deg))).toEqual(
        expected,
      );
    }
  });

  test('FSS gain', () => {
    for (const row of rows('fss')) {
      const antenna = {
        peakGainDbi: row.peak_gain_dbi,
        azimuthDeg: row.pointing_azimuth_deg,
        elevationDeg: row.pointing_elevation_deg,
        weights: { tangent: row.w1, perpendicular: row.w2 },
      };
      const toward = { bearingDeg: row.bearing_deg, elevationDeg: row.elevation_deg };
      expect(fssGainDbi(antenna, toward)).toBeCloseTo(row.gain_dbi, 5);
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
