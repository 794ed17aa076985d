// Synthetic patterns: parabolic beams over a floor, as in the standards' own formulas.
export const degrees = (first: number, last: number, step = 1) =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, n) => first + n * step);

export const beamDb = (offDeg: number, widthDeg: number) =>
  Number(Math.max(-25, -12 * (offDeg / widthDeg) ** 2).toFixed(2)) + 0;

export const csv = (rows: unknown[][]) => rows.map((row) => `${row.join(',')}\n`).join('');

export const planeRows = (widthDeg: number, peakDeg = 0) =>
  degrees(-180, 179).map((deg) => [deg, beamDb(deg - peakDeg, widthDeg)]);

/** The coarsest that WINNF-TS-5006 allows. */
export const COARSE_ELEVATIONS = [
  ...degrees(-90, -15, 5),
  ...degrees(-10, 10),
  ...degrees(15, 90, 5),
];

export const gridRows = (azimuthsDeg = degrees(-180, 175, 5), elevationsDeg = COARSE_ELEVATIONS) =>
  azimuthsDeg.flatMap((az) =>
    elevationsDeg.map((el) => [az, el, Number((beamDb(az, 65) + beamDb(el - 4, 14)).toFixed(2))]),
  );

export const RECORDS_HEADER =
  'antennaPatternId,antennaManufacturer,antennaManufacturerPartId,antennaDescription,' +
  'azimuthRadiationPattern,elevationRadiationPattern,twoDimRadiationPattern,recordTimeStamp\n';

/** `locations` has the three pattern cells. */
export const recordLine = (id: string, locations = 'az.csv,,', day = 1) =>
  `${id},Made-up,P-1,Synthetic,${locations},2024-03-0${day}T12:00:00Z\n`;
