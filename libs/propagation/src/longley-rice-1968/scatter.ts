// Section 3-3: forward scatter.

import { diffractionLine } from './diffraction.ts';
import {
  angularDistanceRad,
  diffractionScaleKm,
  estimateEnd,
  horizonsKm,
  onLineDb,
} from './path.ts';
import type { Geometry, Line, Radio } from './path.ts';

/** A_es and m_s. */
export interface ScatterLine extends Line {
  /** d_x, where scatter takes over from diffraction. */
  onsetKm: number;
}

export function scatterLine(radio: Radio, geometry: Geometry, diffraction: Line): ScatterLine {
  const nearKm = nearAnchorKm(geometry);
  const nearDb = scatterDb(radio, geometry, nearKm);
  const slopeDbPerKm = (scatterDb(radio, geometry, nearKm + 200) - nearDb) / 200; // (17b)
  let line = { interceptDb: nearDb - slopeDbPerKm * nearKm, slopeDbPerKm }; // (17a)
  if (frequencyGainDb(radio, geometry, nearKm) > 10)
    line = adjustForLowAntennas(radio, geometry, line);

  // (3.44)
  const onsetKm = Math.max(crossingKm(diffraction, line), leastOnsetKm(radio, geometry));
  return {
    interceptDb: onLineDb(diffraction, onsetKm) - slopeDbPerKm * onsetKm,
    slopeDbPerKm,
    onsetKm,
  };
}

/** Section 3-3.2: the line is moved as far as it would have to be moved over a smooth earth. */
function adjustForLowAntennas(radio: Radio, geometry: Geometry, estimate: Line): Line {
  const { slopeDbPerKm } = estimate;
  const smooth = { ...geometry, irregularityM: 0 };
  smooth.ends = [estimateEnd(geometry.ends[0], smooth), estimateEnd(geometry.ends[1], smooth)];
  const smoothDiffraction = diffractionLine(radio, smooth);
  const nearKm = nearAnchorKm(geometry);
  const smoothDb = scatterDb(radio, smooth, nearAnchorKm(smooth));
  const smoothLine = { interceptDb: smoothDb - slopeDbPerKm * nearKm, slopeDbPerKm };

  // (3.46)
  const weight = 0.2 * frequencyGainDb(radio, geometry, nearKm) - 2;
  const onsetKm =
    (1 - weight) * crossingKm(smoothDiffraction, smoothLine) +
    weight * leastOnsetKm(radio, geometry);
  // (3.47) to (3.49)
  const atOnsetDb = onLineDb(smoothDiffraction, onsetKm) + onLineDb(estimate, nearKm) - smoothDb;
  return { interceptDb: atOnsetDb - slopeDbPerKm * onsetKm, slopeDbPerKm };
}

/** d_5 (3.39) */
function nearAnchorKm(geometry: Geometry): number {
  return horizonsKm(geometry) + 200;
}

function crossingKm(first: Line, second: Line): number {
  return (second.interceptDb - first.interceptDb) / (first.slopeDbPerKm - second.slopeDbPerKm);
}

/** (3.44b) */
function leastOnsetKm(radio: Radio, geometry: Geometry): number {
  return (
    horizonsKm(geometry) +
    0.25 * diffractionScaleKm(radio, geometry) * Math.log10(radio.frequencyMhz)
  );
}

/** H (3.41) */
function frequencyGainDb(radio: Radio, geometry: Geometry, distanceKm: number): number {
  const [tx, rx] = geometry.ends;
  const angleRad = angularDistanceRad(geometry, distanceKm);
  const divisor = angleRad * radio.frequencyMhz * Math.abs(0.007 - 0.058 * angleRad);
  return Math.min((1 / tx.effectiveHeightM + 1 / rx.effectiveHeightM) / divisor, 15);
}

/** (3.42), (3.43) */
function scatterDb(radio: Radio, geometry: Geometry, distanceKm: number): number {
  const angleRad = angularDistanceRad(geometry, distanceKm);
  const product = angleRad * distanceKm;
  const baseDb =
    frequencyGainDb(radio, geometry, distanceKm) +
    10 * Math.log10(radio.frequencyMhz * angleRad ** 4) -
    0.1 * (radio.surfaceRefractivity - 301) * Math.exp(-product / 40);
  if (product <= 10) return baseDb + 103.4 + 0.332 * product - 10 * Math.log10(product);
  if (product <= 70) return baseDb + 97.1 + 0.212 * product - 2.5 * Math.log10(product);
  return baseDb + 86.8 + 0.157 * product + 5 * Math.log10(product);
}
