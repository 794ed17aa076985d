import type { LatLon } from '@breakwater/geo';
import { RadioClimate } from './itm/climates.ts';

/** `n050.txt` of ITU-R P.452: nodes 1.5 degrees apart, from 90 N and 0 E. */
export const REFRACTIVITY_GRID = { rows: 121, columns: 241 } as const;
/** `TropoClim.txt` of ITU-R P.617: half-degree cells, from 90 N and 180 W. */
export const CLIMATE_GRID = { rows: 360, columns: 720 } as const;

/** The world maps of refractivity and radio climate, each given row by row. */
export class ItuMaps {
  private readonly refractivities: Float64Array;
  private readonly climates: Uint8Array;

  constructor(refractivities: Float64Array, climates: Uint8Array) {
    if (
      refractivities.length !== REFRACTIVITY_GRID.rows * REFRACTIVITY_GRID.columns ||
      climates.length !== CLIMATE_GRID.rows * CLIMATE_GRID.columns
    ) {
      throw new RangeError('The ITU maps need 121 x 241 refractivities and 360 x 720 climates');
    }
    this.refractivities = refractivities;
    this.climates = climates;
  }

  /** Sea-level surface refractivity in N-units, interpolated bilinearly. */
  refractivity({ latDeg, lonDeg }: LatLon): number {
    const { rows, columns } = REFRACTIVITY_GRID;
    const y = (90 - latDeg) / 1.5;
    const x = (lonDeg < 0 ? lonDeg + 360 : lonDeg) / 1.5;
    const row = Math.min(y | 0, rows - 2);
    const column = Math.min(x | 0, columns - 2);
    const values = this.refractivities;
    const above = row * columns + column;
    const below = above + columns;
    const north = values[above] + (values[above + 1] - values[above]) * (x - column);
    const south = values[below] + (values[below + 1] - values[below]) * (x - column);
    return north + (south - north) * (y - row);
  }

  /**
   * The code of the cell that holds the point, with sea (0) as ITM's climate 7. P.617 numbers its
   * zones much as ITM does, and the WInnForum reference model passes them on unchanged.
   */
  climate({ latDeg, lonDeg }: LatLon): number {
    const { rows, columns } = CLIMATE_GRID;
    const row = Math.min(((90 - latDeg) * 2) | 0, rows - 1);
    const column = (Math.floor((lonDeg + 180) * 2) + columns) % columns;
    return this.climates[row * columns + column] || RadioClimate.maritimeTemperateOverSea;
  }
}
