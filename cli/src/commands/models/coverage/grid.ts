import { geodesicDirect, wrapLongitudeDeg, type LatLon } from '@breakwater/geo';

/** Nearer a pole, cells of equal degrees are too far from square. */
const MAX_LAT_DEG = 80;

/** Square cells of equal degrees round a radio. Positions count in cells from the north-west corner. */
export class MapGrid {
  readonly cells: number;
  readonly radiusKm: number;
  readonly northDeg: number;
  /** Beyond 180 degrees where the map crosses the antimeridian. */
  readonly westDeg: number;
  readonly latStepDeg: number;
  readonly lonStepDeg: number;
  /** The column that begins at the antimeridian, if the map crosses it. */
  readonly seam?: number;

  constructor(centre: LatLon, radiusKm: number, cells: number) {
    if (Math.abs(centre.latDeg) > MAX_LAT_DEG) {
      throw new Error(`A map must be centred within ${MAX_LAT_DEG} degrees of the equator`);
    }
    this.cells = cells;
    this.radiusKm = radiusKm;
    const origin = { latDeg: centre.latDeg, lonDeg: 0 };
    this.latStepDeg = (geodesicDirect(origin, 0, 1).latDeg - centre.latDeg) * this.cellKm;
    this.lonStepDeg = geodesicDirect(origin, 90, 1).lonDeg * this.cellKm;
    this.northDeg = centre.latDeg + (this.latStepDeg * cells) / 2;
    this.westDeg = centre.lonDeg - (this.lonStepDeg * cells) / 2;

    const antimeridianDeg = centre.lonDeg < 0 ? -180 : 180;
    const crossing = (antimeridianDeg - this.westDeg) / this.lonStepDeg;
    if (crossing > 0 && crossing < cells) {
      // Moved by under half a cell, so that contours can be cut there.
      this.seam = Math.round(crossing);
      this.westDeg = antimeridianDeg - this.seam * this.lonStepDeg;
    }
  }

  /** True at the radio's latitude. */
  get cellKm(): number {
    return (2 * this.radiusKm) / this.cells;
  }

  latDegAt(y: number): number {
    return this.northDeg - y * this.latStepDeg;
  }

  /** Not wrapped. */
  lonDegAt(x: number): number {
    return this.westDeg + x * this.lonStepDeg;
  }

  placeAt(x: number, y: number): LatLon {
    return { latDeg: this.latDegAt(y), lonDeg: wrapLongitudeDeg(this.lonDegAt(x)) };
  }

  /** The area of the cells whose values, row by row, reach a level. */
  areaKm2(values: Float64Array, level: number): number {
    const width = (y: number): number => Math.cos((this.latDegAt(y) * Math.PI) / 180);
    let area = 0;
    for (let row = 0; row < this.cells; row++) {
      const inRow = values.subarray(row * this.cells, (row + 1) * this.cells);
      area += width(row + 0.5) * inRow.filter((value) => value >= level).length;
    }
    return (area / width(this.cells / 2)) * this.cellKm ** 2;
  }
}
