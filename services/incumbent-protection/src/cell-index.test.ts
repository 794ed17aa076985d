import { boundsContain, boundsOfPositions, growBounds } from '@breakwater/geo/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CellIndex } from './cell-index.ts';

test('no grant in a box is missed, in Alaska or across the antimeridian', () => {
  const offset = fc.integer({ min: -300, max: 300 }).map((hundredths) => hundredths / 100);
  const centers = fc.constantFrom([37, -122], [13, 145], [52, 180], [71, -156], [-14, -170]);
  fc.assert(
    fc.property(
      centers,
      fc.array(fc.tuple(offset, offset), { minLength: 50, maxLength: 100 }),
      fc.nat(200_000),
      ([lat, lon], offsets, reachM) => {
        const grants = offsets.map(([north, east]) => ({
          position: { latDeg: lat + north, lonDeg: ((lon + east + 540) % 360) - 180 },
        }));
        const bounds = growBounds(boundsOfPositions([grants[0].position]), reachM);
        const isInside = ({ position }) => boundsContain(bounds, position);
        expect(new Set(new CellIndex(grants).around(bounds).filter(isInside))).toEqual(
          new Set(grants.filter(isInside)),
        );
      },
    ),
  );
});
