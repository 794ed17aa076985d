import { cbsdGainDbi } from '@breakwater/antenna';
import { geodesicDirect, MissingTileError } from '@breakwater/geo';
import { areaKm2, subtractShape } from '@breakwater/geo/shapes';
import { HybridPathModel } from '@breakwater/propagation';
import { describe, expect, test } from 'vitest';
import { aGrant, center, fromCenter, plainWorld } from '../iap/iap.fixture.ts';
import { smoothRadiiKm } from './contour.ts';
import { clipToCounties, countCoveredSamples, deviceContour, uniteContours } from './mod.ts';

const disc = (radiusKm, position = center) =>
  deviceContour(position, new Array(360).fill(5 * radiusKm));

describe('coverage', () => {
  test.each([
    ['a sector', 47, { antenna: { peakGainDbi: 15, azimuthDeg: 40, beamwidthDeg: 30 } }],
    ['an indoor radio', 30, { category: 'A', indoor: true, heightM: 3 }],
    ['a high site', 25, { heightM: 500, heightType: 'AMSL', eirpCapabilityDbmPer10Mhz: 25 }],
  ])('of %s is what trying every sample gives', (_, eirpDbm, changes) => {
    const world = plainWorld();
    const device = aGrant('a', { position: center, ...changes });
    const model = new HybridPathModel(world);

    const counts = countCoveredSamples(world, device);

    for (const bearingDeg of [0, 40, 55, 220]) {
      const offPeakDb = cbsdGainDbi(device.antenna, bearingDeg) - device.antenna.peakGainDbi;
      const covered = Array.from({ length: 200 }, (_, step) => {
        const point = geodesicDirect(center, bearingDeg, (step + 1) / 5 - 1e-6);
        return (
          eirpDbm + offPeakDb - model.prepare({ ...device, ...center }, point, 'URBAN').medianDb()
        );
      }).filter((levelDbm) => levelDbm >= -96);
      expect(covered.length).toBeGreaterThan(0);
      expect(counts[bearingDeg]).toBe(covered.length);
    }
  });

  test('is unknown if it may reach a missing tile', () => {
    const device = aGrant('a', { position: fromCenter(90, 40) });

    expect(() => countCoveredSamples(plainWorld({ lacksTile: 'n37w120' }), device)).toThrow(
      MissingTileError,
    );
  });
});

test('smoothing spreads one radial over seven to each side, through north', () => {
  const radiiKm = smoothRadiiKm([100, ...new Array(359).fill(0)]);

  expect(radiiKm.filter((km) => km > 0)).toHaveLength(15);
  expect(radiiKm[353]).toBeCloseTo(0.08 * radiiKm[0], 12);
  expect(radiiKm.reduce((sum, km) => sum + km)).toBeCloseTo(20, 12);
});

describe('contours', () => {
  test('that overlap are one piece, and those apart are several', () => {
    expect(uniteContours([disc(1), disc(1, fromCenter(0, 1))]).coordinates).toHaveLength(1);
    expect(uniteContours([disc(1), disc(1, fromCenter(0, 3))]).coordinates).toHaveLength(2);
  });

  test('lose a hole under half a square kilometre, with its island, and keep a larger one', () => {
    const ringsAround = (holeKm) =>
      uniteContours([subtractShape(disc(2), disc(holeKm)), disc(0.1)]).coordinates.map(
        (rings) => rings.length,
      );

    expect(ringsAround(0.39)).toEqual([1]);
    expect(ringsAround(0.41)).toEqual([2, 1]);
  });

  test('have no area where nothing is covered', () => {
    const lobes = Array.from({ length: 360 }, (_, radial) => (radial % 180 < 30 ? 5 : 0));

    expect(uniteContours([disc(0)]).coordinates).toEqual([]);
    expect(uniteContours([deviceContour(center, lobes)]).coordinates).toHaveLength(2);
  });

  test('are clipped to the counties together', () => {
    const county = (west, east) => ({
      type: 'Polygon',
      coordinates: [
        [
          [west, 36.5],
          [east, 36.5],
          [east, 37],
          [west, 37],
        ],
      ],
    });

    const north = clipToCounties(disc(1), [county(-121, -120.5), county(-120.5, -120)]);

    expect(north.coordinates).toHaveLength(1);
    expect(areaKm2(north)).toBeCloseTo(Math.PI / 2, 2);
    expect(clipToCounties(disc(1), [county(-120, -119)]).coordinates).toEqual([]);
  });
});
