import { planePattern } from '@breakwater/antenna';
import { geodesicInverse } from '@breakwater/geo';
import { expect, test } from 'vitest';
import { aDpa, aGrant, data, fromRadar, mhz, radar } from './dpa/dpa.fixture.ts';
import { anArea, aSensor, fromCenter, plainWorld } from './iap/iap.fixture.ts';
import { iapPathKey, iapPathTable, iapPoints, measureDevices, pointAt } from './iap/mod.ts';
import { assessPoint, DpaLedger, linksBySite, measurePoint, pointJob } from './mod.ts';

const toDb = (ratio) => 10 * Math.log10(ratio);
const WESTWARD = { peakGainDbi: 15, azimuthDeg: 270, beamwidthDeg: 60 };
const TILTED = { downtiltDeg: 4, verticalBeamwidthDeg: 10 };

/** REL2-R3-SGN-220 d iv, for a westward beam, toward a receiver in sight over level ground. */
function tiltLossDb(riseM, distanceKm, bearingDeg = 270) {
  const bulgeRad = distanceKm / (2 * 8500);
  const elevationDeg = (Math.atan(riseM / (1000 * distanceKm) - bulgeRad) * 180) / Math.PI;
  const tiltDeg = TILTED.downtiltDeg * Math.cos(((bearingDeg - 270) * Math.PI) / 180);
  return 12 * ((elevationDeg + tiltDeg) / TILTED.verticalBeamwidthDeg) ** 2;
}

const channel = mhz(3550, 3560);
const dpa = aDpa({ method: 'median-clutter' });
const jobOf = (grants) =>
  pointJob({ dpa, channels: [channel], grants, seed: 1, withLinks: true }, radar);
function mediansDbm(grants) {
  const [{ links }] = assessPoint(data, jobOf(grants)).channels;
  return Object.fromEntries(links.grantIds.map((id, at) => [id, links.medianDbm[at]]));
}

test('toward a radar, a beam that is tilted down loses more the higher the radar stands', () => {
  const at = (id, heightM, enhancement) =>
    aGrant(id, { position: fromRadar(90, 1), heightM, antenna: WESTWARD, enhancement });
  const plain = [at('low', 10), at('high', 100)];
  const levels = mediansDbm([
    ...plain,
    at('low tilted', 10, TILTED),
    at('high tilted', 100, TILTED),
  ]);

  expect(levels.low - levels['low tilted']).toBeCloseTo(tiltLossDb(40, 1), 1);
  expect(levels.high - levels['high tilted']).toBeCloseTo(tiltLossDb(-50, 1), 1);
  expect(levels).toMatchObject(mediansDbm(plain));
});

test('a floor bounds what a pattern takes away, and never lifts a gain over the peak', () => {
  const at = (id, enhancement) =>
    aGrant(id, { position: fromRadar(270, 1), antenna: WESTWARD, enhancement });
  const floored = (floorDbi) => at(`${floorDbi}`, { ...TILTED, floorDbi });
  const facing = { ...at('facing'), antenna: { ...WESTWARD, azimuthDeg: 90 } };
  const levels = mediansDbm([facing, at('free', TILTED), ...[-100, 0, 20].map(floored)]);

  expect(levels.facing - levels.free).toBeGreaterThan(19);
  expect(levels[-100]).toBe(levels.free);
  expect(levels.facing - levels[0]).toBeCloseTo(WESTWARD.peakGainDbi, 3);
  expect(levels[20]).toBeCloseTo(levels.facing, 3);
});

test("the ledger gives an enhanced antenna the move list's gain", () => {
  const grant = aGrant('a', { position: fromRadar(90, 1), antenna: WESTWARD, enhancement: TILTED });
  const [links] = linksBySite([false], [measurePoint(data, jobOf([grant]))]);

  expect(new DpaLedger(dpa, 1).test(grant, links, channel).excessDb).toBeCloseTo(
    mediansDbm([grant]).a - dpa.thresholdDbmPer10Mhz,
    1,
  );
});

test('an antenna with no boresight gains nothing from a pattern or a tilt', () => {
  const horizontalPattern = planePattern([0, 90].map((angleDeg) => ({ angleDeg, gainDb: -30 })));
  const enhancement = { ...TILTED, patterns: { horizontalPattern } };
  const antennas = [
    {},
    { beamwidthDeg: 60 },
    { azimuthDeg: 90 },
    { azimuthDeg: 90, beamwidthDeg: 360 },
  ];
  const grants = antennas.map((antenna, at) =>
    aGrant(`${at}`, { antenna: { peakGainDbi: 0, ...antenna }, enhancement }),
  );
  expect(new Set(Object.values(mediansDbm([...grants, aGrant('plain')]))).size).toBe(1);
});

test.each([
  ['a sensor', aSensor(), 10],
  ['each point of an area', anArea('ppa', 3, { region: 'URBAN' }), 1.5],
])('IAP takes the elevation toward %s, also from a stored table', (_, entity, heightM) => {
  const points = iapPoints(entity);
  const position = fromCenter(90, 0.5);
  const plain = aGrant('a', { position, heightM: 60, antenna: { ...WESTWARD, beamwidthDeg: 300 } });
  const block = { points, devices: [plain, { ...plain, enhancement: TILTED }] };
  const measure = (world, table) => measureDevices(world, entity, points, block.devices, table);
  const table = iapPathTable(block);
  const fresh = measure(plainWorld(), table);

  fresh[0].coupling.forEach((coupling, at) => {
    const { distanceKm, bearingDeg } = geodesicInverse(position, pointAt(points, at));
    const expectedDb = tiltLossDb(heightM - 60, distanceKm, bearingDeg);
    expect(Math.abs(toDb(coupling / fresh[1].coupling[at]) - expectedDb)).toBeLessThan(0.02);
  });
  expect(fresh[0]).toEqual(measureDevices(plainWorld(), entity, points, [plain])[0]);
  const noTerrain = plainWorld({ lacksTile: 'n37w121' });
  expect(measure(noTerrain, iapPathTable(block, table.toBytes()))).toEqual(fresh);
  expect(iapPathKey(entity, block)).not.toBe(iapPathKey(entity, { points, devices: [plain] }));
});
