import { beforeAll, beforeEach, expect, test } from 'vitest';
import {
  earthStation,
  palRecord,
  peerRadio,
  ppaZone,
  siteAt,
  square,
  STATION,
  wirelessZone,
} from './incumbents.fixture.ts';
import { operation, range, startSas, type Sas } from './sas.fixture.ts';

let sas: Sas;
beforeAll(async () => {
  sas = await startSas(['--profile', 'certification', '--admission', 'instant']);
});
beforeEach(async () => {
  await sas.admin('reset');
  await sas.approveDefaults();
});

/** About 1.1 km north of the earth station. */
const NEAR = siteAt(39.51, -123.3);
const radioAt = (installationParam = NEAR) => sas.registered({ installationParam });
const codeOf = async (beat) => (await sas.one('heartbeat', beat)).response.responseCode;

/** Asks for a grant and sends its first heartbeat. */
async function tryOut(cbsdId, operationParam) {
  const granted = await sas.one('grant', { cbsdId, operationParam });
  const beat = { cbsdId, grantId: granted.grantId, operationState: 'GRANTED' };
  const answer = granted.grantId ? await sas.one('heartbeat', beat) : granted;
  return {
    ...answer,
    beat,
    code: answer.response.responseCode,
    message: answer.response.responseMessage,
  };
}

async function maxEirpOn(cbsdId, lowMhz) {
  const { availableChannel } = await sas.one('spectrumInquiry', {
    cbsdId,
    inquiredSpectrum: [range(lowMhz)],
  });
  return availableChannel[0]?.maxEirp;
}

test("an inquiry's maxEirp is true: that much transmits at once and through the daily run, and a little more does not", async () => {
  await sas.admin('injectdata/fss', earthStation('dish'));
  const cbsdId = await radioAt();
  const maxEirp = await maxEirpOn(cbsdId, 3620);
  expect(maxEirp).toBeLessThan(15);

  const tooMuch = await tryOut(cbsdId, operation(3620, maxEirp + 0.2));
  expect(tooMuch).toMatchObject({ code: 501, message: expect.stringMatching(/dB over.*dish/) });
  const [assessed] = (await sas.events('--device', cbsdId)).filter(
    ({ type }) => type === 'GrantAssessed',
  );
  expect(assessed.data.held).toMatchObject({
    entityId: 'dish',
    rule: expect.stringContaining('R0-IPM-01'),
    point: { latDeg: 39.5 },
  });
  expect(assessed.data.held.excessDb).toBeGreaterThan(0);
  expect(assessed.data.held.excessDb).toBeLessThan(0.21);
  expect((await sas.admin('explain_cbsd', { cbsdId })).grants).toMatchObject([
    { standing: 'held', explanations: [assessed.data.held] },
  ]);

  await sas.one('relinquishment', tooMuch.beat);
  const { beat, code } = await tryOut(cbsdId, operation(3620, maxEirp));
  await sas.dailyRun();
  expect([code, await codeOf(beat)]).toEqual([0, 0]);
});

test('margin that one radio has spent comes back when it relinquishes', async () => {
  await sas.admin('injectdata/fss', earthStation('dish'));
  const [first, second] = [await radioAt(), await radioAt()];
  const whole = await maxEirpOn(second, 3620);
  const { beat } = await tryOut(first, operation(3620, whole - 3));
  expect(await maxEirpOn(second, 3620)).toBeCloseTo(whole - 3, 0);
  await sas.one('relinquishment', beat);
  expect(await maxEirpOn(second, 3620)).toBe(whole);
});

test('a grant that does not fit is offered the least crowded channel that does, or else less power', async () => {
  await sas.admin('injectdata/fss', earthStation('dish', range(3570, 4200)));
  expect((await tryOut(await radioAt(siteAt(39.55, -123.3)), operation(3550, -20))).code).toBe(0);
  const cbsdId = await radioAt();
  const elsewhere = await tryOut(cbsdId, operation(3620, 15));
  expect([elsewhere.code, elsewhere.operationParam]).toEqual([501, operation(3560, 15)]);
  expect((await tryOut(cbsdId, elsewhere.operationParam)).code).toBe(0);

  await sas.admin('injectdata/fss', earthStation('dish', range(3550, 4200)));
  const other = await radioAt();
  const weaker = await tryOut(other, operation(3620, 15));
  expect(weaker.operationParam).toEqual(operation(3620, await maxEirpOn(other, 3620)));
});

