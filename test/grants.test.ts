import { beforeAll, expect, test } from 'vitest';
import { codesOf, indoorRadio, operation, range, startSas, type Sas } from './sas.fixture.ts';

let sas: Sas;
beforeAll(async () => {
  sas = await startSas(['--profile', 'certification']);
  await sas.approveDefaults();
});

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/;
const SUCCESS = { responseCode: 0, responseMessage: 'Success' };

test('from inquiry to deregistration, each reply holds exactly its fields', async () => {
  const cbsdId = await sas.registered();
  const channel = (frequencyRange) => ({
    frequencyRange,
    channelType: 'GAA',
    ruleApplied: 'FCC_PART_96',
    maxEirp: 20,
  });
  expect(
    await sas.one('spectrumInquiry', {
      cbsdId,
      inquiredSpectrum: [range(3555, 3570), range(3560, 3575)],
    }),
  ).toEqual({
    cbsdId,
    availableChannel: [range(3555, 3560), range(3560), range(3570, 3575)].map(channel),
    response: SUCCESS,
  });

  const granted = await sas.one('grant', { cbsdId, operationParam: operation(3560) });
  const { grantId } = granted;
  const time = expect.stringMatching(TIME);
  expect(granted).toEqual({
    cbsdId,
    grantId,
    grantExpireTime: time,
    heartbeatInterval: 60,
    channelType: 'GAA',
    response: SUCCESS,
  });

  const sentAtMs = Date.now();
  const beat = await sas.one('heartbeat', {
    cbsdId,
    grantId,
    operationState: 'GRANTED',
    grantRenew: true,
  });
  expect(beat).toEqual({
    cbsdId,
    grantId,
    transmitExpireTime: time,
    grantExpireTime: time,
    heartbeatInterval: 60,
    response: SUCCESS,
  });
  expect(Date.parse(beat.transmitExpireTime)).toBeGreaterThan(sentAtMs + 239_000);
  expect(Date.parse(beat.transmitExpireTime)).toBeLessThanOrEqual(Date.now() + 240_000);

  expect(await sas.one('relinquishment', { cbsdId, grantId })).toEqual({
    cbsdId,
    grantId,
    response: SUCCESS,
  });
  expect(await sas.one('deregistration', { cbsdId })).toEqual({ cbsdId, response: SUCCESS });
});

test('a proxy that forgot a grant is told its id, even within one batch', async () => {
  const ask = { cbsdId: await sas.registered(), operationParam: operation(3550) };
  const [first, second] = await sas.proxy.call('grant', [ask, ask]);
  expect(second).toEqual({
    cbsdId: ask.cbsdId,
    response: {
      responseCode: 401,
      responseMessage: expect.stringContaining('3550-3560 MHz'),
      responseData: [first.grantId],
    },
  });
});

test('a proxy may always report GRANTED, but not AUTHORIZED before its first heartbeat', async () => {
  const beat = await sas.granted(await sas.registered());
  const authorized = { ...beat, operationState: 'AUTHORIZED' };
  expect(
    codesOf(await sas.proxy.call('heartbeat', [authorized, beat, beat, beat, authorized])),
  ).toEqual([502, 0, 0, 0, 0]);
});

test('every refusal names its field, and echoes only ids that are known', async () => {
  const beat = await sas.granted(await sas.registered());
  const { cbsdId, grantId } = beat;
  const backwards = { maxEirp: 0, operationFrequencyRange: range(3600, 3590) };
  for (const [method, item, code, field, echoed] of [
    ['heartbeat', {}, 102, 'cbsdId', {}],
    [
      'heartbeat',
      { ...beat, operationState: undefined },
      102,
      'operationState',
      { cbsdId, grantId },
    ],
    ['heartbeat', { ...beat, grantRenew: 'yes' }, 103, 'grantRenew', { cbsdId, grantId }],
    ['heartbeat', { ...beat, grantId: 'other' }, 103, 'grantId', { cbsdId }],
    ['heartbeat', { ...beat, cbsdId: 7 }, 103, 'cbsdId', {}],
    ['heartbeat', 'text', 102, 'item', {}],
    ['relinquishment', { grantId }, 102, 'cbsdId', {}],
    ['deregistration', { cbsdId: 'a.>.*' }, 103, 'cbsdId', {}],
    [
      'grant',
      { cbsdId, operationParam: { maxEirp: 0 } },
      102,
      'operationFrequencyRange',
      { cbsdId },
    ],
    ['grant', { cbsdId, operationParam: backwards }, 103, 'lowFrequency', { cbsdId }],
    [
      'grant',
      { cbsdId, operationParam: operation(3601) },
      103,
      'operationFrequencyRange',
      { cbsdId },
    ],
    [
      'grant',
      { cbsdId, operationParam: operation(3695) },
      300,
      'operationFrequencyRange',
      { cbsdId },
    ],
    ['spectrumInquiry', { cbsdId, inquiredSpectrum: [] }, 102, 'inquiredSpectrum', { cbsdId }],
    [
      'spectrumInquiry',
      { cbsdId, inquiredSpectrum: [range(3550), range(3540)] },
      300,
      'inquiredSpectrum[1]',
      { cbsdId },
    ],
  ]) {
    const { response, transmitExpireTime, ...rest } = await sas.one(method, item);
    expect([response.responseCode, rest], field).toEqual([code, echoed]);
    expect(response.responseMessage).toContain(field);
    expect(response.responseData.join()).toContain(field);
    if (method === 'heartbeat') expect(Date.parse(transmitExpireTime)).toBeLessThan(Date.now());
  }
});

