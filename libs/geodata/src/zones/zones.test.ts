import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { geodesicDirect, geodesicInverse } from '@breakwater/geo';
import { pointsOf, polygonsOf, shapeCovers } from '@breakwater/geo/shapes';
import { dpaChannels, dpaProximity, isDpaNeighbor } from '@breakwater/protection';
import { describeShared, readVectors, scratchFolder, sharedPath } from '@breakwater/test-support';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadDpas, loadUsOutline, MAX_KML_BYTES, parseDpas, ZoneFileError } from './mod.ts';

const POINT = '<Point><coordinates>-76.5,38,0</coordinates></Point>';
const ring = (coordinates) => `<LinearRing><coordinates>${coordinates}</coordinates></LinearRing>`;
const polygon = (outer, ...holes) =>
  `<Polygon><outerBoundaryIs>${ring(outer)}</outerBoundaryIs>` +
  `${holes.map((hole) => `<innerBoundaryIs>${ring(hole)}</innerBoundaryIs>`).join('')}</Polygon>`;
const SQUARE = '-75,37,0 -74,37,0 -74,38,0 -75,38,0 -75,37,0';

function placemark(fields = {}, geometry = POINT, name = 'Test1') {
  const all = { freqRangeMHz: '3550-3650', catBNeighborhoodDistanceKm: '240', ...fields };
  const data = Object.entries(all)
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => `<Data name="${field}">\n<value>${value}</value></Data>`);
  return `<Placemark>\n<name>${name}</name><ExtendedData>${data.join('')}</ExtendedData>${geometry}</Placemark>`;
}
const kml = (...placemarks) =>
  '<?xml version="1.0" encoding="utf-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">' +
  `<Document>${placemarks.join('\n')}</Document></kml>`;
const parse = (content, options?) => parseDpas(Buffer.from(content), 'dpas.kml', 'portal', options);

