// Throughout this folder, numbers such as (A-5) are equations of NTIA Report TR-15-517, "3.5 GHz
// Exclusion Zone Analyses and Methodology", Appendix A. Its base station is our transmitter, and
// its mobile our receiver.

import type { Region } from '../region.ts';

const LIGHT_M_PER_US = 299.792458;

/** Okumura's curves are for these antennas. */
const REFERENCE_BASE_M = 200;
const REFERENCE_MOBILE_M = 3;

// The report prints its fitted coefficients to two decimals, which is worth 0.15 dB. These are the
// same fits at full precision, from the readings of Okumura's curves that they pass through.
const FIT_FREQUENCIES_MHZ = [1500, 2000, 3000];
/** Over free space, in a city, and the text before. */
const attenuationAt1KmDb = logParabola(FIT_FREQUENCIES_MHZ, [22, 23.5, 25.85]);
const attenuationAt100KmDb = logParabola(FIT_FREQUENCIES_MHZ, [63.5, 65.75, 69.5]);
/** */
const suburbanGainDb = logParabola(FIT_FREQUENCIES_MHZ, [11.5, 12.4, 14]);
/** n_h / 2 + 1 against base height. misplaces the 1; has it right. */
const farHalfExponent = logParabola([24.5, 70, 200], [2.5, 3, 3.22]);

/** The site-general median loss over quasi-smooth terrain, at one frequency. */
export class BasicLoss {
  private readonly freeSpaceAt1KmDb: number;
  private readonly nearAttenuationDb: number;
  private readonly farAttenuationDb: number;
  private readonly regionGainsDb: Record<Region, number>;

  constructor(frequencyMhz: number) {
    const log = Math.log10(frequencyMhz);
    this.freeSpaceAt1KmDb = 20 * Math.log10((4e3 * Math.PI * frequencyMhz) / LIGHT_M_PER_US); // (A-4d)
    this.nearAttenuationDb = attenuationAt1KmDb(log);
    this.farAttenuationDb = attenuationAt100KmDb(log);
    this.regionGainsDb = {
      URBAN: 0,
      SUBURBAN: suburbanGainDb(log),
      // The report has no rural form. This is the open-area correction of Hata (1980).
      RURAL: 4.78 * log * log - 18.33 * log + 40.94,
    };
  }

  /** Two straight lines in log distance: Hata's own, then a steeper one through 100 km. */
  atDb(distanceKm: number, baseM: number, mobileM: number, region: Region): number {
    const logBase = Math.log10(baseM);
    const logDistance = Math.log10(distanceKm);
    const nearDbPerDecade = 24.9 - 6.55 * logBase;
    const farDbPerDecade = 20 * (farHalfExponent(logBase) - 1);
    const logBreakPoint =
      (2 * farDbPerDecade + this.nearAttenuationDb - this.farAttenuationDb) /
      (farDbPerDecade - nearDbPerDecade); // (A-9b)

    // takes the slant of the reference antennas at 1 km, and that of the path.
    const excessDb =
      logDistance <= logBreakPoint
        ? this.nearAttenuationDb + nearDbPerDecade * logDistance + REFERENCE_SLANT_DB
        : this.farAttenuationDb +
          farDbPerDecade * (logDistance - 2) +
          slantDb(distanceKm, baseM - mobileM);
    const heightGainsDb =
      13.82 * (logBase - Math.log10(REFERENCE_BASE_M)) + mobileGainDb(mobileM) - REFERENCE_GAIN_DB;
    const freeSpaceDb = this.freeSpaceAt1KmDb + 20 * logDistance;
    return freeSpaceDb + excessDb - heightGainsDb - this.regionGainsDb[region];
  }
}

const REFERENCE_SLANT_DB = slantDb(1, REFERENCE_BASE_M - REFERENCE_MOBILE_M);
const REFERENCE_GAIN_DB = mobileGainDb(REFERENCE_MOBILE_M);

/** Free-space loss along the ray, less that along the ground. */
function slantDb(distanceKm: number, riseM: number): number {
  return 10 * Math.log10(1 + (riseM / (1000 * distanceKm)) ** 2);
}

/** (A-2a) */
function mobileGainDb(heightM: number): number {
  return 3.2 * Math.log10(11.75 * heightM) ** 2 - 4.97;
}

/** The parabola in log x through three points, in Newton's form, as a function of log x. */
function logParabola(xs: number[], [y0, y1, y2]: number[]): (logX: number) => number {
  const [u0, u1, u2] = xs.map(Math.log10);
  const slope = (y1 - y0) / (u1 - u0);
  const bend = ((y2 - y1) / (u2 - u1) - slope) / (u2 - u0);
  return (logX) => y0 + (logX - u0) * (slope + bend * (logX - u1));
}
