import { generateKeyPairSync, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectNats } from '@breakwater/runtime';
import { testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, describe, expect, test } from 'vitest';
import { codesOf, INDOOR_SITE, indoorRadio, operation, startSas, type Sas } from './sas.fixture.ts';

let sas: Sas;
beforeAll(async () => {
  sas = await startSas();
  await sas.approveDefaults();
});

const register = async (item) => (await sas.one('registration', item)).response;
const refusal = (responseCode, field) => ({
  responseCode,
  responseMessage: expect.stringContaining(field),
  responseData: [expect.stringContaining(field)],
});
const ids = (cbsdSerialNumber) => ({ userId: 'user', fccId: 'FCC', cbsdSerialNumber });
const preload = (...registrationData) =>
  sas.admin('injectdata/conditional_registration', { registrationData });
const MAST = {
  ...INDOOR_SITE,
  height: 25,
  indoorDeployment: false,
  antennaAzimuth: 90,
  antennaDowntilt: 2,
  antennaBeamwidth: 60,
};
const categoryB = (serial, more = {}) =>
  indoorRadio(serial, { cbsdCategory: 'B', installationParam: undefined, ...more });

describe('what real clients send', () => {
  test('two spellings of "no measurements", and one unknown', async () => {
    const items = [[], [''], ['bogus']].map((measCapability) =>
      indoorRadio('meas', { measCapability }),
    );
    expect(codesOf(await sas.proxy.call('registration', items))).toEqual([0, 0, 103]);
  });

  test('a radio with no installation is told what is missing, and passes once that is preloaded', async () => {
    const item = indoorRadio('bare', { callSign: '', installationParam: undefined });
    const fields = [
      'latitude',
      'longitude',
      'height',
      'heightType',
      'indoorDeployment',
      'antennaGain',
    ].map((name) => `installationParam.${name}`);
    expect(await sas.one('registration', item)).toEqual({
      response: {
        responseCode: 200,
        responseMessage: expect.stringContaining(fields.join(', ')),
        responseData: fields,
      },
    });
    await preload({ ...ids('bare'), installationParam: INDOOR_SITE });
    expect(await register(item)).toEqual({ responseCode: 0, responseMessage: 'Success' });
  });

  test('the three identifiers alone suffice with preloaded data, and any radio technology is fine', async () => {
    await preload(indoorRadio('three', { airInterface: { radioTechnology: 'CAMBIUM_NETWORKS' } }));
    const answer = await sas.one('registration', ids('three'));
    expect(answer.response.responseCode).toBe(0);
    expect(Object.keys(answer)).toEqual(['cbsdId', 'response']);
  });

  test('mistakes of lab clients are refused by name', async () => {
    const quoted = indoorRadio('lab', {
      installationParam: { ...INDOOR_SITE, indoorDeployment: 'True' },
    });
    expect(await register(quoted)).toEqual(refusal(103, 'indoorDeployment'));
    const snakeCase = await register(
      indoorRadio('lab', { airInterface: { radio_technology: 'NR' } }),
    );
    expect(snakeCase).toEqual(refusal(103, 'radio_technology'));
    expect(snakeCase.responseMessage).toContain('radioTechnology');
  });

  test('per-MHz and per-10-MHz power are kept apart', async () => {
    await preload(categoryB('power', { installationParam: { ...MAST, eirpCapability: 37 } }));
    const { cbsdId } = await sas.one('registration', ids('power'));
    const answers = await sas.proxy.call(
      'grant',
      [operation(3550, 27), operation(3560, 28)].map((operationParam) => ({
        cbsdId,
        operationParam,
      })),
    );
    expect(codesOf(answers)).toEqual([0, 103]);
    expect(answers[1].response.responseMessage).toContain('27 dBm/MHz');
  });
});

