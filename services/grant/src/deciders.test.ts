import { overlaps, shapeToMessage } from '@breakwater/domain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  box,
  palRecorded,
  ppaRegistered,
} from '../../../libs/domain/src/licenses/licenses.fixture.ts';
import { decideInquiry } from './decide-inquiry.ts';
import { liveGrants } from './lapses.ts';
import { givenRadio, mhz } from './radio.fixture.ts';

const DAY_MS = 86_400_000;

describe('heartbeats', () => {
  test('transmit time does not outlive the grant, even with a renewal', () => {
    for (const renew of [false, true]) {
      const radio = givenRadio();
      const { grantId, expiresAtMs } = radio.grant();
      radio.nowMs = expiresAtMs - 100_000;
      expect(radio.heartbeat(grantId, { renew })).toMatchObject({
        code: 0,
        transmitUntilMs: expiresAtMs,
        expiresAtMs: renew ? radio.nowMs + 3_600_000 : undefined,
      });
    }
  });

  test('fourteen minutes of silence do not end a grant', () => {
    const radio = givenRadio();
    const { grantId } = radio.grant();
    radio.heartbeat(grantId);
    radio.nowMs += 14 * 60_000;
    expect(radio.heartbeat(grantId)).toMatchObject({
      code: 0,
      grantId,
      transmitUntilMs: radio.nowMs + 240_000,
    });
  });

  test('only the first is recorded', () => {
    const radio = givenRadio();
    const { grantId } = radio.grant();
    expect([1, 2, 3].map(() => radio.heartbeat(grantId).events)).toEqual([
      ['grantFirstHeartbeat'],
      [],
      [],
    ]);
  });

  test('an expired grant gets 500, cannot be renewed, and frees its channel', () => {
    const radio = givenRadio();
    const { grantId, expiresAtMs } = radio.grant();
    radio.nowMs = expiresAtMs;
    expect(radio.heartbeat(grantId, { renew: true })).toMatchObject({
      code: 500,
      grantId,
      events: [],
    });
    expect(radio.grant().code).toBe(0);
  });

  test('a renewal under a shorter lifetime does not shorten the grant', () => {
    const radio = givenRadio();
    const { grantId, expiresAtMs } = radio.grant();
    const timers = { grantLifetimeSeconds: 10, transmitWindowSeconds: 240 };
    expect(radio.heartbeat(grantId, { renew: true }, { timers }).expiresAtMs).toBe(expiresAtMs);
  });

  test('seven days without contact end a grant, and a moment less does not', () => {
    const radio = givenRadio({ lifetimeS: 365 * 86_400 });
    const { grantId } = radio.grant();
    radio.heartbeat(grantId);
    radio.nowMs += 30 * DAY_MS;
    expect(radio.heartbeat(grantId, {}, { lastContactMs: radio.nowMs - 7 * DAY_MS + 1 }).code).toBe(
      0,
    );
    const { outcome } = radio.heartbeat(grantId, {}, { lastContactMs: radio.nowMs - 7 * DAY_MS });
    expect(outcome).toMatchObject({ code: 500, message: expect.stringContaining('seven days') });
  });
});

describe('grants', () => {
  test.each([
    ['A', undefined, 47, 20],
    ['B', undefined, 47, 37],
    ['B', 37, 47, 27],
    ['B', 37, 25, 15],
  ])(
    'Category %s, capability %s, FCC limit %s: at most %s dBm/MHz',
    (category, capability, fccLimit, ceiling) => {
      const radio = givenRadio({
        category,
        installation: { eirpCapabilityDbmPer10Mhz: capability },
      });
      radio.record({ $case: 'fccIdAdded', value: { fccId: 'F', maxEirpDbmPer10Mhz: fccLimit } });
      expect(radio.grant(mhz(3550, 3560), ceiling + 0.1).outcome).toMatchObject({
        code: 103,
        message: expect.stringContaining(`${ceiling} dBm/MHz`),
      });
      expect(radio.grant(mhz(3550, 3560), ceiling).code).toBe(0);
    },
  );

  test('a whole-band report is owed only while the radio holds no grant', () => {
    const radio = givenRadio({ requiredMeasurements: ['RECEIVED_POWER_WITHOUT_GRANT'] });
    const measurements = Array.from({ length: 15 }, (_, n) => ({
      lowHz: 3550e6 + n * 10e6,
      bandwidthHz: 10e6,
    }));
    const twice = measurements.with(14, measurements[0]);
    expect(radio.grant(undefined, 10, { measurements: twice }).outcome).toMatchObject({
      code: 102,
      message: expect.stringContaining('3690-3700 MHz'),
    });
    expect(radio.grant(undefined, 10, { measurements }).code).toBe(0);
    expect(radio.grant(mhz(3600, 3610)).code).toBe(0);
  });

  test.each([
    [45, 400, 500],
    [55, 0, 0],
  ])(
    '%s m from an exclusion zone: grant %s, heartbeat %s',
    (distanceM, grantCode, heartbeatCode) => {
      const radio = givenRadio();
      const earlier = radio.grant(mhz(3550, 3560));
      const southDeg = 39 + distanceM / 111_015;
      const ring = [
        [-124, southDeg],
        [-122, southDeg],
        [-122, 40],
        [-124, 40],
      ];
      const zone = {
        shape: shapeToMessage({ type: 'Polygon', coordinates: [ring] }),
        ranges: [mhz(3550, 3605)],
      };
      radio.record({
        $case: 'incumbentDefined',
        value: { incumbent: { id: 'Z', kind: { $case: 'excludedArea', value: zone } } },
      });

      expect(radio.grant(mhz(3600, 3610)).code).toBe(grantCode);
      expect(radio.grant(mhz(3610, 3620)).code).toBe(0);
      expect(radio.heartbeat(earlier.grantId).code).toBe(heartbeatCode);
      const { channels } = decideInquiry(
        { ranges: [mhz(3550, 3700)], measurements: [], faults: [] },
        radio.situation(),
      ).answer;
      expect(channels[0].range.lowHz).toBe(grantCode === 400 ? 3605e6 : 3550e6);
    },
  );
});

