import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MissingTileError, type AntennaSite } from '@breakwater/geo';
import { openDataFolder, type DataFolder, type MissingTerrain } from '@breakwater/geodata';
import { isSyntheticData, writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { regionAt, type Region } from '@breakwater/propagation';

export interface TerrainOptions {
  data?: string;
  missingTerrain: MissingTerrain;
  tileMemoryMb?: number;
}

export interface TerrainSource {
  data: DataFolder;
  missingTerrain: MissingTerrain;
  synthetic: boolean;
  /** What every output must say about the terrain, if anything. */
  notice?: string;
}

/** The given data folder, or else the demonstration scene in a folder that lasts until exit. */
export function openTerrain(options: TerrainOptions): TerrainSource {
  const isScene = options.data === undefined;
  const dir = options.data ?? temporaryScene();
  const synthetic = isSyntheticData(dir);
  // The scene is an island: beyond its one tile there is only sea.
  const missingTerrain = isScene ? 'sea-level' : options.missingTerrain;
  const data = openDataFolder(dir, { missingTerrain, tileMemoryMb: options.tileMemoryMb });
  let notice;
  if (isScene) {
    notice =
      'The terrain is synthetic: a made-up coast at 39-40 N, 123-124 W, with sea all round. Give --data for real terrain.';
  } else if (synthetic) {
    notice = 'The terrain is synthetic, and describes no real place.';
  } else if (missingTerrain === 'sea-level') {
    notice = 'Any terrain that the data folder lacks was taken as sea.';
  }
  return { data, missingTerrain, synthetic, notice };
}

function temporaryScene(): string {
  const folder = mkdtempSync(join(tmpdir(), 'breakwater-scene-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  // A signal would otherwise end the process with no exit event.
  process.once('SIGINT', () => process.exit(130)).once('SIGTERM', () => process.exit(143));
  const dir = join(folder, 'scene');
  writeDemonstrationScene(dir);
  return dir;
}

/** A site that was left out is the example's, which makes sense only on the demonstration scene. */
export function siteOrExample(
  given: AntennaSite | undefined,
  example: AntennaSite,
  options: TerrainOptions,
): AntennaSite {
  if (given) return given;
  if (options.data === undefined) return example;
  throw new Error('With --data, give each place as LAT,LON[,HEIGHT]');
}

export function regionOf({ data, synthetic }: TerrainSource, site: AntennaSite): Region {
  try {
    return regionAt(data.terrain, site);
  } catch (error) {
    if (!(error instanceof MissingTileError)) throw error;
    // Nothing is built on the synthetic scene, so it has no land cover.
    if (synthetic) return 'RURAL';
    throw new Error(`${error.message}; add it, or give --region`, { cause: error });
  }
}

export function placeText({ latDeg, lonDeg }: AntennaSite): string {
  return `${latDeg.toFixed(5)}, ${lonDeg.toFixed(5)}`;
}
