import { ELEVATION_TILE_LENGTH, Terrain } from '@breakwater/geo';
import fc from 'fast-check';
import { ItuMaps } from './itu-maps.ts';

export const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

// A synthetic world: a chequerboard of sea and 200 m plateaus. North of 40 N the climate is 5 west
// of 124 W, sea as far as 123 W, and 6 east of that.
const plateau = new Float32Array(ELEVATION_TILE_LENGTH).fill(200);
export const terrain = new Terrain({
  elevationTile: (north, west) => ((north + west) % 2 === 0 ? plateau : undefined),
  landCoverTile: () => undefined,
});
const climates = new Uint8Array(360 * 720);
for (let row = 0; row < 100; row++) {
  climates.fill(5, row * 720, row * 720 + 112).fill(6, row * 720 + 114, (row + 1) * 720);
}
const refractivities = new Float64Array(121 * 241).map(
  (_, index) => 300 + Math.floor(index / 241) / 2,
);
export const itu = new ItuMaps(refractivities, climates);

/** From 1 m to 630 km, often along tile edges or over the antimeridian, some from underground. */
export const anyPath = fc.record({
  from: fc.record({
    latDeg: fc.oneof(between(-70, 72), fc.integer({ min: 18, max: 71 })),
    lonDeg: fc.oneof(between(-180, 180), fc.constantFrom(-180, -122, 179.999, 180)),
    heightM: fc.integer({ min: -10, max: 300 }),
  }),
  bearingDeg: fc.oneof(between(0, 360), fc.constantFrom(0, 90, 180, 270)),
  km: fc.integer({ min: -300, max: 280 }).map((power) => 10 ** (power / 100)),
  rxHeightM: fc.integer({ min: -10, max: 300 }),
});