test('the daily run shares a margin fairly, and tells each radio that must lose power what to ask for', async () => {
  const radios = [await radioAt(), await radioAt()];
  const strong = await Promise.all(radios.map((cbsdId) => tryOut(cbsdId, operation(3620, 20))));
  const faint = await tryOut(await radioAt(), operation(3620, -60));
  await sas.admin('injectdata/fss', earthStation('dish'));
  expect((await sas.dailyRun()).plan).toMatchObject({ grantCount: 3, terminatedCount: 2 });

  expect(await codeOf(faint.beat)).toBe(0);
  const ended = await sas.proxy.call(
    'heartbeat',
    strong.map(({ beat }) => beat),
  );
  expect(ended[0].response).toMatchObject({
    responseCode: 500,
    responseMessage: expect.stringContaining('dish'),
  });
  expect(ended[1].operationParam).toEqual(ended[0].operationParam);
  for (const cbsdId of radios) expect((await tryOut(cbsdId, ended[0].operationParam)).code).toBe(0);
  const [terminated] = (await sas.events('--device', radios[0])).filter(
    ({ type }) => type === 'GrantTerminated',
  );
  expect(terminated.data.explanation).toMatchObject({
    entityId: 'dish',
    channel: { lowHz: expect.any(Number) },
    excessDb: expect.any(Number),
  });
});

test('a radio is in one margin group at most', async () => {
  const cbsdIds = [await radioAt()];
  await sas.admin('set_margin_group', { groupId: 'site', cbsdIds });
  await expect(sas.admin('set_margin_group', { groupId: 'other', cbsdIds })).rejects.toThrow(
    'another group',
  );
  await sas.admin('set_margin_group', { groupId: 'site', cbsdIds: [] });
  await sas.admin('set_margin_group', { groupId: 'other', cbsdIds });
});

test('an agreed level replaces the standard one until it is withdrawn', async () => {
  await sas.admin('injectdata/fss', earthStation('dish'));
  const cbsdId = await radioAt();
  const standard = await maxEirpOn(cbsdId, 3620);
  await sas.admin('agree_protection_level', {
    id: 'dish',
    levelDbm: -126,
    terms: 'Letter of agreement',
  });
  const { beat, code } = await tryOut(cbsdId, operation(3620, standard + 2.9));
  expect(code).toBe(0);
  await sas.admin('agree_protection_level', { id: 'dish' });
  expect(await codeOf(beat)).toBe(501);
  await sas.admin('withdraw_incumbent', { id: 'dish' });
  expect(await codeOf(beat)).toBe(0);
});

test('a sensor is protected by its antenna pattern', async () => {
  const azimuthRadiationPattern = Array.from({ length: 360 }, (_, angle) => ({
    angle,
    gain: angle < 90 || angle > 270 ? 0 : -20,
  }));
  const installationParam = {
    latitude: 39.5,
    longitude: -123.3,
    height: 10,
    heightType: 'AGL',
    antennaAzimuth: 0,
    azimuthRadiationPattern,
  };
  await sas.admin('injectdata/esc_sensor', {
    record: { id: 'esc_sensor/test/1', installationParam },
  });
  const [ahead, behind] = [
    await radioAt(siteAt(39.502, -123.3)),
    await radioAt(siteAt(39.498, -123.3)),
  ];
  expect((await maxEirpOn(behind, 3600)) - (await maxEirpOn(ahead, 3600))).toBeCloseTo(20, 0);
  expect(await maxEirpOn(ahead, 3690)).toBe(20);
});

test('beside a TT&C station, a radio is held at any power, and purged by the daily run', async () => {
  await sas.admin('injectdata/fss', earthStation('ttc', range(3700, 4200), STATION, true));
  const [beside, away] = [
    await radioAt(siteAt(39.5001, -123.3)),
    await radioAt(siteAt(39.75, -123.3)),
  ];
  const held = await tryOut(beside, operation(3550, -100));
  const fine = await tryOut(away, operation(3550, 10));
  expect([held.code, fine.code, await maxEirpOn(beside, 3600)]).toEqual([501, 0, undefined]);
  await sas.dailyRun();
  expect([await codeOf(held.beat), await codeOf(fine.beat)]).toEqual([500, 0]);
});

