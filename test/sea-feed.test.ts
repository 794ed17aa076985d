// `breakwater sea --feed` against a running SAS. The sweeps are synthetic.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBreakwater, scratchFolder } from '@breakwater/test-support';
import { testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, expect, test } from 'vitest';
import { SensorNetwork } from '../cli/src/simulation/sensor-network.ts';
import { packSweep, synthesizeCapture, syntheticMembers } from '../libs/sensing/src/sea/mod.ts';
import { startSas, type Sas } from './sas.fixture.ts';

let sas: Sas;
let network: SensorNetwork;

beforeAll(async () => {
  sas = await startSas();
  network = await SensorNetwork.open(
    { radiosUrl: sas.urls.radios, adminUrl: sas.urls.admin, pkiDir: sas.pki },
    testLifetime(),
  );
});

/** A sweep with a radar in one channel, which lacks its mark so that it is fed as a sensor's is. */
async function sweepFile(mhz: number, agoMs: number) {
  const radar = { snrDb: 40, pulsesPerSecond: 1000, pulseWidthUs: 1, antenna: 'turning' } as const;
  const capture = synthesizeCapture({
    seed: mhz,
    frequencyHz: mhz * 1e6,
    timeMs: Date.now() - agoMs,
    radar,
  });
  const members = await syntheticMembers('synthetic', [capture]);
  const metadata = JSON.parse(Buffer.from(members.metadata.bytes).toString());
  delete metadata.global['core:description'];
  members.metadata.bytes = Buffer.from(JSON.stringify(metadata));
  const file = join(scratchFolder(), 'synthetic.sigmf');
  writeFileSync(file, await packSweep(members));
  return file;
}

const feed = (file: string, ...more: string[]) =>
  runBreakwater([
    'sea',
    file,
    '--feed',
    sas.urls.radios,
    '--pki',
    sas.pki,
    '--sensor-id',
    'simulated-middle',
    ...more,
  ]);

/** The state of each channel that is not clear, by its lower edge. */
async function active() {
  await network.scan();
  const [{ channels }] = (await network.status()).dpas;
  return Object.fromEntries(
    channels
      .filter(
        ({ state, frequencyRange }) => state !== 'clear' && frequencyRange.lowFrequency >= 3550e6,
      )
      .map(({ state, frequencyRange }) => [frequencyRange.lowFrequency / 1e6, state]),
  );
}

test('an archived radar activates nothing, unless it is replayed; a fresh one activates its channel', async () => {
  const archived = await sweepFile(3565, 30 * 86_400_000);

  // An unreadable report puts the operator's sensors in debt, until the next scan.
  await network.client.send('/esc/v1/report', '{');
  const old = await feed(archived);
  expect(old).toMatchObject({ status: 0, stderr: '' });
  expect(old.stdout).toMatch(
    /Sent 1 detection to the SAS.\n.*over two hours old.*\n.*owes its history/,
  );
  expect(await active()).toEqual({});

  const replayed = await feed(archived, '--replay', '--json');
  expect(JSON.parse(replayed.stdout).feed).toEqual({ sent: 1, warnings: [] });
  expect(await active()).toEqual({ 3560: 'radar' });

  await feed(await sweepFile(3605, 90_000));
  expect(await active()).toEqual({ 3560: 'radar', 3600: 'radar' });
});

test('a feed that is refused fails, changes nothing and still prints its report', async () => {
  const [file, before] = [await sweepFile(3585, 0), await active()];
  const cases = {
    'has no sensor simulated-other': ['--sensor-id', 'simulated-other'],
    'HTTP 403': ['--identity', 'domain_proxy'],
  };
  for (const [message, flags] of Object.entries(cases)) {
    expect(await feed(file, ...flags)).toEqual({
      status: 1,
      stderr: expect.stringContaining(message),
      stdout: expect.stringContaining('Radar in 3585 MHz'),
    });
  }
  expect((await network.status()).sensors.filter(({ owing }) => owing)).toEqual([]);
  expect(await active()).toEqual(before);

  await sas.stop();
  expect(await feed(file)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot feed .*ECONNREFUSED/),
  });
});
