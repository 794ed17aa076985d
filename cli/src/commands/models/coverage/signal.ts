import { enhancedGainDbi, type Direction } from '@breakwater/antenna';
import { geodesicInverse, type AntennaSite } from '@breakwater/geo';
import { ItmPathModel, type Region } from '@breakwater/propagation';
import {
  allocatePathBatch,
  ComputePool,
  regionCode,
  type PathModelName,
} from '@breakwater/propagation-service/compute';
import { ProgressBar } from '../../propagation/progress-bar.ts';
import type { ChosenAntenna } from '../gain/cbsd-antenna.ts';
import type { TerrainSource } from '../terrain-source.ts';
import type { MapGrid } from './grid.ts';

export interface Radio {
  site: AntennaSite;
  /** With a peak of 0 dBi, since the EIRP holds the gain. */
  antenna: ChosenAntenna;
  /** For the hybrid model. */
  region?: Region;
}

export interface SignalSettings {
  eirpDbm: number;
  indoor?: boolean;
  model: PathModelName;
  statistic: 'median' | 'mean';
  rxHeightM: number;
  threads: number;
  tileMemoryMb?: number;
}

/** Paths to the cells of one square block run side by side, and so share the terrain in the cache. */
const BLOCK_SIDE = 50;

/** The power received at the centre of each cell, row by row from the north-west. */
export async function computeSignalDbm(
  source: TerrainSource,
  grid: MapGrid,
  radio: Radio,
  settings: SignalSettings,
): Promise<Float64Array> {
  const { model, threads, tileMemoryMb } = settings;
  const signalDbm = new Float64Array(grid.cells ** 2);
  const directionTo = directionFinder(source, radio);
  const progress = new ProgressBar(process.stderr, 'paths');
  const pool = await ComputePool.start({
    dataDir: source.data.dir,
    missingTerrain: source.missingTerrain,
    threads,
    tileMemoryMb,
  });
  let done = 0;

  async function fill(cells: number[]): Promise<void> {
    const receivers = cells.map((cell) => {
      const { latDeg, lonDeg } = grid.placeAt(
        (cell % grid.cells) + 0.5,
        Math.floor(cell / grid.cells) + 0.5,
      );
      return { latDeg, lonDeg, heightM: settings.rxHeightM };
    });
    const paths = allocatePathBatch(cells.length);
    paths.txLatDeg.fill(radio.site.latDeg);
    paths.txLonDeg.fill(radio.site.lonDeg);
    paths.txHeightM.fill(radio.site.heightM);
    paths.txHeightIsAmsl.fill(Number(radio.site.heightType === 'AMSL'));
    paths.indoor.fill(Number(settings.indoor ?? false));
    if (radio.region) paths.region.fill(regionCode(radio.region));
    paths.rxLatDeg.set(receivers.map(({ latDeg }) => latDeg));
    paths.rxLonDeg.set(receivers.map(({ lonDeg }) => lonDeg));
    paths.rxHeightM.fill(settings.rxHeightM);

    const losses = await pool.run('pathLosses', { model, paths });
    if (losses.failures.length > 0) throw new Error(losses.failures[0].message);
    const lossesDb = losses[`${settings.statistic}Db`];
    cells.forEach((cell, index) => {
      const gainDb = enhancedGainDbi(radio.antenna.antenna, directionTo(receivers[index]));
      signalDbm[cell] = settings.eirpDbm + gainDb - lossesDb[index];
    });
    done += cells.length;
    progress.show(done, done / signalDbm.length);
  }

  // Two lanes to a thread, so that none waits while this one prepares its next block.
  const queue = blocks(grid.cells);
  try {
    const lanes = Array.from({ length: 2 * threads }, async () => {
      for (const block of queue) await fill(block);
    });
    await Promise.all(lanes);
  } finally {
    await pool.close();
    progress.clear();
  }
  return signalDbm;
}

/** REL2-R3-SGN-220 b and c: a hidden receiver is reached by way of the radio's horizon. */
function directionFinder(
  { data }: TerrainSource,
  { site, antenna }: Radio,
): (rx: AntennaSite) => Direction {
  if (antenna.isOmnidirectional) return () => ({ bearingDeg: 0, elevationDeg: 0 });
  if (!antenna.usesElevation)
    return (rx) => ({ bearingDeg: geodesicInverse(site, rx).bearingDeg, elevationDeg: 0 });
  const path = new ItmPathModel(data);
  return (rx) => {
    path.prepare(site, rx);
    return { bearingDeg: path.txBearingDeg, elevationDeg: path.txElevationDeg };
  };
}

function* blocks(side: number): Generator<number[]> {
  for (let top = 0; top < side; top += BLOCK_SIDE) {
    for (let left = 0; left < side; left += BLOCK_SIDE) {
      const width = Math.min(BLOCK_SIDE, side - left);
      const length = width * Math.min(BLOCK_SIDE, side - top);
      yield Array.from(
        { length },
        (_, index) => (top + Math.floor(index / width)) * side + left + (index % width),
      );
    }
  }
}