describe('a DPA file', () => {
  test('absent values take their defaults', () => {
    expect(parse(kml(placemark()))).toEqual([
      {
        id: 'Test1',
        monitoring: 'portal',
        method: 'monte-carlo',
        protectedRanges: [{ lowHz: 3550e6, highHz: 3650e6 }],
        thresholdDbmPer10Mhz: -144,
        radarHeightM: 50,
        beamwidthDeg: 3,
        azimuthRange: { minDeg: 0, maxDeg: 360 },
        neighborhood: {
          rule: 'category',
          byCategoryKm: { a: 150, b: 240 },
          outOfBandKm: { a: 0, b: 0 },
        },
        shape: { type: 'Point', coordinates: [-76.5, 38] },
        protectionPoints: [{ latDeg: 38, lonDeg: -76.5 }],
      },
    ]);
  });

  test('NaN means the default distance, so a device 200 km away is no neighbor', () => {
    const classes = ['catA', 'catB', 'catAOOB', 'catBOOB'];
    const fields = Object.fromEntries(classes.map((c) => [`${c}NeighborhoodDistanceKm`, 'NaN']));
    const [dpa] = parse(kml(placemark(fields)));
    expect(dpa.neighborhood.byCategoryKm).toEqual({ a: 150, b: 200 });
    expect(dpa.neighborhood.outOfBandKm).toEqual({ a: 0, b: 0 });

    const range = { lowHz: 3550e6, highHz: 3560e6 };
    const device = { category: 'A', indoor: true, heightM: 3, heightType: 'AGL', range };
    const isNeighborAt = (km) => {
      const position = geodesicDirect(dpa.protectionPoints[0], 270, km);
      return isDpaNeighbor(dpa, dpaProximity(dpa, position), device, range);
    };
    expect([149, 151, 200].map(isNeighborAt)).toEqual([true, false, false]);
  });

  test('the 2024 method takes the 2024 distances, and 0 for those left out', () => {
    const file = kml(placemark({ catA_Indoor_6m_NeighborhoodDistanceKm: 14 }));
    expect(parse(file, { method: 'median-clutter' })[0].neighborhood).toMatchObject({
      rule: 'class',
      byClassKm: { aIndoor: 0, aIndoorLow: 14, aOutdoor: 0, aOutdoorLow: 0, b: 240, bLow: 0 },
    });
  });

  test('several ranges, holes and mixed geometries', () => {
    const holed = polygon(SQUARE, '-74.6,37.4 -74.4,37.4 -74.5,37.6');
    const geometry = `<MultiGeometry>${holed}<MultiGeometry>${POINT}</MultiGeometry></MultiGeometry>`;
    const [dpa] = parse(kml(placemark({ freqRangeMHz: '3550-3560, 3600 - 3610' }, geometry)));
    expect(dpaChannels(dpa).map(({ lowHz }) => lowHz)).toEqual([3550e6, 3600e6]);
    expect(shapeCovers(dpa.shape, { latDeg: 37.2, lonDeg: -74.5 })).toBe(true);
    expect(shapeCovers(dpa.shape, { latDeg: 37.5, lonDeg: -74.5 })).toBe(false);
    expect(dpa.protectionPoints).toContainEqual({ latDeg: 38, lonDeg: -76.5 });
  });

  const clean = kml(placemark({ refHeightMeters: 30 }, polygon(SQUARE), 'Bahía 1'));

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
    ['KMZ', zipSync({ 'doc.kml': Buffer.from(clean), '__MACOSX/._doc.kml': Buffer.from('x') })],
    [
      'folders',
      clean.replace(/<Placemark>.*<\/Placemark>/s, '<Folder><Folder>$&</Folder></Folder>'),
    ],
    ['a namespace prefix', clean.replace(/<(\/?)(\w)/g, '<$1k:$2').replace('xmlns', 'xmlns:k')],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['a declared code page', Buffer.from(clean.replace('utf-8', 'ISO-8859-1'), 'latin1')],
    ['padded values', clean.replace(/<(value|name|coordinates)>/g, '$&\n\t ')],
    ['spaces after commas', clean.replaceAll(',', ', ')],
    ['CDATA', clean.replace(SQUARE, '<![CDATA[$&]]>').replace('Bahía 1', '<![CDATA[$&]]>')],
    ['character references', clean.replace('í', '&#237;').replace(',0 ', ',0&#10;')],
    ['other capitals in a field name', clean.replace('freqRangeMHz', 'freqRangeMhz')],
    [
      'typed data',
      clean
        .replace(/<Data (.*?)>\n<value>(.*?)<\/value><\/Data>/g, '<SimpleData $1>$2</SimpleData>')
        .replace(/<SimpleData.*SimpleData>/, '<SchemaData>$&</SchemaData>'),
    ],
  ])('reads the same with %s', (_, content) => {
    expect(parse(content)).toEqual(parse(clean));
    expect(parse(content)[0]).toMatchObject({ id: 'Bahía 1', radarHeightM: 30 });
  });

  test.each([
    [{ catBNeighborhoodDistanceKm: undefined }, 'catBNeighborhoodDistanceKm is missing'],
    [{ catANeighborhoodDistanceKm: '-5' }, 'catANeighborhoodDistanceKm: expected a number from 0'],
    [{ refHeightMeters: '12,5' }, 'refHeightMeters: expected a number from 0 to 3000, not "12,5"'],
    [{ refHeightMeters: '0x10' }, 'refHeightMeters: expected a number'],
    [{ antennaBeamwidthDeg: '0' }, 'antennaBeamwidthDeg: expected a number from 0.1'],
    [{ protectionCritDbmPer10MHz: '144' }, 'protectionCritDbmPer10MHz: expected a number'],
    [{ freqRangeMHz: undefined }, 'freqRangeMHz is missing'],
    [{ freqRangeMHz: '3650-3550' }, 'freqRangeMHz: expected ranges such as 3550-3650'],
    [{ FREQRANGEMHZ: '3600-3610' }, 'the field "FREQRANGEMHZ" has two different values'],
  ])('the error for %o names the file, the placemark and the field', (fields, message) => {
    expect(() => parse(kml(placemark(fields)))).toThrow(`dpas.kml: placemark "Test1": ${message}`);
  });

  test.each([
    ['', 'has no Point or Polygon'],
    [POINT.replace('-76.5,38', '38,-96.5'), 'coordinates: "38,-96.5,0" is not longitude,latitude'],
    [POINT.replace('-76.5,38', '-76,5,38,0'), 'coordinates: "-76,5,38,0,0" is not longitude'],
    [polygon('1,1 2,2'), 'coordinates: A ring needs at least three positions'],
    ['<Polygon/>', 'a Polygon has one outerBoundaryIs, not 0'],
    ['<LineString/>', 'a LineString is neither a point nor an area'],
  ])('the geometry %j is refused', (geometry, message) => {
    expect(() => parse(kml(placemark({}, geometry)))).toThrow(`placemark "Test1": ${message}`);
  });

  test.each([
    ['nothing', '', /is empty/],
    ['a web page', '<html><body>Not found</body></html>', /is not KML/],
    ['a file cut short', clean.replace('</Document></kml>', ''), /ends early/],
    ['twin names', kml(placemark(), placemark()), /the same name/],
    ['no name', kml(placemark({}, POINT, '')), /placemark 1: has no name/],
    ['an undeclared code page', Buffer.from(clean, 'latin1'), /line 3 is not valid UTF-8/],
    ['a link', kml('<NetworkLink/>'), /not followed/],
    ['entities', `<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>`, /declares XML entities/],
    ['deep nesting', kml('<Folder>'.repeat(200) + '</Folder>'.repeat(200)), /nested/],
    ['a huge file', new Uint8Array(MAX_KML_BYTES + 1), /limit of 32 MiB/],
    ['a damaged KMZ', zipSync({ 'doc.kml': Buffer.from(clean) }).subarray(0, 99), /damaged KMZ/],
    ['a KMZ without KML', zipSync({ 'a.txt': Buffer.from('a') }), /one .kml file, not 0/],
  ])('%s is refused', (_, content, message) => {
    expect(() => parse(content)).toThrow(message);
  });

  test('a KMZ that would unpack past the limit is refused', () => {
    const archive = zipSync({ 'doc.kml': new Uint8Array(MAX_KML_BYTES + 1) }, { level: 1 });
    expect(() => parse(archive)).toThrow(/"doc.kml": is larger than the limit/);
  });

  test('no cut of a file reads as a shorter file', () => {
    const whole = kml(placemark(), placemark({}, POINT, 'Test2'));
    for (let length = 0; length < whole.length; length++) {
      expect(() => parse(whole.slice(0, length))).toThrow(ZoneFileError);
    }
  });

  test('damage gives a named error or finite numbers', () => {
    const places = fc.nat(clean.length);
    fc.assert(
      fc.property(places, fc.nat(9), fc.string({ maxLength: 3 }), (at, lost, inserted) => {
        let dpas;
        try {
          dpas = parse(clean.slice(0, at) + inserted + clean.slice(at + lost));
        } catch (error) {
          return error instanceof ZoneFileError && error.message.startsWith('dpas.kml: ');
        }
        return !JSON.stringify(dpas).includes('null');
      }),
      { numRuns: 500 },
    );
  });
});

