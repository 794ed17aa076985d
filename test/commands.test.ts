import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, rmSync, truncateSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { runBreakwater, scratchFolder } from '@breakwater/test-support';
import { beforeAll, describe, expect, test } from 'vitest';
import { reportClear } from './incumbents.fixture.ts';
import {
  auditJson,
  codesOf,
  FREE_PORTS,
  INDOOR_SITE,
  indoorRadio,
  startSas,
  type Sas,
} from './sas.fixture.ts';

const failure = (words: string | RegExp) => ({
  status: 1,
  stdout: '',
  stderr: expect.stringMatching(words),
});

test('demo plays the story and exits', async () => {
  const { status, stdout, stderr } = await runBreakwater(['demo'], {
    BREAKWATER_NATS_URL: 'not even a URL',
  });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(
    /synthetic.*x 501 SUSPENDED_GRANT.*suspended exactly the \d+ grants.*GrantIssued/s,
  );
});

test.each(['up', 'serve', 'demo', 'rehearse', 'audit', 'pki', 'esc', 'pathloss', 'movelist'])(
  '%s --help has examples',
  async (name) => {
    expect((await runBreakwater([name, '--help'])).stdout).toContain(
      `Examples:\n  breakwater ${name}`,
    );
  },
);

test('a busy port is named, and the state folder stays empty', async () => {
  const taken = createServer().listen(0, '127.0.0.1');
  await once(taken, 'listening');
  const { port } = taken.address();
  const state = scratchFolder();
  const result = await runBreakwater([
    'up',
    '--state',
    state,
    ...FREE_PORTS,
    '--admin-port',
    `${port}`,
  ]);
  taken.close();
  expect(result).toEqual(failure(`port ${port} .* already in use; choose another --admin-port`));
  expect(readdirSync(state)).toEqual([]);
});

test.each([
  [['up', ...FREE_PORTS, '--data', 'no-such-folder'], 'no-such-folder'],
  [['up', ...FREE_PORTS, '--pki', 'no-such-pki'], 'no-such-pki'],
  [['up', '--port', 'https'], '--port .*whole number'],
  [['serve', 'grant'], '--nats-url .* is required'],
  [['serve', 'bogus'], 'Allowed choices'],
  [['audit'], 'holds no event log'],
  [['audit', 'evnets'], 'no audit command "evnets"'],
])('%j fails with its cause, and creates nothing', async (args, words) => {
  const state = scratchFolder();
  expect(await runBreakwater([...args, '--state', state])).toEqual(failure(words));
  expect(readdirSync(state)).toEqual([]);
});

