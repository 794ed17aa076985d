// The daily run on NIST's deployment, a second run after 1% of its radios change, and admission.
import { setTimeout as sleep } from 'node:timers/promises';
import { report } from './bench.ts';
import { copyOf, deployedRadios, secondsOf, startSas } from './deployment.ts';

const NEWCOMERS = 500;
/** Time for admission to rebuild its ledgers after a start. */
const WARM_UP_MS = 30_000;

const radios = deployedRadios();
// With daily admission the first run finds no path computed before it.
let sas = await startSas('state', 'daily');
const stage = await sas.stageOf(radios);
await stage.fleet.requestGrants();
const firstS = await secondsOf(() => stage.runDailyActivities());
report('Daily run', firstS, 's', `${stage.fleet.grants.length} grants`);

const moved = radios
  .filter((_, index) => index % 100 === 0)
  .map((radio) => {
    const { installationParam } = copyOf(radio, 1).registration;
    return { ...radio, registration: { ...radio.registration, installationParam } };
  });
await (await sas.stageOf(moved)).fleet.requestGrants();
const secondS = await secondsOf(() => stage.runDailyActivities());
report('Second run, 1% moved', secondS, 's', `${(firstS / secondS).toFixed(1)} times faster`);
report(
  'Peak memory, all services',
  sas.peaksMb().sas,
  'MB',
  `NATS ${Math.round(sas.peaksMb().nats)} MB`,
);
await sas.stop();

sas = await startSas('state', 'instant');
await sleep(WARM_UP_MS);
const latenciesMs: number[] = [];
let suspended = 0;
const step = Math.floor(radios.length / NEWCOMERS);
const { fleet, admin } = await sas.stageOf([]);
for (let count = 0; count < NEWCOMERS; count++) {
  const newcomer = fleet.withRadios([copyOf(radios[count * step], 2)]);
  await newcomer.introduce(admin);
  await newcomer.register();
  const seconds = await secondsOf(async () => {
    await newcomer.requestGrants();
    await newcomer.heartbeat();
  });
  for (const { cbsdId } of newcomer.grants) {
    const [{ standing, explanations }] = (await admin.post('/admin/explain_cbsd', { cbsdId }))
      .grants;
    if (standing === 'pending')
      throw new Error('a heartbeat was answered before its grant was assessed');
    suspended += Number(explanations.length > 0);
    latenciesMs.push(1000 * seconds);
  }
}
latenciesMs.sort((a, b) => a - b);
const at = (share: number) => latenciesMs[Math.ceil(share * latenciesMs.length) - 1];
report(
  'Admission, median',
  at(0.5),
  'ms',
  `${latenciesMs.length} grants, ${suspended} of them listed`,
);
report('Admission, 99th percentile', at(0.99), 'ms', `slowest ${Math.round(at(1))} ms`);
report('Peak memory, with ledgers', sas.peaksMb().sas, 'MB');
await sas.stop();
