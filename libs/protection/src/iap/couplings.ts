import { cbsdGainDbi, enhancedGainDbi, escGainDbi, fssGainDbi } from '@breakwater/antenna';
import { geodesicInverse, geodesicInverseInto, MissingTileError } from '@breakwater/geo';
import { boundsContain, boundsOfPositions, growBounds } from '@breakwater/geo/shapes';
import {
  HybridPathModel,
  ItmPathModel,
  type PropagationData,
  type Transmitter,
} from '@breakwater/propagation';
import { enhance } from '../enhancement.ts';
import { PathTable } from '../path-table.ts';
import { CRITERIA, fromDb, type IapDevice, type IapReceiver } from './entity.ts';
import { pointAt, type PointList } from './points.ts';

/**
 * For each protection point, the mean power received for each unit of a device's EIRP, before the
 * receiver's filter. It is 0 just where the point is too far away for the device to count.
 */
export type Coupling = Float32Array;

export interface TerrainGap {
  tile: string;
  /** What is wrong with the tile. */
  message: string;
}

export type CouplingResult = { coupling: Coupling } | { missing: TerrainGap };

/** Near the least that single precision holds, so that a neighbor never rounds to 0. */
const FAINTEST = 1e-37;

/** What decides the form of a table of paths. */
type Paths = { points: PointList; devices: readonly IapDevice[] };

/** They double a table, so they are kept only where some antenna needs them. */
const needsElevations = (devices: readonly IapDevice[]): boolean =>
  devices.some(({ enhancement }) => enhancement);

/**
 * Holds `measureDevices`' path gains, and after them any elevations, two in single precision to each
 * number of a row.
 */
export function iapPathTable({ points, devices }: Paths, bytes?: Uint8Array): PathTable {
  const singles = (points.length / 2) * (needsElevations(devices) ? 2 : 1);
  return new PathTable(Math.ceil(singles / 2), bytes);
}

/** All that the rows of an `iapPathTable` depend on, besides the sites and the data. */
export function iapPathKey(receiver: IapReceiver, { points, devices }: Paths): string {
  const listener = 'site' in receiver ? [receiver.site, receiver.antenna] : receiver.region;
  const form = needsElevations(devices) ? 'iap-gains-elevations-1' : 'iap-gains-1';
  return JSON.stringify([form, receiver.kind, listener, [...points]]);
}

