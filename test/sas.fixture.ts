// A real `breakwater up` in a process of its own, and clients for it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { breakwaterBin, runBreakwater, scratchFolder } from '@breakwater/test-support';
import { afterAll, expect } from 'vitest';
import { SasClient } from '../cli/src/simulation/sas-client.ts';

export const FREE_PORTS = ['--port', '0', '--admin-port', '0', '--console-port', '0'];

const cleanups: (() => unknown)[] = [];
afterAll(async () => {
  for (const cleanup of cleanups.toReversed()) await cleanup();
});

/** Starts a command that keeps running, and waits for it to say that it is ready. */
export async function startProcess(args: string[]) {
  const child = spawn(process.execPath, [breakwaterBin, ...args], {
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  const exited = once(child, 'close').then(([status]) => status);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), exited);
  cleanups.push(() => stop('SIGKILL'));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  await new Promise((resolve, reject) => {
    child.stdout.on(
      'data',
      (chunk) => /is ready/.test((output.stdout += chunk)) && resolve(undefined),
    );
    void exited.then(() => reject(new Error(`it exited: ${output.stderr}`)));
  });
  return { pid: child.pid!, output, stop };
}

export function clientsFor(radiosUrl: string, adminUrl: string, pki: string) {
  const client = (url: string, identity: string) => {
    const made = new SasClient(url, pki, identity);
    cleanups.push(() => made.close());
    return made;
  };
  const [proxy, adminClient] = [client(radiosUrl, 'domain_proxy'), client(adminUrl, 'admin')];
  const admin = (route: string, body?: object) => adminClient.post(`/admin/${route}`, body);
  const one = async (method: string, item: object) => (await proxy.call(method, [item]))[0];
  let serial = 0;
  return {
    client,
    proxy,
    adminClient,
    admin,
    one,
    async approveDefaults() {
      await admin('injectdata/user_id', { userId: 'user' });
      await admin('injectdata/fcc_id', { fccId: 'FCC' });
    },
    async registered(more = {}) {
      const answer = await one('registration', indoorRadio(`auto-${++serial}`, more));
      expect(answer.response).toMatchObject({ responseCode: 0 });
      return answer.cbsdId!;
    },
    async granted(cbsdId: string, lowMhz = 3550) {
      const answer = await one('grant', { cbsdId, operationParam: operation(lowMhz) });
      expect(answer.response).toMatchObject({ responseCode: 0 });
      return { cbsdId, grantId: answer.grantId!, operationState: 'GRANTED' };
    },
    async dailyRun() {
      await admin('trigger/daily_activities_immediately');
      await expect
        .poll(async () => (await admin('get_daily_activities_status')).completed)
        .toBe(true);
      return admin('get_daily_activities_status');
    },
  };
}

export async function startSas(flags: string[] = [], state = scratchFolder()) {
  const running = await startProcess(['up', '--state', state, ...FREE_PORTS, ...flags]);
  const urlOf = (label: string) =>
    new RegExp(`${label} +(https?://[^/]+)`).exec(running.output.stdout)![1];
  const urls = { radios: urlOf('Radios'), admin: urlOf('Admin'), console: urlOf('Status') };
  const pki = join(state, 'pki');
  return {
    ...running,
    ...clientsFor(urls.radios, urls.admin, pki),
    urls,
    state,
    pki,
    natsPid: () => Number(readFileSync(join(state, 'nats', 'server.pid'), 'utf8')),
    events: (...filter: string[]) => auditJson(state, 'events', ...filter),
  };
}

export type Sas = Awaited<ReturnType<typeof startSas>>;

export async function auditJson(state: string, ...args: string[]) {
  const { status, stdout, stderr } = await runBreakwater([
    'audit',
    ...args,
    '--state',
    state,
    '--json',
  ]);
  expect(status, stderr).toBe(0);
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** In Kansas, far from every DPA. */
export const INDOOR_SITE = {
  latitude: 39,
  longitude: -98,
  height: 3,
  heightType: 'AGL',
  indoorDeployment: true,
  antennaGain: 3,
};

export const indoorRadio = (cbsdSerialNumber: string, more = {}) => ({
  userId: 'user',
  fccId: 'FCC',
  cbsdSerialNumber,
  cbsdCategory: 'A',
  airInterface: { radioTechnology: 'NR' },
  measCapability: [],
  installationParam: INDOOR_SITE,
  ...more,
});

export const range = (lowMhz: number, highMhz = lowMhz + 10) => ({
  lowFrequency: lowMhz * 1e6,
  highFrequency: highMhz * 1e6,
});
export const operation = (lowMhz: number, maxEirp = 10) => ({
  maxEirp,
  operationFrequencyRange: range(lowMhz),
});
export const codesOf = (answers) => answers.map(({ response }) => response.responseCode);

/** A zombie has ended too; it only waits for a parent to notice. */
export function isRunning(pid: number) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
