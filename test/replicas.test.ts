import { FEATURES, FIELDS, GROUP_TYPES } from '@breakwater/domain/release2';
import { beforeAll, expect, test } from 'vitest';
import { clientsFor, codesOf, operation, startProcess, startSas, type Sas } from './sas.fixture.ts';

let first: Sas, second: ReturnType<typeof clientsFor>, secondGrant;

// A second grant service and a second gateway, each in its own process, as Kubernetes runs them.
beforeAll(async () => {
  first = await startSas();
  await first.approveDefaults();
  secondGrant = await startProcess(['serve', 'grant', '--state', first.state]);
  const [, grantAddress] = /grpc (\S+)/.exec(secondGrant.output.stdout)!;
  const gateway = await startProcess([
    'serve',
    'gateway',
    '--state',
    first.state,
    '--grant-address',
    grantAddress,
    '--port',
    '0',
    '--admin-port',
    '0',
  ]);
  const [, radiosUrl, adminUrl] = /radios (\S+), admin (\S+)/.exec(gateway.output.stdout)!;
  second = clientsFor(radiosUrl, adminUrl, first.pki);
});

test('overlapping requests for one radio on two replicas give one 0 and one 401', async () => {
  for (let round = 0; round < 50; round++) {
    const cbsdId = await first.registered();
    const answers = await Promise.all([
      first.one('grant', { cbsdId, operationParam: operation(3550) }),
      second.one('grant', { cbsdId, operationParam: operation(3555) }),
    ]);
    const [won, lost] = answers.toSorted(
      (a, b) => a.response.responseCode - b.response.responseCode,
    );
    expect(codesOf([won, lost])).toEqual([0, 401]);
    expect(lost.response.responseData).toEqual([won.grantId]);
  }
});

test('members of a group that ask two replicas for two frequencies get one', async () => {
  for (let round = 0; round < 20; round++) {
    const member = {
      [FIELDS.radioFeatures]: [FEATURES.groupHandling],
      groupingParam: [{ groupType: GROUP_TYPES.separable, groupId: `race ${round}` }],
    };
    const [a, b] = await Promise.all([first.registered(member), first.registered(member)]);
    const answers = await Promise.all([
      first.one('grant', { cbsdId: a, operationParam: operation(3550) }),
      second.one('grant', { cbsdId: b, operationParam: operation(3600) }),
    ]);
    const lost = answers.findIndex(({ grantId }) => grantId === undefined);
    expect(codesOf(answers).sort()).toEqual([0, 400]);
    expect(answers[lost].operationParam).toEqual(operation(lost === 0 ? 3600 : 3550));
  }
});

test('requests that do not overlap both succeed', async () => {
  const cbsdId = await first.registered();
  const ask = (replica, n) =>
    replica.one('grant', { cbsdId, operationParam: operation(3550 + 10 * n) });
  const answers = await Promise.all(
    Array.from({ length: 10 }, (_, n) => ask(n % 2 ? first : second, n)),
  );
  expect(codesOf(answers)).toEqual(Array(10).fill(0));
});

test('each replica knows at once what the other acknowledged', async () => {
  for (let round = 0; round < 20; round++) {
    const beat = await second.granted(await first.registered());
    expect((await first.one('heartbeat', beat)).response.responseCode).toBe(0);
    await first.one('relinquishment', beat);
    expect((await second.one('heartbeat', beat)).response.responseCode).toBe(103);
  }
});

test('a gateway whose grant service has stopped answers 503', async () => {
  const beat = await second.granted(await first.registered());
  expect(await secondGrant.stop()).toBe(0);
  await expect(second.one('heartbeat', beat)).rejects.toThrow('HTTP 503');
});
