// Two worker processes against one, on the daily run's move list jobs, through a real NATS server.
import { deepStrictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  connectNats,
  createLogger,
  JobSubmitter,
  Lifetime,
  startEmbeddedNats,
} from '@breakwater/runtime';
import { aDpa, aGrant, boxShape, mhz } from '../../libs/protection/src/dpa/dpa.fixture.ts';
import { computeMoveLists } from '../../services/incumbent-protection/src/move-lists.ts';
import { readPaths, report, settings } from './bench.ts';

const GRANTS = 2000;
/** Each is one job or a few, so that the work divides evenly between two. */
const DPAS = 12;
const POINTS_PER_DPA = 25;
const SEED = 1;
const TIME_LIMIT_MS = 20 * 60_000;

// Made-up DPAs: the file's first transmitters hold grants, and its first receivers are protected.
const { paths, lines } = await readPaths();
if (lines.length < GRANTS) throw new Error(`the workers benchmark needs ${GRANTS} paths`);
const grants = Array.from({ length: GRANTS }, (_, row) =>
  aGrant(`grant ${row}`, {
    position: { latDeg: paths.txLatDeg[row], lonDeg: paths.txLonDeg[row] },
    heightM: paths.txHeightM[row],
  }),
);
const dpas = Array.from({ length: DPAS }, (_, number) => {
  const protectionPoints = Array.from({ length: POINTS_PER_DPA }, (_, index) => ({
    latDeg: paths.rxLatDeg[number * POINTS_PER_DPA + index],
    lonDeg: paths.rxLonDeg[number * POINTS_PER_DPA + index],
  }));
  const [{ latDeg, lonDeg }] = protectionPoints;
  const shape = boxShape(lonDeg, latDeg, lonDeg + 0.01, latDeg + 0.01);
  return aDpa({ protectedRanges: [mhz(3550, 3560)], shape, protectionPoints });
});

async function startWorker(natsUrl: string, lifetime: Lifetime) {
  const flags = ['--data', settings.dataDir, '--threads', '1', '--log-level', 'warn'];
  const child = spawn(process.execPath, [settings.bin, 'serve', 'propagation', ...flags], {
    env: { ...process.env, BREAKWATER_NATS_URL: natsUrl },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'close');
  lifetime.defer(() => (child.kill('SIGKILL'), exited));
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => /is ready/.test(chunk) && resolve(undefined));
    void exited.then(() => reject(new Error('a worker did not start')));
  });
  return child.pid!;
}

/** User and system time, from Linux's count in hundredths of a second; NaN elsewhere. */
function cpuSeconds(pid: number) {
  const file = `/proc/${pid}/stat`;
  if (!existsSync(file)) return NaN;
  const fields = readFileSync(file, 'utf8').split(') ').at(-1)!.split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** On a new server and new workers, so that no path is cached. */
async function measure(workerCount: number) {
  const logger = createLogger('silent');
  const lifetime = new Lifetime(logger);
  try {
    const url = await startEmbeddedNats(
      mkdtempSync(join(settings.scratchDir, 'nats-')),
      logger,
      lifetime,
    );
    const pids = [];
    while (pids.length < workerCount) pids.push(await startWorker(url, lifetime));
    const jobs = new JobSubmitter(await connectNats([url], 'bench', lifetime));
    const workers = () => ({ jobs, signal: AbortSignal.timeout(TIME_LIMIT_MS) });
    const assess = (some) =>
      Promise.all(some.map((dpa) => computeMoveLists(dpa, grants, SEED, workers())));

    // One DPA each loads the tiles. At another height, it shares no path with the timed ones.
    await assess(dpas.slice(0, workerCount).map((dpa) => ({ ...dpa, radarHeightM: 51 })));

    const cpuBefore = pids.map(cpuSeconds);
    const startMs = performance.now();
    const lists = await assess(dpas);
    const seconds = (performance.now() - startMs) / 1000;
    const [gap] = lists.flatMap(({ unassessed }) => unassessed);
    if (gap) throw new Error(gap.message);
    const busiestSeconds = Math.max(
      ...pids.map((pid, index) => cpuSeconds(pid) - cpuBefore[index]),
    );
    return { seconds, busiestSeconds, lists };
  } finally {
    await lifetime.end();
  }
}

const rounds = [];
while (rounds.length < (settings.rounds ?? 2)) {
  const [one, two] = [await measure(1), await measure(2)];
  deepStrictEqual(two.lists, one.lists, 'two workers gave other move lists than one');
  rounds.push({ one, two });
}
const best = (run, figure) => Math.min(...rounds.map((round) => round[run][figure]));
const gain = (figure) => best('one', figure) / best('two', figure);
const work = `${GRANTS} grants, ${DPAS} DPAs of ${POINTS_PER_DPA} points`;
report('move lists, one worker', best('one', 'seconds'), 's', work);
report('move lists, two workers', best('two', 'seconds'), 's');
report('two workers against one', gain('seconds'), 'times', 'by elapsed time');
report(
  '  had neither ever waited',
  gain('busiestSeconds'),
  'times',
  "by the busier one's CPU time",
);
