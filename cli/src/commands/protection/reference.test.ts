import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDataFolder } from '@breakwater/geodata';
import {
  assessPoint,
  dpaProximity,
  drawsFromReliabilities,
  isDpaNeighbor,
  keepLevelDbm,
  mergePointResults,
  pointJob,
} from '@breakwater/protection';
import {
  describeShared,
  readSharedJson,
  runBreakwater,
  sanFranciscoData,
  scratchFolder,
  sharedPath,
} from '@breakwater/test-support';
import { beforeAll, describe, expect, test } from 'vitest';
import { dpaSceneSchema } from './dpa-scene.ts';

function expectLevels(actualDbm, expectedDbm) {
  expect(actualDbm).toHaveLength(expectedDbm.length);
  expectedDbm.forEach((dbm, index) => {
    expect(Math.abs(Math.max(actualDbm[index], -1000) - dbm)).toBeLessThan(0.01);
  });
}

/** The vectors' fixed draws: one Lehmer sequence, of which grant 1 has the first 2,000. */
function fixedDraws(grants) {
  let state = 12345;
  const reliabilities = Float64Array.from({ length: 2000 * grants }, () => {
    state = (48271 * state) % 2147483647;
    return 0.001 + (0.998 * state) / 2147483647;
  });
  return drawsFromReliabilities((id) => reliabilities.subarray(2000 * (Number(id) - 1)));
}

describeShared('reference move lists', () => {
  let data;
  let vectors;
  beforeAll(() => {
    data = openDataFolder(sanFranciscoData());
    vectors = readSharedJson('vectors', 'dpa.json');
  });

  function compute(name, seed, draws?) {
    const dpa = vectors.cases.find((candidate) => candidate.name === name);
    const run = { ...dpaSceneSchema.parse({ dpa, grants: vectors.grants }), seed, withLinks: true };
    const jobs = run.dpa.protectionPoints.map((point) => pointJob(run, point));
    const results = jobs.map((job) => assessPoint(data, job, draws));
    const [list] = mergePointResults(run, results).channels;
    const links = results.map(({ channels }) => channels[0].links);
    const keepDbm = (otherSeed = seed) =>
      jobs.map((job, at) =>
        keepLevelDbm({ ...job, seed: otherSeed, links: links[at], movedIds: list.movedIds }, draws),
      );
    return { run, list, links, keepDbm, expected: dpa.result };
  }

  describe.each(['west9', 'alameda', 'alameda-oob'])('%s', (place) => {
    test.each(['monte-carlo', 'median-clutter'])('%s is exact', (method) => {
      const draws = fixedDraws(vectors.grants.length);
      const { run, list, links, keepDbm, expected } = compute(`${place}-${method}`, 0, draws);

      expect(list.neighborIds.map(Number)).toEqual(expected.neighbors);
      expect(list.movedIds.map(Number)).toEqual(expected.exact.move);
      expectLevels(keepDbm(), expected.exact.keep_dbm);
      expected.links.forEach((rows, point) => {
        const { grantIds, medianDbm, bearingsDeg } = links[point];
        expect(grantIds).toHaveLength(rows.length);
        for (const [id, dbm, bearingDeg] of rows) {
          expectLevels([medianDbm[grantIds.indexOf(String(id))]], [dbm]);
          expect(bearingsDeg[grantIds.indexOf(String(id))]).toBeCloseTo(bearingDeg, 4);
        }
      });

      const quickNeighbors = run.grants.filter((grant) =>
        isDpaNeighbor(run.dpa, dpaProximity(run.dpa, grant.position), grant, run.channels[0]),
      );
      expect(quickNeighbors.map(({ id }) => Number(id))).toEqual(expected.neighbors);
    });

    test.each([1, 2, 3])("our own draws stay within the reference's spread (seed %i)", (seed) => {
      const { run, list, keepDbm, expected } = compute(`${place}-monte-carlo`, seed);
      const sizes = expected.seeds.map(({ move }) => move.length);
      const slack = 0.05 * expected.neighbors.length;
      expect(list.movedIds.length).toBeGreaterThanOrEqual(Math.min(...sizes) - slack);
      expect(list.movedIds.length).toBeLessThanOrEqual(Math.max(...sizes) + slack);
      expect(Math.max(...keepDbm())).toBeLessThanOrEqual(run.dpa.thresholdDbmPer10Mhz);
      expect(Math.max(...keepDbm(seed + 100))).toBeLessThanOrEqual(
        run.dpa.thresholdDbmPer10Mhz + 1,
      );
    });
  });
});

describeShared('breakwater movelist on 2,000 grants near West9', () => {
  async function movelist(file) {
    const run = await runBreakwater(['movelist', file, '--data', sanFranciscoData(), '--json']);
    expect(run).toMatchObject({ status: 0, stderr: '' });
    return JSON.parse(run.stdout);
  }

  test('by Monte Carlo', async () => {
    const expected = readSharedJson('workloads', 'dpa_expected.json').monte_carlo;
    const { neighbors, move, keep_dbm } = await movelist(sharedPath('workloads', 'dpa_scene.json'));
    expect(neighbors).toHaveLength(expected.neighbor_count);
    const inOnlyOne = [...move, ...expected.move].filter(
      (id) => move.includes(id) !== expected.move.includes(id),
    );
    expect(inOnlyOne.length).toBeLessThanOrEqual(0.05 * expected.neighbor_count);
    expect(keep_dbm).toHaveLength(20);
    expect(Math.max(...keep_dbm)).toBeLessThanOrEqual(-144);
  });

  test('by median and clutter', async () => {
    const expected = readSharedJson('workloads', 'dpa_expected.json').median_clutter;
    const scene = readSharedJson('workloads', 'dpa_scene.json');
    scene.dpa.method = 'median_clutter';
    const file = join(scratchFolder(), 'scene.json');
    writeFileSync(file, JSON.stringify(scene));
    const { neighbors, move, keep_dbm } = await movelist(file);
    expect(neighbors).toHaveLength(expected.neighbor_count);
    expect(move).toEqual(expected.move);
    expectLevels(keep_dbm, expected.keep_dbm);
  });
});
