import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { runBreakwater } from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { codesOf, indoorRadio, operation, startSas, type Sas } from './sas.fixture.ts';

let sas: Sas;
beforeAll(async () => {
  sas = await startSas(['--crl-refresh-seconds', '1']);
  await sas.approveDefaults();
});

test('a CBSD certificate acts for its own device alone', async () => {
  await sas.admin('injectdata/fcc_id', { fccId: 'test_fcc_id_a' });
  const device = sas.client(sas.urls.radios, 'device_a');
  const radios = ['test_serial_number_a', 'another'].map((serial) =>
    indoorRadio(serial, { fccId: 'test_fcc_id_a' }),
  );
  const [own, foreign] = await device.call('registration', radios);
  expect(codesOf([own, foreign])).toEqual([0, 103]);

  const others = await sas.granted(await sas.registered());
  const asks = [own.cbsdId, others.cbsdId].map((cbsdId) => ({
    cbsdId,
    operationParam: operation(3600),
  }));
  expect(codesOf(await device.call('grant', asks))).toEqual([0, 103]);
  for (const method of ['heartbeat', 'relinquishment', 'deregistration']) {
    const [{ response, cbsdId, grantId }] = await device.call(method, [others]);
    expect([response.responseCode, cbsdId, grantId]).toEqual([103, undefined, undefined]);
  }
  expect((await sas.one('heartbeat', others)).response.responseCode).toBe(0);
});

test.each(['sas', 'admin'])('the %s certificate gets 104 on the radio routes', async (identity) => {
  expect(
    codesOf(
      await sas.client(sas.urls.radios, identity).call('registration', [indoorRadio('x'), {}]),
    ),
  ).toEqual([104, 104]);
});

test('admin routes exist on their own listener, for the pinned certificate, by profile', async () => {
  const status = async (url, identity, route) =>
    (await sas.client(url, identity).send(`/admin/${route}`, '')).status;
  expect(await status(sas.urls.admin, 'admin', 'get_dpas')).toBe(200);
  expect(await status(sas.urls.admin, 'domain_proxy', 'get_dpas')).toBe(403);
  expect(await status(sas.urls.radios, 'admin', 'get_dpas')).toBe(404);
  for (const route of [
    'reset',
    'trigger/load_dpas',
    'trigger/bulk_dpa_activation',
    'trigger/dpa_deactivation',
    'constructor',
  ]) {
    expect(await status(sas.urls.admin, 'admin', route)).toBe(404);
  }
});

test('a certificate can be issued, used and revoked while the SAS runs', async () => {
  const pki = async (...args) =>
    expect(await runBreakwater(['pki', ...args, '--pki', sas.pki])).toMatchObject({ status: 0 });
  await pki('issue', 'domain-proxy', 'second_proxy');
  const proxy = sas.client(sas.urls.radios, 'second_proxy');
  const status = () =>
    proxy.send('/v1.2/heartbeat', '{"heartbeatRequest":[]}').then(
      (reply) => reply.status,
      () => 'refused',
    );
  expect(await status()).toBe(200);
  await pki('revoke', 'second_proxy');
  await expect.poll(status).toBe(403);
});

test('another protocol version gets 100, with the ids echoed and no transmit time', async () => {
  const { heartbeatResponse } = await sas.proxy.post('/v5.0/heartbeat', {
    heartbeatRequest: [{ cbsdId: 'c', grantId: 'g' }],
  });
  expect(heartbeatResponse).toMatchObject([
    { cbsdId: 'c', grantId: 'g', response: { responseCode: 100, responseData: ['v1.2'] } },
  ]);
  expect(Date.parse(heartbeatResponse[0].transmitExpireTime)).toBeLessThan(Date.now());
});

test('a radio that sends no Host header is answered, with the Date to set its clock by', async () => {
  const read = (name) => readFileSync(join(sas.pki, name));
  const files = {
    ca: read('ca.cert'),
    cert: read('domain_proxy.cert'),
    key: read('domain_proxy.key'),
  };
  const socket = connect({
    host: '127.0.0.1',
    port: Number(new URL(sas.urls.radios).port),
    ...files,
  });
  const body = JSON.stringify({ registrationRequest: [indoorRadio('no-host')] });
  socket.write(
    `POST /v1.2/registration HTTP/1.1\r\nConnection: close\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  );
  expect(await text(socket)).toMatch(/^HTTP\/1.1 200.*\r\nDate: .*"responseCode":0/s);
});

test('a batch of 2,000 is answered in order', async () => {
  const registrationRequest = Array.from({ length: 2000 }, (_, n) =>
    n % 10 ? {} : indoorRadio(`batch-${n}`),
  );
  const { registrationResponse } = await sas.proxy.post('/v1.2/registration', {
    registrationRequest,
  });
  expect(codesOf(registrationResponse)).toEqual(
    registrationRequest.map((_, n) => (n % 10 ? 102 : 0)),
  );
});

test('bad input gets an error that names its cause, and changes nothing', async () => {
  const before = await sas.events();
  const good = indoorRadio('never');
  const batch = (items) => JSON.stringify({ registrationRequest: items });
  for (const [body, status, words] of [
    [batch([good]).slice(0, -1), 400, /JSON/],
    ['', 400, /registrationRequest/],
    [JSON.stringify([good]), 400, /registrationRequest/],
    [batch(good), 400, /registrationRequest is an array/],
    [batch(Array(2001).fill(good)), 413, /limit is 2000/],
    [batch([good, 'x'.repeat(9_000_000)]), 413, /limit|bytes/],
    [`{"registrationRequest":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 400, /nest|deep/],
  ]) {
    expect(await sas.proxy.send('/v1.2/registration', body)).toMatchObject({
      status,
      body: { error: expect.stringMatching(words) },
    });
  }
  for (const [route, body, words] of [
    ['injectdata/fcc_id', { fccId: 'X', fccMaxEirp: '47' }, 'fccMaxEirp must be a number'],
    [
      'injectdata/conditional_registration',
      { registrationData: [good, { fccId: 'X' }] },
      'registrationData[1].cbsdSerialNumber is missing',
    ],
    [
      'injectdata/exclusion_zone',
      { zone: { features: [{ geometry: { type: 'Point' } }] }, frequencyRanges: [] },
      'zone.features[0].geometry.type must be Polygon',
    ],
    ['esc_report', { dpas: [{ dpaId: 'Nowhere', activeRanges: [] }] }, 'names no loaded DPA'],
  ]) {
    expect(await sas.adminClient.send(`/admin/${route}`, JSON.stringify(body))).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining(words) },
    });
  }
  const isOurs = ({ actor }) => !actor.startsWith('service:');
  expect((await sas.events()).filter(isOurs)).toEqual(before.filter(isOurs));
});