describe('a data folder', () => {
  function folderWith(files) {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'ntia'));
    for (const [path, content] of Object.entries(files)) writeFileSync(join(folder, path), content);
    return folder;
  }
  const esc = kml(placemark({}, polygon(SQUARE)));

  test('loads without a US outline, and reports what it read', () => {
    const portal = zipSync({ 'doc.kml': Buffer.from(kml()) });
    const loaded = loadDpas(folderWith({ 'ntia/E-DPAs.kml': esc, 'ntia/P-DPAs.kmz': portal }));
    const sha256 = (content) => createHash('sha256').update(content).digest('hex');
    expect(loaded.dpas.map((dpa) => [dpa.monitoring, dpa.protectionPoints.length])).toEqual([
      ['esc', 50],
    ]);
    expect(loaded.files).toEqual([
      { path: 'ntia/E-DPAs.kml', sha256: sha256(esc) },
      { path: 'ntia/P-DPAs.kmz', sha256: sha256(portal) },
    ]);
  });

  test.each([
    [{}, /E-DPAs.kml is missing/],
    [{ 'ntia/E-DPAs.kml': esc }, /P-DPAs.kml is missing/],
    [{ 'ntia/E-DPAs.kml': kml(), 'ntia/P-DPAs.kml': esc }, /E-DPAs.kml: has no placemark/],
    [{ 'ntia/E-DPAs.kml': esc, 'ntia/P-DPAs.kml': esc }, /"Test1": ntia\/E-DPAs.kml has the same/],
  ])('is refused if it would leave a radar unprotected (%#)', (files, message) => {
    expect(() => loadDpas(folderWith(files))).toThrow(message);
  });
});

