import { isIapNeighbor } from '@breakwater/protection/iap';
import { IapBlockJob, IapResult } from '@breakwater/contracts';
import { describe, expect, test } from 'vitest';
import { shapeToMessage } from '../shapes.ts';
import {
  blockFromMessage,
  blockToMessage,
  budgetFromBytes,
  budgetToBytes,
  couplingsFromMessage,
  couplingsToMessage,
  iapEntitiesOf,
  peerDeviceId,
  ppaEntity,
  ttcStationOf,
  WEIR_EARTH_STATION,
} from './mod.ts';

const mhz = (low, high) => ({ lowHz: low * 1e6, highHz: high * 1e6 });
const mount = { position: { latDeg: 37, lonDeg: -122 }, heightM: 9, azimuthDeg: 200 };
const shape = {
  type: 'Polygon',
  coordinates: [
    [
      [0, 0],
      [1, 0],
      [1, 1],
    ],
  ],
} as const;
const incumbent = ($case, value) => ({ id: 'x', kind: { $case, value } });
const station = (passband, ttc = false) =>
  incumbent('earthStation', { ...mount, elevationDeg: 20, gainDbi: 50, passband, ttc });

describe('an earth station', () => {
  test.each([
    [3625, 4200, false, ['x/co-channel', 'x/blocking'], false],
    [3625, 4200, true, ['x/co-channel', 'x/blocking'], true],
    [3600, 3700, true, ['x/co-channel', 'x/blocking'], false],
    [3400, 4200, false, ['x/co-channel'], false],
    [3700, 4200, false, [], false],
    [3700, 4200, true, ['x/blocking'], true],
  ])('on %i-%i MHz with TT&C %s is %j, with purge list %s', (low, high, ttc, ids, purges) => {
    const given = station(mhz(low, high), ttc);

    expect(iapEntitiesOf(given).map(({ id }) => id)).toEqual(ids);
    expect(ttcStationOf(given) !== undefined).toBe(purges);
  });

  test('takes each agreed level in its place', () => {
    const entities = iapEntitiesOf(station(mhz(3625, 4200)), { levelDbm: -120, blockingDbm: -50 });

    expect(entities.map(({ agreedLevelDbm }) => agreedLevelDbm)).toEqual([-120, -50]);
  });

  test('keeps its own weights on the way to a worker', () => {
    const weights = { tangent: 0.3, perpendicular: 0.7 };
    const { value } = station(mhz(3625, 4200)).kind;
    const [receiver] = iapEntitiesOf(incumbent('earthStation', { ...value, weights }));
    const block = { receiver, points: new Float64Array(), devices: [], grants: [], sasCount: 1 };
    const bytes = IapBlockJob.encode(blockToMessage(block)).finish();

    expect(blockFromMessage(IapBlockJob.decode(bytes)).receiver.antenna.weights).toEqual(weights);
  });

  test('at Weir is protected co-channel only', () => {
    expect(iapEntitiesOf(WEIR_EARTH_STATION)).toMatchObject([
      { kind: 'fss-cochannel', passband: mhz(3615, 3620) },
    ]);
  });
});

test('every kind of entity reaches a worker as it was', () => {
  const patternDbi = Array.from({ length: 360 }, (_, degree) => -degree / 10);
  const entities = [
    ...iapEntitiesOf(station(mhz(3625, 4200)), { levelDbm: 0 }),
    ...iapEntitiesOf(incumbent('escSensor', { ...mount, heightType: 'AMSL', patternDbi })),
    ...iapEntitiesOf(
      incumbent('wirelessZone', { shape: shapeToMessage(shape), range: mhz(3650, 3675) }),
    ),
    ppaEntity({ id: 'ppa', shape, ranges: [mhz(3550, 3560)], cluster: ['a'] }),
  ];
  expect(entities).toHaveLength(5);
  for (const { shape, cluster, incumbentId, ...rest } of entities) {
    const antenna = { peakGainDbi: 3, azimuthDeg: 0 };
    const block = {
      receiver: shape ? { ...rest, region: 'URBAN' } : rest,
      points: Float64Array.of(37, -122, 38, -121),
      sasCount: 3,
      devices: [
        {
          category: 'A',
          position: mount.position,
          heightM: 3,
          heightType: 'AGL',
          indoor: true,
          antenna,
        },
      ],
      grants: [{ device: 0, maxEirpDbmPerMhz: 0, range: mhz(3550, 3560), isPeer: false, group: 0 }],
    };

    const sent = IapBlockJob.decode(IapBlockJob.encode(blockToMessage(block, true)).finish());

    expect(blockFromMessage(sent)).toEqual(block);
  }
});

test('couplings and budgets come back from bytes as they were', () => {
  const results = [
    { missing: { tile: 'n38w122', message: 'gone' } },
    { coupling: Float32Array.of(1e-30, 0) },
  ];
  const budget = { allowedMw: Float64Array.of(1e-13, 3), usedMw: Float64Array.of(0, 1 / 3) };

  const sent = IapResult.decode(IapResult.encode(couplingsToMessage(results, 2)).finish());

  expect(couplingsFromMessage(sent, 2)).toEqual(results);
  expect(budgetFromBytes(budgetToBytes(budget))).toEqual(budget);
});

test("a PPA's cluster exempts only the radios of the SAS that manages it", () => {
  const range = { lowHz: 3550e6, highHz: 3560e6 };
  const deviceIds = ['F/1', peerDeviceId('north', 'F/1'), peerDeviceId('south', 'F/1')];
  const exemptFrom = (peerId) => {
    const shape = { type: 'Point', coordinates: [-98, 39] };
    const ppa = ppaEntity({ id: 'ppa', shape, ranges: [range], cluster: ['F/1'], peerId });
    return deviceIds.map(
      (deviceId) => !isIapNeighbor(ppa, 'all', { deviceId, category: 'A', range }),
    );
  };
  expect(exemptFrom(undefined)).toEqual([true, false, false]);
  expect(exemptFrom('north')).toEqual([false, true, false]);
});
