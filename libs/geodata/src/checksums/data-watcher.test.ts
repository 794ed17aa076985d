import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import { levelDataFolder, levelTile, tilePath } from '../data-folder.fixture.ts';
import { openDataFolder } from '../data-folder.ts';
import { DataChangedError, DataWatcher, differenceOf, modelInputsOf } from './mod.ts';

const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const ISLAND = 'nlcd/nlcd_islands/nlcd_n21w157_ref.int';

/** Checksums do not ask whether a tile is valid, so these are tiny. */
function aFolder() {
  const dir = levelDataFolder();
  mkdirSync(join(dir, 'nlcd', 'nlcd_islands'));
  writeFileSync(join(dir, ISLAND), 'palms');
  writeFileSync(tilePath(dir, 'n39w101'), 'hills');
  writeFileSync(tilePath(dir, 'n39w100'), 'plain');
  return dir;
}

function aStore() {
  const values = new Map();
  return {
    values,
    get: async (key) => (values.has(key) ? { string: () => values.get(key) } : null),
    put: async (key, value) => values.set(key, value),
  };
}

const inputsOf = async (watcher, missingTerrain = 'error') =>
  modelInputsOf(await watcher.version(), missingTerrain);

test("a folder's checksum is that of sha256sum's lines for the files that the models read", async () => {
  const dir = aFolder();
  for (const unread of ['.DS_Store', 'floatn39w101_1_std.hdr', 'floatn39w101_1.flt'])
    writeFileSync(join(dir, 'ned', unread), 'passed over');
  const sumOf = (...paths) =>
    sha256(paths.map((path) => `${sha256(readFileSync(join(dir, path)))}  ${path}\n`).join(''));

  expect((await new DataWatcher(dir).version()).parts).toEqual([
    { name: 'fcc/', sha256: sumOf() },
    { name: 'itu/', sha256: sumOf('itu/TropoClim.txt', 'itu/n050.txt') },
    { name: 'ned/', sha256: sumOf('ned/floatn39w100_1_std.flt', 'ned/floatn39w101_1_std.flt') },
    { name: 'nlcd/', sha256: sumOf(ISLAND) },
    { name: 'ntia/', sha256: sumOf() },
  ]);
});

test('a copy agrees, and any change of content is named, even with the size and date kept', async () => {
  const dir = aFolder();
  const wanted = await inputsOf(new DataWatcher(dir));
  const copy = scratchFolder();
  cpSync(dir, copy, { recursive: true });
  const tile = tilePath(copy, 'n39w101');
  utimesSync(tile, 1, 1);
  const watcher = new DataWatcher(copy, aStore());
  const difference = async (...more) => differenceOf(await inputsOf(watcher, ...more), wanted);

  expect(await difference()).toBeUndefined();
  expect(await watcher.version()).toBe(await watcher.version());
  expect(await difference('sea-level')).toBe('--missing-terrain sea-level');
  writeFileSync(tile, 'dales');
  utimesSync(tile, 1, 1);
  expect(await difference()).toBe('other files in ned/');
  writeFileSync(tile, 'hills');
  rmSync(join(copy, ISLAND));
  expect(await difference()).toBe('other files in nlcd/');
  expect(differenceOf({ ...wanted, modelVersion: 'old' }, wanted)).toBe('the models old');
});

test('only files that no process has read yet are read, and a failing store changes nothing', async () => {
  const dir = aFolder();
  const store = aStore();
  const first = await new DataWatcher(dir, store).version();
  const down = () => Promise.reject(new Error('down'));
  expect(await new DataWatcher(dir, { get: down, put: down }).version()).toEqual(first);

  for (const key of store.values.keys()) store.values.set(key, 'as stored');
  writeFileSync(tilePath(dir, 'n39w100'), 'prairie');
  const { files } = await new DataWatcher(dir, store).version();
  expect(files.filter((file) => file.sha256 !== 'as stored')).toEqual([
    { name: 'ned/floatn39w100_1_std.flt', sha256: sha256('prairie') },
  ]);
});

test('a file that cannot be read is marked, and does not stop the rest', async () => {
  const dir = aFolder();
  mkdirSync(tilePath(dir, 'n40w100'));
  const { files } = await new DataWatcher(dir).version();
  expect(files.filter((file) => file.sha256 === 'unreadable')).toMatchObject([
    { name: 'ned/floatn40w100_1_std.flt' },
  ]);
});

test('a reader that is held to a scan reads no tile that has since changed, come or gone', async () => {
  const dir = levelDataFolder({ n39w101: 800, n39w102: 900 });
  for (const tile of ['n39w103', 'n39w105']) writeFileSync(tilePath(dir, tile), 'cut short');
  const stamps = await new DataWatcher(dir).stamps();
  writeFileSync(tilePath(dir, 'n39w102'), levelTile(901));
  rmSync(tilePath(dir, 'n39w103'));
  writeFileSync(tilePath(dir, 'n39w104'), 'new');
  const { terrain } = openDataFolder(dir, { stamps, missingTerrain: 'sea-level' });
  const heightAt = (lonDeg) => terrain.elevationM({ latDeg: 38.5, lonDeg });

  expect([heightAt(-100.5), heightAt(-99.5)]).toEqual([800, 0]);
  for (const lonDeg of [-101.5, -102.5, -103.5])
    expect(() => heightAt(lonDeg)).toThrow(DataChangedError);
  expect(() => heightAt(-104.5)).toThrow('truncated');

  writeFileSync(join(dir, 'itu', 'n050.txt'), `${'321 '.repeat(241)}\n`.repeat(121));
  expect(() => openDataFolder(dir, { stamps })).toThrow(DataChangedError);
});