test('a wireless zone forbids its channels inside, and limits power beside it', async () => {
  const inside = await radioAt(siteAt(39.3, -123.3));
  const old = await tryOut(inside, operation(3660));
  await sas.admin('injectdata/wisp', wirelessZone('gwpz', square(39.3, -123.3, 0.001)));
  expect(await codeOf(old.beat)).toBe(500);
  const refused = await tryOut(inside, operation(3660));
  expect(refused).toMatchObject({
    code: 400,
    message: expect.stringContaining('gwpz'),
    operationParam: operation(3550),
  });
  expect(await maxEirpOn(inside, 3660)).toBeUndefined();
  expect(await maxEirpOn(await radioAt(siteAt(39.3015, -123.3)), 3660)).toBeLessThan(20);
});

test('an earth station with a grandfathered licensee closes 3650-3700 MHz for 150 km', async () => {
  await sas.admin('injectdata/fss', earthStation('dish', range(3670, 4200)));
  const [within, beyond] = [
    await radioAt(siteAt(39.5, -121.6)),
    await radioAt(siteAt(39.5, -121.5)),
  ];
  const old = await tryOut(within, operation(3650));
  await sas.admin('injectdata/wisp', {
    record: {
      id: 'gwbl',
      deploymentParam: [{ installationParam: { latitude: 40.5, longitude: -123.3 } }],
    },
  });
  expect([old.code, await codeOf(old.beat)]).toEqual([0, 500]);
  const codes = [
    await tryOut(within, operation(3650)),
    await tryOut(within, operation(3640)),
    await tryOut(beyond, operation(3650)),
  ];
  expect(codes.map(({ code }) => code)).toEqual([400, 0, 0]);
});

test('a temporary exclusion zone ends by itself', async () => {
  const cbsdId = await radioAt();
  const expiresAt = new Date(Date.now() + 5000).toISOString();
  await sas.admin('injectdata/exclusion_zone', {
    zone: square(39.5, -123.3, 0.1),
    frequencyRanges: [range(3550, 3700)],
    expiresAt,
  });
  expect(await maxEirpOn(cbsdId, 3600)).toBeUndefined();
  await expect.poll(() => maxEirpOn(cbsdId, 3600)).toBe(20);
});

test('with a peer, we spend half of what the daily run left, and nothing before it has run', async () => {
  await sas.admin('injectdata/fss', earthStation('dish'));
  const cbsdId = await radioAt();
  const whole = await maxEirpOn(cbsdId, 3620);
  await sas.admin('import_peer_radios', {
    peerId: 'peer',
    recordData: [peerRadio('X/1', NEAR, operation(3620, whole - 3))],
  });
  expect(await maxEirpOn(cbsdId, 3620)).toBeUndefined();
  expect((await sas.dailyRun()).plan.sasCount).toBe(2);
  // Alone we kept IAP's 1 dB of headroom; an allowance is a share of the full quota.
  expect(await maxEirpOn(cbsdId, 3620)).toBeCloseTo(
    whole + 1 + 10 * Math.log10((1 - 10 ** -0.4) / 2),
    0,
  );
  expect(await maxEirpOn(cbsdId, 3640)).toBeCloseTo(whole + 1 - 3, 0);
});

test('a radio with a grant from a peer loses ours, whatever the frequencies', async () => {
  const cbsdId = await radioAt();
  const { beat } = await tryOut(cbsdId, operation(3550));
  await sas.admin('import_peer_radios', {
    peerId: 'peer',
    recordData: [peerRadio(cbsdId, NEAR, operation(3690))],
  });
  expect([await codeOf(beat), (await tryOut(cbsdId, operation(3600))).code]).toEqual([500, 401]);
  await sas.admin('import_peer_radios', { peerId: 'peer', recordData: [] });
  expect((await tryOut(cbsdId, operation(3600))).code).toBe(0);
});

test('near an active DPA a faint new grant transmits at once, and a strong one is offered another channel', async () => {
  await sas.admin('trigger/load_dpas');
  const shore = siteAt(39.1, -123.72, { height: 30 });
  const faint = await tryOut(await radioAt(shore), operation(3550, -60));
  const cbsdId = await radioAt(shore);
  const strong = await tryOut(cbsdId, operation(3550, 20));
  expect([faint.code, strong.code, strong.operationParam]).toEqual([0, 501, operation(3650, 20)]);
  const [{ explanations }] = (await sas.admin('explain_cbsd', { cbsdId })).grants;
  expect(explanations).toMatchObject([
    { entityId: 'Demo1', point: expect.any(Object), excessDb: expect.any(Number) },
  ]);

  await sas.dailyRun();
  expect([await codeOf(faint.beat), await codeOf(strong.beat)]).toEqual([0, 501]);
  expect(
    (await sas.admin('explain_cbsd', { cbsdId })).grants[0].explanations[0].excessDb,
  ).toBeCloseTo(explanations[0].excessDb, -1);
  await sas.admin('trigger/bulk_dpa_activation', { activate: false });
  expect(await codeOf(strong.beat)).toBe(0);
});

