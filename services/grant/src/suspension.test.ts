import { expect, test } from 'vitest';
import { dpaDefined, givenRadio, mhz } from './radio.fixture.ts';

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
  const permission = (channelsMhz, { validForMs = 1, reportedAgoMs = 0 } = {}) => {
    const times = {
      validUntilMs: radio.nowMs + validForMs,
      reportedAtMs: radio.nowMs - reportedAgoMs,
    };
    return radio.permission(
      'radio',
      grantId,
      channelsMhz && { Hidden1: { channelsMhz, ...times } },
    );
  };
  const code = (...args) => permission(...args).suspension?.outcome.code ?? 0;
  return { radio, publish, permission, code };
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

test('a suspension names no DPA', () => {
  const { suspension } = setUp().permission(undefined);
  expect(suspension.outcome.code).toBe(501);
  expect(JSON.stringify(suspension)).not.toContain('Hidden1');
});

test("a grant that a radar would stop may transmit for 240 s from the ESC's last word", () => {
  const { radio, publish, permission } = setUp();
  const aging = { validForMs: 10_000, reportedAgoMs: 50_000 };
  expect(permission([3550, 3560], aging)).toEqual({ untilMs: radio.nowMs + 190_000 });
  publish([]);
  expect(permission([3550, 3560], aging)).toEqual({ untilMs: Infinity });
});
