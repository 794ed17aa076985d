import { geodesicDirect, geodesicInverse } from '@breakwater/geo';
import { describe, expect, test } from 'vitest';
import { dpaChannels, dpaProximity, isDpaNeighbor, withMethod } from '../mod.ts';
import { aDpa, aGrant, boxShape, fromRadar, mhz, radar } from './dpa.fixture.ts';

const isNeighbor = (dpa, changes, channel = mhz(3550, 3560)) => {
  const grant = aGrant('g', changes);
  return isDpaNeighbor(dpa, dpaProximity(dpa, grant.position), grant, channel);
};

describe('channels', () => {
  const lowEdges = (monitoring, ...protectedRanges) =>
    dpaChannels({ monitoring, protectedRanges }).map((channel) => channel.lowHz / 1e6);

  test('below the band, sensors keep one channel and a portal keeps all', () => {
    expect(lowEdges('esc', mhz(3520, 3570))).toEqual([3540, 3550, 3560]);
    expect(lowEdges('portal', mhz(3520, 3570))).toEqual([3520, 3530, 3540, 3550, 3560]);
  });

  test('ranges are widened to whole channels, merged and sorted', () => {
    expect(lowEdges('esc', mhz(3605, 3615), mhz(3550, 3560), mhz(3610, 3620))).toEqual([
      3550, 3600, 3610,
    ]);
  });
});

describe('the neighborhood', () => {
  test.each([
    ['monte-carlo', { category: 'A', heightM: 3, indoor: true }, 150],
    ['monte-carlo', { category: 'B' }, 200],
    ['median-clutter', { category: 'A', indoor: true, heightM: 6.1 }, 50],
    ['median-clutter', { category: 'A', indoor: true, heightM: 6 }, 10],
    ['median-clutter', { category: 'A', heightM: 6.1 }, 80],
    ['median-clutter', { category: 'A', heightM: 6 }, 40],
    ['median-clutter', { category: 'B', heightM: 6.1 }, 200],
    ['median-clutter', { category: 'B', heightM: 6 }, 60],
    ['median-clutter', { category: 'B', heightM: 3, heightType: 'AMSL' }, 200],
  ])('under %s, of %o, ends at %s km', (method, device, km) => {
    const dpa = withMethod(aDpa(), method);
    for (const bearingDeg of [1, 90, 179]) {
      const at = (distanceKm) => ({ ...device, position: fromRadar(bearingDeg, distanceKm) });
      expect(isNeighbor(dpa, at(km - 1e-5))).toBe(true);
      expect(isNeighbor(dpa, at(km + 1e-5))).toBe(false);
    }
  });

  test('includes its distance', () => {
    const position = fromRadar(0, 123);
    const b = geodesicInverse(position, radar).distanceKm;
    const neighborhood = { ...aDpa().neighborhood, byCategoryKm: { a: 0, b } };
    expect(isNeighbor(aDpa({ neighborhood }), { position })).toBe(true);
  });

  test('stays by category for a DPA that has no 2024 distances', () => {
    const neighborhood = { ...aDpa().neighborhood, byClassKm: undefined };
    const dpa = withMethod(aDpa({ neighborhood }), 'median-clutter');
    expect(isNeighbor(dpa, { category: 'A', position: fromRadar(90, 149) })).toBe(true);
  });

  test('takes an overlap in the band, and any grant below it', () => {
    const range = mhz(3560, 3570);
    expect(isNeighbor(aDpa(), { range })).toBe(false);
    expect(isNeighbor(aDpa(), { range: mhz(3555, 3565) })).toBe(true);
    expect(isNeighbor(aDpa(), { range }, mhz(3540, 3550))).toBe(true);
    expect(isNeighbor(aDpa(), { range, position: fromRadar(90, 26) }, mhz(3540, 3550))).toBe(false);
  });

  test('holds the whole shape, however far from a protection point', () => {
    const position = { latDeg: 36, lonDeg: -126 };
    expect(isNeighbor(aDpa(), { position })).toBe(true);
    expect(isNeighbor(aDpa(), { position, range: mhz(3600, 3610) })).toBe(false);
    expect(isNeighbor(aDpa(), { position, range: mhz(3600, 3610) }, mhz(3540, 3550))).toBe(true);
  });

  test('reaches across the antimeridian', () => {
    const point = { latDeg: 52, lonDeg: -179.5 };
    const dpa = aDpa({ shape: boxShape(-179.5, 51, -178, 53), protectionPoints: [point] });
    expect(isNeighbor(dpa, { position: geodesicDirect(point, 270, 199) })).toBe(true);
    expect(dpaProximity(dpa, geodesicDirect(point, 270, 201))).toBeUndefined();
    expect(dpaProximity(dpa, { latDeg: -52, lonDeg: 0.5 })).toBeUndefined();
  });
});