test.each([
  [{ userId: undefined }, 102, 'userId'],
  [{ userId: 'stranger' }, 103, 'userId'],
  [{ fccId: 'OTHER' }, 103, 'fccId'],
  [{ fccId: ['FCC'] }, 103, 'fccId must be a string'],
  [{ cbsdSerialNumber: 's'.repeat(65) }, 103, 'cbsdSerialNumber'],
  [{ installationParam: { ...INDOOR_SITE, eirpCapability: 31 } }, 103, 'eirpCapability'],
  [{ cbsdCategory: 'B', installationParam: MAST }, 103, 'installationParam'],
  [{ groupingParam: [{ groupType: 'FRIENDS', groupId: '1' }] }, 201, 'groupType'],
])('%j gets %s', async (change, code, words) => {
  const answer = await sas.one('registration', indoorRadio('refused', change));
  expect(answer).toEqual({
    response: {
      ...refusal(code, words.split(' ')[0]),
      responseMessage: expect.stringContaining(words),
    },
  });
});

test('the request wins over preloaded data, field by field', async () => {
  await preload(indoorRadio('merge', { callSign: 'KEPT' }));
  const { cbsdId } = await sas.one('registration', {
    ...ids('merge'),
    installationParam: { height: 9 },
  });
  const { registration } = (await sas.events('--device', cbsdId)).at(-1).data;
  expect(registration).toMatchObject({
    callSign: 'KEPT',
    installation: { heightM: 9, latitudeDeg: 39 },
  });
});

test("an FCC ID's own limit, and Category B indoors", async () => {
  await sas.admin('injectdata/fcc_id', { fccId: 'WEAK', fccMaxEirp: 25 });
  const strong = indoorRadio('s', {
    fccId: 'WEAK',
    installationParam: { ...INDOOR_SITE, eirpCapability: 26 },
  });
  expect((await register(strong)).responseMessage).toContain('25 dBm/10 MHz');
  await preload(categoryB('inside', { installationParam: { ...MAST, indoorDeployment: true } }));
  expect(await register(ids('inside'))).toEqual(refusal(103, 'indoorDeployment'));
});

test('outdoor Category A is judged by its height above average terrain', async () => {
  const outdoors = (site) =>
    indoorRadio('haat', {
      installationParam: { ...INDOOR_SITE, indoorDeployment: false, ...site },
    });
  const ridge = { latitude: 39.6, longitude: -123.68, height: 2 };
  const answers = await sas.proxy.call('registration', [
    outdoors({ height: 6 }),
    outdoors({ height: 6.1 }),
    outdoors(ridge),
    outdoors({ ...ridge, heightType: 'AMSL' }),
    outdoors({ ...ridge, indoorDeployment: true }),
  ]);
  expect(codesOf(answers)).toEqual([0, 103, 103, 0, 0]);
  expect(answers[1].response.responseMessage).toContain('6.10 m above average terrain');
});

