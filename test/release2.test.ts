// The names are spelled out here on purpose: this is what a radio sends and gets.
import { generateKeyPairSync, sign } from 'node:crypto';
import { RegistrationServiceDefinition } from '@breakwater/contracts';
import { connectGrpc } from '@breakwater/runtime';
import { testLifetime } from '@breakwater/test-support/nats';
import { beforeAll, describe, expect, test } from 'vitest';
import { findRunning } from '../cli/src/hosting/running-file.ts';
import { earthStation, reportClear, siteAt } from './incumbents.fixture.ts';
import {
  codesOf,
  INDOOR_SITE,
  indoorRadio,
  operation,
  range,
  startProcess,
  startSas,
  type Sas,
} from './sas.fixture.ts';

const [GROUPS, ANTENNA, CPE] = [
  'WF_ENH_GROUP_HANDLING',
  'WF_ENH_ANTENNA_PATTERN',
  'WF_CPE_CBSD_INDICATOR',
];
const OURS = [CPE, ANTENNA, GROUPS];
const SUCCESS = { responseCode: 0, responseMessage: 'Success' };

let sas: Sas;
beforeAll(async () => {
  sas = await startSas();
  await sas.approveDefaults();
});

const listing = (...cbsdFeatureCapabilityList) => ({ cbsdFeatureCapabilityList });
const group = (groupType, groupId, memberRole?) => ({
  groupType,
  groupId,
  groupInfo: memberRole && { memberRole },
});
const member = (...groupingParam) => ({ ...listing(GROUPS), groupingParam });
const exchange = (cbsdId, more) => sas.one('featureCapabilityExchange', { cbsdId, ...more });
const ask = (cbsdId, operationParam, more = {}) =>
  sas.one('grant', { cbsdId, operationParam, ...more });
const beatOf = ({ cbsdId, grantId }) => ({ cbsdId, grantId, operationState: 'GRANTED' });
const beat = (...grants) => sas.proxy.call('heartbeat', grants.map(beatOf));

/** Every method in turn, each with `more` in its request. */
async function life(serial, more, registration = {}) {
  const registered = await sas.one(
    'registration',
    indoorRadio(serial, { ...more, ...registration }),
  );
  const { cbsdId } = registered;
  const inquired = await sas.one('spectrumInquiry', {
    cbsdId,
    inquiredSpectrum: [range(3550)],
    ...more,
  });
  const granted = await ask(cbsdId, operation(3550), more);
  const rest = [
    await sas.one('heartbeat', { ...beatOf(granted), ...more }),
    await sas.one('relinquishment', { cbsdId, grantId: granted.grantId, ...more }),
    await sas.one('deregistration', { cbsdId, ...more }),
  ];
  return [registered, inquired, granted, ...rest];
}

describe('a radio that has not negotiated a feature', () => {
  const shapeOf = (answers) => answers.map((answer) => [answer.response, ...Object.keys(answer)]);
  const subordinate = [group('PRINCIPAL_SUBORDINATE_SFG', 'nobody', 'SUBORDINATE')];
  const wellFormed = [
    { groupingParam: subordinate, cpeCbsdIndication: true },
    { installationParam: { ...INDOOR_SITE, antennaVerticalBeamwidth: 10 } },
  ];
  const malformed = [
    { groupingParam: 'all', cpeCbsdIndication: 'yes' },
    {
      groupingParam: [{ ...subordinate[0], groupInfo: 7 }],
      installationParam: { ...INDOOR_SITE, antennaVerticalBeamwidth: 'wide' },
    },
  ];

  test.each([
    ['well-formed', wellFormed],
    ['malformed', malformed],
  ])(
    'gets the same answer from every method with %s Release 2 fields as without',
    async (name, [more, own]) => {
      const plain = shapeOf(await life(`plain ${name}`, {}));
      expect(plain.map(([response]) => response)).toEqual(Array(6).fill(SUCCESS));
      expect(shapeOf(await life(`release 1 ${name}`, more, own))).toEqual(plain);

      const [registered, ...rest] = await life(`empty ${name}`, more, { ...own, ...listing() });
      expect(registered).toEqual({
        cbsdId: registered.cbsdId,
        sasFeatureCapabilityList: OURS,
        response: SUCCESS,
      });
      expect(shapeOf(rest)).toEqual(plain.slice(1));
    },
  );

  test('leaves no group and no indication in the log', async () => {
    await life('logged', ...wellFormed);
    const events = await sas.events('--device', 'FCC:logged');
    expect(events.length).toBeGreaterThan(3);
    expect(JSON.stringify(events)).not.toMatch(/SFG|cpe|Groups|features/);
  });
});

