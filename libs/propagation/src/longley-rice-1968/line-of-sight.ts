// Section 3-1: two-ray optics near the antennas, joined to the diffraction line at the horizon.

import {
  groundLossFactor,
  horizonsKm,
  onLineDb,
  roughnessOverM,
  smoothHorizonsKm,
  wavelengthM,
} from './path.ts';
import type { Geometry, Line, Radio } from './path.ts';

/** A_e, k_1 and k_2 of (12). */
export interface LineOfSightCurve extends Line {
  dbPerDecade: number;
}

/** (12), never below free space. */
export function onCurveDb(curve: LineOfSightCurve, distanceKm: number): number {
  return Math.max(0, onLineDb(curve, distanceKm) + curve.dbPerDecade * Math.log10(distanceKm));
}

/** (3.17) to (3.22) */
export function lineOfSightCurve(
  radio: Radio,
  geometry: Geometry,
  diffraction: Line,
): LineOfSightCurve {
  const weight = 1 / (1 + 1e-4 * radio.frequencyMhz * geometry.irregularityM);
  const blendedDb = (distanceKm: number): number => {
    const lineDb = onLineDb(diffraction, distanceKm);
    return Math.min(weight * twoRayDb(radio, geometry, distanceKm) + (1 - weight) * lineDb, lineDb);
  };
  const startKm = nearAnchorKm(radio, geometry, diffraction);
  const startDb = blendedDb(startKm);
  const stepTo = (km: number, db: number): { km: number; db: number; decades: number } => ({
    km: km - startKm,
    db: db - startDb,
    decades: Math.log10(km / startKm),
  });
  const middleKm = startKm + 0.25 * (horizonsKm(geometry) - startKm); // (3.16d)
  const endKm = smoothHorizonsKm(geometry);
  const middle = stepTo(middleKm, blendedDb(middleKm));
  const end = stepTo(endKm, onLineDb(diffraction, endKm));

  let dbPerDecade = Math.max(
    0,
    (end.db * middle.km - middle.db * end.km) / (end.decades * middle.km - middle.decades * end.km),
  );
  let slopeDbPerKm = (end.db - dbPerDecade * end.decades) / end.km;
  if (slopeDbPerKm < 0) {
    slopeDbPerKm = 0;
    dbPerDecade = end.db / end.decades;
  }
  const interceptDb = startDb - slopeDbPerKm * startKm - dbPerDecade * Math.log10(startKm); // (11)
  return { interceptDb, slopeDbPerKm, dbPerDecade };
}

/** d_0 (3.16a) to (3.16c): about the greatest distance with no attenuation. */
function nearAnchorKm(radio: Radio, geometry: Geometry, diffraction: Line): number {
  const [tx, rx] = geometry.ends;
  const reachKm = horizonsKm(geometry);
  if (diffraction.interceptDb >= 0) {
    return Math.min(
      4e-5 * tx.effectiveHeightM * rx.effectiveHeightM * radio.frequencyMhz,
      reachKm / 2,
    );
  }
  const zeroKm = -diffraction.interceptDb / diffraction.slopeDbPerKm;
  return Math.max(Math.min(zeroKm, reachKm - 2), reachKm / 2);
}

/** (3.2), for antennas that do not favour the direct ray over the reflected one. */
function twoRayDb(radio: Radio, geometry: Geometry, distanceKm: number): number {
  const [{ effectiveHeightM: txM }, { effectiveHeightM: rxM }] = geometry.ends;
  const sine = Math.sin(Math.atan((txM + rxM) / (1000 * distanceKm))); // (3.7)
  const { magnitude, phaseRad } = planeReflection(radio, sine);
  const roughnessRad = (2 * Math.PI * roughnessOverM(geometry, distanceKm)) / wavelengthM(radio);
  const rough = magnitude * Math.exp(-roughnessRad * sine); // (3.5)
  const effective = rough > 0.5 ? Math.max(rough, Math.sqrt(sine)) : Math.sqrt(sine); // (3.8)
  const lagRad = (4.1917e-5 * radio.frequencyMhz * txM * rxM) / distanceKm; // (3.3a)
  return -10 * Math.log10(1 + effective ** 2 - 2 * effective * Math.cos(lagRad - phaseRad));
}

/** R and c (3.9) to (3.15), from the sine of the grazing angle. */
function planeReflection(radio: Radio, sine: number): { magnitude: number; phaseRad: number } {
  const loss = groundLossFactor(radio);
  const real = radio.relativePermittivity - 1 + sine ** 2;
  const p = Math.sqrt((Math.hypot(real, loss) + real) / 2);
  const q = loss / (2 * p);
  if (radio.polarization === 'horizontal') {
    return {
      magnitude: Math.hypot(p - sine, q) / Math.hypot(p + sine, q),
      phaseRad: Math.atan2(q, p + sine) - Math.atan2(q, p - sine),
    };
  }
  const [u, v] = [radio.relativePermittivity * sine, loss * sine];
  const sumRad = Math.atan((v + q) / (u + p));
  const differenceRad = Math.atan((v - q) / (u - p));
  let phaseRad = sumRad - differenceRad;
  if (u >= p) phaseRad += Math.PI;
  else if (p * sine > 0.5) phaseRad = sumRad + differenceRad;
  return { magnitude: Math.hypot(u - p, v - q) / Math.hypot(u + p, v + q), phaseRad };
}
