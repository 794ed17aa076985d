import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { geodesicDirect, geodesicInverse, wrapLongitudeDeg } from '../geodesic.ts';
import {
  boundsContain,
  boundsOfPositions,
  distanceToShapeM,
  growBounds,
  isWithinDistance,
  shapeBounds,
  shapeCovers,
} from './mod.ts';

const at = (lonDeg, latDeg) => ({ latDeg, lonDeg });
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });
const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);

describe('a polygon with a hole', () => {
  const shape = polygon(box(-123, 37, -122, 38), box(-122.6, 37.4, -122.4, 37.6));

  test.each([
    ['inside', at(-122.8, 37.5), true],
    ['level with a corner of the hole', at(-122.8, 37.4), true],
    ['on the north edge', at(-122.5, 38), true],
    ['on the east edge', at(-122, 37.3), true],
    ['on a corner', at(-122, 38), true],
    ["on the hole's edge", at(-122.5, 37.4), true],
    ['in the hole', at(-122.5, 37.5), false],
    ['ten centimetres outside', at(-122.5, 38.000001), false],
    ['at the antipode', at(57.5, -37.5), false],
  ])('%s', (_, position, covered) => {
    expect(shapeCovers(shape, position)).toBe(covered);
    expect(distanceToShapeM(shape, position) === 0).toBe(covered);
  });

  test('50 m is told from 49.9 m and 50.1 m, outside and in the hole', () => {
    for (const [edge, bearingDeg] of [
      [at(-122, 37.3), 90],
      [at(-122.5, 37), 180],
      [at(-123, 38), 315],
      [at(-122.5, 37.4), 0],
    ]) {
      expect(isWithinDistance(shape, geodesicDirect(edge, bearingDeg, 0.0499), 50)).toBe(true);
      expect(isWithinDistance(shape, geodesicDirect(edge, bearingDeg, 0.0501), 50)).toBe(false);
      expect(distanceToShapeM(shape, geodesicDirect(edge, bearingDeg, 0.05))).toBeCloseTo(50, 3);
    }
  });

  test('a position that is not a number is an error, not "outside"', () => {
    expect(() => shapeCovers(shape, at(NaN, 37))).toThrow(/Not a position/);
  });
});

describe('across the antimeridian', () => {
  test.each([
    ['one ring', polygon(box(179, 51, -179, 52))],
    ['one ring that starts in the west', polygon(box(-179, 51, 179, 52))],
    ['longitudes past 180', polygon(box(179, 51, 181, 52))],
    [
      'two halves',
      { type: 'MultiPolygon', coordinates: [[box(-180, 51, -179, 52)], [box(179, 51, 180, 52)]] },
    ],
  ])('%s', (_, shape) => {
    expect(shapeBounds(shape)).toEqual({ southDeg: 51, northDeg: 52, westDeg: 179, eastDeg: 181 });
    for (const lonDeg of [179.5, 180, -180, -179.5]) {
      expect(shapeCovers(shape, at(lonDeg, 51.5))).toBe(true);
    }
    for (const lonDeg of [178, 0, -178]) expect(shapeCovers(shape, at(lonDeg, 51.5))).toBe(false);
    expect(distanceToShapeM(shape, geodesicDirect(at(-179, 51.5), 90, 2))).toBeCloseTo(2000, 2);
  });

  test('a ring round a pole is refused', () => {
    const ring = [0, 120, -120].map((lonDeg) => [lonDeg, 80]);
    expect(() => shapeBounds(polygon(ring))).toThrow(/pole/);
  });
});

test('a collection is as near as its nearest part', () => {
  const point = { type: 'Point', coordinates: [144.7, 13.4] };
  const shape = { type: 'GeometryCollection', geometries: [polygon(box(140, 10, 141, 11)), point] };
  expect(shapeCovers(shape, at(144.7, 13.4))).toBe(true);
  expect(shapeCovers(shape, at(140.5, 10.5))).toBe(true);
  expect(distanceToShapeM(shape, geodesicDirect(at(144.7, 13.4), 30, 10))).toBeCloseTo(10_000, 2);
});

const centres = fc.record({
  latDeg: between(-72, 72),
  lonDeg: fc.oneof(between(-180, 180), between(179, 180)),
});

test('grown bounds hold every position at that distance', () => {
  fc.assert(
    fc.property(centres, between(0, 360), between(0, 3000), (centre, bearingDeg, distanceKm) => {
      const grown = growBounds(boundsOfPositions([centre]), distanceKm * 1000);
      expect(boundsContain(grown, geodesicDirect(centre, bearingDeg, distanceKm))).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test('distances agree with geodesics to points all along the edge', () => {
  const radiiKm = fc.array(between(20, 40), { minLength: 6, maxLength: 30 });
  const stars = fc.tuple(centres, radiiKm).map(([centre, radii]) => {
    const corners = radii.map((km, i) => geodesicDirect(centre, (360 * i) / radii.length, km));
    return { centre, ring: corners.map(({ lonDeg, latDeg }) => [lonDeg, latDeg]) };
  });
  fc.assert(
    fc.property(stars, between(0, 360), between(50, 400), ({ centre, ring }, bearingDeg, km) => {
      const position = geodesicDirect(centre, bearingDeg, km);
      let nearestM = Infinity;
      ring.forEach(([lon, lat], i) => {
        const [nextLon, nextLat] = ring[(i + 1) % ring.length];
        for (let along = 0; along < 1; along += 0.005) {
          const spot = at(
            lon + along * wrapLongitudeDeg(nextLon - lon),
            lat + along * (nextLat - lat),
          );
          nearestM = Math.min(nearestM, 1000 * geodesicInverse(position, spot).distanceKm);
        }
      });
      const shape = polygon(ring);
      expect(shapeCovers(shape, centre)).toBe(true);
      expect(Math.abs(distanceToShapeM(shape, position) - nearestM)).toBeLessThan(2);
      expect(isWithinDistance(shape, position, nearestM + 2)).toBe(true);
      expect(isWithinDistance(shape, position, nearestM - 2)).toBe(false);
    }),
    { numRuns: 60 },
  );
});
