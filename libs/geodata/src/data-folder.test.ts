import { rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MissingTileError } from '@breakwater/geo';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { levelDataFolder, levelTile, tilePath } from './data-folder.fixture.ts';
import { openDataFolder } from './data-folder.ts';

const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });
const KANSAS = at(38.5, -100.5);
const PACIFIC = at(30.5, -139.5);

const missingTile = (tile, cause) =>
  expect.objectContaining({
    name: 'MissingTileError',
    tile,
    message: expect.stringMatching(cause),
  });

afterEach(() => vi.restoreAllMocks());

describe('opening', () => {
  test('a folder that is absent, or a file, is named', () => {
    const dir = levelDataFolder();
    expect(() => openDataFolder(join(dir, 'typo'))).toThrow(/typo does not exist/);
    expect(() => openDataFolder(join(dir, 'itu', 'n050.txt'))).toThrow(/is not a folder/);
  });

  test('an ITU map that is absent, short or wrong is named', () => {
    const dir = levelDataFolder();
    const climates = join(dir, 'itu', 'TropoClim.txt');
    writeFileSync(climates, `${'5 '.repeat(721)}x ${'5 '.repeat(360 * 720 - 722)}`);
    expect(() => openDataFolder(dir)).toThrow(/TropoClim.txt .*row 2, column 2 holds "x"/);
    truncateSync(climates, 20);
    expect(() => openDataFolder(dir)).toThrow(/10 values, not 360 rows of 720/);
    rmSync(join(dir, 'itu'), { recursive: true });
    expect(() => openDataFolder(dir)).toThrow(/n050.txt is missing/);
  });

  test('a memory cap too small for one tile is refused', () => {
    expect(() => openDataFolder(levelDataFolder(), { tileMemoryMb: 10 })).toThrow(/from 66/);
  });
});

describe('a tile that is not on disk', () => {
  test('is an error on land, and sea outside national coverage', () => {
    const { terrain } = openDataFolder(levelDataFolder());
    expect(() => terrain.elevationM(KANSAS)).toThrow(MissingTileError);
    expect(() => terrain.elevationM(KANSAS)).toThrow(missingTile('n39w101', /n39w101 is missing/));
    expect(() => terrain.landCover(KANSAS)).toThrow(missingTile('n39w101', /^Land cover/));
    expect([terrain.elevationM(PACIFIC), terrain.landCover(PACIFIC)]).toEqual([0, 0]);
  });

  test('is at sea level only by choice', () => {
    const { terrain } = openDataFolder(levelDataFolder(), { missingTerrain: 'sea-level' });
    expect([terrain.elevationM(KANSAS), terrain.landCover(KANSAS)]).toEqual([0, 0]);
  });

  test('is used within seconds of being added', () => {
    const dir = levelDataFolder();
    const { terrain } = openDataFolder(dir);
    expect(() => terrain.elevationM(KANSAS)).toThrow(MissingTileError);
    writeFileSync(tilePath(dir, 'n39w101'), levelTile(800));
    const laterMs = performance.now() + 5001;
    vi.spyOn(performance, 'now').mockReturnValue(laterMs);
    expect(terrain.elevationM(KANSAS)).toBe(800);
  });
});

describe('a tile on disk', () => {
  test('is used under either name, even outside national coverage', () => {
    const dir = levelDataFolder({ n31w140: 12 });
    const cells = levelTile(0).map((_, index) => (index % 3612) + Math.floor(index / 3612) / 2);
    writeFileSync(join(dir, 'ned', 'usgs_ned_1_n39w101_gridfloat_std.flt'), cells);
    writeFileSync(join(dir, 'nlcd', 'nlcd_n39w101_ref.int'), new Uint8Array(3600 ** 2).fill(82));
    const { terrain } = openDataFolder(dir);
    expect(terrain.elevationM(PACIFIC)).toBe(12);
    expect(terrain.elevationM(at(38.25, -100.75))).toBe(905.5 + 2705.5 / 2);
    expect(terrain.landCover(KANSAS)).toBe(82);
  });

  test('has its voids at sea level, and keeps real depressions', () => {
    const dir = levelDataFolder();
    // KANSAS is midway between rows 1805 and 1806.
    writeFileSync(tilePath(dir, 'n39w101'), levelTile(-80).fill(-9999, 1806 * 3612));
    expect(openDataFolder(dir).terrain.elevationM(KANSAS)).toBe(-40);
  });

  test.each(['error', 'sea-level'])(
    'is an error if damaged, under the policy %s',
    (missingTerrain) => {
      const dir = levelDataFolder({ n39w102: NaN });
      writeFileSync(tilePath(dir, 'n39w101'), new Uint8Array(1000));
      writeFileSync(join(dir, 'nlcd', 'nlcd_n39w101_ref.int'), '');
      symlinkSync(join(dir, 'gone'), tilePath(dir, 'n31w140'));
      const { terrain } = openDataFolder(dir, { missingTerrain });
      expect(() => terrain.elevationM(KANSAS)).toThrow(
        missingTile('n39w101', /truncated: 1000 bytes/),
      );
      expect(() => terrain.landCover(KANSAS)).toThrow(missingTile('n39w101', /truncated: 0 bytes/));
      expect(() => terrain.elevationM(at(38.5, -101.5))).toThrow(missingTile('n39w102', /NaN/));
      expect(() => terrain.elevationM(PACIFIC)).toThrow(missingTile('n31w140', /ENOENT/));
    },
  );
});