test("a peer's grant that is issued again under another id still counts at a DPA", async () => {
  await sas.admin('trigger/load_dpas');
  const shore = siteAt(39.1, -123.72, { height: 30 });
  const strong = await tryOut(await radioAt(shore), operation(3550, 20));
  const [{ excessDb }] = (await sas.admin('explain_cbsd', strong.beat)).grants[0].explanations;
  await sas.one('relinquishment', strong.beat);
  const peer = peerRadio('X/1', shore, operation(3550, 20 - excessDb - 1));
  await sas.admin('import_peer_radios', { peerId: 'peer', recordData: [peer] });
  await sas.dailyRun();
  peer.grants[0].id = 'another';
  await sas.admin('import_peer_radios', { peerId: 'peer', recordData: [peer] });
  // It would fit our half of the whole margin, but not of what the peer leaves.
  expect((await tryOut(await radioAt(shore), operation(3550, 20 - excessDb - 4))).code).toBe(501);
  expect((await tryOut(await radioAt(shore), operation(3550, 20 - excessDb - 20))).code).toBe(0);
});

test('an entity that cannot be worked out raises an alarm, and holds only its own neighbors', async () => {
  await sas.admin('injectdata/wisp', wirelessZone('vast', square(39, -98, 0.6)));
  await sas.admin('injectdata/fss', earthStation('Station – 1'));
  const beside = await tryOut(await radioAt(siteAt(39.7, -98)), operation(3660, -50));
  const elsewhere = await tryOut(await radioAt(), operation(3620, -60));
  await tryOut(await radioAt(), operation(3630, 20));
  expect([beside.code, elsewhere.code]).toEqual([501, 0]);
  const { alarms, plan } = await sas.dailyRun();
  expect([alarms, plan.terminatedCount]).toEqual([
    [expect.stringMatching(/vast.*protection points/)],
    1,
  ]);
  expect([await codeOf(beside.beat), await codeOf(elsewhere.beat)]).toEqual([501, 0]);
});

test('a record replaces the one before it whole, and the same again changes nothing', async () => {
  const twice = earthStation('dish');
  twice.record.deploymentParam.push(twice.record.deploymentParam[0]);
  await sas.admin('injectdata/fss', twice);
  await sas.admin('injectdata/fss', earthStation('dish'));
  await sas.admin('agree_protection_level', { id: 'dish', levelDbm: -120 });
  expect((await sas.admin('get_incumbents')).incumbents).toEqual([
    { id: 'dish', kind: 'earthStation', agreedLevelDbm: -120 },
  ]);

  const before = (await sas.events()).length;
  await sas.admin('injectdata/fss', earthStation('dish'));
  expect(await sas.events()).toHaveLength(before);
  await sas.admin('withdraw_incumbent', { id: 'dish' });
  await sas.admin('injectdata/fss', earthStation('dish'));
  expect((await sas.admin('get_incumbents')).incumbents).toEqual([
    { id: 'dish', kind: 'earthStation' },
  ]);
});

test('a PPA is protected from the radios beside it, and not from its own cluster', async () => {
  const beside = siteAt(39.3015, -123.3);
  const [member, outsider] = [await radioAt(beside), await radioAt(beside)];
  await sas.admin('injectdata/pal_database_record', palRecord('pal', 3600));
  await sas.admin('injectdata/zone', ppaZone('ppa', 'pal', square(39.3, -123.3, 0.001), [member]));
  const [own, foreign] = [
    await tryOut(member, operation(3600, 20)),
    await tryOut(outsider, operation(3600, 20)),
  ];
  expect([own.code, foreign.code, foreign.message]).toEqual([
    0,
    501,
    expect.stringContaining('ppa'),
  ]);
  await sas.dailyRun();
  expect([await codeOf(own.beat), await codeOf(foreign.beat)]).toEqual([0, 500]);
});
