// Throughout this folder, numbers in parentheses are equations of A. G. Longley and P. L. Rice,
// "Prediction of Tropospheric Radio Transmission Loss Over Irregular Terrain: A Computer Method -
// 1968", ESSA Technical Report ERL 79-ITS 67. "The errata" are its comments of April 1970.

export const EARTH_RADIUS_KM = 6370;

export interface Radio {
  frequencyMhz: number;
  polarization: 'horizontal' | 'vertical';
  relativePermittivity: number;
  conductivitySPerM: number;
  /** N_s, in N-units. */
  surfaceRefractivity: number;
}

export interface PathEnd {
  /** h_g */
  heightM: number;
  /** h_e */
  effectiveHeightM: number;
  /** d_L1 or d_L2 */
  horizonKm: number;
  /** θ_e1 or θ_e2 */
  horizonAngleRad: number;
}

export interface Geometry {
  ends: readonly [tx: PathEnd, rx: PathEnd];
  /** a */
  earthRadiusKm: number;
  /** Δh */
  irregularityM: number;
  /** C of (3.23): 0 for estimated horizons, 10 for known ones. */
  heightOffsetM2: number;
}

/** Attenuation that grows in proportion to distance. */
export interface Line {
  interceptDb: number;
  slopeDbPerKm: number;
}

/** `clear-foreground` is the errata's case: one end has a clear foreground, the other is random. */
export type Siting = 'random' | 'clear-foreground' | 'careful' | 'very-careful';

export function onLineDb(line: Line, distanceKm: number): number {
  return line.interceptDb + line.slopeDbPerKm * distanceKm;
}

/** (1) */
export function effectiveRadiusKm(surfaceRefractivity: number): number {
  return EARTH_RADIUS_KM / (1 - 0.04665 * Math.exp(0.005577 * surfaceRefractivity));
}

/** Δh(d) (3) */
export function irregularityOverM({ irregularityM }: Geometry, distanceKm: number): number {
  return irregularityM * (1 - 0.8 * Math.exp(-0.02 * distanceKm));
}

/** σ_h(d) (3.6) */
export function roughnessOverM(geometry: Geometry, distanceKm: number): number {
  const rangeM = irregularityOverM(geometry, distanceKm);
  return rangeM > 4 ? 0.78 * rangeM * Math.exp(-0.5 * rangeM ** 0.25) : 0.39 * rangeM;
}

/** h_e (4a) to (4f). For (4f) this takes (4c), which meets the errata's k = 5 at a height of 5 m. */
export function sitedHeightM(heightM: number, siting: Siting, irregularityM: number): number {
  if (siting === 'random' || (siting === 'clear-foreground' && heightM <= 2)) return heightM;
  const riseM = siting === 'very-careful' ? 9 : 4;
  const bonusM = 1 + riseM * Math.sin((Math.PI * Math.min(heightM, 5)) / 10);
  return heightM + bonusM * Math.exp((-2 * heightM) / irregularityM);
}

/** d_Ls1 or d_Ls2 (5a) */
export function smoothHorizonKm(earthRadiusKm: number, effectiveHeightM: number): number {
  return Math.sqrt(0.002 * earthRadiusKm * effectiveHeightM);
}

/** The median horizon of an antenna in terrain of this irregularity: (5c), (6a). */
export function estimateEnd(
  { heightM, effectiveHeightM }: Pick<PathEnd, 'heightM' | 'effectiveHeightM'>,
  { earthRadiusKm, irregularityM }: Pick<Geometry, 'earthRadiusKm' | 'irregularityM'>,
  heightFloorM = 5,
): PathEnd {
  const smoothKm = smoothHorizonKm(earthRadiusKm, effectiveHeightM);
  const share = Math.exp(
    -0.07 * Math.sqrt(irregularityM / Math.max(effectiveHeightM, heightFloorM)),
  );
  const horizonAngleRad =
    (0.0005 / smoothKm) * (1.3 * (1 / share - 1) * irregularityM - 4 * effectiveHeightM);
  return { heightM, effectiveHeightM, horizonKm: smoothKm * share, horizonAngleRad };
}

/** d_Ls (5b) */
export function smoothHorizonsKm({ ends: [tx, rx], earthRadiusKm }: Geometry): number {
  return (
    smoothHorizonKm(earthRadiusKm, tx.effectiveHeightM) +
    smoothHorizonKm(earthRadiusKm, rx.effectiveHeightM)
  );
}

/** d_L (5d) */
export function horizonsKm({ ends: [tx, rx] }: Geometry): number {
  return tx.horizonKm + rx.horizonKm;
}

/** θ (7), with θ_e from (6b). */
export function angularDistanceRad(geometry: Geometry, distanceKm: number): number {
  const { ends, earthRadiusKm } = geometry;
  const sumRad = ends[0].horizonAngleRad + ends[1].horizonAngleRad;
  return Math.max(sumRad, -horizonsKm(geometry) / earthRadiusKm) + distanceKm / earthRadiusKm;
}

/** (a² / f)^⅓, the unit of distance in (3.24) and (3.44b). */
export function diffractionScaleKm(radio: Radio, geometry: Geometry): number {
  return Math.cbrt(geometry.earthRadiusKm ** 2 / radio.frequencyMhz);
}

/** x (3.9a), the imaginary part of the ground's relative permittivity. */
export function groundLossFactor(radio: Radio): number {
  return (18_000 * radio.conductivitySPerM) / radio.frequencyMhz;
}

export function wavelengthM(radio: Radio): number {
  return 299.7925 / radio.frequencyMhz;
}
