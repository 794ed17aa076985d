import { geodesicInverse } from '@breakwater/geo';
import { distanceToShapeM, shapeCovers } from '@breakwater/geo/shapes';
import { expect, test } from 'vitest';
import { chooseProtectionPoints, DEFAULT_POINT_COUNTS } from '../mod.ts';
import { boxShape } from './dpa.fixture.ts';

const offshore = boxShape(-125, 36, -123, 38);
const land = boxShape(-122.9, 30, -110, 45);
const onMeridian = (points, lonDeg) => points.filter((point) => point.lonDeg === lonDeg).length;

test('most points go to the landward side, and all lie in the shape', () => {
  const points = chooseProtectionPoints(offshore, land);
  expect(points).toHaveLength(50);
  expect(points.every((point) => shapeCovers(offshore, point))).toBe(true);
  expect(points.filter((point) => distanceToShapeM(land, point) <= 40_000)).toHaveLength(35);
  expect(onMeridian(points, -123)).toBeGreaterThan(4 * onMeridian(points, -125));
});

test.each([
  ['no land is known', undefined],
  ['all land is far', boxShape(-100, 30, -90, 40)],
])('points spread evenly when %s', (_, outline) => {
  const points = chooseProtectionPoints(offshore, outline);
  expect(points).toHaveLength(50);
  // Each of these sides is 222 km of the edge's 800 km, which has 35 points.
  expect([9, 10]).toContain(onMeridian(points, -123));
  expect([9, 10]).toContain(onMeridian(points, -125));
});

test("an island's shore gets points", () => {
  const island = boxShape(-124.1, 36.9, -123.9, 37.1);
  const shape = { type: 'Polygon', coordinates: [...offshore.coordinates, ...island.coordinates] };
  const points = chooseProtectionPoints(shape, island);
  expect(points.filter((point) => shapeCovers(island, point))).toHaveLength(25);
});

test('a small DPA gets few points, and a point DPA is its point', () => {
  const harbor = chooseProtectionPoints(boxShape(-122.8, 37, -122.797, 37.002), land);
  expect(harbor).toHaveLength(4);
  expect(geodesicInverse(harbor[0], harbor[1]).distanceKm).toBeGreaterThan(0.15);
  expect(chooseProtectionPoints(boxShape(5, 6, 5, 6))).toEqual([{ latDeg: 6, lonDeg: 5 }]);
  expect(chooseProtectionPoints({ type: 'Point', coordinates: [-76, 38] }, land)).toEqual([
    { latDeg: 38, lonDeg: -76 },
  ]);
});

test('a DPA across the antimeridian has its points there', () => {
  const points = chooseProtectionPoints(boxShape(179, 51, -179, 52));
  expect(points).toHaveLength(50);
  expect(points.every(({ lonDeg }) => Math.abs(lonDeg) >= 179 && Math.abs(lonDeg) <= 180)).toBe(
    true,
  );
});

test('counts can be set, but not so that a DPA has no point', () => {
  const counts = { landwardEdge: 4, seawardEdge: 2, landwardInterior: 0, seawardInterior: 1 };
  expect(chooseProtectionPoints(offshore, land, counts)).toHaveLength(7);
  expect(() =>
    chooseProtectionPoints(offshore, land, { ...DEFAULT_POINT_COUNTS, landwardEdge: 0 }),
  ).toThrow(/landwardEdge must be a whole number from 1/);
});
