import type { DiffractionLine } from './diffraction.ts';
import { DB_PER_LN, type Link } from './link.ts';

/**
 * Reference attenuation short of the smooth-earth horizon (§4.2): a curve, linear plus logarithmic
 * in distance, through two-ray values at two near points and the diffraction line at the horizon.
 */
export function lineOfSightDb(link: Link, diffraction: DiffractionLine): number {
  const { horizonsM } = link;
  const { interceptDb, slopeDbPerM } = diffraction;
  const farM = link.smoothHorizonsM; // (4.26)
  const farDb = diffraction.atDb(farM); // (4.27)
  const lobeM = 1.908 * link.waveNumberPerM * link.tx.effectiveHeightM * link.rx.effectiveHeightM;
  const startsAsLoss = interceptDb >= 0;
  const nearM = startsAsLoss ? Math.min(horizonsM / 2, lobeM) : lobeM; // (4.28), (4.38)
  const middleM = startsAsLoss
    ? 0.75 * nearM + 0.25 * horizonsM // (4.29)
    : Math.max(-interceptDb / slopeDbPerM, horizonsM / 4); // (4.39)
  const middleDb = blendDb(link, diffraction, middleM);

  if (nearM < middleM) {
    const nearDb = blendDb(link, diffraction, nearM);
    const riseDb = farDb - nearDb;
    const logSpan = Math.log(farM / nearM);
    const logDb = Math.max(
      0,
      ((farM - nearM) * (middleDb - nearDb) - (middleM - nearM) * riseDb) /
        ((farM - nearM) * Math.log(middleM / nearM) - (middleM - nearM) * logSpan),
    ); // (4.32)
    if (startsAsLoss || logDb > 0) {
      const linearDbPerM = (riseDb - logDb * logSpan) / (farM - nearM); // (4.33)
      if (linearDbPerM >= 0) return curveDb(link, farDb, linearDbPerM, logDb); // (4.34)
      if (riseDb >= 0) return curveDb(link, farDb, 0, riseDb / logSpan); // (4.35), (4.36)
      return curveDb(link, farDb, slopeDbPerM, 0); // (4.37)
    }
  }
  const chordDbPerM = (farDb - middleDb) / (farM - middleM); // (4.40)
  return curveDb(link, farDb, chordDbPerM > 0 ? chordDbPerM : slopeDbPerM, 0); // (4.41)
}

/** (4.1), (4.42) */
function curveDb(link: Link, farDb: number, linearDbPerM: number, logDb: number): number {
  const { distanceM, smoothHorizonsM } = link;
  const linearDb = linearDbPerM * (distanceM - smoothHorizonsM);
  return farDb + linearDb + logDb * Math.log(distanceM / smoothHorizonsM);
}

/** A_los: (4.43) to (4.45), with 1 / D_1 as ITS rounds it. */
function blendDb(link: Link, diffraction: DiffractionLine, distanceM: number): number {
  const roughness = link.waveNumberPerM * link.irregularityM;
  const weight = 0.021 / (0.021 + roughness / Math.max(10e3, link.smoothHorizonsM));
  return (1 - weight) * diffraction.atDb(distanceM) + weight * twoRayDb(link, distanceM);
}

/** A_t: the direct ray plus one reflected from rough ground. */
function twoRayDb(link: Link, distanceM: number): number {
  const { tx, rx, waveNumberPerM, impedanceReal, impedanceImaginary } = link;
  const heightsM = tx.effectiveHeightM + rx.effectiveHeightM;
  const sinGrazing = heightsM / Math.sqrt(distanceM * distanceM + heightsM * heightsM); // (4.46)

  // (4.47), with the cap on the exponent from the 1985 memorandum.
  const scattering = Math.min(10, waveNumberPerM * link.roughnessOverM(distanceM) * sinGrazing);
  const scale =
    Math.exp(-scattering) / ((sinGrazing + impedanceReal) ** 2 + impedanceImaginary ** 2);
  let real = scale * (sinGrazing ** 2 - link.impedanceMagnitude ** 2);
  let imaginary = scale * -2 * sinGrazing * impedanceImaginary;
  const power = real * real + imaginary * imaginary;
  if (power < Math.max(0.25, sinGrazing)) {
    const boost = Math.sqrt(sinGrazing / power); // (4.48)
    real *= boost;
    imaginary *= boost;
  }

  // (4.49), (4.50), with π as ITS rounds it.
  const lag = (2 * waveNumberPerM * tx.effectiveHeightM * rx.effectiveHeightM) / distanceM;
  const phase = lag > 1.57 ? 3.14 - 2.4649 / lag : lag;
  // (4.51), turned through -δ, which keeps the magnitude.
  return -DB_PER_LN * Math.log((Math.cos(phase) + real) ** 2 + (imaginary - Math.sin(phase)) ** 2);
}