test('no sequence of requests leaves overlapping grants, or authorizes past a limit', () => {
  const step = fc.oneof(
    fc.record({
      ask: fc.tuple(fc.integer({ min: 708, max: 720 }), fc.integer({ min: 1, max: 4 })),
    }),
    fc.record({ beat: fc.nat(8), renew: fc.boolean(), claimsAuthorized: fc.boolean() }),
    fc.record({ giveUp: fc.nat(8) }),
    fc.record({ waitMs: fc.nat(2_000_000) }),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 10, maxLength: 60 }), (steps) => {
      const radio = givenRadio();
      const expiries = new Map();
      for (const { ask, beat, giveUp, waitMs = 0, ...flags } of steps) {
        radio.nowMs += waitMs;
        const granted = ask && radio.grant(mhz(ask[0] * 5, (ask[0] + ask[1]) * 5));
        if (granted?.code === 0) expiries.set(granted.grantId, granted.expiresAtMs);
        if (giveUp !== undefined)
          expect(radio.relinquish(`g${giveUp}`).code).toBe(expiries.delete(`g${giveUp}`) ? 0 : 103);
        if (beat !== undefined) {
          const { code, transmitUntilMs, expiresAtMs, events } = radio.heartbeat(`g${beat}`, flags);
          const limitMs =
            code === 0
              ? Math.min(radio.nowMs + 240_000, expiries.get(`g${beat}`))
              : radio.nowMs - 1000;
          expect(transmitUntilMs).toBe(limitMs);
          if (code === 0) expect(transmitUntilMs).toBeGreaterThan(radio.nowMs);
          else expect(events).toEqual([]);
          if (expiresAtMs) expiries.set(`g${beat}`, expiresAtMs);
        }
        const ranges = liveGrants(radio.radios.get('radio'), radio.situation()).map(
          ({ operation }) => operation.range,
        );
        for (const range of ranges) {
          expect(ranges.filter((other) => overlaps(range, other))).toHaveLength(1);
          expect(range.lowHz).toBeGreaterThanOrEqual(3550e6);
        }
      }
    }),
  );
});

describe('priority access', () => {
  function memberOfPpa() {
    const radio = givenRadio();
    const endsAtMs = radio.nowMs + 1_000_000;
    const shape = box(-124, 38, -122, 40);
    radio.record(
      palRecorded('p1', { expiresAtMs: endsAtMs }),
      ppaRegistered('ppa', { shape, cbsdIds: ['radio'] }),
    );
    return { radio, endsAtMs };
  }

  test("a cluster member's grant is PAL, and neither it nor a renewal outlives the licence", () => {
    const { radio, endsAtMs } = memberOfPpa();
    expect(radio.grant(mhz(3555, 3565)).code).toBe(103);
    const granted = radio.grant(mhz(3550, 3560));
    expect(granted).toMatchObject({ channelType: 'PAL', expiresAtMs: endsAtMs });
    expect(radio.heartbeat(granted.grantId, { renew: true }).expiresAtMs).toBe(endsAtMs);
    expect(radio.grant(mhz(3560, 3570)).channelType).toBe('GAA');
    const { channels } = decideInquiry(
      { ranges: [mhz(3550, 3570)], measurements: [], faults: [] },
      radio.situation(),
    ).answer;
    expect(channels.map(({ channelType }) => channelType)).toEqual(['PAL', 'GAA']);
  });

  test('a PAL grant ends with the right to it', () => {
    const { radio } = memberOfPpa();
    const { grantId } = radio.grant();
    radio.record(palRecorded('p1', { status: 'RESCINDED' }));
    expect(radio.heartbeat(grantId).outcome).toMatchObject({
      code: 500,
      message: expect.stringContaining('priority access'),
    });
  });

  test("inside another's PPA its channel is refused, with another offered", () => {
    const radio = givenRadio();
    radio.record(palRecorded('p1'), ppaRegistered('ppa', { shape: box(-124, 38, -122, 40) }));
    expect(radio.grant()).toMatchObject({
      code: 400,
      suggestion: { range: mhz(3560, 3570), maxEirpDbmPerMhz: 10 },
    });
  });
});

test("near an FCC field office, a radio's grants share one limit, and inquiry tells what is left", () => {
  const fieldOffice = {
    name: 'Somewhere',
    latDeg: 39,
    lonDeg: -123.03,
    distanceKm: 3,
    bearingDeg: 270,
  };
  const radio = givenRadio({ category: 'B', survey: { fieldOffice, zones: [] } });
  expect(radio.grant(mhz(3550, 3560), 37).code).toBe(0);
  // 49.15 dBm less the 47 dBm in use leaves 45.06 dBm for these 10 MHz.
  const { channels } = decideInquiry(
    { ranges: [mhz(3560, 3570)], measurements: [], faults: [] },
    radio.situation(),
  ).answer;
  expect(channels[0].maxEirpDbmPerMhz).toBe(35);
  expect(radio.grant(mhz(3560, 3570), 35.1)).toMatchObject({
    code: 400,
    suggestion: { range: mhz(3560, 3570), maxEirpDbmPerMhz: 35 },
  });
  expect(radio.grant(mhz(3560, 3570), 35).code).toBe(0);
});
