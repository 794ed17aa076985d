import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { codesOf, indoorRadio, isRunning, operation, startSas, type Sas } from './sas.fixture.ts';

const MAX_BATCHES_PER_CLIENT = 500;

function descendantsOf(pid: number): number[] {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
    .split(' ')
    .filter(Boolean)
    .map(Number);
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** Four clients register and ask for grants until a request fails, and note what was acknowledged. */
function startLoad(sas: Sas, round: string) {
  const acknowledged = { cbsdIds: [], grants: [] };
  const client = async (name: number) => {
    for (let batch = 0; batch < MAX_BATCHES_PER_CLIENT; batch++) {
      const radios = Array.from({ length: 20 }, (_, n) =>
        indoorRadio(`${round}-${name}-${batch}-${n}`),
      );
      const cbsdIds = (await sas.proxy.call('registration', radios)).map(({ cbsdId }) => cbsdId);
      acknowledged.cbsdIds.push(...cbsdIds);
      const granted = await sas.proxy.call(
        'grant',
        cbsdIds.map((cbsdId) => ({ cbsdId, operationParam: operation(3550) })),
      );
      acknowledged.grants.push(
        ...granted.map(({ cbsdId, grantId }) => ({ cbsdId, grantId, operationState: 'GRANTED' })),
      );
    }
  };
  return { acknowledged, ended: Promise.allSettled([0, 1, 2, 3].map(client)) };
}

async function expectAllThere(sas: Sas, { cbsdIds, grants }) {
  const inquiries = cbsdIds.map((cbsdId) => ({
    cbsdId,
    inquiredSpectrum: [operation(3550).operationFrequencyRange],
  }));
  expect(codesOf(await sas.proxy.call('spectrumInquiry', inquiries))).toEqual(cbsdIds.map(() => 0));
  expect(codesOf(await sas.proxy.call('heartbeat', grants))).toEqual(grants.map(() => 0));
}

test('after SIGKILL under load, a restart has all that was acknowledged, and nothing is left running', async () => {
  // Frequent snapshots, so that kills also fall while one is being written.
  const flags = ['--snapshot-every', '100'];
  let sas = await startSas(flags);
  await sas.approveDefaults();
  const rounds = [];
  for (const victims of ['the SAS and NATS', 'the SAS', 'the SAS and the watcher of NATS']) {
    const { acknowledged, ended } = startLoad(sas, `round${rounds.length}`);
    rounds.push(acknowledged);
    await expect.poll(() => acknowledged.grants.length, { interval: 10 }).toBeGreaterThan(400);

    const [natsPid, watcherPid, ...others] = descendantsOf(sas.pid);
    expect([natsPid, others]).toEqual([sas.natsPid(), []]);
    if (victims.includes('watcher')) process.kill(watcherPid, 'SIGKILL');
    const killed = sas.stop('SIGKILL');
    if (victims === 'the SAS and NATS') process.kill(natsPid, 'SIGKILL');
    await killed;
    expect((await ended).map(({ status }) => status)).toEqual(Array(4).fill('rejected'));
    if (!victims.includes('watcher'))
      await expect.poll(() => [natsPid, watcherPid].filter(isRunning)).toEqual([]);

    sas = await startSas(flags, sas.state);
    expect([natsPid, watcherPid].filter(isRunning)).toEqual([]);
    for (const round of rounds) await expectAllThere(sas, round);
  }
  const children = descendantsOf(sas.pid);
  expect(await sas.stop()).toBe(0);
  await expect.poll(() => children.filter(isRunning)).toEqual([]);
}, 240_000);

test('while NATS is away radios get 503, and when it is back the DPAs are active again', async () => {
  const sas = await startSas(['--admission', 'daily']);
  await sas.approveDefaults();
  const inland = await sas.granted(await sas.registered());
  const coast = { ...indoorRadio('').installationParam, latitude: 39.5, longitude: -123.6 };
  const beats = [inland, await sas.granted(await sas.registered({ installationParam: coast }))];
  await sas.admin('esc_report', { dpas: [{ dpaId: 'Demo1', activeRanges: [] }] });
  expect(codesOf(await sas.proxy.call('heartbeat', beats))).toEqual([0, 0]);

  const natsPid = sas.natsPid();
  process.kill(natsPid, 'SIGSTOP');
  try {
    const reply = await sas.proxy.send(
      '/v1.2/heartbeat',
      JSON.stringify({ heartbeatRequest: beats }),
    );
    expect(reply).toMatchObject({ status: 503, headers: { 'retry-after': '2' } });
  } finally {
    process.kill(natsPid, 'SIGKILL');
  }
  await expect
    .poll(async () => codesOf(await sas.proxy.call('heartbeat', beats)))
    .toEqual([0, 501]);
});