describeShared("NTIA's files", () => {
  let outline;
  let dpas;
  beforeAll(() => void ({ dpas } = loadDpas(sharedPath('data'))));
  const named = (id) => dpas.find((dpa) => dpa.id === id);

  test('hold 95 ESC-monitored and 12 portal DPAs, each with its points in its shape', () => {
    expect(dpas.filter((dpa) => dpa.monitoring === 'esc')).toHaveLength(95);
    expect(dpas.filter((dpa) => dpa.monitoring === 'portal')).toHaveLength(12);
    for (const { shape, protectionPoints } of dpas) {
      expect(protectionPoints.length).toBeGreaterThanOrEqual(pointsOf(shape).length || 20);
      expect(protectionPoints.length).toBeLessThanOrEqual(50);
      expect(protectionPoints.every((point) => shapeCovers(shape, point))).toBe(true);
    }
  });

  test('have their published values', () => {
    expect(named('West9').neighborhood).toEqual({
      rule: 'category',
      byCategoryKm: { a: 150, b: 136 },
      byClassKm: {
        aIndoor: 106,
        aIndoorLow: 1,
        aOutdoor: 136,
        aOutdoorLow: 108,
        b: 136,
        bLow: 108,
      },
      outOfBandKm: { a: 0, b: 0 },
    });
    expect(named('Pascagoula')).toMatchObject({
      thresholdDbmPer10Mhz: -139,
      radarHeightM: 30,
      beamwidthDeg: 2,
    });
    expect(named('MCKINNEY').azimuthRange).toEqual({ minDeg: 135, maxDeg: 225 });
    expect(named('MCKINNEY').neighborhood).toEqual({
      rule: 'category',
      byCategoryKm: { a: 150, b: 416 },
      outOfBandKm: { a: 0, b: 25 },
    });
    expect(['West9', 'Alameda', 'BATH'].map((id) => dpaChannels(named(id)).length)).toEqual([
      10, 11, 15,
    ]);
    const ringSizes = (id) =>
      polygonsOf(named(id).shape).map((rings) => rings.map((r) => r.length));
    expect(ringSizes('Alaska9')).toEqual([[325], [559]]);
    expect(ringSizes('PuertoRico5')).toEqual([[1257, 67, 161, 77]]);
  });

  test("our points lie within one spacing of the certification harness's landward edge points", () => {
    const spacingKm = { West9: 13, Alameda: 0.3 };
    for (const { dpa, points } of readVectors('dpa_points.jsonl')) {
      for (const { lat, lon } of points.slice(0, 25)) {
        const gapsKm = named(dpa).protectionPoints.map(
          (point) => geodesicInverse(point, { latDeg: lat, lonDeg: lon }).distanceKm,
        );
        expect(Math.min(...gapsKm)).toBeLessThan(spacingKm[dpa]);
      }
    }
  });

  test.each([
    ['Denver', 39.74, -104.99, true],
    ['Guam', 13.45, 144.78, true],
    ['Attu, west of the antimeridian', 52.9, 172.9, true],
    ['Toronto', 43.7, -79.4, false],
    ['the open Pacific', 35, -130, false],
  ])('the US outline and %s', (_, latDeg, lonDeg, covered) => {
    outline ??= loadUsOutline(sharedPath('data'));
    expect(shapeCovers(outline.shape, { latDeg, lonDeg })).toBe(covered);
  });
});
