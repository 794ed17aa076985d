// Corrections that TR-15-517 §A.3 takes from the graphs of Y. Okumura et al., "Field strength and
// its variability in VHF and UHF land-mobile radio service" (1968). The report does not list its
// piecewise linear fits. These corners were measured from the outputs of the WInnForum reference
// model on synthetic profiles. Each function returns decibels to add to the loss.

/** Corners as x, y, x, y and so on, by rising x. */
type Polyline = readonly number[];

// Figure 34: dB for each milliradian, against the path's length in km.
const UPHILL_GAIN: Polyline = [10, 0.125, 30, 0.35, 60, 0.6];
const DOWNHILL_LOSS: Polyline = [10, 0.25, 30, 0.8];

/** A positive slope rises toward the mobile. */
export function slopeCorrectionDb(slopeMrad: number, distanceKm: number): number {
  return -slopeMrad * readWithin(slopeMrad > 0 ? UPHILL_GAIN : DOWNHILL_LOSS, distanceKm);
}

// Figure 31: loss behind a 200 m ridge against km from the mobile, by km from the base.
const RIDGE_AT_15_KM: Polyline = [0, -4, 1, 13, 2, 17.5, 3, 17.5, 6, 10, 8, 6];
const RIDGE_AT_30_KM: Polyline = [0, -12, 1, 8.5, 2, 13, 3, 12, 5, 8, 7, 5, 8, 4];
const RIDGE_AT_60_KM: Polyline = [0, -20, 1, 4, 2, 6.5, 3, 6, 4, 4.5, 6, 2.5, 7, 2, 8, 1];

/**
 * The report holds to the outer curves, but the reference model extends them in both distances.
 * So a ridge far from the mobile gives a large gain.
 */
export function ridgeCorrectionDb(fromBaseKm: number, toMobileKm: number, heightM: number): number {
  const middleDb = readExtended(RIDGE_AT_30_KM, toMobileKm);
  const dbPerKm =
    fromBaseKm < 30
      ? (middleDb - readExtended(RIDGE_AT_15_KM, toMobileKm)) / 15
      : (readExtended(RIDGE_AT_60_KM, toMobileKm) - middleDb) / 30;
  return (middleDb + dbPerKm * (fromBaseKm - 30)) * Math.sqrt(heightM / 200); // Figure 32
}

// Figure 35: gain against the percentage of sea, for paths up to 30 km and from 60 km.
const SEA_GAINS = {
  base: {
    short: [0, 0, 15, 1, 45, 4, 60, 6, 65, 7, 72.5, 8, 77.5, 9, 85, 10, 100, 11],
    long: [0, 0, 30, 4, 50, 7, 60, 9, 85, 13, 90, 14, 100, 15],
  },
  mobile: {
    short: [0, 0, 15, 4, 35, 5.5, 45, 7, 65, 9, 72.5, 9.5, 85, 10.25, 100, 11],
    // prettier-ignore
    long: [0, 0, 15, 4.25, 30, 6.25, 40, 9.2, 50, 10.5, 60, 11.75, 72.5, 13, 85, 14, 90, 14.25, 100, 15],
  },
};

/** `side` is the end that most of the sea is next to. */
export function seaCorrectionDb(
  seaPercent: number,
  distanceKm: number,
  side: 'base' | 'mobile',
): number {
  const shortDb = readExtended(SEA_GAINS[side].short, seaPercent);
  const longDb = readExtended(SEA_GAINS[side].long, seaPercent);
  return -shortDb - (longDb - shortDb) * Math.min(Math.max((distanceKm - 30) / 30, 0), 1);
}

/** Level beyond the ends. */
function readWithin(line: Polyline, x: number): number {
  return readExtended(line, Math.min(Math.max(x, line[0]), line[line.length - 2]));
}

/** Straight on beyond the ends. */
function readExtended(line: Polyline, x: number): number {
  let at = 0;
  while (at < line.length - 4 && x > line[at + 2]) at += 2;
  return (
    line[at + 1] + ((line[at + 3] - line[at + 1]) * (x - line[at])) / (line[at + 2] - line[at])
  );
}
