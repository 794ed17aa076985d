// One path's loss and gains as protection takes them, for the model query of WINNF.FT.S.PAT.
import { cbsdGainDbi, fssGainDbi, type FssAntenna } from '@breakwater/antenna';
import type { AntennaSite } from '@breakwater/geo';
import { gridPoints, type Shape } from '@breakwater/geo/shapes';
import { HybridPathModel, ItmPathModel, type PropagationData } from '@breakwater/propagation';
import { medianClutterLossDb } from './dpa/paths.ts';
import type { IapDevice } from './iap/entity.ts';
import { areaRegion } from './iap/points.ts';

export type PathTarget =
  /** Without a reliability, the loss is that of the mean power. */
  | { kind: 'station'; site: AntennaSite; antenna?: FssAntenna; reliability?: number }
  /** It must hold just one point of the 1 arc-second grid. */
  | { kind: 'area'; shape: Shape }
  | { kind: 'radar'; site: AntennaSite };

export interface PathAnswer {
  /** Building loss included. */
  lossDb: number;
  txGainDbi: number;
  rxGainDbi?: number;
}

/** Throws `MissingTileError`, or a `RangeError` for a target that the models cannot take. */
export function queryPath(
  data: PropagationData,
  { position, heightM, heightType, indoor, antenna }: IapDevice,
  target: PathTarget,
): PathAnswer {
  const transmitter = { ...position, heightM, heightType, indoor };
  if (target.kind === 'area') {
    const [point, second] = gridPoints(target.shape, 1);
    if (!point || second) {
      throw new RangeError(
        `the area must hold one point of the 1 arc-second grid, and holds ${point ? 'more' : 'none'}`,
      );
    }
    const region = areaRegion(data.terrain, target.shape);
    const path = new HybridPathModel(data).prepare(transmitter, point, region);
    return { lossDb: path.meanDb(), txGainDbi: cbsdGainDbi(antenna, path.txBearingDeg) };
  }
  const path = new ItmPathModel(data).prepare(transmitter, target.site);
  const txGainDbi = cbsdGainDbi(antenna, path.txBearingDeg);
  if (target.kind === 'radar') return { lossDb: medianClutterLossDb(path), txGainDbi };
  const arrival = { bearingDeg: path.rxBearingDeg, elevationDeg: path.rxElevationDeg };
  return {
    lossDb: target.reliability === undefined ? path.meanDb() : path.quantileDb(target.reliability),
    txGainDbi,
    rxGainDbi: target.antenna && fssGainDbi(target.antenna, arrival),
  };
}
