// The geometry of a path in its vertical plane. The earth's bulge is added to the ground, so that
// rays are straight.

import type { ElevationProfile } from '@breakwater/geo';
import type { PathPoint } from '@breakwater/propagation/vogler';

export interface Section {
  lengthM: number;
  earthRadiusM: number;
  wavelengthM: number;
  ground: PathPoint[];
  /** The two antennas. */
  tx: PathPoint;
  rx: PathPoint;
  /** What each antenna sees highest, if that is not the other antenna. */
  horizons?: { tx: PathPoint; rx: PathPoint };
  /** The ground that reaches farthest into the first Fresnel zone. A path of one step has none. */
  tightest?: { distanceM: number; clearanceM: number; fresnelRadii: number };
}

export function crossSection(
  { elevationsM, intervals, stepM }: ElevationProfile,
  path: { txHeightM: number; rxHeightM: number; earthRadiusM: number; wavelengthM: number },
): Section {
  const { earthRadiusM, wavelengthM } = path;
  const lengthM = intervals * stepM;
  const section: Section = {
    lengthM,
    earthRadiusM,
    wavelengthM,
    ground: [],
    tx: { distanceM: 0, heightM: elevationsM[0] + path.txHeightM },
    rx: { distanceM: lengthM, heightM: elevationsM[intervals] + path.rxHeightM },
  };
  for (let index = 0; index <= intervals; index++) {
    const distanceM = index * stepM;
    section.ground.push({ distanceM, heightM: elevationsM[index] + bulgeM(section, distanceM) });
  }
  const between = section.ground.slice(1, -1);
  if (between.length === 0) return section;

  const best = (score: (point: PathPoint) => number): PathPoint =>
    between.reduce((leader, point) => (score(point) > score(leader) ? point : leader));
  const clearanceM = (point: PathPoint): number =>
    rayHeightM(section, point.distanceM) - point.heightM;
  const radii = (point: PathPoint): number =>
    clearanceM(point) / fresnelRadiusM(section, point.distanceM);
  const tightest = best((point) => -radii(point));
  section.tightest = {
    distanceM: tightest.distanceM,
    clearanceM: clearanceM(tightest),
    fresnelRadii: radii(tightest),
  };
  if (section.tightest.clearanceM < 0) {
    const seenFrom = (antenna: PathPoint): PathPoint =>
      best(
        (point) =>
          (point.heightM - antenna.heightM) / Math.abs(point.distanceM - antenna.distanceM),
      );
    section.horizons = { tx: seenFrom(section.tx), rx: seenFrom(section.rx) };
  }
  return section;
}

/** The height of sea level over the chord between its two ends. */
export function bulgeM({ lengthM, earthRadiusM }: Section, distanceM: number): number {
  return (distanceM * (lengthM - distanceM)) / (2 * earthRadiusM);
}

export function rayHeightM({ tx, rx, lengthM }: Section, distanceM: number): number {
  return tx.heightM + ((rx.heightM - tx.heightM) * distanceM) / lengthM;
}

/** Where a detour adds half a wavelength to the direct ray. */
export function fresnelRadiusM({ lengthM, wavelengthM }: Section, distanceM: number): number {
  return Math.sqrt(Math.max(0, (wavelengthM * distanceM * (lengthM - distanceM)) / lengthM));
}