/** Couples devices to some of an entity's points. Devices on one site share their paths. */
export function measureDevices(
  data: PropagationData,
  receiver: IapReceiver,
  points: PointList,
  devices: readonly IapDevice[],
  table = iapPathTable({ points, devices }),
): CouplingResult[] {
  const count = points.length / 2;
  const places = Array.from({ length: count }, (_, index) => pointAt(points, index));
  const { reachKm } = CRITERIA[receiver.kind];
  const box = growBounds(boundsOfPositions(places), 1000 * reachKm.B);
  const { pathGainDb, itm } = pathModel(data, receiver);
  const span = { distanceKm: 0, bearingDeg: 0, backBearingDeg: 0 };
  const row = new Float64Array(table.width);
  const gains = new Float32Array(row.buffer);
  const elevationsDeg = needsElevations(devices) ? gains.subarray(count) : undefined;

  const loadPathGains = (device: IapDevice): void => {
    const start = table.find(device);
    if (start >= 0) return row.set(table.values.subarray(start, start + table.width));
    const { position, heightM, heightType, indoor } = device;
    const { latDeg, lonDeg } = position;
    const transmitter = { latDeg, lonDeg, heightM, heightType, indoor };
    places.forEach((place, index) => {
      geodesicInverseInto(span, latDeg, lonDeg, place.latDeg, place.lonDeg);
      gains[index] = span.distanceKm <= reachKm.B ? linear(pathGainDb(transmitter, place)) : 0;
      if (elevationsDeg) elevationsDeg[index] = gains[index] > 0 ? itm.txElevationDeg : 0;
    });
    table.add(device, row);
  };

  const couple = (device: IapDevice, coupling: Coupling): void => {
    const { position, antenna, enhancement, category } = device;
    const enhanced = enhancement && enhance(antenna, enhancement);
    const isOmnidirectional = antenna.azimuthDeg === undefined || !(antenna.beamwidthDeg! < 360);
    loadPathGains(device);
    coupling.set(gains.subarray(0, count));
    if (isOmnidirectional && !enhanced && reachKm[category] === reachKm.B) return;
    places.forEach((place, index) => {
      if (gains[index] === 0) return;
      geodesicInverseInto(span, position.latDeg, position.lonDeg, place.latDeg, place.lonDeg);
      const { bearingDeg } = span;
      const gainDbi = enhanced
        ? enhancedGainDbi(enhanced, { bearingDeg, elevationDeg: elevationsDeg![index] })
        : cbsdGainDbi(antenna, bearingDeg);
      const offPeak = linear(gainDbi - antenna.peakGainDbi);
      const isNear = span.distanceKm <= reachKm[category];
      coupling[index] = isNear ? Math.max(gains[index] * offPeak, FAINTEST) : 0;
    });
  };

  const matrix = new Float32Array(devices.length * count);
  const rowOf = (index: number): Coupling => matrix.subarray(index * count, (index + 1) * count);
  const results = devices.map((_, index): CouplingResult => ({ coupling: rowOf(index) }));
  // Paths side by side read the same terrain, which then stays in the processor's cache.
  const byBearing = [...devices.keys()]
    .filter((index) => boundsContain(box, devices[index].position))
    .map((index) => ({ index, ...geodesicInverse(devices[index].position, places[0]) }))
    .filter(({ index, distanceKm }) => count > 1 || distanceKm <= reachKm[devices[index].category])
    .sort((a, b) => a.backBearingDeg - b.backBearingDeg);
  for (const { index } of byBearing) {
    try {
      couple(devices[index], rowOf(index));
    } catch (error) {
      results[index] = { missing: terrainGapOf(error) };
    }
  }
  return results;
}

/** Passes on any error but a missing tile. */
export function terrainGapOf(error: unknown): TerrainGap {
  if (error instanceof MissingTileError) return { tile: error.tile, message: error.message };
  throw error;
}

function linear(gainDb: number): number {
  if (Number.isNaN(gainDb)) throw new RangeError('A path or an antenna has no value for its gain');
  return Math.max(fromDb(gainDb), FAINTEST);
}

interface PathModel {
  /** The receiving antenna's gain less the mean loss (WINNF-TS-0112 R2-SGN-22). */
  pathGainDb: (from: Transmitter, to: { latDeg: number; lonDeg: number }) => number;
  /** Holds the latest path, whose horizon gives the elevation (WINNF-TS-1001 REL2-R3-SGN-220 c). */
  itm: ItmPathModel;
}

function pathModel(data: PropagationData, receiver: IapReceiver): PathModel {
  if (!('site' in receiver)) {
    const { region } = receiver;
    if (!region) throw new RangeError(`The region of ${receiver.id} has not been voted`);
    const hybrid = new HybridPathModel(data);
    return {
      pathGainDb: (from, to) => -hybrid.prepare(from, to, region).meanDb(),
      itm: hybrid.itmPath,
    };
  }
  const itm = new ItmPathModel(data);
  const pathGainDb = (from: Transmitter): number => {
    const { rxBearingDeg: bearingDeg, rxElevationDeg } = itm.prepare(from, receiver.site);
    const gainDbi =
      receiver.kind === 'esc'
        ? escGainDbi(receiver.antenna, bearingDeg)
        : fssGainDbi(receiver.antenna, { bearingDeg, elevationDeg: rxElevationDeg });
    return gainDbi - itm.meanDb();
  };
  return { pathGainDb, itm };
}
