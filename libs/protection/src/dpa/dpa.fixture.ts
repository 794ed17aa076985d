import {
  ELEVATION_TILE_LENGTH,
  geodesicDirect,
  MissingTileError,
  Terrain,
  tileName,
} from '@breakwater/geo';
import { ItuMaps } from '@breakwater/propagation';
import { boxShape, grantsAt, mhz } from '../grant.fixture.ts';

export { boxShape, mhz };

// Synthetic terrain: sea, but for a 100 m plateau east of 122 W and a missing tile south of 36 N.
const plateau = new Float32Array(ELEVATION_TILE_LENGTH).fill(100);
export const data = {
  terrain: new Terrain({
    elevationTile(northDeg, westDeg) {
      if (northDeg === 36 && westDeg === -123) throw new MissingTileError(tileName(36, -123));
      return westDeg >= -122 ? plateau : undefined;
    },
    landCoverTile: () => undefined,
  }),
  itu: new ItuMaps(new Float64Array(121 * 241).fill(320), new Uint8Array(360 * 720).fill(6)),
};

export const radar = { latDeg: 36.5, lonDeg: -122.5 };
export const fromRadar = (bearingDeg, distanceKm) => {
  const { latDeg, lonDeg } = geodesicDirect(radar, bearingDeg, distanceKm);
  return { latDeg, lonDeg };
};

/** A made-up DPA with one protection point, in the middle of its east edge. */
export const aDpa = (changes = {}) => ({
  id: 'Test1',
  monitoring: 'esc',
  protectedRanges: [mhz(3500, 3650)],
  method: 'monte-carlo',
  thresholdDbmPer10Mhz: -144,
  radarHeightM: 50,
  beamwidthDeg: 3,
  azimuthRange: { minDeg: 0, maxDeg: 360 },
  neighborhood: {
    rule: 'category',
    byCategoryKm: { a: 150, b: 200 },
    byClassKm: { aIndoor: 50, aIndoorLow: 10, aOutdoor: 80, aOutdoorLow: 40, b: 200, bLow: 60 },
    outOfBandKm: { a: 5, b: 25 },
  },
  shape: boxShape(-126, 36, -122.5, 37),
  protectionPoints: [radar],
  ...changes,
});

export const aGrant = grantsAt(fromRadar(90, 20), mhz(3550, 3560));
