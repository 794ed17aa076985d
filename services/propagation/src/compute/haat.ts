import { MissingTileError, type AntennaSite } from '@breakwater/geo';
import type { DataFolder } from '@breakwater/geodata';

export type HaatResult =
  { groundM: number; haatM: number } | { missingTile: string; message: string };

/** Ground elevation and height above average terrain, for each site in order. */
export function haat(sites: AntennaSite[], { terrain }: DataFolder): HaatResult[] {
  return sites.map((site) => {
    try {
      return { groundM: terrain.elevationM(site), haatM: terrain.haatM(site) };
    } catch (error) {
      if (!(error instanceof MissingTileError)) throw error;
      return { missingTile: error.tile, message: error.message };
    }
  });
}
