import { mkdirSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import AdmZip from 'adm-zip';
import { describe, expect, test } from 'vitest';
import { levelTile } from '../data-folder.fixture.ts';
import { openDataFolder } from '../data-folder.ts';
import { TileFinder } from './tile-finder.ts';
import { folderWith, inKansas, terrainWith } from './tiles.fixture.ts';

const KANSAS = { northDeg: 39, westDeg: -101 };
const grid = Buffer.from(levelTile(800).buffer);
const gzipped = gzipSync(grid, { level: 1 });

function zip(files) {
  const archive = new AdmZip();
  for (const [name, bytes] of Object.entries(files)) archive.addFile(name, Buffer.from(bytes));
  return archive.toBuffer();
}

const zipped = zip({ 'floatn39w101_1_std.flt': grid });

/** Changes a 32-bit field in the directory entry of an archive's one file. */
function withField(archive, offset, value) {
  const copy = Buffer.from(archive);
  copy.writeUInt32LE(value, copy.lastIndexOf('PK\x01\x02') + offset);
  return copy;
}

describe('a packed tile', () => {
  test.each([
    ['FloatN39W101_1_std.ZIP', () => zipped],
    ['usgs_ned_1_n39w101_gridfloat_std.flt.gz', () => gzipped],
    [
      'floatn39w101_1.flt.gz',
      () =>
        Buffer.concat(
          [grid.subarray(0, 99), grid.subarray(99)].map((part) => gzipSync(part, { level: 1 })),
        ),
    ],
    [
      'USGS_NED_1_n39w101_GridFloat.zip',
      () =>
        zip({
          'readme.pdf': 'notes',
          '__MACOSX/n39w101/._usgs_ned_1_n39w101_gridfloat.flt': 'twin',
          'n39w101/usgs_ned_1_n39w101_gridfloat.hdr': 'ncols 3612',
          'n39w101/USGS_NED_1_n39w101_GridFloat.flt': grid,
        }),
    ],
  ])('is read from %s', (name, make) => {
    expect(terrainWith({ [`ned/${name}`]: make() }).elevationM(inKansas())).toBe(800);
  });

  test('of land cover is read, also from the folder for islands', () => {
    const codes = Buffer.alloc(3600 ** 2, 82);
    const dir = folderWith({ 'nlcd/nlcd_n39w101_ref.int.gz': gzipSync(codes) });
    mkdirSync(join(dir, 'nlcd/nlcd_islands'));
    writeFileSync(join(dir, 'nlcd/nlcd_islands/nlcd_n20w156_ref.zip'), zip({ 'a.int': codes }));
    const { terrain } = openDataFolder(dir);
    expect(terrain.landCover(inKansas())).toBe(82);
    expect(terrain.landCover({ latDeg: 19.5, lonDeg: -155.5 })).toBe(82);
  });

  test.each([
    ['zip', () => zipped.subarray(0, 20000), /directory is truncated/],
    ['zip', () => withField(zipped, 16, 1), /checksum differs/],
    ['zip', () => withField(zipped, 24, 4e9), /content is too long: 4000000000 bytes/],
    ['zip', () => withField(zipped, 20, 4e9), /not where the directory says/],
    ['zip', () => withField(zipped, 8, 0x80001), /encrypted/],
    ['zip', () => withField(zipped, 8, 0xc0000), /ZIP method 12/],
    [
      'zip',
      () => withField(zip({ 'a.flt': Buffer.alloc(6e7) }), 24, grid.length),
      /unpacks to over/,
    ],
    ['zip', () => zip({ 'a.flt': 'short' }), /content is truncated: 5 bytes/],
    ['zip', () => zip({ 'floatn40w101_1.flt': '' }), /"floatn40w101_1.flt", but not this tile/],
    ['zip', () => zip({ 'w001001.adf': '' }), /holds no .flt file/],
    ['zip', () => '', /not a ZIP archive/],
    ['zip', () => 'version https://git-lfs.github.com/spec/v1\noid sha256:00\n', /Git LFS pointer/],
    ['zip', () => '<!DOCTYPE html><title>Sign in</title>', /web page/],
    ['flt.gz', () => gzipped.subarray(0, 20000), /gzip data is truncated/],
    [
      'flt.gz',
      () => Buffer.from(gzipped).fill(0, gzipped.length - 8, gzipped.length - 4),
      /damaged/,
    ],
    ['flt.gz', () => Buffer.concat(Array(100).fill(gzipped)), /unpacks to over 52186176 bytes/],
    ['flt.gz', () => zipped, /not a gzip file/],
  ])('is an error that names the tile and the cause (%s, %#)', (extension, make, reason) => {
    const terrain = terrainWith({ [`ned/floatn39w101_1_std.${extension}`]: make() });
    expect(() => terrain.elevationM(inKansas())).toThrow(
      expect.objectContaining({ tile: 'n39w101', message: expect.stringMatching(reason) }),
    );
  });

  test('that is over the limit, or a folder, is refused unread', () => {
    const dir = folderWith({ 'ned/n39w101.zip': '' });
    truncateSync(join(dir, 'ned/n39w101.zip'), 2 ** 30);
    mkdirSync(join(dir, 'ned/n39w100.zip'));
    const { terrain } = openDataFolder(dir);
    expect(() => terrain.elevationM(inKansas())).toThrow(/where the limit is 268435456/);
    expect(() => terrain.elevationM(inKansas(4000))).toThrow(/is not a file/);
  });
});

describe('of several files for a tile', () => {
  test('the order of preference is fixed', () => {
    const names = [
      'usgs_ned_1_n39w101_gridfloat_std.zip',
      'floatn39w101_1_std.flt',
      'floatn39w101_1_std.flt.gz',
      'floatn39w101_1_std.zip',
      'USGS_NED_1_n39w101_GridFloat.zip',
      'n39w101.zip',
      'USGS_1_n39w101.tif',
      'USGS_1_n39w101_20240313.tif',
      'usgs_1_n39w101_20130911.tif',
      'N38W101.SRTMGL1.hgt.zip',
      'N38W101.hgt',
    ];
    const others = ['N39W101.hgt', 'USGS_13_n39w101.tif', 'n39w101.zip.part', 'floatn39w101_1.hdr'];
    const dir = folderWith(
      Object.fromEntries([...others, ...names].map((name) => [`ned/${name}`, ''])),
    );
    const finder = new TileFinder(dir);
    expect(finder.find('elevation', KANSAS).map(({ name }) => name)).toEqual(names);
    expect(
      finder
        .findAll('elevation')
        .map(([{ corner }]) => corner.northDeg)
        .sort(),
    ).toEqual([39, 40]);
  });

  test('a damaged one is not passed over', () => {
    const terrain = terrainWith({ 'ned/floatn39w101_1_std.flt': 'x', 'ned/n39w101.zip': zipped });
    expect(() => terrain.elevationM(inKansas())).toThrow(/_std.flt: it is truncated/);
  });

  test('one added to a long-unchanged folder is found', () => {
    const dir = folderWith({});
    utimesSync(join(dir, 'ned'), 1e9, 1e9);
    const finder = new TileFinder(dir);
    expect(finder.find('elevation', KANSAS)).toEqual([]);
    writeFileSync(join(dir, 'ned/N38W101.hgt'), '');
    expect(finder.find('elevation', KANSAS)).toHaveLength(1);
  });
});
