import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MissingTileError } from '@breakwater/geo';
import { openDataFolder } from '@breakwater/geodata';
import { ItmPathModel } from '@breakwater/propagation';
import { builtFile, scratchFolder } from '@breakwater/test-support';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { levelDataFolder } from '../../../../libs/geodata/src/data-folder.fixture.ts';
import { packError, unpackError } from './messages.ts';
import { allocatePathBatch } from './path-batch.ts';
import { ComputePool } from './pool.ts';

const threadUrl = builtFile('compute.thread.js');
const site = (lonDeg, latDeg = 38.5) => ({ latDeg, lonDeg, heightM: 30, heightType: 'AGL' });
const onPlateau = (groundM) => ({ groundM, haatM: 30 });

let dataDir;
beforeAll(() => {
  dataDir = levelDataFolder({ n39w101: 800, n39w102: 900 });
});

async function start(options = {}) {
  const pool = await ComputePool.start({
    dataDir,
    missingTerrain: 'error',
    threads: 1,
    threadUrl,
    ...options,
  });
  onTestFinished(() => pool.close());
  return pool;
}

/** The real thread, except that it dies on request, or on opening a tile while `marker` exists. */
function mortalThread(marker = '') {
  const path = join(scratchFolder(), 'mortal.mjs');
  writeFileSync(
    path,
    `import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    import { parentPort } from 'node:worker_threads';
    const { openSync } = fs;
    fs.openSync = (path, ...rest) => {
      if (String(path).endsWith('.flt') && fs.existsSync(${JSON.stringify(marker)})) process.exit(9);
      return openSync(path, ...rest);
    };
    syncBuiltinESMExports();
    const on = parentPort.on.bind(parentPort);
    parentPort.on = (event, perform) => on(event, (request) => {
      if (request.input === 'crash') throw new Error('out of luck');
      perform(request);
    });
    await import(${JSON.stringify(threadUrl)});`,
  );
  return pathToFileURL(path);
}

function batchOf(pairs) {
  const paths = allocatePathBatch(pairs.length);
  pairs.forEach(([tx, rx], index) => {
    paths.txLatDeg[index] = tx.latDeg;
    paths.txLonDeg[index] = tx.lonDeg;
    paths.txHeightM[index] = tx.heightM;
    paths.txHeightIsAmsl[index] = Number(tx.heightType === 'AMSL');
    paths.indoor[index] = Number(tx.indoor ?? false);
    paths.rxLatDeg[index] = rx.latDeg;
    paths.rxLonDeg[index] = rx.lonDeg;
    paths.rxHeightM[index] = rx.heightM;
  });
  return paths;
}

test('path losses keep their order, and a path with no answer does not fail the batch', async () => {
  const pool = await start();
  const pairs = [
    [site(-100.1, 38.9), site(-101.9)],
    [site(-100.5), site(-99.5)],
    [{ ...site(-101.9, 38.1), heightM: 950, heightType: 'AMSL', indoor: true }, site(-101.2)],
    [site(-100.5, 95), site(-100.4)],
  ];
  const losses = await pool.run('pathLosses', { model: 'itm', paths: batchOf(pairs) });

  const model = new ItmPathModel(openDataFolder(dataDir));
  const expected = (statistic) =>
    pairs.map((pair, index) => (index % 2 ? NaN : model.prepare(...pair)[statistic]()));
  expect([...losses.medianDb]).toEqual(expected('medianDb'));
  expect([...losses.meanDb]).toEqual(expected('meanDb'));
  expect(losses.failures).toEqual([
    { index: 1, missingTile: 'n39w100', message: expect.stringContaining('n39w100 is missing') },
    { index: 3, message: expect.stringContaining('latitude 95') },
  ]);
});

