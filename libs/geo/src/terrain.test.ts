import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ELEVATION_TILE_LENGTH,
  ELEVATION_TILE_SIDE,
  storeElevationRows,
} from './elevation-grid.ts';
import { geodesicDirect } from './geodesic.ts';
import { allocateTileSpace, elevationTileIn } from './sampling-kernel.ts';
import { Terrain, TerrainProfile } from './terrain.ts';
import { MissingTileError, tileName } from './tiles.ts';

const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });
const between = (min, max) => fc.double({ min, max, noNaN: true });

// Synthetic hills, as steep as 45 degrees, that repeat every degree so that one tile serves all.
const wave = (cell) => 400 * Math.sin((2 * Math.PI * 36 * (cell - 5.5)) / 3600);
const hills = new Float32Array(ELEVATION_TILE_LENGTH);
const across = Float32Array.from({ length: ELEVATION_TILE_SIDE }, (_, cell) => wave(cell));
for (let row = 0; row < ELEVATION_TILE_SIDE; row++) {
  const offsetM = 1000 + wave(row) / 2;
  storeElevationRows(
    hills,
    row,
    across.map((heightM) => heightM + offsetM),
  );
}

const terrainOf = (elevationTile, landCoverTile = () => undefined) =>
  new Terrain({ elevationTile, landCoverTile });
const everywhere = terrainOf(() => hills);

test('tiles are named for their north-west corner', () => {
  expect([tileName(39, -101), tileName(-14, -171), tileName(7, 134), tileName(19, -66)]).toEqual([
    'n39w101',
    's14w171',
    'n07e134',
    'n19w066',
  ]);
});

test('a point on an edge belongs to the tile south and east of it, and 180 E is 180 W', () => {
  const asked = [];
  const terrain = terrainOf((north, west) => void asked.push(tileName(north, west)));
  for (const point of [at(38, -122), at(38.000001, -122.000001), at(51.5, 180), at(51.5, 237.5)]) {
    expect(terrain.elevationM(point)).toBe(0);
  }
  expect(asked).toEqual(['n38w122', 'n39w123', 'n52w180', 'n52w123']);
});

test('elevation is bilinear between the four nearest cells', () => {
  const line = (cell) =>
    wave(Math.floor(cell)) * (1 - (cell % 1)) + wave(Math.floor(cell) + 1) * (cell % 1);
  fc.assert(
    fc.property(between(0, 3599.9), between(0, 3599.9), (south, east) => {
      const heightM = everywhere.elevationM(at(38 - south / 3600, -122 + east / 3600));
      expect(heightM).toBeCloseTo(1000 + line(5.5 + south) / 2 + line(5.5 + east), 3);
    }),
    { numRuns: 500 },
  );
});

test('a profile lies on the geodesic: along tile edges, over the antimeridian and far north', () => {
  const lat = fc.oneof(between(-75, 75), fc.integer({ min: -60, max: 72 }));
  const lon = fc.oneof(between(-180, 180), fc.constantFrom(-180, -122, 179.99, 180));
  const bearing = fc.oneof(between(0, 360), fc.constantFrom(0, 90, 180, 270));
  const distance = fc.oneof(between(0.001, 0.2), fc.integer({ min: 1, max: 600 }));
  const profile = new TerrainProfile();
  fc.assert(
    fc.property(lat, lon, bearing, distance, (latDeg, lonDeg, bearingDeg, distanceKm) => {
      const from = at(latDeg, lonDeg);
      everywhere.profile(from, geodesicDirect(from, bearingDeg, distanceKm), profile);
      expect(profile.intervals * profile.stepM).toBeCloseTo(distanceKm * 1000, 3);
      expect(profile.intervals === 1500 || profile.stepM <= 30).toBe(true);
      let worstM = 0;
      for (let index = 0; index <= profile.intervals; index++) {
        const point = geodesicDirect(from, profile.bearingDeg, (index * profile.stepM) / 1000);
        worstM = Math.max(
          worstM,
          Math.abs(profile.elevationsM[index] - everywhere.elevationM(point)),
        );
      }
      expect(worstM).toBeLessThan(1e-3);
    }),
    { numRuns: 300 },
  );
});

