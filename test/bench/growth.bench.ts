// The daily run on NIST's deployment, and on ten scattered copies of it.
import { report } from './bench.ts';
import { copyOf, deployedRadios, secondsOf, startSas } from './deployment.ts';

const radios = deployedRadios();
const runs = [];
for (const copies of [1, 10]) {
  const sas = await startSas(`state-${copies}`, 'daily');
  const stage = await sas.stageOf(
    Array.from({ length: copies }, (_, copy) => radios.map((radio) => copyOf(radio, copy))).flat(),
  );
  await stage.fleet.requestGrants();
  // Site rules refuse a few.
  if (stage.fleet.grants.length < 0.99 * copies * radios.length)
    throw new Error(`only ${stage.fleet.grants.length} radios were given a grant`);
  const [count, seconds] = [
    stage.fleet.grants.length,
    await secondsOf(() => stage.runDailyActivities()),
  ];
  report(
    `Daily run, ${count} grants`,
    seconds,
    's',
    `peak ${Math.round(sas.peaksMb().sas)} MB, NATS ${Math.round(sas.peaksMb().nats)} MB`,
  );
  runs.push({ seconds, nLogN: count * Math.log(count) });
  await sas.stop();
}
const [small, large] = runs;
report(
  'Growth at ten times the radios',
  large.seconds / small.seconds,
  'times',
  `n log n is ${(large.nLogN / small.nLogN).toFixed(1)}`,
);