test('an exclusion zone refuses new grants and ends old ones', async () => {
  const cbsdId = await sas.registered({
    installationParam: { ...indoorRadio('').installationParam, latitude: 35.5 },
  });
  const beat = await sas.granted(cbsdId);
  const geometry = {
    type: 'Polygon',
    coordinates: [
      [
        [-99, 35, 0],
        [-97, 35, 0],
        [-97, 36, 0],
        [-99, 36, 0],
        [-99, 35, 0],
      ],
    ],
  };
  const zone = { type: 'FeatureCollection', features: [{ type: 'Feature', geometry }] };
  const {
    ids: [zoneId],
  } = await sas.admin('injectdata/exclusion_zone', {
    zone,
    frequencyRanges: [range(3550, 3650)],
  });

  expect(await sas.one('heartbeat', beat)).toMatchObject({
    grantId: beat.grantId,
    response: { responseCode: 500 },
  });
  const answers = await sas.proxy.call(
    'grant',
    [3640, 3650].map((low) => ({ cbsdId, operationParam: operation(low) })),
  );
  expect(codesOf(answers)).toEqual([400, 0]);
  expect(answers[0].response.responseMessage).toContain(zoneId);
});

test('measurements are asked of radios that can make them, and then checked', async () => {
  await sas.admin('trigger/meas_report_in_registration_response');
  await sas.admin('trigger/meas_report_in_heartbeat_response');
  const [without, withGrant] = ['RECEIVED_POWER_WITHOUT_GRANT', 'RECEIVED_POWER_WITH_GRANT'];
  const [able, unable] = await sas.proxy.call('registration', [
    indoorRadio('able', { measCapability: [without, withGrant] }),
    indoorRadio('unable'),
  ]);
  expect([able.measReportConfig, unable.measReportConfig]).toEqual([[without], undefined]);

  const report = (count, measBandwidth = 10e6) => ({
    rcvdPowerMeasReports: Array.from({ length: count }, (_, n) => ({
      measFrequency: 3550e6 + n * 10e6,
      measBandwidth,
      measRcvdPower: -90,
    })),
  });
  const asks = [undefined, report(10), report(15, 15e6), report(15)].map((measReport) => ({
    cbsdId: able.cbsdId,
    operationParam: operation(3550),
    measReport,
  }));
  const answers = await sas.proxy.call('grant', asks);
  expect(codesOf(answers)).toEqual([102, 102, 103, 0]);

  const beat = { cbsdId: able.cbsdId, grantId: answers[3].grantId, operationState: 'GRANTED' };
  const beats = await sas.proxy.call('heartbeat', [
    beat,
    { ...beat, measReport: {} },
    { ...beat, measReport: report(1) },
  ]);
  expect([codesOf(beats), beats[0].measReportConfig]).toEqual([[0, 102, 0], [withGrant]]);
});

test('the simulated ESC starts with every DPA active, and a lost one activates all', async () => {
  const coast = { ...indoorRadio('').installationParam, latitude: 39.5, longitude: -123.6 };
  const beat = await sas.granted(await sas.registered({ installationParam: coast }));
  const after = async (route, body) => (
    await sas.admin(`trigger/${route}`, body),
    (await sas.one('heartbeat', beat)).response.responseCode
  );
  expect(await after('load_dpas')).toBe(501);
  expect(await after('bulk_dpa_activation', { activate: false })).toBe(0);
  expect(await after('dpa_activation', { dpaId: 'Demo1', frequencyRange: range(3560) })).toBe(0);
  expect(await after('dpa_activation', { dpaId: 'Demo1', frequencyRange: range(3550) })).toBe(501);
  expect(
    await after('dpa_deactivation', { dpaId: 'Demo1', frequencyRange: range(3550, 3650) }),
  ).toBe(0);
  expect(await after('disconnect_esc')).toBe(501);
});

test('a reset forgets everything, and the auditor still has it all', async () => {
  const cbsdId = await sas.registered();
  await sas.admin('reset');
  expect((await sas.one('deregistration', { cbsdId })).response.responseCode).toBe(103);
  expect((await sas.one('registration', indoorRadio('new'))).response.responseCode).toBe(103);
  expect(await sas.admin('get_dpas')).toEqual({ dpas: [] });
  expect((await sas.events('--device', cbsdId)).map(({ type }) => type)).toEqual([
    'FccIdAdded',
    'RadioRegistered',
  ]);
});