describe.each([
  ['RS256', generateKeyPairSync('rsa', { modulusLength: 2048 })],
  ['ES256', generateKeyPairSync('ec', { namedCurve: 'P-256' })],
])('an installer who signs with %s', (alg, { publicKey, privateKey }) => {
  const encode = (json) => Buffer.from(JSON.stringify(json)).toString('base64url');
  const professionalInstallerData = {
    cpiId: alg,
    cpiName: 'Test installer',
    installCertificationTime: '2026-01-31T12:00:00Z',
  };
  function signed(change = {}, header = { alg, typ: 'JWT' }) {
    const payload = {
      fccId: 'FCC',
      cbsdSerialNumber: alg,
      installationParam: MAST,
      professionalInstallerData,
      ...change,
    };
    const [protectedHeader, encodedCpiSignedData] = [encode(header), encode(payload)];
    const signature = sign('sha256', Buffer.from(`${protectedHeader}.${encodedCpiSignedData}`), {
      key: privateKey,
      dsaEncoding: 'ieee-p1363',
    });
    return {
      protectedHeader,
      encodedCpiSignedData,
      digitalSignature: signature.toString('base64url'),
    };
  }
  const withSignature = (cpiSignatureData) => register(categoryB(alg, { cpiSignatureData }));
  const installer = (cpiPublicKey) =>
    sas.admin('injectdata/cpi_user', { cpiId: alg, cpiName: 'Test installer', cpiPublicKey });
  const pem = publicKey.export({ type: 'spki', format: 'pem' });
  beforeAll(() => installer(pem));

  test('vouches for a Category B radio', async () => {
    expect((await withSignature(signed())).responseCode).toBe(0);
  });

  test('leaves a signature in the log, which outlasts a withdrawal', async () => {
    const cpiSignatureData = signed();
    const { cbsdId } = await sas.one('registration', categoryB(alg, { cpiSignatureData }));
    const withdraw = () => sas.admin('withdraw_cpi_user', { cpiId: alg });
    await withdraw();
    expect(await withSignature(cpiSignatureData)).toEqual(refusal(103, 'cpiId'));
    await expect(withdraw()).rejects.toThrow('HTTP 404');
    expect((await sas.events('--device', cbsdId)).at(-1).data.signature).toEqual({
      protectedHeader: cpiSignatureData.protectedHeader,
      payload: cpiSignatureData.encodedCpiSignedData,
      signature: cpiSignatureData.digitalSignature,
    });
    await sas.granted(cbsdId);
    await installer(pem);
    expect((await withSignature(cpiSignatureData)).responseCode).toBe(0);
  });

  test('vouches for nothing else', async () => {
    const moved = signed({ installationParam: { ...MAST, latitude: 40 } }).encodedCpiSignedData;
    const nested = Buffer.from('['.repeat(3000) + ']'.repeat(3000)).toString('base64url');
    for (const [data, code, field] of [
      [{ ...signed(), encodedCpiSignedData: moved }, 103, 'digitalSignature'],
      [{ ...signed(), encodedCpiSignedData: '%%%' }, 103, 'encodedCpiSignedData'],
      [{ ...signed(), encodedCpiSignedData: nested }, 103, 'encodedCpiSignedData'],
      [{ ...signed(), digitalSignature: undefined }, 102, 'digitalSignature'],
      [signed({}, { alg: 'none' }), 103, 'protectedHeader'],
      [signed({ cbsdSerialNumber: 'another' }), 103, 'cbsdSerialNumber'],
      [signed({ fccId: 'another' }), 103, 'fccId'],
      [
        signed({ professionalInstallerData: { ...professionalInstallerData, cpiId: 'nobody' } }),
        103,
        'cpiId',
      ],
      [
        signed({ professionalInstallerData: { ...professionalInstallerData, cpiId: '' } }),
        102,
        'cpiId',
      ],
      [
        signed({ installationParam: { ...MAST, antennaAzimuth: undefined } }),
        200,
        'antennaAzimuth',
      ],
    ]) {
      expect(await withSignature(data)).toEqual(refusal(code, field));
    }
  });

  test('cannot put a private key or nonsense into the log', async () => {
    await expect(installer(privateKey.export({ type: 'pkcs8', format: 'pem' }))).rejects.toThrow(
      'HTTP 400: cpiPublicKey holds a private key',
    );
    await expect(installer('nonsense')).rejects.toThrow('HTTP 400: cpiPublicKey must be');
  });
});

test('registering again keeps the id and ends the grants; a refused attempt does not', async () => {
  const { cbsdId } = await sas.one('registration', indoorRadio('again'));
  const beat = await sas.granted(cbsdId);
  await register(indoorRadio('again', { userId: 'stranger' }));
  expect((await sas.one('heartbeat', beat)).response.responseCode).toBe(0);
  expect((await sas.one('registration', indoorRadio('again'))).cbsdId).toBe(cbsdId);
  expect((await sas.one('heartbeat', beat)).response).toEqual(refusal(103, 'grantId'));
});

test('a blacklist takes in one device or a whole FCC ID, registered or not', async () => {
  await sas.admin('injectdata/fcc_id', { fccId: 'BAD' });
  const radios = ['1', '2'].map((serial) => indoorRadio(serial, { fccId: 'BAD' }));
  const beats = await Promise.all(
    (await sas.proxy.call('registration', radios)).map(({ cbsdId }) => sas.granted(cbsdId)),
  );
  await sas.admin('injectdata/blacklist_fcc_id_and_serial_number', {
    fccId: 'BAD',
    serialNumber: '1',
  });
  expect(codesOf(await sas.proxy.call('heartbeat', beats))).toEqual([101, 0]);
  await sas.admin('injectdata/blacklist_fcc_id', { fccId: 'BAD' });
  expect(codesOf(await sas.proxy.call('heartbeat', beats))).toEqual([101, 101]);
  expect(codesOf(await sas.proxy.call('registration', radios))).toEqual([101, 101]);
  expect(codesOf(await sas.proxy.call('deregistration', beats))).toEqual([0, 0]);
});

