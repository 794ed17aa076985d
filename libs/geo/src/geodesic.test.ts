import { describeShared, readVectors } from '@breakwater/test-support';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { geodesicDirect, geodesicInverse } from './geodesic.ts';

const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });
const angleGap = (a, b) => Math.abs(((((a - b) % 360) + 540) % 360) - 180);
const between = (min, max) => fc.double({ min, max, noNaN: true });

test('a degree of the equator and the meridian quadrant have their known lengths', () => {
  expect(geodesicInverse(at(0, 0), at(0, 1))).toEqual({
    distanceKm: expect.closeTo((6378.137 * Math.PI) / 180, 8),
    bearingDeg: 90,
    backBearingDeg: 270,
  });
  expect(geodesicInverse(at(0, 0), at(90, 0)).distanceKm).toBeCloseTo(10001.965729, 6);
});

test('identical points are 0 km apart, however the antimeridian is written', () => {
  const zero = { distanceKm: 0, bearingDeg: 0, backBearingDeg: 0 };
  expect(geodesicInverse(at(37.1, -122.2), at(37.1, -122.2))).toEqual(zero);
  expect(geodesicInverse(at(52, -180), at(52, 180))).toEqual(zero);
});

test('antipodes and non-positions are refused by name', () => {
  expect(() => geodesicInverse(at(0, 0), at(0.5, 179.7))).toThrow(/nearly antipodal/);
  expect(() => geodesicInverse(at(91, 0), at(0, 0))).toThrow(/latitude 91/);
  expect(() => geodesicDirect(at(0, NaN), 0, 1)).toThrow(/longitude NaN/);
  expect(() => geodesicDirect(at(0, 0), 0, Infinity)).toThrow(/Not a distance/);
});

test('the inverse undoes the direct, across the antimeridian too', () => {
  const lon = fc.oneof(between(-180, 180), between(179.9, 180));
  const inputs = [between(-80, 80), lon, between(0, 360), between(0.1, 1000)];
  fc.assert(
    fc.property(...inputs, (latDeg, lonDeg, bearingDeg, distanceKm) => {
      const end = geodesicDirect({ latDeg, lonDeg }, bearingDeg, distanceKm);
      const span = geodesicInverse({ latDeg, lonDeg }, end);
      expect(Math.abs(end.lonDeg)).toBeLessThanOrEqual(180);
      expect(span.distanceKm).toBeCloseTo(distanceKm, 7);
      expect(angleGap(span.bearingDeg, bearingDeg)).toBeLessThan(1e-5);
      expect(angleGap(span.backBearingDeg, end.backBearingDeg)).toBeLessThan(1e-5);
    }),
    { numRuns: 500 },
  );
});

describeShared('geodesics against the reference', () => {
  test('vincenty.jsonl', () => {
    const rows = readVectors('vincenty.jsonl');
    expect(rows).toHaveLength(800);
    for (const row of rows) {
      const from = at(row.lat, row.lon);
      if (row.op === 'direct') {
        const end = geodesicDirect(from, row.bearing_deg, row.distance_km);
        expect(Math.abs(end.latDeg - row.lat2)).toBeLessThan(1e-9);
        expect(angleGap(end.lonDeg, row.lon2)).toBeLessThan(1e-9);
        expect(angleGap(end.backBearingDeg, row.back_bearing_deg)).toBeLessThan(1e-6);
      } else {
        const span = geodesicInverse(from, at(row.lat2, row.lon2));
        expect(Math.abs(span.distanceKm - row.distance_km)).toBeLessThan(1e-6);
        expect(angleGap(span.bearingDeg, row.bearing_deg)).toBeLessThan(1e-6);
        expect(angleGap(span.backBearingDeg, row.back_bearing_deg)).toBeLessThan(1e-6);
      }
    }
  });
});