describe('feature capability exchange', () => {
  test('either spelling of the group feature counts, and unknown features are passed over', async () => {
    const more = { ...listing('WF_ENHANCED_GROUP_HANDLING', 'ACME_TURBO') };
    const groupingParam = [group('SEPARABLE_SFG', 's'), group('PASSIVE_DAS', 'p')];
    expect(
      await sas.one('registration', indoorRadio('spelled', { ...more, groupingParam })),
    ).toMatchObject({
      sasFeatureCapabilityList: OURS,
      groupingConfig: [
        { groupType: 'SEPARABLE_SFG', groupId: 's', supportedBySas: true },
        { groupType: 'PASSIVE_DAS', groupId: 'p', supportedBySas: false },
      ],
    });
  });

  test('a Release 1 radio becomes Release 2 and back, and keeps its grant', async () => {
    const cbsdId = await sas.registered();
    const granted = await sas.granted(cbsdId);
    const joined = { ...member(group('PRINCIPAL_SUBORDINATE_SFG', 'x')), ...listing(GROUPS, CPE) };
    for (let repeat = 0; repeat < 2; repeat++) {
      expect(await exchange(cbsdId, { ...joined, cpeCbsdIndication: true })).toMatchObject({
        cbsdId,
        sasFeatureCapabilityList: OURS,
        response: SUCCESS,
      });
    }
    // As a CPE it is a subordinate, and it has no principal.
    expect(codesOf(await beat(granted))).toEqual([501]);
    await exchange(cbsdId, listing());
    expect(codesOf(await beat(granted))).toEqual([0]);
    const types = (await sas.events('--device', cbsdId)).map(({ type }) => type);
    const pair = ['RadioFeaturesExchanged', 'RadioGroupsChanged'];
    expect(types.filter((type) => pair.includes(type))).toEqual([...pair, ...pair]);
  });

  test('a bad exchange is refused by name', async () => {
    const cbsdId = await sas.registered();
    const answers = await sas.proxy.call('featureCapabilityExchange', [
      { cbsdId },
      { cbsdId, cbsdFeatureCapabilityList: GROUPS },
      { cbsdId: 'unknown', ...listing() },
      { cbsdId, ...listing(CPE), cpeCbsdIndication: 'yes' },
      { cbsdId, ...member(group('FRIENDS', 'x')) },
    ]);
    expect(
      answers.map(({ response }) => [response.responseCode, ...response.responseData]),
    ).toEqual([
      [102, 'cbsdFeatureCapabilityList'],
      [103, 'cbsdFeatureCapabilityList'],
      [103, 'cbsdId'],
      [103, 'cpeCbsdIndication'],
      [201, 'groupingParam[0].groupType'],
    ]);
    expect(JSON.stringify(answers)).not.toContain('sasFeatureCapabilityList');
  });

  test('when our features have changed, a Release 2 radio is asked to exchange until it does', async () => {
    // Registration as it was before the operator offered the CPE-CBSD indicator.
    const { output, stop } = await startProcess([
      'serve',
      'registration',
      '--withheld-features',
      CPE,
      '--state',
      sas.state,
    ]);
    const older = connectGrpc(RegistrationServiceDefinition, {
      address: /grpc (\S+)/.exec(output.stdout)![1],
      token: (await findRunning(sas.state))!.flags.grpcToken,
      lifetime: testLifetime(),
    });
    const [release2, release1] = [await sas.registered(), await sas.registered()];
    const { answers } = await older.exchangeFeatures({
      items: [{ cbsdId: release2, faults: [], release2: { features: { ids: [CPE] }, faults: [] } }],
    });
    expect(answers[0].release2.features.ids).toEqual([ANTENNA, GROUPS]);
    await stop();
    async function triggers(cbsdId) {
      const inquired = await sas.one('spectrumInquiry', {
        cbsdId,
        inquiredSpectrum: [range(3550)],
      });
      const granted = await ask(cbsdId, operation(3550));
      const rest = [...(await beat(granted)), await sas.one('relinquishment', beatOf(granted))];
      return [inquired, granted, ...rest].map((answer) => answer.featureCapabilityExchangeTrigger);
    }
    expect(await triggers(release2)).toEqual(Array(4).fill(true));
    expect(await triggers(release1)).toEqual(Array(4).fill(undefined));
    await exchange(release2, listing(CPE));
    expect(await triggers(release2)).toEqual(Array(4).fill(undefined));
  });
});

