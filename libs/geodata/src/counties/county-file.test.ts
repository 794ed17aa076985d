import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { polygonsOf } from '@breakwater/geo/shapes';
import { scratchFolder } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import { readCounty } from './mod.ts';

const dir = scratchFolder();
mkdirSync(join(dir, 'county'));
const read = (content) => {
  writeFileSync(join(dir, 'county', '99000.json'), content);
  return polygonsOf(readCounty(dir, '99000'));
};

// A made-up county.
const rings = JSON.parse('[[[-100, 39], [-99, 39], [-99, 40], [-100, 39]]]');
const geometry = { type: 'Polygon', coordinates: rings };
const feature = { type: 'Feature', properties: { NAME: 'Doña' }, geometry };
const collection = JSON.stringify({ type: 'FeatureCollection', features: [feature] }, null, 2);

test.each([
  ['a collection', collection],
  ['a feature', JSON.stringify(feature)],
  ['a geometry', JSON.stringify({ type: 'MultiPolygon', coordinates: [rings] })],
  ['altitudes', JSON.stringify({ ...geometry, coordinates: [rings[0].map((at) => [...at, 0])] })],
  ['a byte-order mark and CRLF', `\uFEFF${collection.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${collection}`, 'utf16le')],
])('reads %s', (_, content) => expect(read(content)).toEqual([rings]));

test.each([
  [collection.slice(0, 80), /county\/99000.json: .*JSON/],
  ['{"type": "FeatureCollection", "features": []}', /not GeoJSON polygons .* at features/],
  [collection.replace('-99', '500000'), /longitude and latitude at features.0.geometry/],
])('names what is wrong, case %#', (content, problem) =>
  expect(() => read(content)).toThrow(problem),
);

test('reads only files that a FIPS code names', () => {
  expect(() => readCounty(dir, '99001')).toThrow('county/99001.json: the data folder has no such');
  expect(() => readCounty(dir, '../99000')).toThrow('five digits');
});
