// Paths a second on one thread, with tiles in memory, by the task that `pathloss` runs.
import { openDataFolder } from '@breakwater/geodata';
import { regionCode } from '@breakwater/propagation-service/compute';
import { pathLosses } from '../../services/propagation/src/compute/path-losses.ts';
import { median, readPaths, report, settings } from './bench.ts';

/** The first loads the tiles, and the second lets the compilers finish. */
const WARM_UP_ROUNDS = 2;

const { paths, lines } = await readPaths();
paths.region.fill(regionCode('SUBURBAN'));
const data = openDataFolder(settings.dataDir);
const cases = [
  { name: 'ITM median', request: { model: 'itm', medianOnly: true }, timesUs: [] },
  { name: 'ITM mean', request: { model: 'itm' }, timesUs: [] },
  { name: 'hybrid mean, SUBURBAN', request: { model: 'hybrid' }, timesUs: [] },
];

for (let round = -WARM_UP_ROUNDS; round < (settings.rounds ?? 9); round++) {
  for (const { request, timesUs } of cases) {
    const before = process.cpuUsage();
    const [failure] = pathLosses({ ...request, paths }, data).failures;
    const { user, system } = process.cpuUsage(before);
    if (failure) throw new Error(`path ${failure.index + 1}: ${failure.message}`);
    if (round >= 0) timesUs.push((user + system) / lines.length);
  }
}
for (const { name, timesUs } of cases) {
  const bestUs = Math.min(...timesUs);
  const note = `${bestUs.toFixed(1)} µs of CPU a path; median round ${median(timesUs).toFixed(1)}`;
  report(name, 1e6 / bestUs, 'paths/s', note);
}
