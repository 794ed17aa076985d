// Section 3-2: a weighted mean of two knife edges and a rounded earth.

import {
  angularDistanceRad,
  diffractionScaleKm,
  groundLossFactor,
  horizonsKm,
  irregularityOverM,
  roughnessOverM,
  smoothHorizonsKm,
  wavelengthM,
} from './path.ts';
import type { Geometry, Line, PathEnd, Radio } from './path.ts';

/** A_ed and m_d (3.38), through two points well beyond the horizon (3.24). */
export function diffractionLine(radio: Radio, geometry: Geometry): Line {
  const scaleKm = diffractionScaleKm(radio, geometry);
  const nearKm = Math.max(horizonsKm(geometry) + 0.5 * scaleKm, smoothHorizonsKm(geometry));
  const nearDb = diffractionDb(radio, geometry, nearKm);
  const slopeDbPerKm = (diffractionDb(radio, geometry, nearKm + scaleKm) - nearDb) / scaleKm;
  return { interceptDb: clutterDb(radio, geometry) + nearDb - slopeDbPerKm * nearKm, slopeDbPerKm };
}

/** A_fo (3.38c) */
function clutterDb(radio: Radio, geometry: Geometry): number {
  const [tx, rx] = geometry.ends;
  const roughnessM = roughnessOverM(geometry, smoothHorizonsKm(geometry));
  const product = tx.heightM * rx.heightM * radio.frequencyMhz * roughnessM;
  return Math.min(5 * Math.log10(1 + product * 1e-5), 15);
}

/** (3.25) */
function diffractionDb(radio: Radio, geometry: Geometry, distanceKm: number): number {
  const weight = roundedEarthWeight(radio, geometry, distanceKm);
  return (
    (1 - weight) * knifeEdgesDb(radio, geometry, distanceKm) +
    weight * roundedEarthDb(radio, geometry, distanceKm)
  );
}

/** w (3.23), with the square root that the report's program takes of the bracket. */
function roundedEarthWeight(radio: Radio, geometry: Geometry, distanceKm: number): number {
  const {
    ends: [tx, rx],
    heightOffsetM2,
    earthRadiusKm,
  } = geometry;
  const wavelengths = Math.min(irregularityOverM(geometry, distanceKm) / wavelengthM(radio), 1000);
  const heights =
    (tx.effectiveHeightM * rx.effectiveHeightM + heightOffsetM2) /
    (tx.heightM * rx.heightM + heightOffsetM2);
  const bend =
    (earthRadiusKm * angularDistanceRad(geometry, 0) + horizonsKm(geometry)) / distanceKm;
  return 1 / (1 + 0.1 * Math.sqrt(wavelengths * (Math.sqrt(heights) + bend)));
}

/** A_k (3.26), (3.27) */
function knifeEdgesDb(radio: Radio, geometry: Geometry, distanceKm: number): number {
  const angleRad = angularDistanceRad(geometry, distanceKm);
  const betweenKm = distanceKm - horizonsKm(geometry);
  const edgeDb = ({ horizonKm }: PathEnd): number => {
    const v =
      1.2915 *
      angleRad *
      Math.sqrt((radio.frequencyMhz * horizonKm * betweenKm) / (horizonKm + betweenKm));
    return v > 2.4 ? 12.953 + 20 * Math.log10(v) : 6.02 + 9.11 * v - 1.27 * v * v;
  };
  return edgeDb(geometry.ends[0]) + edgeDb(geometry.ends[1]);
}

/** A_r (3.28): an arc from each antenna to its horizon, and a third between the horizons. */
function roundedEarthDb(radio: Radio, geometry: Geometry, distanceKm: number): number {
  const [tx, rx] = geometry.ends.map(
    ({ horizonKm, effectiveHeightM }) =>
      arc(radio, horizonKm, horizonKm ** 2 / (0.002 * effectiveHeightM)), // (3.29a)
  );
  const betweenKm = distanceKm - horizonsKm(geometry);
  const middle = arc(radio, betweenKm, betweenKm / angularDistanceRad(geometry, distanceKm)); // (3.29b)
  return distanceTermDb(tx.x + middle.x + rx.x) - heightTermDb(tx) - heightTermDb(rx) - 20;
}

interface Arc {
  /** The normalized length. */
  x: number;
  /** K(a), the normalized admittance of the ground. */
  k: number;
}

/** (3.30) to (3.33) */
function arc(radio: Radio, lengthKm: number, radiusKm: number): Arc {
  const { frequencyMhz, relativePermittivity } = radio;
  const loss = groundLossFactor(radio);
  const horizontal =
    0.36278 /
    Math.cbrt(radiusKm * frequencyMhz) /
    Math.sqrt(Math.hypot(relativePermittivity - 1, loss));
  const factor = radio.polarization === 'vertical' ? Math.hypot(relativePermittivity, loss) : 1;
  // The errata: from 1 upward, take K to be slightly less than 1.
  const k = Math.min(horizontal * factor, 0.999);
  return { x: 416.4 * Math.cbrt(frequencyMhz / radiusKm ** 2) * (1.607 - k) * lengthKm, k };
}

/** G(x) (3.37) */
function distanceTermDb(x: number): number {
  return 0.05751 * x - 10 * Math.log10(x);
}

/** F(x) (3.34) to (3.36) */
function heightTermDb({ x, k }: Arc): number {
  if (x > 2000) return distanceTermDb(x);
  const lowDb = 40 * Math.log10(x) - 117;
  if (x > 200) {
    const weight = 0.0134 * x * Math.exp(-0.005 * x);
    return weight * lowDb + (1 - weight) * distanceTermDb(x);
  }
  if (k <= 1e-5) return Math.max(lowDb, -117);
  if (x >= -450 / Math.log10(k) ** 3) return lowDb;
  return 20 * Math.log10(k) + (2.5e-5 * x * x) / k - 15;
}
