import { describeShared, readVectors } from '@breakwater/test-support';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  areaKm2,
  gridPoints,
  intersectShapes,
  shapeCovers,
  subtractShape,
  uniteShapes,
} from './mod.ts';

const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const polygon = (...coordinates) => ({ type: 'Polygon', coordinates }) as const;
const box = (west, south, east, north) => polygon(ring(west, south, east, north));

/** Triangles on a coarse lattice: they overlap, share edges and corners, and wind either way. */
const corner = fc.tuple(fc.nat(8), fc.nat(8));
const triangle = fc
  .tuple(corner, corner, corner)
  .map((corners) => [corners.map(([x, y]) => [-122 + x / 1800, 37 + y / 1800])]);
const tangle = fc
  .array(triangle, { minLength: 1, maxLength: 2 })
  .map((coordinates) => ({ type: 'MultiPolygon', coordinates }));

describe('set operations', () => {
  test('cover just the places that the logic says', () => {
    fc.assert(
      fc.property(tangle, tangle, (a, b) => {
        const results = [uniteShapes([a, b]), intersectShapes(a, b), subtractShape(a, b)];
        for (let probe = 0; probe < 64; probe++) {
          const place = {
            lonDeg: -122 + ((probe % 8) + 0.3713) / 1800,
            latDeg: 37 + ((probe >> 3) + 0.5891) / 1800,
          };
          const [inA, inB] = [shapeCovers(a, place), shapeCovers(b, place)];
          expect(results.map((result) => shapeCovers(result, place))).toEqual([
            inA || inB,
            inA && inB,
            inA && !inB,
          ]);
        }
      }),
      { numRuns: 40 },
    );
  });

  test('give closed rings, with an island in a hole as its own polygon', () => {
    const frame = subtractShape(box(0, 0, 5, 5), box(1, 1, 4, 4));
    const { coordinates } = uniteShapes([frame, box(2, 2, 3, 3)]);

    expect(coordinates.map((rings) => rings.length)).toEqual([2, 1]);
    for (const closed of coordinates.flat()) expect(closed.at(-1)).toEqual(closed[0]);
  });

  test('give no polygon where nothing is left', () => {
    expect(uniteShapes([]).coordinates).toEqual([]);
    expect(intersectShapes(box(0, 0, 1, 1), box(1, 0, 2, 1)).coordinates).toEqual([]);
    expect(subtractShape(box(0, 0, 1, 1), box(0, 0, 1, 1)).coordinates).toEqual([]);
  });

  test('work across the antimeridian', () => {
    const shared = intersectShapes(box(179, 51, -179, 52), box(-179.5, 51, -178, 52));

    expect(areaKm2(shared)).toBeCloseTo(areaKm2(box(0, 51, 0.5, 52)), 5);
  });
});

test('a square degree at the equator has 12,350 km2, less any hole', () => {
  expect(areaKm2(box(0, 0, 1, 1))).toBeCloseTo(12_350, 0);
  expect(areaKm2(polygon(ring(0, 0, 2, 1), ring(0.5, 0, 1.5, 1)))).toBeCloseTo(12_350, 0);
});

describe('grid points', () => {
  const inSeconds = (shape, step) =>
    [...gridPoints(shape, step)].map(({ lonDeg, latDeg }) => [
      Math.round(lonDeg * 3600),
      Math.round(latDeg * 3600),
    ]);

  test('are those that the shape covers, edges and corners included', () => {
    fc.assert(
      fc.property(tangle, (shape) => {
        const covered = [];
        for (let x = -439_200; x <= -439_184; x += 2) {
          for (let y = 133_200; y <= 133_216; y += 2) {
            if (shapeCovers(shape, { lonDeg: x / 3600, latDeg: y / 3600 })) covered.push([x, y]);
          }
        }
        expect(inSeconds(shape, 2)).toEqual(covered);
      }),
    );
  });

  test('come once where polygons overlap, and run on over the antimeridian', () => {
    const geometries = [box(179, 0, -179, 0.5), box(-180, 0, -179, 0.5)];

    expect(inSeconds({ type: 'GeometryCollection', geometries }, 3600)).toEqual([
      [179 * 3600, 0],
      [180 * 3600, 0],
      [-179 * 3600, 0],
    ]);
  });

  test('are refused for an outline that zigzags over a continent', () => {
    const zigzag = Array.from({ length: 100 }, (_, at) => [-120 + 50 * (at % 2), 37 + at / 1e6]);

    expect(() => [...gridPoints(polygon(zigzag), 2)]).toThrow('too long');
  });

  describeShared('of the reference', () => {
    test('match, as do the areas', () => {
      for (const row of readVectors('areas.jsonl')) {
        expect(inSeconds(row.polygon, 2)).toEqual(row.grid_2_arcsec);
        expect([...gridPoints(row.polygon, 1)]).toHaveLength(row.count_1_arcsec);
        expect(Math.abs(areaKm2(row.polygon) - row.area_km2)).toBeLessThan(1e-6);
      }
    });
  });
});
