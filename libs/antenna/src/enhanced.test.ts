import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  cbsdGainDbi,
  enhancedGainDbi,
  gainMethod,
  gridPattern,
  patternGainDb,
  planePattern,
} from './mod.ts';

const plane = (...pairs) => planePattern(pairs.map(([angleDeg, gainDb]) => ({ angleDeg, gainDb })));
const grid = (...rows) =>
  gridPattern(rows.map(([azimuthDeg, belowDeg, gainDb]) => ({ azimuthDeg, belowDeg, gainDb })));
const gain = (antenna, bearingDeg, elevationDeg) =>
  enhancedGainDbi(antenna, { bearingDeg, elevationDeg });

// Lopsided on purpose, so that a wrong sign in either plane shows.
const horizontalPattern = plane([-180, -30], [-60, -12], [0, 0], [60, -6]);
const verticalPattern = plane([-90, -40], [-10, -20], [0, 0], [10, -5], [90, -25]);
const cell = grid([0, 0, 0], [0, 10, -4], [40, 0, -8], [40, 10, -20]);
const aimed = { peakGainDbi: 15, azimuthDeg: 100 };

describe('cases worked by hand', () => {
  test('two patterns', () => {
    const antenna = { ...aimed, horizontalPattern, verticalPattern, downtiltDeg: 8 };
    // Theta 60, so phi = -9 + 8 / 2 = -5: halfway to the point 10 degrees below.
    expect(gain(antenna, 160, -9)).toBeCloseTo(15 - 6 - 2.5, 9);
    // Theta -60 and phi = 1 + 4 = 5 above.
    expect(gain(antenna, 40, 1)).toBeCloseTo(15 - 12 - 10, 9);
    // Behind, the tilt raises the beam: phi = 8 - 8.
    expect(gain(antenna, 280, 8)).toBeCloseTo(15 - 30, 9);
    const weights = { horizontal: 0.5, vertical: 0.2 };
    expect(gain({ ...antenna, weights }, 160, -9)).toBeCloseTo(15 - 3 - 0.5, 9);
    expect(gain({ ...antenna, floorDbi: -10 }, 280, 8)).toBe(-10);
  });

  test('two beamwidths', () => {
    const antenna = { ...aimed, beamwidthDeg: 120, verticalBeamwidthDeg: 10, downtiltDeg: 6 };
    expect(gain(antenna, 100, -6)).toBe(15);
    expect(gain(antenna, 160, 2)).toBeCloseTo(15 - 3 - 3, 9);
    expect(gain(antenna, 40, 2)).toBeCloseTo(15 - 3 - 3, 9);
    // Each plane stops at 20 dB by itself.
    expect(gain(antenna, 280, 60)).toBe(15 - 40);
  });

  test('an upright omnidirectional antenna needs no azimuth', () => {
    expect(gain({ peakGainDbi: 8, beamwidthDeg: 360, verticalBeamwidthDeg: 20 }, 180, -10)).toBe(5);
  });

  test('a horizontal pattern alone ignores elevation', () => {
    expect(gain({ ...aimed, horizontalPattern, downtiltDeg: 10 }, 220, 45)).toBeCloseTo(15 - 18, 9);
  });

  test('a two-dimensional pattern', () => {
    // A quarter of the way across and half of the way down: the mean of -2 and -8.
    const antenna = { ...aimed, gridPattern: cell };
    expect(gain(antenna, 110, -5)).toBeCloseTo(10, 9);
    expect(gain({ ...antenna, downtiltDeg: 3 }, 100, -8)).toBeCloseTo(13, 9);
    expect(gain({ ...antenna, downtiltDeg: 3, gridIsOriented: true }, 10, -5)).toBeCloseTo(10, 9);
    // Halfway round the back, and below the last row.
    expect(gain(antenna, 300, -60)).toBeCloseTo(15 - 12, 9);
  });
});

const beamwidths = { beamwidthDeg: 60, verticalBeamwidthDeg: 10 };

