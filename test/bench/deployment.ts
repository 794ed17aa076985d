// A SAS of its own, loaded with NIST's simulated deployment, for the daily run's benchmarks.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createLogger, Lifetime } from '@breakwater/runtime';
import { onTerrain, readDeployment } from '../../cli/src/simulation/deployment-file.ts';
import { Stage } from '../../cli/src/simulation/stage.ts';
import { settings } from './bench.ts';

/** About 1 km. */
const SCATTER_DEG = 0.01;

export function deployedRadios() {
  const file = join(
    dirname(settings.bin),
    '../../../shared/data/deployment/West9_reg_grant.json.zip',
  );
  if (!existsSync(file)) throw new Error(`this benchmark needs ${file}`);
  // One FCC ID spares approving thousands.
  return onTerrain(readDeployment(file), settings.dataDir).map((radio, index) => ({
    ...radio,
    registration: { ...radio.registration, fccId: 'BENCH', cbsdSerialNumber: String(index) },
  }));
}

/** Copy 0 is the radio itself. The others stand near it, so that they share no path with it. */
export function copyOf({ registration, operationParam }, copy: number) {
  const { installationParam: site } = registration;
  const scatterDeg = copy === 0 ? 0 : SCATTER_DEG;
  const installationParam = {
    ...site,
    latitude: site.latitude + scatterDeg * Math.sin(copy),
    longitude: site.longitude + scatterDeg * Math.cos(copy),
  };
  const serial = registration.cbsdSerialNumber;
  const cbsdSerialNumber = copy === 0 ? serial : `${serial} copy ${copy}`;
  return { registration: { ...registration, cbsdSerialNumber, installationParam }, operationParam };
}

export async function startSas(stateName: string, admission: 'instant' | 'daily') {
  const state = join(settings.scratchDir, stateName);
  const flags = [
    '--state',
    state,
    '--data',
    settings.dataDir,
    '--missing-terrain',
    'sea-level',
    '--admission',
    admission,
  ];
  const ports = ['--port', '0', '--admin-port', '0', '--console-port', '0'];
  const child = spawn(
    process.execPath,
    [settings.bin, 'up', ...flags, ...ports, '--log-level', 'warn'],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const exited = once(child, 'close');
  process.on('exit', () => child.kill('SIGKILL'));
  const lifetime = new Lifetime(createLogger('warn'));
  lifetime.defer(() => (child.kill(), exited));
  const banner = await Promise.race([
    once(child.stdout, 'data'),
    exited.then(() => Promise.reject(new Error('the SAS did not start'))),
  ]);
  const [radiosUrl, adminUrl] = String(banner).match(/https:\/\/[^/]+/g)!;
  const sas = {
    radiosUrl,
    adminUrl,
    pkiDir: join(state, 'pki'),
    settings: { escTimeoutSeconds: 60 },
  };

  const peakMb = (pid) =>
    Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;
  return {
    stop: () => lifetime.end(),
    peaksMb: () => ({
      sas: peakMb(child.pid),
      nats: peakMb(Number(readFileSync(join(state, 'nats', 'server.pid'), 'utf8'))),
    }),
    async stageOf(radios) {
      const stage = await Stage.open(sas, radios, lifetime);
      await stage.fleet.introduce(stage.admin);
      await stage.fleet.register();
      return stage;
    },
  };
}

export async function secondsOf(work: () => Promise<unknown>) {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}