test('the vertical beamwidth is taken from a request, a signature or preloaded data', async () => {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const cpiPublicKey = publicKey.export({ type: 'spki', format: 'pem' });
  await sas.admin('injectdata/cpi_user', { cpiId: 'cpi', cpiName: 'Test', cpiPublicKey });
  const site = (antennaVerticalBeamwidth) => ({ ...INDOOR_SITE, antennaVerticalBeamwidth });
  function signed(widthDeg) {
    const professionalInstallerData = {
      cpiId: 'cpi',
      cpiName: 'Test',
      installCertificationTime: '2026-01-31T12:00:00Z',
    };
    const payload = {
      fccId: 'FCC',
      cbsdSerialNumber: 'beam',
      installationParam: site(widthDeg),
      professionalInstallerData,
    };
    const parts = [{ alg: 'ES256' }, payload].map((json) =>
      Buffer.from(JSON.stringify(json)).toString('base64url'),
    );
    const signature = sign('sha256', Buffer.from(parts.join('.')), {
      key: privateKey,
      dsaEncoding: 'ieee-p1363',
    });
    const [protectedHeader, encodedCpiSignedData] = parts;
    return {
      cpiSignatureData: {
        protectedHeader,
        encodedCpiSignedData,
        digitalSignature: signature.toString('base64url'),
      },
    };
  }
  await sas.admin('injectdata/conditional_registration', {
    registrationData: [indoorRadio('beam', { installationParam: site(30) })],
  });
  const requests = [
    {},
    { installationParam: site(20) },
    signed(10),
    { installationParam: site(400) },
    signed(400),
  ];
  const items = requests.map((more) => indoorRadio('beam', { ...listing(ANTENNA), ...more }));
  expect(codesOf(await sas.proxy.call('registration', items))).toEqual([0, 0, 0, 103, 103]);
  const widths = (await sas.events('--device', 'FCC:beam'))
    .filter(({ type }) => type === 'RadioRegistered')
    .map(({ data }) => data.registration.installation.antennaVerticalBeamwidthDeg);
  expect(widths).toEqual([30, 20, 10]);
});

