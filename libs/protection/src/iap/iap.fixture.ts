import { ELEVATION_TILE_LENGTH, geodesicDirect, MissingTileError, Terrain } from '@breakwater/geo';
import { ItuMaps } from '@breakwater/propagation';
import { boxShape, grantsAt, mhz } from '../grant.fixture.ts';
import { allocateBlock, areaRegion, measureDevices, sumBlock, terrainGapOf } from './mod.ts';

export { mhz };
export const center = { latDeg: 36.5, lonDeg: -120.5 };
export const fromCenter = (bearingDeg, distanceKm) => {
  const { latDeg, lonDeg } = geodesicDirect(center, bearingDeg, distanceKm);
  return { latDeg, lonDeg };
};

/** A synthetic world: a city on a plain 100 m high. It lacks the named tile of elevations. */
const plain = new Float32Array(ELEVATION_TILE_LENGTH).fill(100);
const city = new Uint8Array(3600 * 3600).fill(23);
export const plainWorld = ({ lacksTile = '', lacksLandCover = false } = {}) => ({
  terrain: new Terrain({
    elevationTile(north, west) {
      if (`n${north}w${-west}` === lacksTile) throw new MissingTileError(lacksTile);
      return plain;
    },
    landCoverTile(north, west) {
      if (lacksLandCover) throw new MissingTileError(`n${north}w${-west}`);
      return city;
    },
  }),
  itu: new ItuMaps(new Float64Array(121 * 241).fill(320), new Uint8Array(360 * 720).fill(5)),
});

/** Does every job at once, on this thread. */
export function localWorkers(data) {
  const measure = ({ receiver, points, devices }) =>
    measureDevices(data, receiver, points, devices);
  return {
    atOnce: 3,
    async voteRegion(shape) {
      try {
        return { region: areaRegion(data.terrain, shape) };
      } catch (error) {
        return { missing: terrainGapOf(error) };
      }
    },
    couple: async (job) => measure(job),
    allocate: async (block) => allocateBlock(block, measure(block)),
    sum: async (block) => sumBlock(block, measure(block)),
  };
}

export const aGrant = grantsAt(fromCenter(90, 5), mhz(3650, 3660));

export const aSensor = (changes = {}) => ({
  id: 'sensor',
  kind: 'esc',
  site: { ...center, heightM: 10 },
  antenna: { azimuthDeg: 0, patternDbi: new Array(360).fill(0) },
  ...changes,
});

export const aStation = (kind, changes = {}) => ({
  id: 'station',
  kind,
  site: { ...center, heightM: 10 },
  antenna: { peakGainDbi: 50, azimuthDeg: 180, elevationDeg: 30 },
  passband: mhz(3625, 4200),
  ...changes,
});

/** A square with its south-west corner at the center, and `side` grid points each way. */
export function anArea(kind, side, changes = {}) {
  const { latDeg: south, lonDeg: west } = center;
  const sizeDeg = (side - 1) / 1800;
  const shape = boxShape(west, south, west + sizeDeg, south + sizeDeg);
  return { id: 'area', kind, shape, ranges: [mhz(3650, 3660)], ...changes };
}
