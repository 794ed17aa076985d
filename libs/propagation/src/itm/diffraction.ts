import { DB_PER_LN, type Link, type Terminal } from './link.ts';

/** Attenuation in the diffraction range, a straight line in distance (§4.1). */
export class DiffractionLine {
  /** A_ed */
  interceptDb = NaN;
  /** m_d */
  slopeDbPerM = NaN;

  /** x_1 + x_2 of (4.19) */
  private terminalRanges = NaN;
  /** F(x_1) + F(x_2) + C_1 of (4.20) */
  private heightGainsDb = NaN;

  fit(link: Link): void {
    this.terminalRanges = 0;
    this.heightGainsDb = 20; // (6.7)
    this.addTerminal(link, link.tx);
    this.addTerminal(link, link.rx);

    const { smoothHorizonsM, diffractionScaleM } = link;
    const nearM = Math.max(smoothHorizonsM, link.horizonsM + 1.3787 * diffractionScaleM); // (4.3)
    const farM = nearM + 2.7574 * diffractionScaleM; // (4.4)
    const nearDb = this.blendDb(link, nearM);
    this.slopeDbPerM = (this.blendDb(link, farM) - nearDb) / (farM - nearM); // (4.7)

    // (4.10), with 5 log as ITS rounds it.
    const heights = link.tx.heightM * link.rx.heightM;
    const clutter = 4.77e-4 * link.waveNumberPerM * heights * link.roughnessOverM(smoothHorizonsM);
    const clutterDb = Math.min(15, 2.171 * Math.log(1 + clutter));
    this.interceptDb = nearDb + clutterDb - this.slopeDbPerM * nearM; // (4.8), (4.11)
  }

  atDb(distanceM: number): number {
    return this.interceptDb + this.slopeDbPerM * distanceM;
  }

  private addTerminal(link: Link, { effectiveHeightM, horizonM }: Terminal): void {
    const curvaturePerM = (2 * effectiveHeightM) / (horizonM * horizonM); // (4.15)
    const alpha = Math.cbrt(link.waveNumberPerM / curvaturePerM); // (4.16)
    const range = normalizedRange(link, alpha, curvaturePerM * horizonM);
    this.terminalRanges += range;
    this.heightGainsDb += heightGainDb(range, 1 / (alpha * link.impedanceMagnitude));
  }

  /** Knife-edge and rounded-earth attenuation, weighted by roughness: (4.11) less its clutter. */
  private blendDb(link: Link, distanceM: number): number {
    const { tx, rx, waveNumberPerM } = link;
    const angleRad = link.angularDistanceRad(distanceM);
    const betweenM = distanceM - link.horizonsM;

    // (4.13), (4.14)
    const fresnel = (waveNumberPerM * betweenM * angleRad * angleRad) / (4 * Math.PI);
    const edgesDb =
      knifeEdgeDb((fresnel * tx.horizonM) / (betweenM + tx.horizonM)) +
      knifeEdgeDb((fresnel * rx.horizonM) / (betweenM + rx.horizonM));

    // (4.15), (4.16), (4.19), (4.20)
    const alpha = Math.cbrt((waveNumberPerM * betweenM) / angleRad);
    const range = normalizedRange(link, alpha, angleRad) + this.terminalRanges;
    const roundedDb = distanceGainDb(range) - this.heightGainsDb;

    // (4.9). The roughness multiplies both terms, as in (3.23) of Longley and Rice (1968); the
    // Algorithm misprints this. ITS works with 2πQ, which turns the 0.1 into 1 / 25.1.
    const offset = link.isPointToPoint ? 10 : 0;
    const heightRatio =
      (tx.effectiveHeightM * rx.effectiveHeightM + offset) / (tx.heightM * rx.heightM + offset);
    const horizonTerm = link.angularDistanceRad(link.horizonsM) / link.curvaturePerM / distanceM;
    const roughness = Math.min(waveNumberPerM * link.irregularityOverM(distanceM), 6283.2);
    const weight = 25.1 / (25.1 + Math.sqrt(roughness * (Math.sqrt(heightRatio) + horizonTerm)));
    return (1 - weight) * edgesDb + weight * roundedDb;
  }
}

/** x of (4.17), (4.18) and (6.2) for an arc; ITS rounds A to 151. */
function normalizedRange(link: Link, alpha: number, arcRad: number): number {
  return 151 * (1.607 - 1 / (alpha * link.impedanceMagnitude)) * alpha * arcRad;
}

/** Fn (6.1), from the square of its argument. */
function knifeEdgeDb(vSquared: number): number {
  if (vSquared < 5.76) return 6.02 + 9.11 * Math.sqrt(vSquared) - 1.27 * vSquared;
  return 12.953 + DB_PER_LN * Math.log(vSquared);
}

/** G (6.3) */
function distanceGainDb(range: number): number {
  return 0.05751 * range - DB_PER_LN * Math.log(range);
}

/** F (6.4) to (6.6), given |K|. */
function heightGainDb(range: number, admittance: number): number {
  if (range >= 2000) return distanceGainDb(range);
  const lowDb = 4 * DB_PER_LN * Math.log(Math.max(range, 1)) - 117;
  if (range >= 200) {
    const farDb = distanceGainDb(range);
    return farDb + 0.0134 * range * Math.exp(-range / 200) * (lowDb - farDb);
  }
  // The paper's 450 is for common logarithms.
  const depth = -Math.log(admittance);
  if (admittance < 1e-5 || range * depth * depth * depth > 5495) return lowDb;
  return (2.5e-5 * range * range) / admittance - 2 * DB_PER_LN * depth - 15;
}