test('HAAT names a missing tile for its site alone, unless the policy is sea level', async () => {
  const sites = [site(-100.5), site(-99.5)];
  expect(await (await start()).run('haat', sites)).toEqual([
    onPlateau(800),
    { missingTile: 'n39w100', message: expect.stringContaining('n39w100') },
  ]);
  const lenient = await start({ missingTerrain: 'sea-level' });
  expect(await lenient.run('haat', sites)).toEqual([onPlateau(800), onPlateau(0)]);
});

test('threads that must take turns with one slot still read the right tiles', async () => {
  const pool = await start({ threads: 3, tileMemoryMb: 66 });
  const runs = [0, 1, 0, 1, 1, 0].map(async (first) => {
    const order = [first, 1 - first];
    const results = await pool.run(
      'haat',
      order.map((west) => site(-100.5 - west)),
    );
    expect(results).toEqual(order.map((west) => onPlateau(800 + 100 * west)));
  });
  await Promise.all(runs);
});

test('urgent tasks go first, in their own order', async () => {
  const pool = await start();
  const ended = [];
  const run = (label, urgent) => pool.run('haat', [], { urgent }).then(() => ended.push(label));
  await Promise.all([run('running', false), run('queued', false), run('a', true), run('b', true)]);
  expect(ended).toEqual(['running', 'a', 'b', 'queued']);
});

test('a task that throws keeps its error, and the pool goes on', async () => {
  const pool = await start();
  const paths = { ...allocatePathBatch(2), indoor: new Uint8Array(1) };
  await expect(pool.run('pathLosses', { model: 'itm', paths })).rejects.toMatchObject({
    name: 'RangeError',
    message: 'indoor has 1 values for 2 paths',
  });
  await expect(pool.run('toString', [])).rejects.toThrow('No compute task is named "toString"');
  await expect(pool.run('haat', [() => {}])).rejects.toThrow(/could not be cloned/);
  expect(await pool.run('haat', [site(-100.5)])).toEqual([onPlateau(800)]);
});

test('a missing tile crosses threads as a MissingTileError', () => {
  const error = unpackError(structuredClone(packError(new MissingTileError('n39w101', 'gone'))));
  expect(error).toBeInstanceOf(MissingTileError);
  expect(error).toMatchObject({ name: 'MissingTileError', tile: 'n39w101', message: 'gone' });
});

test('a thread that crashes fails only its own task', async () => {
  const pool = await start({ threadUrl: mortalThread() });
  const [crashed, queued] = [pool.run('haat', 'crash'), pool.run('haat', [site(-100.5)])];
  await expect(crashed).rejects.toThrow('A compute thread died: out of luck');
  expect(await queued).toEqual([onPlateau(800)]);
});

test('a thread that dies while loading a tile does not leave it locked or half read', async () => {
  const marker = join(scratchFolder(), 'die');
  writeFileSync(marker, '');
  const pool = await start({ threads: 2, tileMemoryMb: 66, threadUrl: mortalThread(marker) });
  const runBoth = () => Promise.allSettled([0, 1].map(() => pool.run('haat', [site(-100.5)])));
  for (const { reason } of await runBoth()) expect(reason.message).toMatch(/exited with code 9/);
  rmSync(marker);
  for (const { value } of await runBoth()) expect(value).toEqual([onPlateau(800)]);
});

test('starting fails with the reason', async () => {
  await expect(start({ dataDir: scratchFolder() })).rejects.toThrow(/n050.txt is missing/);
  await expect(start({ threadUrl: builtFile('absent.js') })).rejects.toThrow(/absent.js/);
  await expect(start({ threads: 0 })).rejects.toThrow(/threads from 1/);
});

test('closing fails queued and later tasks', async () => {
  const pool = await start();
  const tasks = Promise.allSettled([pool.run('haat', [site(-100.5)]), pool.run('haat', [])]);
  await pool.close();
  expect((await tasks)[1].reason.message).toBe('The compute pool is closed');
  await expect(pool.run('haat', [])).rejects.toThrow('closed');
});
