// Throughout this folder, numbers in parentheses are equations of G. Hufford, "The ITS Irregular
// Terrain Model, version 1.2.2: The Algorithm" (NTIA/ITS). ITS's program rounds some of the paper's
// constants. A SAS must agree with that program, so the rounded values are used and marked.

/** 10 log10(x) is this times ln(x), as ITS rounds it. */
export const DB_PER_LN = 4.343;

/** f0 of (1.1), and the lengths H and D1 of the same value. */
export const WAVE_SCALE = 47.7;

export interface RadioSettings {
  frequencyMhz: number;
  polarization: 'horizontal' | 'vertical';
  relativePermittivity: number;
  conductivitySPerM: number;
}

/** One end of a link. */
export class Terminal {
  /** h_g */
  heightM = NaN;
  /** h_e */
  effectiveHeightM = NaN;
  /** d_L */
  horizonM = NaN;
  /** θ_e */
  horizonAngleRad = NaN;
  /** The angle of the real horizon or the far antenna. On clear paths θ_e is only an estimate. */
  elevationAngleRad = NaN;
}

/** The model's inputs (§1) and the quantities that follow from them (§3.2), reused between paths. */
export class Link {
  readonly frequencyMhz: number;
  /** k */
  readonly waveNumberPerM: number;
  /** Z_g */
  readonly impedanceReal: number;
  readonly impedanceImaginary: number;
  readonly impedanceMagnitude: number;

  readonly tx = new Terminal();
  readonly rx = new Terminal();
  isPointToPoint = true;
  /** d */
  distanceM = NaN;
  /** Δh */
  irregularityM = NaN;
  /** N_s */
  surfaceRefractivity = NaN;
  /** γ_e */
  curvaturePerM = NaN;

  constructor(radio: RadioSettings) {
    this.frequencyMhz = radio.frequencyMhz;
    this.waveNumberPerM = radio.frequencyMhz / WAVE_SCALE; // (1.1)

    // (1.4), (1.5)
    const real = radio.relativePermittivity;
    const imaginary = (376.62 * radio.conductivitySPerM) / this.waveNumberPerM;
    let magnitude = Math.sqrt(Math.hypot(real - 1, imaginary));
    let phase = Math.atan2(imaginary, real - 1) / 2;
    if (radio.polarization === 'vertical') {
      magnitude /= Math.hypot(real, imaginary);
      phase -= Math.atan2(imaginary, real);
    }
    this.impedanceReal = magnitude * Math.cos(phase);
    this.impedanceImaginary = magnitude * Math.sin(phase);
    this.impedanceMagnitude = magnitude;
  }

  setSurfaceRefractivity(refractivity: number): void {
    this.surfaceRefractivity = refractivity;
    this.curvaturePerM = effectiveCurvaturePerM(refractivity);
  }

  /** d_Lsj (3.5) */
  smoothHorizonM(terminal: Terminal): number {
    return Math.sqrt((2 * terminal.effectiveHeightM) / this.curvaturePerM);
  }

  /** d_Ls (3.6) */
  get smoothHorizonsM(): number {
    return this.smoothHorizonM(this.tx) + this.smoothHorizonM(this.rx);
  }

  /** d_L (3.7) */
  get horizonsM(): number {
    return this.tx.horizonM + this.rx.horizonM;
  }

  /** θ, the angle between the horizon rays of a path of this length: (3.8), (4.12). */
  angularDistanceRad(distanceM: number): number {
    const angles = this.tx.horizonAngleRad + this.rx.horizonAngleRad;
    return Math.max(angles, -this.horizonsM * this.curvaturePerM) + distanceM * this.curvaturePerM;
  }

  /** X_ae (4.2) */
  get diffractionScaleM(): number {
    return 1 / Math.cbrt(this.waveNumberPerM * this.curvaturePerM * this.curvaturePerM);
  }

  /** Δh(s) (3.9) */
  irregularityOverM(distanceM: number): number {
    return irregularityShare(distanceM) * this.irregularityM;
  }

  /** σ_h(s) (3.10) */
  roughnessOverM(distanceM: number): number {
    const irregularityM = this.irregularityOverM(distanceM);
    return 0.78 * irregularityM * Math.exp(-Math.sqrt(Math.sqrt(irregularityM / 16)));
  }
}

/** γ_e (1.3) */
export function effectiveCurvaturePerM(surfaceRefractivity: number): number {
  return 157e-9 * (1 - 0.04665 * Math.exp(surfaceRefractivity / 179.3));
}

/** The part of a region's irregularity that shows within a distance (3.9). */
export function irregularityShare(distanceM: number): number {
  return 1 - 0.8 * Math.exp(-distanceM / 50e3);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
