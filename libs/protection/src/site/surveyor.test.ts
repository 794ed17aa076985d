import {
  geodesicDirect,
  geodesicInverse,
  MissingTileError,
  Terrain,
  type LatLon,
} from '@breakwater/geo';
import { ItmPathModel, ItuMaps } from '@breakwater/propagation';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { boxShape } from '../grant.fixture.ts';
import { BorderLine } from './border-line.ts';
import { Surveyor, type Site, type SiteMaps } from './mod.ts';

// A synthetic world: flat ground, a rectangular country, and a straight northern border.
const itu = new ItuMaps(new Float64Array(121 * 241).fill(310), new Uint8Array(360 * 720).fill(5));
const world = (elevationTile: () => undefined) => ({
  itu,
  terrain: new Terrain({ elevationTile, landCoverTile: () => undefined }),
});
const flat = world(() => undefined);
const at = (latDeg: number, lonDeg: number): LatLon => ({ latDeg, lonDeg });
const box = (south, north, west, east) => boxShape(west, south, east, north);

const office = { name: 'Plains', ...at(35, -95) };
const mountain = at(40.13066, -105.244596);
const range = { lowHz: 3550e6, highHz: 3650e6 };
const maps: SiteMaps = {
  territory: box(30, 49, -120, -70),
  fieldOffices: [office],
  canadianBorder: [[at(49, -100.2), at(49, -100), at(49, -99.8)]],
  zones: [{ name: 'Range', shape: box(33, 34, -110, -109), ranges: [range], coastal: false }],
};
const surveyor = new Surveyor(maps, flat);
const site = (place: LatLon, more: Partial<Site> = {}): Site => ({
  ...place,
  heightM: 10,
  indoor: false,
  category: 'B',
  wantsHaat: false,
  ...more,
});
const survey = (place: LatLon, more?: Partial<Site>) => surveyor.survey(site(place, more));

test('an ordinary site has an empty survey and reads no terrain', () => {
  const readTile = vi.fn();
  const result = new Surveyor(maps, world(readTile)).survey(site(at(39, -98)));
  expect(result).toEqual({ outsideTerritory: false, inQuietZone: false, zones: [] });
  expect(readTile).not.toHaveBeenCalled();
});

test('the territory reaches 50 m past its outline', () => {
  expect(survey(geodesicDirect(at(30, -90), 180, 0.049)).outsideTerritory).toBe(false);
  expect(survey(geodesicDirect(at(30, -90), 180, 0.051)).outsideTerritory).toBe(true);
});

test.each([
  ['north', at(39.2501111, -79), 0],
  ['east', at(38, -78.4997222), 90],
  ['south', at(37.5001111, -79), 180],
  ['west', at(38, -80.4997778), 270],
])('the quiet zone ends at its %s edge', (_, edge, outwardDeg) => {
  expect(survey(geodesicDirect(edge, outwardDeg + 180, 0.001)).inQuietZone).toBe(true);
  expect(survey(geodesicDirect(edge, outwardDeg, 0.001)).inQuietZone).toBe(false);
});

describe.each([0, 90, 135, 270])('on the bearing %d', (bearingDeg) => {
  test('a field office is noted to 4.8 km', () => {
    const { fieldOffice } = survey(geodesicDirect(office, bearingDeg, 4.799));
    expect(fieldOffice).toMatchObject({ ...office, distanceKm: expect.closeTo(4.799, 6) });
    expect(fieldOffice!.bearingDeg).toBeCloseTo((bearingDeg + 180) % 360, 1);
    expect(survey(geodesicDirect(office, bearingDeg, 4.801)).fieldOffice).toBeUndefined();
  });

  test.each([
    ['A', 3.8],
    ['B', 80],
  ] as const)('Table Mountain is noted for Category %s to %d km', (category, km) => {
    const from = (distanceKm: number) =>
      survey(geodesicDirect(mountain, bearingDeg, distanceKm), { category }).tableMountain;
    expect(from(km - 0.001)).toMatchObject(mountain);
    expect(from(km + 0.001)).toBeUndefined();
  });
});

test('the border is noted to 56 km', () => {
  const from = (km: number) => survey(geodesicDirect(at(49, -100), 180, km)).canadianBorder;
  expect(from(55.999)!.distanceKm).toBeCloseTo(55.999, 3);
  expect(from(56.001)).toBeUndefined();
});

test('a zone reaches 50 m past its edge', () => {
  const from = (km: number) => survey(geodesicDirect(at(33.5, -110), 270, km)).zones;
  expect(from(0.049)).toEqual([{ name: 'Range', ...range, coastal: false }]);
  expect(from(0.051)).toEqual([]);
});

test('losses are median ITM to 9 m at Table Mountain and 1.5 m at the border, walls included', () => {
  const lossDb = (from: LatLon, to: LatLon, heightM: number) =>
    new ItmPathModel(flat).prepare(site(from), { ...to, heightM }).medianDb();
  const [boulder, dakota] = [at(40.3, -105.1), at(48.8, -100)];
  expect(survey(boulder).tableMountain!.lossDb).toBe(lossDb(boulder, mountain, 9));
  expect(survey(dakota, { indoor: true }).canadianBorder!.lossDb).toBeCloseTo(
    lossDb(dakota, at(49, -100), 1.5) + 15,
  );
});

test('height above average terrain is given where asked for', () => {
  expect(survey(at(39, -98), { wantsHaat: true }).haatM).toBe(10);
});

test.each([
  ['Table Mountain', site(at(40.3, -105.1))],
  ['the border', site(at(48.8, -100))],
  ['height above average terrain', site(at(39, -98), { wantsHaat: true })],
])('a tile that %s needs and lacks is named, and no figure is made up', (_, needy) => {
  const error = new MissingTileError('n41w106', 'is absent');
  const bare = world(() => {
    throw error;
  });
  const told = vi.fn();
  const result = new Surveyor(maps, bare).survey(needy, told);
  expect(result.missingTile).toBe('n41w106');
  expect(JSON.stringify(result)).not.toMatch(/lossDb|haatM/);
  expect(told).toHaveBeenCalledWith(error);
});

test('the index finds the same border point as a search of them all', () => {
  const line = Array.from({ length: 1500 }, (_, n) =>
    at(60 + 0.1 * Math.sin(n / 80), -141 + n * 0.003),
  );
  const border = new BorderLine([line], 56);
  const within = (min: number, max: number) => fc.integer({ min, max }).map((n) => n / 1000);
  fc.assert(
    fc.property(within(59_300, 60_700), within(-142_500, -135_000), (latDeg, lonDeg) => {
      const from = at(latDeg, lonDeg);
      const distancesKm = line.map((point) => geodesicInverse(from, point).distanceKm);
      const leastKm = Math.min(...distancesKm);
      const expected = leastKm <= 56 ? line[distancesKm.indexOf(leastKm)] : undefined;
      expect(border.nearestPoint(from)).toBe(expected);
    }),
  );
});

test('a border with long edges is found between its vertices', () => {
  expect(survey(at(48.99, -100.1)).canadianBorder!.distanceKm).toBeCloseTo(1.12, 1);
});
