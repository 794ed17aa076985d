import { dpaToMessage } from '@breakwater/domain';
import { expect, test } from 'vitest';
import { givenRadio, mhz } from './radio.fixture.ts';
import { applySuspension } from './suspension.ts';

/** A point DPA about 87 km west of the radio. */
function dpaDefined({ reachKm = 150, outOfBandKm = 0, lowMhz = 3550 } = {}) {
  const dpa = dpaToMessage({
    id: 'Hidden1',
    monitoring: 'esc',
    protectedRanges: [mhz(lowMhz, 3650)],
    azimuthRange: { minDeg: 0, maxDeg: 360 },
    neighborhood: {
      rule: 'category',
      byCategoryKm: { a: reachKm, b: reachKm },
      outOfBandKm: { a: outOfBandKm, b: outOfBandKm },
    },
    shape: { type: 'Point', coordinates: [-124, 39] },
    protectionPoints: [{ latDeg: 39, lonDeg: -124 }],
  });
  return { $case: 'dpaDefined', value: { dpa } };
}

function setUp(dpa = {}, range = mhz(3555, 3565)) {
  const radio = givenRadio();
  radio.record(dpaDefined(dpa));
  const { grantId } = radio.grant(range);
  const publish = (listedOn = [], frozenPosition = radio.position) => {
    const run = { runId: `run${radio.position}`, frozenPosition, frozenAtMs: radio.nowMs };
    const part = (low) => ({
      ...run,
      dpaId: 'Hidden1',
      channel: mhz(low, low + 10),
      part: 0,
      grantIds: [grantId],
    });
    radio.record(...listedOn.map((low) => ({ $case: 'moveListPartComputed', value: part(low) })), {
      $case: 'protectionPlanPublished',
      value: run,
    });
  };
  const beat = (channelsMhz, { validForMs = 1, renew = false } = {}) => {
    const clearances = new Map(
      channelsMhz && [['Hidden1', { channelsMhz, validUntilMs: radio.nowMs + validForMs }]],
    );
    const knowledge = {
      nowMs: radio.nowMs,
      standings: radio.standings,
      clearances,
    };
    return applySuspension(
      radio.heartbeat(grantId, { renew }),
      radio.radios.get('radio'),
      knowledge,
    );
  };
  return { radio, publish, beat, code: (...args) => beat(...args).outcome.code };
}

test('a grant that no run has assessed is suspended on any active channel that it touches', () => {
  const { code } = setUp();
  expect([code([3550, 3560]), code([3550]), code([3560])]).toEqual([0, 501, 501]);
});

test('a DPA is active when the ESC was never heard, and when its word has run out', () => {
  const { code } = setUp();
  expect([code(undefined), code([3550, 3560], { validForMs: 0 })]).toEqual([501, 501]);
});

test('after a run, only the listed channel suspends', () => {
  const { publish, code } = setUp();
  publish([3560]);
  expect([code([3560]), code([3550])]).toEqual([0, 501]);
  publish([]);
  expect(code(undefined)).toBe(0);
});

test('a run that froze before the grant, or before the DPA changed, has not assessed it', () => {
  const { radio, publish, code } = setUp();
  publish([], radio.position - 1);
  expect(code(undefined)).toBe(501);
  publish([]);
  radio.record(dpaDefined({ reachKm: 151 }));
  expect(code(undefined)).toBe(501);
});

test('a grant beyond the neighborhood, or above the protected range, is never suspended', () => {
  expect(setUp({ reachKm: 80 }).code(undefined)).toBe(0);
  expect(setUp({}, mhz(3650, 3660)).code(undefined)).toBe(0);
});

test('a radar below the band suspends an unassessed neighbor on any channel', () => {
  expect(setUp({ lowMhz: 3500, outOfBandKm: 100 }, mhz(3690, 3700)).code([])).toBe(501);
});

test('a suspended heartbeat is recorded and renewed like any other, and names no DPA', () => {
  const { radio, beat } = setUp();
  radio.nowMs += 5000;
  const answer = beat(undefined, { renew: true });
  expect(answer).toMatchObject({
    events: ['grantFirstHeartbeat', 'grantRenewed'],
    expiresAtMs: radio.nowMs + 3_600_000,
    outcome: { code: 501 },
  });
  expect(answer.transmitUntilMs).toBeLessThan(radio.nowMs);
  expect(JSON.stringify(answer)).not.toContain('Hidden1');
});