test('a tile in shared memory gives each reader the same bits as a plain array', () => {
  const space = allocateTileSpace(2);
  const tiles = [0, 1].map((reader) => elevationTileIn(space, reader));
  tiles[0].set(hills);
  const place = fc.record({ latDeg: between(36, 39), lonDeg: between(-124, -121) });
  fc.assert(
    fc.property(place, place, fc.nat(1), (from, to, reader) => {
      const { elevationsM } = terrainOf(() => tiles[reader]).profile(from, to);
      const expected = everywhere.profile(from, to).elevationsM;
      expect(elevationsM.every((heightM, index) => heightM === expected[index])).toBe(true);
    }),
  );
});

test('a profile takes each sample from its own tile', () => {
  const islands = terrainOf((north, west) => ((north + west) % 2 === 0 ? hills : undefined));
  const from = at(51.3, 178.6);
  const { elevationsM, stepM, bearingDeg } = islands.profile(from, at(53.4, -177.7));
  elevationsM.forEach((heightM, index) => {
    const point = geodesicDirect(from, bearingDeg, (index * stepM) / 1000);
    expect(heightM).toBeCloseTo(islands.elevationM(point), 2);
  });
  expect(new Set(elevationsM.map(Math.sign))).toEqual(new Set([0, 1]));
});

test('a profile of no length, or over a pole, is still well formed', () => {
  const point = at(37.3, -122.1);
  const profile = everywhere.profile(point, point);
  expect(profile).toMatchObject({ intervals: 1, stepM: 0, distanceKm: 0 });
  expect(profile.elevationsM[0]).toBe(everywhere.elevationM(point));
  expect(profile.elevationsM[1]).toBe(everywhere.elevationM(point));
  const polar = everywhere.profile(at(89.5, 10), at(89.6, -170));
  expect(polar.elevationsM.every((heightM) => heightM > 399 && heightM < 1601)).toBe(true);
});

test('paths around the poles and across the globe stay on the ground', () => {
  const lat = fc.oneof(between(-90, 90), between(89.9, 90), fc.constantFrom(-90, 90));
  const place = fc.record({ latDeg: lat, lonDeg: between(-180, 180) });
  fc.assert(
    fc.property(place, place, (from, to) => {
      fc.pre(Math.abs(from.latDeg + to.latDeg) > 1);
      const { elevationsM, intervals } = everywhere.profile(from, to);
      const heightsM = elevationsM.subarray(0, intervals + 1);
      expect(heightsM.every((heightM) => heightM > 399 && heightM < 1601)).toBe(true);
    }),
    { numRuns: 200 },
  );
});

test('a missing tile in the middle of a path is an error', () => {
  const terrain = terrainOf((north, west) => {
    if (west === -101) throw new MissingTileError(tileName(north, west));
    return hills;
  });
  expect(() => terrain.profile(at(38.5, -101.5), at(38.5, -99.5))).toThrow(/n39w101/);
});

test('HAAT averages the radials that reach 3 to 16 km', () => {
  const plateau = new Float32Array(ELEVATION_TILE_LENGTH).fill(80);
  const coast = terrainOf((_, west) => (west >= -122 ? plateau : undefined));
  // 900 m inland, the three western radials are wholly at sea.
  const site = at(37.5, -121.99);
  expect(coast.haatM({ ...site, heightM: 10 })).toBeCloseTo(90 - (80 * 5) / 8, 9);
  expect(coast.haatM({ ...site, heightM: 10, heightType: 'AMSL' })).toBeCloseTo(-40, 9);
  expect(coast.heightAboveGroundM({ ...site, heightM: 10, heightType: 'AMSL' })).toBe(-70);
});

test("land cover is the nearest cell's, which near an edge is in the next tile", () => {
  const codes = new Uint8Array(3600 * 3600);
  codes[0] = 23;
  codes[2 * 3600 + 1] = 22;
  const terrain = terrainOf(
    () => undefined,
    (north, west) => (north === 38 && west === -122 ? codes : undefined),
  );
  const codeAt = (south, east) => terrain.landCover(at(38 - south / 3600, -122 + east / 3600));
  expect([codeAt(-0.4, -0.4), codeAt(-0.6, 0), codeAt(1.6, 1.4), codeAt(1.4, 1.4)]).toEqual([
    23, 0, 22, 0,
  ]);
});
