import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Terrain } from '@breakwater/geo';
import { Surveyor } from '@breakwater/protection/site';
import { describeShared, scratchFolder, sharedPath } from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { readItuMaps } from '../itu-files.ts';
import { parseFieldOffices } from './field-offices.ts';
import { loadSiteMaps } from './mod.ts';

const kml = (...placemarks: string[]) =>
  `<kml><Document>${placemarks.map((inner) => `<Placemark>${inner}</Placemark>`).join('')}</Document></kml>`;
const area = (name: string) =>
  `<name>${name}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>` +
  '-100,40 -99,40 -99,41</coordinates></LinearRing></outerBoundaryIs></Polygon>';
const band =
  '<ExtendedData><Data name="freqRangeMhz"><value>3650-3700</value></Data></ExtendedData>';

// Synthetic files of the publishers' forms.
const files = {
  'fcc/usborder.kmz': kml(area('1')),
  'fcc/fcc_field_office_locations.csv': '"Plains Kansas",39.5,-98.25\n',
  'fcc/uscabdry_sampled.kmz': kml(
    '<LineString><coordinates>-100,49,0 -99,49,0</coordinates></LineString>',
  ),
  'ntia/GB_Part90_EZ.kml': kml(area('Harbor') + band),
  'ntia/protection_zones.kml': kml(
    area('Old'),
    area('West Combined Contour'),
    area('East-Gulf Combined Contour'),
  ),
};

function folderWith(changes = {}) {
  const dir = scratchFolder();
  for (const [path, text] of Object.entries({ ...files, ...changes })) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  return dir;
}

test('the five files make the maps', () => {
  expect(loadSiteMaps(folderWith())).toMatchObject({
    territory: { type: 'Polygon' },
    fieldOffices: [{ name: 'Plains Kansas', latDeg: 39.5, lonDeg: -98.25 }],
    canadianBorder: [
      [
        { latDeg: 49, lonDeg: -100 },
        { latDeg: 49, lonDeg: -99 },
      ],
    ],
    zones: [
      { name: 'Harbor', coastal: false, ranges: [{ lowHz: 3650e6, highHz: 3700e6 }] },
      { name: 'West Combined Contour', coastal: true, ranges: [{ lowHz: 3550e6, highHz: 3650e6 }] },
      { name: 'East-Gulf Combined Contour', coastal: true },
    ],
  });
});

test.each(Object.keys(files))('%s is named if it is missing, or if it holds nothing', (path) => {
  const dir = folderWith({ [path]: path.endsWith('.csv') ? '\n' : kml() });
  expect(() => loadSiteMaps(dir, { allowAbsent: true })).toThrow(join(dir, path));
  rmSync(join(dir, path));
  expect(() => loadSiteMaps(dir)).toThrow(`${join(dir, path)} is missing`);
});

test('where files may be absent, there is then no such rule', () => {
  expect(loadSiteMaps(scratchFolder(), { allowAbsent: true })).toEqual({
    fieldOffices: [],
    canadianBorder: [],
    zones: [],
  });
});

test.each([
  ['ntia/GB_Part90_EZ.kml', kml(area('Harbor')), 'freqRangeMHz is missing'],
  ['fcc/uscabdry_sampled.kmz', kml(area('1')), 'expected a LineString'],
  ['fcc/fcc_field_office_locations.csv', 'A,39,-98\n\nB,-98,39\n', 'line 3, column 2 (latitude)'],
  ['fcc/fcc_field_office_locations.csv', 'A,39,5,-98,25\n', 'line 1: expected three columns'],
])('a fault in %s is named', (path, text, message) => {
  expect(() => loadSiteMaps(folderWith({ [path]: text }))).toThrow(message);
});

test.each([
  Buffer.from('\uFEFF"Plains; KS",39.5,-98.25\r\n,,\r\n'),
  Buffer.from('\uFEFFName\tLatitude\tLongitude\r\n"Plains; KS"\t39.5\t-98.25', 'utf16le'),
  Buffer.from('"Plains; KS";39,5;-98,25;\n'),
])('field offices read the same however they are saved (%#)', (bytes) => {
  expect(parseFieldOffices(bytes, 'offices.csv')).toEqual([
    { name: 'Plains; KS', latDeg: 39.5, lonDeg: -98.25 },
  ]);
});

describeShared('the published files, over level ground', () => {
  let surveyor: Surveyor;
  beforeAll(() => {
    const terrain = new Terrain({ elevationTile: () => undefined, landCoverTile: () => undefined });
    const dir = sharedPath('data');
    surveyor = new Surveyor(loadSiteMaps(dir), { terrain, itu: readItuMaps(dir) });
  });
  const survey = (latDeg: number, lonDeg: number) =>
    surveyor.survey({ latDeg, lonDeg, heightM: 6, indoor: false, category: 'B', wantsHaat: false });
  const km = (distanceKm: number) => ({ distanceKm: expect.closeTo(distanceKm, 1) });
  const zone = (name: string) => ({ zones: [{ name: `${name} Combined Contour`, coastal: true }] });

  test.each([
    ['Guam', 13.47, 144.75, { outsideTerritory: false }],
    ['American Samoa', -14.275, -170.7, { outsideTerritory: false }],
    ['Shemya', 52.72, 174.11, { outsideTerritory: false }],
    ['Windsor', 42.317, -83.036, { outsideTerritory: true }],
    ['Ciudad Juarez', 31.74, -106.487, { outsideTerritory: true }],
    ['WINNF.FT.S.QPR.2', 39.244586, -78.505269, { inQuietZone: true }],
    ['QPR.2', 39.247287, -80.489236, { inQuietZone: true }],
    ['QPR.5', 40.525283, -104.547272, { tableMountain: km(73.7) }],
    ['QPR.6', 21.377719, -157.973411, { fieldOffice: km(2.3) }],
    ['QPR.7', 21.397934, -158.034459, { fieldOffice: { name: 'Waipahu Hawaii', ...km(4.7) } }],
    ['BPR.2', 48.99781, -100.959089, { canadianBorder: km(0.2) }],
    ['BPR.2', 42.273371, -83.7467, { canadianBorder: km(51.2) }],
    ['EXZ.2, just outside', 40.3126, -96.251, { zones: [] }],
    ['EXZ.2, just outside', 33.58101, -114.35775, { zones: [] }],
    ['EXZ.2, just outside', 33.85263, -106.57198, { zones: [] }],
    ['EXZ.2, inside', 37.26531, -121.89331, zone('West')],
    ['EXZ.2, within 50 m', 43.936508, -71.098682, zone('East-Gulf')],
    ['EXZ.2, within 50 m', 47.34734, -124.15241, zone('West')],
    ['EXZ.2, within 50 m', 39.489834, -77.129077, zone('East-Gulf')],
  ])('%s at %d, %d', (_, latDeg, lonDeg, expected) => {
    expect(survey(latDeg, lonDeg)).toMatchObject(expected);
  });
});