describe('groups', () => {
  test.each([
    [[group('FRIENDS', 'x')], 201, '[0].groupType'],
    [[group('SEPARABLE_SFG', 'x'), group('INTERDEPENDENT_SFG', 'y')], 201, '[1].groupType'],
    [[group('COEXISTENCE_GROUP', 'x'), group('COEXISTENCE_GROUP', 'y')], 201, '[1].groupType'],
    [[group('PASSIVE_DAS', 'x'), group('PASSIVE_DAS', 'x')], 201, '[1].groupId'],
    [[group('SEPARABLE_SFG', 'x', 'PRINCIPAL')], 201, '[0].groupInfo.memberRole'],
    [[group('PRINCIPAL_SUBORDINATE_SFG', 'x', 'BOSS')], 103, '[0].groupInfo.memberRole'],
    [[{ groupType: 'SEPARABLE_SFG' }], 102, '[0].groupId'],
  ])('%j gets %s from every method that takes it', async (groupingParam, responseCode, field) => {
    const granted = await sas.granted(await sas.registered(listing(GROUPS)));
    const { cbsdId } = granted;
    const answers = await Promise.all([
      sas.one('registration', indoorRadio('bad group', member(...groupingParam))),
      exchange(cbsdId, member(...groupingParam)),
      sas.one('spectrumInquiry', { cbsdId, inquiredSpectrum: [range(3550)], groupingParam }),
      ask(cbsdId, operation(3600), { groupingParam }),
      sas.one('heartbeat', { ...granted, groupingParam }),
    ]);
    for (const answer of answers) {
      expect(answer.response).toMatchObject({
        responseCode,
        responseData: [`groupingParam${field}`],
      });
      expect(answer).not.toHaveProperty('groupingConfig');
    }
    expect(codesOf(await beat(granted))).toEqual([0]);
  });

  test('a radio joins in one request and leaves in another, and saying so again appends nothing', async () => {
    const groupingParam = [group('SEPARABLE_SFG', 'come and go')];
    await sas.granted(await sas.registered(member(...groupingParam)), 3600);
    const cbsdId = await sas.registered(listing(GROUPS));
    const inquired = await sas.one('spectrumInquiry', {
      cbsdId,
      inquiredSpectrum: [range(3550, 3700)],
      groupingParam,
    });
    expect(inquired).toMatchObject({
      availableChannel: [{ frequencyRange: range(3600) }],
      groupingConfig: [{ groupId: 'come and go', supportedBySas: true }],
    });
    expect((await ask(cbsdId, operation(3650))).operationParam).toEqual(operation(3600));
    const granted = await ask(cbsdId, operation(3600), { groupingParam });
    await sas.one('heartbeat', { ...beatOf(granted), groupingParam });
    await sas.one('relinquishment', beatOf(granted));
    expect(await ask(cbsdId, operation(3650), { groupingParam: [] })).toMatchObject({
      groupingConfig: [],
      response: SUCCESS,
    });
    const events = await sas.events('--device', cbsdId);
    expect(events.filter(({ type }) => type === 'RadioGroupsChanged')).toHaveLength(2);
  });

  test('a principal is granted before its subordinates, wherever it stands in the batch', async () => {
    const roles = ['SUBORDINATE', 'SUBORDINATE', 'PRINCIPAL'];
    const cbsdIds = await Promise.all(
      roles.map((role) =>
        sas.registered(member(group('PRINCIPAL_SUBORDINATE_SFG', 'sector', role))),
      ),
    );
    const items = cbsdIds.map((cbsdId, n) => ({
      cbsdId,
      operationParam: operation(n === 1 ? 3650 : 3600),
    }));
    const answers = await sas.proxy.call('grant', items);
    expect(answers.map(({ cbsdId }) => cbsdId)).toEqual(cbsdIds);
    expect(codesOf(answers)).toEqual([0, 400, 0]);

    // The same holds for roles that the batch itself brings.
    const joining = await Promise.all(
      roles.map(async (role) => ({
        cbsdId: await sas.registered(listing(GROUPS)),
        operationParam: operation(3600),
        groupingParam: [group('PRINCIPAL_SUBORDINATE_SFG', 'next sector', role)],
      })),
    );
    expect(codesOf(await sas.proxy.call('grant', joining))).toEqual([0, 0, 0]);
  });

  test('beside an earth station, an interdependent group is told one power that fits them all', async () => {
    await sas.admin('injectdata/fss', earthStation('dish', range(3550, 4200)));
    await reportClear(sas);
    const das = member(group('INTERDEPENDENT_SFG', 'das'));
    const cbsdIds = await Promise.all(
      [39.45, 39.44, 39.43].map((lat) =>
        sas.registered({ ...das, installationParam: siteAt(lat, -123.3) }),
      ),
    );
    const askAll = (operationParam) =>
      sas.proxy.call(
        'grant',
        cbsdIds.map((cbsdId) => ({ cbsdId, operationParam })),
      );
    const strong = await askAll(operation(3660, 20));
    await expect.poll(async () => (await beat(...strong))[0].operationParam).toBeDefined();
    const held = await beat(...strong);
    expect(codesOf(held)).toEqual([501, 501, 501]);
    const [{ operationParam }] = held;
    expect(operationParam.maxEirp).toBeLessThan(20);
    expect(held.map((answer) => answer.operationParam)).toEqual(Array(3).fill(operationParam));

    await sas.proxy.call('relinquishment', strong.map(beatOf));
    expect(codesOf(await beat(...(await askAll(operationParam))))).toEqual([0, 0, 0]);
  });
});
