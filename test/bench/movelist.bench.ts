// The work of `breakwater movelist` on one thread, in CPU time, with the tiles already in memory.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openDataFolder } from '@breakwater/geodata';
import { assessPoint, keepLevelDbm, mergePointResults, pointJob } from '@breakwater/protection';
import { dpaSceneSchema } from '../../cli/src/commands/protection/dpa-scene.ts';
import { report, settings } from './bench.ts';

const sceneFile = join(dirname(settings.bin), '../../../shared/workloads/dpa_scene.json');
const scene = dpaSceneSchema.parse(JSON.parse(readFileSync(sceneFile, 'utf8')));
const run = { ...scene, seed: 1, withLinks: true };
const data = openDataFolder(settings.dataDir);
for (const place of [...run.dpa.protectionPoints, ...run.grants.map(({ position }) => position)]) {
  data.terrain.elevationM(place);
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function round() {
  const start = cpuSeconds();
  const jobs = run.dpa.protectionPoints.map((point) => pointJob(run, point));
  const results = jobs.map((job) => assessPoint(data, job));
  const [{ neighborIds, movedIds }] = mergePointResults(run, results).channels;
  const middle = cpuSeconds();
  jobs.forEach((job, at) =>
    keepLevelDbm({ ...job, links: results[at].channels[0].links, movedIds }),
  );
  const note = `CPU; ${movedIds.length} of ${neighborIds.length} neighbors move`;
  return { listS: middle - start, levelsS: cpuSeconds() - middle, note };
}

const first = round();
const rounds = Array.from({ length: settings.rounds ?? 3 }, round);
report('Move list, first round', first.listS, 's', 'CPU, with compilation');
report('Move list', Math.min(...rounds.map(({ listS }) => listS)), 's', first.note);
report('Move list: levels left', Math.min(...rounds.map(({ levelsS }) => levelsS)), 's', 'CPU');
