import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inMemory } from '../file-bytes.ts';
import { inKansas, terrainWith } from '../tiles.fixture.ts';
import { encodeLzw, geoTiffFile } from './geotiff.fixture.ts';
import { readLayout, readTags } from './layout.ts';
import { decodeLzw } from './lzw.ts';
import { readMargins } from './placement.ts';
import { TiffRows } from './rows.ts';

/** Eight made-up heights, written by GDAL 3.6 with LZW and the floating-point predictor. */
const FROM_GDAL = Buffer.from(
  'SUkqAAgAAAAOAAABAwABAAAABAAAAAEBAwABAAAAAgAAAAIBAwABAAAAIAAAAAMBAwABAAAABQAAAAYBAwABAAAAAQ' +
    'AAABEBBAABAAAA/gAAABUBAwABAAAAAQAAABYBAwABAAAAAgAAABcBBAABAAAAHwAAABwBAwABAAAAAQAAAD0BAwAB' +
    'AAAAAwAAAFMBAwABAAAAAwAAAA6DDAADAAAAtgAAAIKEDAAGAAAAzgAAAAAAAAAAAAAAAADwPwAAAAAAAPA/AAAAAA' +
    'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAACAD8AINBnsAOxvHYAIBIPA' +
    'AQ+IEJfQ9kDiHkBgRCAg',
  'base64',
);

const slope = (eastSec, southSec) => 100 + eastSec / 4 + southSec / 2;
const read = (bytes) => terrainWith({ 'ned/USGS_1_n39w101.tif': bytes });

describe('LZW', () => {
  test('undoes the encoder, through every code width and a full table', () => {
    const data = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 9000, size: 'max' }),
      fc.uint8Array({ minLength: 1, maxLength: 9000, size: 'max', max: 1 }),
    );
    fc.assert(
      fc.property(data, (bytes) => {
        const output = new Uint8Array(bytes.length);
        expect(decodeLzw(encodeLzw(bytes), output)).toBe(bytes.length);
        expect(Buffer.compare(output, bytes)).toBe(0);
      }),
    );
  });

  test('refuses more than the block holds, and a code that is not in the table', () => {
    expect(() => decodeLzw(encodeLzw(new Uint8Array(5000)), new Uint8Array(4999))).toThrow(/long/);
    expect(() => decodeLzw(Uint8Array.of(0x80, 0x40, 0x80), new Uint8Array(9))).toThrow(/damaged/);
  });
});

describe('a GeoTIFF', () => {
  test('that GDAL wrote gives its heights', () => {
    const rows = new TiffRows(inMemory(FROM_GDAL), readLayout(FROM_GDAL, readTags(FROM_GDAL)));
    expect([...rows.row(0), ...rows.row(1)]).toEqual([1.5, 1.5, -86.25, 4418, 0, 0, 0, 100.125]);
  });

  test.each([
    { tileSide: 512, compression: 5, predictor: 3, margins: [2, 2, 2, 2] },
    { tileSide: 0, compression: 8, predictor: 1, margins: [6, 6, 7, 7] },
  ])('is placed by its own georeferencing: %j', (options) => {
    const terrain = read(geoTiffFile({ ...options, heightAt: slope }));
    for (const [east, south] of [
      [0, 0],
      [510, 511],
      [1234.5, 99],
      [3599.9, 3599.9],
    ]) {
      expect(terrain.elevationM(inKansas(east, south))).toBeCloseTo(slope(east, south), 6);
    }
  });

  test('with no margin repeats its outermost cells', () => {
    const terrain = read(geoTiffFile({ margins: [0, 0, 0, 0], heightAt: slope }));
    expect(terrain.elevationM(inKansas(0, 0))).toBe(slope(0.5, 0.5));
    expect(terrain.elevationM(inKansas(3599.9, 3599.9))).toBe(slope(3599.5, 3599.5));
  });

  test.each(['3.4028234663852886e+38', 'nan'])('counts its no-data value %s as sea', (noData) => {
    const value = Number(noData);
    const terrain = read(geoTiffFile({ noData, heightAt: (east) => (east < 900 ? value : -20) }));
    expect([800, 1000].map((east) => terrain.elevationM(inKansas(east)))).toEqual([0, -20]);
  });

  test('on another grid, or stored another way, is refused with the reason', () => {
    const bytes = geoTiffFile();
    const tags = readTags(bytes);
    const origin = (lonDeg, latDeg) => ({ 33922: [0, 0, 0, lonDeg, latDeg, 0] });
    const key = (id, value) => ({ 34735: [...tags(34735), id, 0, 1, value] });
    const place = (changes) => {
      const changed = (tag) => changes[tag] ?? tags(tag);
      return readMargins(changed, readLayout(bytes, changed), { northDeg: 39, westDeg: -101 });
    };
    const [west, north] = [-101 - 6 / 3600, 39 + 6 / 3600];
    // As far off as USGS's own corners are.
    expect(place(origin(west - 8e-7, north + 2e-7))).toEqual({ west: 6, north: 6 });
    expect(place({ ...key(1025, 2), ...origin(west + 0.5 / 3600, north - 0.5 / 3600) })).toEqual({
      west: 6,
      north: 6,
    });
    for (const [changes, reason] of [
      [origin(west + 1, north), /longitudes -100.00167 to -98.99833, which is not n39w101/],
      [origin(west, north - 7 / 3600), /which is not n39w101/],
      [origin(west + 0.5 / 3600, north), /0.5 arc-seconds off/],
      [{ 33550: [1 / 10800, 1 / 10800] }, /0.33333 by 0.33333 arc-seconds/],
      [{ 33922: [] }, /not georeferenced/],
      [key(1024, 1), /projected/],
      [key(2048, 4267), /EPSG:4267/],
      [key(4099, 9002), /not in metres/],
      [key(4096, 6360), /not in metres/],
      [{ 258: [16] }, /32-bit floating-point/],
      [{ 259: [50000] }, /compression 50000/],
      [{ 257: [90000] }, /does not fit the image/],
      [{ 256: [2 ** 30] }, /the limit is 4096/],
      [{ 279: tags(279).with(3, 0) }, /unfinished/],
      [{ 279: tags(279).with(3, 1e8) }, /truncated/],
    ]) {
      expect(() => place(changes)).toThrow(reason);
    }
  });

  test('that is damaged is an error that names the tile', () => {
    const bytes = geoTiffFile();
    for (const [damaged, reason] of [
      [bytes.subarray(0, 5000), /directory is truncated/],
      [Buffer.from(bytes).fill(7, 3000, 3010), /deflate data is (damaged|too long)/],
      [Buffer.from('II+\0\x08\0\0\0'), /BigTIFF/],
      ['', /not a TIFF/],
    ]) {
      expect(() => read(damaged).elevationM(inKansas())).toThrow(
        new RegExp(`^Terrain tile n39w101 .*${reason.source}`),
      );
    }
  });

  test('with any byte changed is read or refused in our own words', () => {
    const change = fc.tuple(fc.nat(FROM_GDAL.length - 1), fc.nat(255));
    fc.assert(
      fc.property(change, ([at, value]) => {
        const bytes = Buffer.from(FROM_GDAL).fill(value, at, at + 1);
        try {
          new TiffRows(inMemory(bytes), readLayout(bytes, readTags(bytes))).row(0);
        } catch (error) {
          expect(error.message).toMatch(/^its? /);
        }
      }),
      { numRuns: 500 },
    );
  });
});
