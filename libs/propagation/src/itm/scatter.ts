import type { DiffractionLine } from './diffraction.ts';
import { clamp, DB_PER_LN, WAVE_SCALE, type Link } from './link.ts';

/** D_s (4.53) */
const SPACING_M = 200e3;

/** Coefficients of r^-2 and r^-4 in (6.13), for scatter efficiencies 1 to 5. */
const GAIN_SQUARE_TERMS = [24, 45, 68, 80, 105];
const GAIN_FOURTH_TERMS = [25, 80, 177, 395, 705];

/** Attenuation in the troposcatter range: a line that leaves the diffraction line at d_x (§4.3). */
export class ScatterLine {
  /** d_x; infinite where scatter is undefined (4.56). */
  onsetM = NaN;
  /** m_s */
  private slopeDbPerM = NaN;
  private onsetDb = NaN;

  fit(link: Link, diffraction: DiffractionLine): void {
    const nearM = link.horizonsM + SPACING_M; // (4.52)
    const farM = nearM + SPACING_M;
    // End of §4.3.1: a large frequency gain at either distance would distort the slope.
    const farGainDb = frequencyGainDb(link, farM);
    let nearGainDb = farGainDb > 15 ? farGainDb : frequencyGainDb(link, nearM);
    if (nearGainDb > 15) nearGainDb = farGainDb;
    if (Number.isNaN(nearGainDb + farGainDb)) {
      this.onsetM = Infinity;
      return;
    }
    const nearDb = scatterDb(link, nearM) + nearGainDb;
    const slopeDbPerM = (scatterDb(link, farM) + farGainDb - nearDb) / SPACING_M; // (4.57)

    // (4.58). The middle term is that of ITS's program; the Algorithm prints X_ae log(k H_s).
    this.onsetM = Math.max(
      link.smoothHorizonsM,
      link.horizonsM + 0.3 * link.diffractionScaleM * Math.log(WAVE_SCALE * link.waveNumberPerM),
      (nearDb - diffraction.interceptDb - slopeDbPerM * nearM) /
        (diffraction.slopeDbPerM - slopeDbPerM),
    );
    this.onsetDb = diffraction.atDb(this.onsetM); // (4.59)
    this.slopeDbPerM = slopeDbPerM;
  }

  atDb(distanceM: number): number {
    return this.onsetDb + this.slopeDbPerM * (distanceM - this.onsetM);
  }
}

/** (4.63) without H_0. */
function scatterDb(link: Link, distanceM: number): number {
  const angleRad = link.angularDistanceRad(distanceM); // (4.60)
  const productM = angleRad * distanceM;
  const angleSquared = angleRad * angleRad;
  return (
    DB_PER_LN * Math.log(WAVE_SCALE * link.waveNumberPerM * angleSquared * angleSquared) +
    attenuationFunctionDb(productM) -
    0.1 * (link.surfaceRefractivity - 301) * Math.exp(-productM / 40e3) // (6.8)
  );
}

/** F_0 (6.9), with the logarithms' factors as ITS rounds them. */
function attenuationFunctionDb(productM: number): number {
  if (productM <= 10e3) return 133.4 + 0.332e-3 * productM - DB_PER_LN * Math.log(productM);
  if (productM <= 70e3) return 104.6 + 0.212e-3 * productM - 1.086 * Math.log(productM);
  return 71.8 + 0.157e-3 * productM + 2.171 * Math.log(productM);
}

/** H_0 (6.10); NaN where both antennas are too low for it to be defined. */
function frequencyGainDb(link: Link, distanceM: number): number {
  const { tx, rx, surfaceRefractivity } = link;
  const angleRad = tx.horizonAngleRad + rx.horizonAngleRad + link.curvaturePerM * distanceM; // (4.61)
  const txSize = 2 * link.waveNumberPerM * angleRad * tx.effectiveHeightM; // (4.62)
  const rxSize = 2 * link.waveNumberPerM * angleRad * rx.effectiveHeightM;
  if (txSize < 0.2 && rxSize < 0.2) return NaN;

  const halfGapM = (distanceM - link.horizonsM) / 2; // (4.64)
  const asymmetry = (rx.horizonM + halfGapM) / (tx.horizonM + halfGapM); // (4.65)
  // (4.66), at the distance being evaluated; the Algorithm misprints the path's length.
  const crossoverM = (asymmetry * distanceM * angleRad) / (1 + asymmetry) ** 2;
  const layering = 0.031 + surfaceRefractivity * (5.67e-6 * surfaceRefractivity - 2.32e-3);
  const cube = Math.min(1.7, crossoverM / 8e3) ** 3;
  const efficiency = (crossoverM / 1755.6) * (1 + layering * Math.exp(-cube * cube)); // (4.67)

  const tabulated = Math.max(efficiency, 1);
  const meanDb = (terminalGainDb(txSize, tabulated) + terminalGainDb(rxSize, tabulated)) / 2; // (6.12)
  const skewDb =
    0.49 *
    (1.38 - Math.log(tabulated)) *
    Math.log(clamp(asymmetry, 0.1, 10)) *
    Math.log(clamp(rxSize / (asymmetry * txSize), 0.1, 10)); // (6.11), in natural logarithms
  const gainDb = Math.max(0, meanDb + Math.min(meanDb, skewDb));
  if (efficiency >= 1) return gainDb;

  const ends = (1 + Math.SQRT2 / txSize) * (1 + Math.SQRT2 / rxSize);
  const sizes = txSize + rxSize;
  const uniformDb = DB_PER_LN * Math.log((ends * ends * sizes) / (sizes + 2 * Math.SQRT2)); // (6.14)
  return efficiency * gainDb + (1 - efficiency) * uniformDb;
}

/** H_01 (6.13), interpolated between whole efficiencies. */
function terminalGainDb(size: number, efficiency: number): number {
  if (efficiency >= 5) return gainCurveDb(size, 4);
  const whole = Math.floor(efficiency) | 0;
  const belowDb = gainCurveDb(size, whole - 1);
  return belowDb + (gainCurveDb(size, whole) - belowDb) * (efficiency - whole);
}

function gainCurveDb(size: number, curve: number): number {
  const inverse = 1 / (size * size);
  const sum = 1 + inverse * (GAIN_SQUARE_TERMS[curve] + inverse * GAIN_FOURTH_TERMS[curve]);
  return DB_PER_LN * Math.log(sum);
}
