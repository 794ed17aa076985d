import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describeShared, sanFranciscoData, sharedPath } from '@breakwater/test-support';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openDataFolder } from '../data-folder.ts';
import { fillVoids } from './srtm-voids.ts';
import { folderWith, hgtFile, inKansas, terrainWith } from './tiles.fixture.ts';

const VOID = -32768;
const rough = (column, row) => 1000 + ((column * 7 + row * 13) % 50);

describe('an SRTM tile', () => {
  test.each([
    ['N38W101.hgt', 1201, (bytes) => bytes],
    ['n38w101.HGT.gz', 1201, (bytes) => gzipSync(bytes)],
    ['N38W101.hgt.zip', 1201, (bytes) => zipSync({ 'N38W101.hgt': bytes }, { level: 0 })],
    ['N38W101.SRTMGL1.hgt.zip', 3601, (bytes) => zipSync({ 'N38W101.hgt': bytes }, { level: 0 })],
  ])('%s keeps a slope out to its corners', (name, side, pack) => {
    const terrain = terrainWith({
      [`ned/${name}`]: pack(hgtFile((column, row) => column + row - 50, side)),
    });
    for (const [east, south] of [
      [0, 0],
      [3599.99, 0],
      [1000.3, 7],
      [3599.99, 3599.99],
    ]) {
      const heightM = ((east + south) * (side - 1)) / 3600 - 50;
      expect(terrain.elevationM(inKansas(east, south))).toBeCloseTo(heightM, 3);
    }
  });

  test('meets its neighbor without a step', () => {
    const terrain = terrainWith({
      'ned/N38W101.hgt': hgtFile(rough),
      'ned/N38W100.hgt': hgtFile((column, row) => rough(1200 + 3 * column, row)),
    });
    for (const south of [0, 17.2, 2000]) {
      const eastM = terrain.elevationM(inKansas(3600, south));
      expect(eastM).toBeGreaterThan(999);
      expect(terrain.elevationM(inKansas(3600 - 1e-6, south))).toBeCloseTo(eastM, 3);
    }
  });

  test('has a void in a mountain filled to the slope around it', () => {
    const isVoid = (column, row) => Math.hypot(column - 600, row - 600) < 12 || column + row < 5;
    const terrain = terrainWith({
      'ned/N38W101.hgt': hgtFile((column, row) =>
        isVoid(column, row) ? VOID : 2000 + column + row,
      ),
    });
    expect(terrain.elevationM(inKansas(1806, 1791))).toBeCloseTo(2000 + 602 + 597, 3);
    expect(terrain.elevationM(inKansas(0, 0))).toBeCloseTo(2005, 3);
  });

  test.each([
    [
      () => hgtFile((column, row) => (Math.hypot(column - 600, row - 600) < 40 ? VOID : 5)),
      /too wide to fill.* 38\.5\d\d, -100\.5\d\d/,
    ],
    [() => hgtFile(() => VOID), /too wide to fill/],
    [() => hgtFile((column, row) => (column === 9 && row === 9 ? 12000 : 5)), /height of 12000 m/],
    [() => hgtFile(rough).subarray(2), /truncated: 2884800 bytes/],
  ])('is refused if it cannot be trusted (%#)', (make, reason) => {
    expect(() => terrainWith({ 'ned/N38W101.hgt': make() }).elevationM(inKansas())).toThrow(reason);
  });

  test('keeps every measured post, and fills voids within their range', () => {
    const voids = fc.array(fc.tuple(fc.nat(1200), fc.nat(1200), fc.nat(6)), { minLength: 1 });
    const ground = new Int16Array(1201 ** 2).map((_, post) =>
      rough(post % 1201, (post / 1201) | 0),
    );
    fc.assert(
      fc.property(voids, (squares) => {
        const posts = ground.slice();
        const holes = new Set<number>();
        for (const [left, top, size] of squares) {
          for (let row = top; row <= Math.min(top + size, 1200); row++) {
            for (let column = left; column <= Math.min(left + size, 1200); column++) {
              holes.add(row * 1201 + column);
              posts[row * 1201 + column] = VOID;
            }
          }
        }
        expect(fillVoids(posts, 1201, { northDeg: 39, westDeg: -101 })).toBe(holes.size);
        expect([...holes].filter((post) => posts[post] < 1000 || posts[post] > 1049)).toEqual([]);
        for (const post of holes) posts[post] = ground[post];
        expect(Buffer.from(posts.buffer).equals(Buffer.from(ground.buffer))).toBe(true);
      }),
      { numRuns: 20 },
    );
  });
});

describeShared('real SRTM tiles', () => {
  test('equal the GridFloat tiles that were made from them, away from their edges', () => {
    const dir = folderWith({});
    const names = readdirSync(sharedPath('data/terrain')).filter((name) => name.endsWith('.gz'));
    for (const name of names)
      symlinkSync(sharedPath(`data/terrain/${name}`), join(dir, 'ned', name));
    const [ours, theirs] = [dir, sanFranciscoData()].map(
      (folder) => openDataFolder(folder, { tileMemoryMb: 66 }).terrain,
    );
    let [worstM, highestM] = [0, 0];
    for (const name of names) {
      const [southDeg, westDeg] = [Number(name.slice(1, 3)), -Number(name.slice(4, 7))];
      for (let north = 4; north <= 3596; north += 11.3) {
        for (let east = 4; east <= 3596; east += 11.3) {
          const point = { latDeg: southDeg + north / 3600, lonDeg: westDeg + east / 3600 };
          worstM = Math.max(worstM, Math.abs(ours.elevationM(point) - theirs.elevationM(point)));
          highestM = Math.max(highestM, ours.elevationM(point));
        }
      }
    }
    expect(worstM).toBe(0);
    expect(highestM).toBeGreaterThan(1400);
  });
});
