// From a sensor's burst to every grant replica answering 501, with NIST's deployment. The sensor and
// the radar are simulated.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { GrantServiceDefinition } from '@breakwater/contracts';
import { chunks } from '@breakwater/domain';
import { connectGrpc, createLogger, Lifetime } from '@breakwater/runtime';
import { SensorNetwork } from '../../cli/src/simulation/sensor-network.ts';
import { connectOperator } from '../esc-grpc.fixture.ts';
import { median, report, settings } from './bench.ts';
import { deployedRadios, startSas } from './deployment.ts';

const DPA_ID = 'West9';
const SENSOR_ID = 'simulated-offshore';
const HOLD_MS = 7_200_000;
/** Each burst is dated so that this much of its hold is left, and the next round can follow. */
const HOLD_LEFT_MS = 8000;
const BATCH_SIZE = 100;

process.env.BREAKWATER_ESC_EXTENSION_SECONDS = '0';
const sas = await startSas('state', 'daily');
const state = join(settings.scratchDir, 'state');
const lifetime = new Lifetime(createLogger('warn'));

/** Resolves to the line in which the service names its listeners. */
async function serve(...args: string[]) {
  const child = spawn(
    process.execPath,
    [settings.bin, 'serve', ...args, '--state', state, '--log-level', 'warn'],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const exited = once(child, 'close');
  process.on('exit', () => child.kill('SIGKILL'));
  lifetime.defer(() => (child.kill(), exited));
  const failed = exited.then(() => Promise.reject(new Error(`${args[0]} did not start`)));
  return String(await Promise.race([once(child.stdout, 'data'), failed]));
}

const stage = await sas.stageOf(deployedRadios());
const { fleet } = stage;
await fleet.requestGrants();
await stage.runDailyActivities();
await fleet.heartbeat();

const { flags } = JSON.parse(readFileSync(join(state, 'running.json'), 'utf8'));
const further = await Promise.all([serve('grant'), serve('grant')]);
const replicas = [flags.grantAddress, ...further.map((line) => /grpc (\S+)/.exec(line)![1])].map(
  (address) => connectGrpc(GrantServiceDefinition, { address, token: flags.grpcToken, lifetime }),
);
const gateway = await serve('gateway', '--port=0', '--admin-port=0', '--esc-grpc-port=0');
const [radiosUrl, adminUrl, grpcUrl] = gateway.match(/https:\/\/[^\s,]+/g)!;
// Far out at sea, so that protecting it changes no radio's standing.
const network = await SensorNetwork.open({ radiosUrl, adminUrl, pkiDir: flags.pki }, lifetime, [
  {
    sensorId: SENSOR_ID,
    position: { latDeg: 37, lonDeg: -126 },
    azimuthDeg: 270,
    dpaIds: [DPA_ID],
  },
]);
const stream = connectOperator(grpcUrl, flags.pki, 'esc', lifetime).openStream();

async function codesOf(replica, grants) {
  const codes: number[] = [];
  for (const batch of chunks(grants, BATCH_SIZE)) {
    const items = batch.map(({ cbsdId, grantId }) => ({
      cbsdId,
      grantId,
      claimsAuthorized: false,
      renew: false,
      measurements: [],
      faults: [],
    }));
    codes.push(...(await replica.heartbeat({ items })).answers.map(({ outcome }) => outcome.code));
  }
  return codes;
}
async function requireCode(code: number, grants) {
  const codes = await Promise.all(replicas.map((replica) => codesOf(replica, grants)));
  const other = codes.flat().find((each) => each !== code);
  if (other !== undefined) throw new Error(`a heartbeat got ${other} in place of ${code}`);
}

// Some grants are always suspended, for the DPA's channel below the band or for a portal DPA.
await network.scan();
await fleet.heartbeat();
const longest = (await stage.moveLists(DPA_ID))
  .filter(({ frequencyRange }) => frequencyRange.lowFrequency >= 3550e6)
  .reduce((a, b) => (b.grantIds.length > a.grantIds.length ? b : a));
const listed = new Set(longest.grantIds);
const moved = fleet.grants.filter(({ grantId, authorized }) => authorized && listed.has(grantId));
if (moved.length === 0) throw new Error(`a radar in ${DPA_ID} would suspend no grant`);
const { lowFrequency: lowHz, highFrequency: highHz } = longest.frequencyRange;

// Meanwhile every radio sends a heartbeat each minute, over HTTPS.
const batches = [...chunks(fleet.grants, BATCH_SIZE)];
let [turn, answered] = [0, 0];
lifetime.repeat('the heartbeats', 60_000 / batches.length, async () => {
  const some = fleet.withRadios([]);
  some.grants = batches[turn++ % batches.length];
  answered += (await some.heartbeat()).length;
});

const [firstMs, wholeMs]: number[][] = [[], []];
for (let round = 0; round < (settings.rounds ?? 10); round++) {
  await network.scan();
  await requireCode(0, moved);
  const timeMs = Date.now() - HOLD_MS + HOLD_LEFT_MS;
  const startMs = performance.now();
  await stream.send({ bursts: [{ sensorId: SENSOR_ID, timeMs, range: { lowHz, highHz } }] });
  await requireCode(501, moved.slice(0, 1));
  firstMs.push(performance.now() - startMs);
  await requireCode(501, moved);
  wholeMs.push(performance.now() - startMs);
  await sleep(timeMs + HOLD_MS - Date.now());
  await network.awaitEndOfHold();
}

if (answered === 0) throw new Error('no heartbeat was answered beside the measurement');
const worst = (timesMs: number[]) =>
  `slowest of ${timesMs.length}: ${Math.round(Math.max(...timesMs))} ms`;
report(
  'Burst to 501 on 3 replicas',
  median(firstMs),
  'ms',
  `${worst(firstMs)}; ${fleet.grants.length} grants`,
);
report(
  'The whole move list, on each',
  median(wholeMs),
  'ms',
  `${worst(wholeMs)}; ${moved.length} grants`,
);
await lifetime.end();
await sas.stop();
