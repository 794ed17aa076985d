// These tests only fill in addresses. They make no request.

import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { scratchFolder } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import { boxArea } from '../inventory/area.ts';
import { takeInventory } from '../inventory/inventory.ts';
import { tileNeeds } from './needs.ts';
import { chooseSources } from './sources.ts';

function savedNames(sources) {
  const dir = scratchFolder();
  const area = boxArea({ southDeg: 37, northDeg: 38, westDeg: -123, eastDeg: -122 });
  const needs = tileNeeds(dir, takeInventory(dir, { area }), sources);
  return needs.map(({ offers }) => offers.map(({ path }) => basename(path)));
}

function sourcesFile(text) {
  const path = join(scratchFolder(), 'sources.json');
  writeFileSync(path, text);
  return path;
}

test("the publishers' files have names that are read", () => {
  expect(savedNames(chooseSources({ elevation: ['winnforum', 'usgs'] }))).toEqual([
    ['usgs_ned_1_n38w123_gridfloat_std.zip', 'floatn38w123_1_std.zip', 'USGS_1_n38w123.tif'],
    ['nlcd_n38w123_ref.zip', 'nlcd_n38w123_ref.zip'],
  ]);
});

test('a file replaces every default, and a given list replaces its own kind', () => {
  const elevation = [{ url: 'http://127.0.0.1/get?tile={tile}', saveAs: '{srtm}.hgt' }];
  const text = `\ufeff${JSON.stringify({ elevation, files: ['winnforum'] })}`;
  const url = 'http://127.0.0.1/{name}';
  const sources = chooseSources({ files: [url] }, sourcesFile(Buffer.from(text, 'utf16le')));
  expect(sources).toEqual({ elevation, landCover: [], files: [{ url }] });
  expect(savedNames(sources)).toEqual([['N37W123.hgt'], []]);
});

test.each([
  [
    '{"elevation": ["ftp://127.0.0.1/{tile}.zip"]}',
    /http or https address, or one of: winnforum, usgs/,
  ],
  ['{"elevation": ["http://127.0.0.1/{til}.zip"]}', /has \{til\}; it may use \{tile\}/],
  ['{"elevation": ["http://127.0.0.1/a.zip"]}', /the same for every file/],
  ['{"elevation": ["http://127.0.0.1/{tile}.hgt"]}', /"n38w123.hgt", which is not a name for/],
  ['{"elevation": [{"url": "http://127.0.0.1/{tile}", "saveAs": "../{tile}.zip"}]}', /not a name/],
  ['{"terrain": []}', /sources.json cannot be used: .*terrain/],
  ['{', /sources.json cannot be used: .*JSON/],
])('%s is refused', (text, reason) => {
  expect(() => savedNames(chooseSources({}, sourcesFile(text)))).toThrow(reason);
});