describe('with simulated radios', () => {
  let sas: Sas;
  beforeAll(async () => {
    sas = await startSas(['--simulate']);
  });

  test('the printed curl line works', () => {
    expect(sas.output.stdout).toMatch(/^Breakwater is ready.*synthetic/);
    const reply = execSync(/^curl .*/m.exec(sas.output.stdout)![0], {
      env: { ...process.env, no_proxy: '*' },
    });
    expect(codesOf(JSON.parse(reply.toString()).registrationResponse)).toEqual([0]);
  });

  test('the status page shows the counts and says that the scene is synthetic', async () => {
    expect(await (await fetch(sas.urls.console)).text()).toMatch(/synthetic.*Grants<\/th><td>60</s);
    expect((await fetch(`${sas.urls.console}/healthz`)).status).toBe(200);
  });

  test('a second instance on the state folder is refused, and the first goes on', async () => {
    expect(await runBreakwater(['up', '--state', `${sas.state}/.`, ...FREE_PORTS])).toEqual(
      failure('in use by another running Breakwater'),
    );
    expect((await sas.events()).length).toBeGreaterThan(180);
  });

  test('a log made on the synthetic scene refuses to go on with other data', async () => {
    const data = scratchFolder();
    cpSync(join(sas.state, 'synthetic-data'), data, { recursive: true });
    rmSync(join(data, 'SYNTHETIC.txt'));
    expect(
      await runBreakwater(['serve', 'incumbent-protection', '--state', sas.state, '--data', data]),
    ).toEqual(failure('choose another --state'));
  });

  test('the auditor filters by device and time, and sees past states, running or stopped', async () => {
    const serial = 'odd\u001b[2J\nserial';
    const device = ['--device', `FCC:${serial}`];
    await sas.approveDefaults();
    const { cbsdId } = await sas.one('registration', indoorRadio(serial));
    const beat = await sas.granted(cbsdId);
    await sas.one('heartbeat', beat);
    await sas.one('relinquishment', beat);
    await sas.one('deregistration', beat);

    const events = await sas.events(...device);
    const types = [
      'FccIdAdded',
      'RadioRegistered',
      'GrantIssued',
      'GrantFirstHeartbeat',
      'GrantRelinquished',
      'RadioDeregistered',
    ];
    expect(events.map(({ type }) => type)).toEqual(types);
    expect(await sas.events(...device, '--from', events[2].time, '--to', events[3].time)).toEqual(
      events.slice(2, 4),
    );
    expect(await sas.events('--to', '2020-01-01')).toEqual([]);

    expect(await sas.stop()).toBe(0);
    const states = [];
    for (const index of [0, 2, 3, 5])
      states.push(...(await auditJson(sas.state, 'state', ...device, '--at', events[index].time)));
    expect(
      states.map(({ status, radio }) => [
        status,
        radio?.grants.map(({ heartbeatSeen }) => heartbeatSeen),
      ]),
    ).toEqual([
      ['unregistered', undefined],
      ['registered', [false]],
      ['registered', [true]],
      ['deregistered', []],
    ]);
    const { stdout } = await runBreakwater([
      'audit',
      'state',
      '--state',
      sas.state,
      ...device,
      '--at',
      events[3].time,
    ]);
    expect(stdout).toContain('odd\\u001b[2J\\u000aserial');
    expect(stdout).toContain('3550-3560 MHz at 10 dBm/MHz');
  });

  test('the simulated sensors were retired when the SAS stopped', async () => {
    const types = (await sas.events()).map(({ type }) => type);
    const count = (wanted) => types.filter((type) => type === wanted).length;
    expect([count('EscSensorEnrolled'), count('EscSensorRetired')]).toEqual([3, 3]);
  });

  test('a production log refuses the certification profile', async () => {
    const args = ['up', '--state', sas.state, '--profile', 'certification', ...FREE_PORTS];
    expect(await runBreakwater(args)).toEqual(failure('in production use'));
  });

  test('a missing or truncated tile is named, and keeps off only the radios that need it', async () => {
    const data = join(sas.state, 'synthetic-data');
    truncateSync(
      join(
        data,
        'ned',
        readdirSync(join(data, 'ned')).find((name) => name.endsWith('.flt'))!,
      ),
      1000,
    );
    const damaged = await startSas(['--data', data]);
    await damaged.approveDefaults();
    const coast = { ...INDOOR_SITE, latitude: 39.5, longitude: -123.6 };
    const outdoors = [{ ...INDOOR_SITE, latitude: 38.5, longitude: -98.5 }, coast].map((site) =>
      indoorRadio('x', { installationParam: { ...site, indoorDeployment: false } }),
    );
    const answers = await damaged.proxy.call('registration', [...outdoors, indoorRadio('y')]);
    expect(codesOf(answers)).toEqual([200, 200, 0]);
    expect(answers.map(({ response }) => /n\d+w\d+/.exec(response.responseMessage)?.[0])).toEqual([
      'n39w099',
      'n40w124',
      undefined,
    ]);

    const beats = [
      await damaged.granted(await damaged.registered({ installationParam: coast })),
      await damaged.granted(answers[2].cbsdId),
    ];
    expect((await damaged.dailyRun()).plan.terrainGaps).toContainEqual({
      tile: 'n40w124',
      grantCount: 1,
    });
    await reportClear(damaged);
    expect(codesOf(await damaged.proxy.call('heartbeat', beats))).toEqual([501, 0]);
    expect(damaged.output.stderr).toMatch(/n40w124.*1000 bytes/);
  });
});