test('each blacklisting is lifted by itself, and the grants go on', async () => {
  const fccId = 'PARDONED';
  await sas.admin('injectdata/fcc_id', { fccId });
  const beats = [];
  for (const cbsdSerialNumber of ['1', '2'])
    beats.push(await sas.granted(await sas.registered({ fccId, cbsdSerialNumber })));
  await sas.admin('injectdata/blacklist_fcc_id', { fccId });
  await sas.admin('injectdata/blacklist_fcc_id_and_serial_number', { fccId, serialNumber: '1' });
  const lift = (serialNumber) =>
    sas.admin('lift_blacklist_fcc_id_and_serial_number', { fccId, serialNumber });
  const codes = async () => codesOf(await sas.proxy.call('heartbeat', beats));
  await expect(lift(undefined)).rejects.toThrow('HTTP 400');
  await expect(lift('2')).rejects.toThrow('HTTP 404');
  expect(await codes()).toEqual([101, 101]);
  await sas.admin('lift_blacklist_fcc_id', { fccId });
  expect(await codes()).toEqual([101, 0]);
  await lift('1');
  expect(await codes()).toEqual([0, 0]);
});

describe.each([
  ['userId', 'user_id'],
  ['fccId', 'fcc_id'],
])('removing a %s', (field, route) => {
  const entry = { [field]: 'GONE' };
  const add = () => sas.admin(`injectdata/${route}`, entry);
  const remove = () => sas.admin(`remove_${route}`, entry);

  test('deregisters its radios and no others, until it is added and they register again', async () => {
    await add();
    const beats = [
      await sas.granted(await sas.registered(entry)),
      await sas.granted(await sas.registered()),
    ];
    await remove();
    expect(codesOf(await sas.proxy.call('heartbeat', beats))).toEqual([105, 0]);
    expect(await register(indoorRadio('late', entry))).toEqual(refusal(103, field));
    await expect(remove()).rejects.toThrow('HTTP 404');
    await add();
    expect(codesOf(await sas.proxy.call('heartbeat', beats))).toEqual([105, 0]);
    await sas.registered(entry);
  });

  test('leaves no radio that was registering at that moment', async () => {
    await add();
    const items = Array.from({ length: 20 }, (_, n) => indoorRadio(`racing-${n}`, entry));
    const [answers] = await Promise.all([sas.proxy.call('registration', items), remove()]);
    const asks = answers.map(({ cbsdId = 'refused' }) => ({
      cbsdId,
      operationParam: operation(3550),
    }));
    expect(codesOf(await sas.proxy.call('grant', asks))).toEqual(
      answers.map(({ cbsdId }) => (cbsdId ? 105 : 103)),
    );
  });
});

test('a radio that the operator deregisters is told so with 105', async () => {
  const beat = await sas.granted(await sas.registered());
  await sas.admin('deregister_cbsd', { cbsdId: beat.cbsdId, reason: 'Wrong position' });
  expect((await sas.one('heartbeat', beat)).response.responseCode).toBe(105);
  expect(codesOf(await sas.proxy.call('deregistration', [beat, beat]))).toEqual([0, 103]);
  await expect(sas.admin('deregister_cbsd', { cbsdId: beat.cbsdId })).rejects.toThrow('HTTP 404');
});

test('the log that holds these records drops none for age or for room', async () => {
  const { flags } = JSON.parse(readFileSync(join(sas.state, 'running.json'), 'utf8'));
  const lifetime = testLifetime();
  const nats = await connectNats([flags.natsUrl], 'test', lifetime);
  const { config } = await (await nats.jetstreamManager()).streams.info('EVENTS');
  await lifetime.end();
  expect(config).toMatchObject({
    retention: 'limits',
    max_age: 0,
    max_msgs_per_subject: -1,
    discard: 'new',
  });
});
