import { EscServiceDefinition, HealthDefinition } from '@breakwater/contracts';
import { testLifetime } from '@breakwater/test-support/nats';
import { expect, test } from 'vitest';
import { InvalidRequestError, NotFoundError, UnavailableError } from './errors.ts';
import { connectGrpc } from './grpc-client.ts';
import { serveGrpc } from './grpc-server.ts';
import { createLogger } from './logger.ts';
import { readSettings } from './settings.ts';

async function serve(report, checkReady = async () => {}) {
  const context = {
    settings: readSettings({ grpcToken: 'secret' }, {}),
    logger: createLogger('silent'),
    lifetime: testLifetime(),
  };
  const { grpcAddress: address } = await serveGrpc(context, {
    api: { definition: EscServiceDefinition, methods: { report } },
    checkReady,
  });
  const connect = (definition, token) =>
    connectGrpc(definition, { address, token, lifetime: testLifetime() });
  return {
    connect,
    call: () =>
      connect(EscServiceDefinition, 'secret').report({
        dpas: [],
        reportedAtMs: 0,
        doubtfulDpaIds: [],
      }),
    stop: () => context.lifetime.end(),
  };
}

test.each([InvalidRequestError, NotFoundError, UnavailableError])(
  '%o keeps its kind and its words',
  async (Kind) => {
    const { call } = await serve(() => Promise.reject(new Kind('naïve 100% \n')));
    await expect(call()).rejects.toEqual(new Kind('naïve 100% \n'));
  },
);

test('an unexpected error becomes unavailability, and tells nothing', async () => {
  const { call } = await serve(() => Promise.reject(new Error('/etc/secret')));
  await expect(call()).rejects.toEqual(new UnavailableError('internal error'));
});

test.each([undefined, 'wrong'])('a call with the token %s is refused', async (token) => {
  const { connect } = await serve(async () => ({ validUntilMs: 1 }));
  await expect(
    connect(EscServiceDefinition, token).report({ dpas: [], reportedAtMs: 0, doubtfulDpaIds: [] }),
  ).rejects.toThrow('--grpc-token');
});

test('readiness follows the service, and liveness does not', async () => {
  let ready = false;
  const { connect } = await serve(undefined, async () => expect(ready).toBe(true));
  const health = connect(HealthDefinition);
  expect(await health.check({ service: '' })).toEqual({ status: 'NOT_SERVING' });
  expect(await health.check({ service: 'liveness' })).toEqual({ status: 'SERVING' });
  ready = true;
  expect(await health.check({ service: '' })).toEqual({ status: 'SERVING' });
});

test('shutdown lets a call in flight finish', async () => {
  let finish;
  const { call, stop } = await serve(() => new Promise((resolve) => (finish = resolve)));
  const inFlight = call();
  await expect.poll(() => finish).toBeDefined();
  const stopping = stop();
  setTimeout(() => finish({ validUntilMs: 7 }), 100);
  expect(await inFlight).toEqual({ validUntilMs: 7 });
  await stopping;
  await expect(call()).rejects.toBeInstanceOf(UnavailableError);
});
