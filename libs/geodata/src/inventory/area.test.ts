import { geodesicDirect, tileName } from '@breakwater/geo';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxArea, circleArea, dpaArea } from './area.ts';

const names = ({ tiles }) => tiles.map(({ northDeg, westDeg }) => tileName(northDeg, westDeg));
const box = (southDeg, westDeg, northDeg, eastDeg) =>
  names(boxArea({ southDeg, westDeg, northDeg, eastDeg }));

test('a box has the tiles that it overlaps', () => {
  expect(box(37, -123, 38, -122)).toEqual(['n38w123']);
  expect(box(37, -123, 37, -123)).toEqual(['n37w123']);
  expect(box(36.9, -122.5, 37.1, -121.9)).toEqual(['n38w123', 'n38w122', 'n37w123', 'n37w122']);
  expect(box(51.2, 179.5, 51.8, -179.5)).toEqual(['n52w180', 'n52e179']);
  expect(box(-14.5, -170.9, -14.1, -170.2)).toEqual(['s14w171']);
});

test('a circle has the tile of every point in it, and no far corners', () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      number(-80, 80),
      number(-180, 180),
      number(0, 300),
      number(0, 360),
      number(0, 1),
      (latDeg, lonDeg, radiusKm, bearingDeg, share) => {
        const tiles = names(circleArea({ latDeg, lonDeg }, radiusKm));
        for (const distanceKm of [radiusKm * share, radiusKm]) {
          const point = geodesicDirect({ latDeg, lonDeg }, bearingDeg, distanceKm);
          const westDeg = ((Math.floor(point.lonDeg) + 540) % 360) - 180;
          expect(tiles).toContain(tileName(Math.ceil(point.latDeg), westDeg));
        }
      },
    ),
  );
  expect(names(circleArea({ latDeg: 38.5, lonDeg: -100.5 }, 60))).toEqual([
    'n40w101',
    'n39w102',
    'n39w101',
    'n39w100',
    'n38w101',
  ]);
});

test('a DPA has its own tiles, and those of its largest neighborhood under either method', () => {
  const ring = [
    [-100.6, 38.4],
    [-96.4, 38.4],
    [-96.4, 38.6],
    [-100.6, 38.6],
  ];
  const area = dpaArea({
    id: 'Synthetic',
    shape: { type: 'Polygon', coordinates: [ring] },
    protectionPoints: [{ latDeg: 38.5, lonDeg: -100.5 }],
    neighborhood: {
      byCategoryKm: { a: 1, b: 2 },
      byClassKm: { b: 50 },
      outOfBandKm: { a: 0, b: 0 },
    },
  });
  expect(names(area)).toEqual(['n39w102', 'n39w101', 'n39w100', 'n39w099', 'n39w098', 'n39w097']);
});
