import { MissingTileError, type AntennaSite } from '@breakwater/geo';
import type { DataFolder } from '@breakwater/geodata';
import {
  HybridPathModel,
  ItmPathModel,
  regionAt,
  REGIONS,
  type Transmitter,
} from '@breakwater/propagation';
import type { PathBatch } from './path-batch.ts';
import { localityOrder } from './path-order.ts';

/** Prepares one path, which lasts until the next. `region` is a code of `PathBatch`. */
type PathModel = (
  tx: Transmitter,
  rx: AntennaSite,
  region: number,
) => { medianDb(): number; meanDb(): number };

const PATH_MODELS = {
  itm(data: DataFolder): PathModel {
    const model = new ItmPathModel(data);
    return (tx, rx) => model.prepare(tx, rx);
  },
  hybrid(data: DataFolder): PathModel {
    const model = new HybridPathModel(data);
    return (tx, rx, region) =>
      model.prepare(tx, rx, region === 0 ? regionAt(data.terrain, tx) : REGIONS[region - 1]);
  },
};

export type PathModelName = keyof typeof PATH_MODELS;

export interface PathLossRequest {
  model: PathModelName;
  paths: PathBatch;
  /** Leaves every mean as NaN. */
  medianOnly?: boolean;
}

export interface PathFailure {
  index: number;
  message: string;
  /** Present when a tile was the cause. */
  missingTile?: string;
}

/** In the order of the paths. A path that failed has NaN for both losses. */
export interface PathLosses {
  medianDb: Float64Array;
  meanDb: Float64Array;
  /** By rising index. */
  failures: PathFailure[];
}

export function pathLosses(request: PathLossRequest, data: DataFolder): PathLosses {
  const { model: name, paths, medianOnly } = request;
  if (!Object.hasOwn(PATH_MODELS, name)) throw new RangeError(`No path model is named "${name}"`);
  const count = paths.txLatDeg.length;
  for (const column of Object.keys(paths) as (keyof PathBatch)[]) {
    const length = paths[column]?.length ?? count;
    if (length !== count) throw new RangeError(`${column} has ${length} values for ${count} paths`);
  }
  const prepare = PATH_MODELS[name](data);
  const medianDb = new Float64Array(count).fill(NaN);
  const meanDb = new Float64Array(count).fill(NaN);
  const failures: PathFailure[] = [];
  const tx: Transmitter = {
    latDeg: NaN,
    lonDeg: NaN,
    heightM: NaN,
    heightType: 'AGL',
    indoor: false,
  };
  const rx: Transmitter = { ...tx };

  for (const index of localityOrder(paths)) {
    tx.latDeg = paths.txLatDeg[index];
    tx.lonDeg = paths.txLonDeg[index];
    tx.heightM = paths.txHeightM[index];
    tx.heightType = paths.txHeightIsAmsl?.[index] ? 'AMSL' : 'AGL';
    tx.indoor = Boolean(paths.indoor?.[index]);
    rx.latDeg = paths.rxLatDeg[index];
    rx.lonDeg = paths.rxLonDeg[index];
    rx.heightM = paths.rxHeightM[index];
    try {
      const path = prepare(tx, rx, paths.region?.[index] ?? 0);
      medianDb[index] = path.medianDb();
      if (!medianOnly) meanDb[index] = path.meanDb();
    } catch (error) {
      if (error instanceof MissingTileError) {
        failures.push({ index, message: error.message, missingTile: error.tile });
      } else if (error instanceof RangeError) {
        failures.push({ index, message: error.message });
      } else {
        throw error;
      }
    }
  }
  return { medianDb, meanDb, failures: failures.sort((a, b) => a.index - b.index) };
}