test.each([
  [
    'two-dimensional-pattern',
    { gridPattern: cell, horizontalPattern, verticalPattern, ...beamwidths },
  ],
  ['two-patterns', { horizontalPattern, verticalPattern, ...beamwidths }],
  ['two-beamwidths', { horizontalPattern, ...beamwidths }],
  ['horizontal-pattern', { horizontalPattern, verticalBeamwidthDeg: 10 }],
  ['horizontal-pattern', { horizontalPattern, beamwidthDeg: 60 }],
  ['release-1', { verticalPattern, beamwidthDeg: 60 }],
  ['release-1', { beamwidthDeg: 60, verticalBeamwidthDeg: 0 }],
])('REL2-R3-SGN-222 chooses %s (case %#), and with no azimuth the peak', (method, data) => {
  expect(gainMethod({ ...aimed, ...data })).toBe(method);
  expect(gain({ peakGainDbi: 15, ...data }, 200, 30)).toBe(15);
});

test.each([
  [() => plane([0, 0]), 'at least two directions'],
  [() => plane([0, 0], [90, -3], [360, -1]), 'two gains for the direction 360'],
  [() => plane([0, 0], [90, NaN]), 'NaN dB at 90'],
  [() => grid([0, 0, 0], [10, 0, 0]), 'two elevations'],
  [() => grid([0, 0, 0], [10, 0, 0], [0, 5, 0]), 'no gain at azimuth 10, elevation 5'],
  [() => grid([0, 91, 0]), 'not 91'],
])('a faulty pattern is refused (case %#)', (build, message) => {
  expect(build).toThrow(message);
});

describe('properties', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const bearing = within(0, 360);
  const elevation = within(-70, 70);
  const tilt = within(-15, 15);
  const points = (min, max) =>
    fc.uniqueArray(fc.tuple(fc.integer({ min, max }), within(-50, 0)), {
      minLength: 2,
      selector: ([angleDeg]) => angleDeg,
    });

  test('a pattern passes through its points and stays within their range', () => {
    fc.assert(
      fc.property(points(-180, 179), within(-720, 720), (pairs, angleDeg) => {
        const pattern = plane(...pairs);
        for (const [at, gainDb] of pairs) expect(patternGainDb(pattern, at)).toBeCloseTo(gainDb, 9);
        const gainDb = patternGainDb(pattern, angleDeg);
        expect(gainDb).toBeLessThanOrEqual(Math.max(...pattern.gainsDb) + 1e-9);
        expect(gainDb).toBeGreaterThanOrEqual(Math.min(...pattern.gainsDb) - 1e-9);
      }),
    );
  });

  test('a grid made by adding two patterns gives what those patterns give', () => {
    fc.assert(
      fc.property(
        points(-180, 179),
        points(-89, 89),
        bearing,
        elevation,
        tilt,
        (across, inner, to, up, downtiltDeg) => {
          const down = [[-90, -30], ...inner, [90, -35]];
          const sums = across.flatMap(([a, aDb]) => down.map(([b, bDb]) => [a, b, aDb + bDb]));
          const tilted = { ...aimed, downtiltDeg };
          const planes = { horizontalPattern: plane(...across), verticalPattern: plane(...down) };
          expect(gain({ ...tilted, gridPattern: grid(...sums) }, to, up)).toBeCloseTo(
            gain({ ...tilted, ...planes }, to, up),
            8,
          );
        },
      ),
    );
  });

  test('turning antenna and receiver together changes nothing', () => {
    const data = fc.constantFrom(
      { gridPattern: cell },
      { horizontalPattern, verticalPattern },
      beamwidths,
      { horizontalPattern },
    );
    fc.assert(
      fc.property(
        data,
        bearing,
        elevation,
        tilt,
        bearing,
        (known, to, up, downtiltDeg, turnDeg) => {
          const antenna = { ...aimed, ...known, downtiltDeg };
          const turned = { ...antenna, azimuthDeg: (100 + turnDeg) % 360 };
          expect(gain(turned, (to + turnDeg) % 360, up)).toBeCloseTo(gain(antenna, to, up), 8);
        },
      ),
    );
  });

  test('two beamwidths give the Release 1 gain in the plane of the beam, and less elsewhere', () => {
    fc.assert(
      fc.property(within(0, 360), bearing, elevation, (beamwidthDeg, to, up) => {
        const antenna = { ...aimed, beamwidthDeg, verticalBeamwidthDeg: 12 };
        expect(gain(antenna, to, 0)).toBeCloseTo(cbsdGainDbi(antenna, to), 9);
        expect(gain(antenna, to, up)).toBeLessThanOrEqual(cbsdGainDbi(antenna, to));
      }),
    );
  });
});
