import type { Link, Terminal } from './link.ts';

/** ITM's levels of doubt. The highest that applies is reported, and the loss is given regardless. */
export const ItmWarning = {
  none: 0,
  nearlyOutOfRange: 1,
  defaultSubstituted: 2,
  combinationOutOfRange: 3,
  outOfRange: 4,
} as const;
export type ItmWarning = (typeof ItmWarning)[keyof typeof ItmWarning];

/** The limits of NTIA Report 82-100, Appendix A. */
export function linkWarning(link: Link): ItmWarning {
  const { tx, rx, distanceM, waveNumberPerM } = link;
  if (
    isOutside(link.surfaceRefractivity, 250, 400) ||
    isOutside(link.curvaturePerM, 75e-9, 250e-9) ||
    link.impedanceReal <= Math.abs(link.impedanceImaginary) ||
    isOutside(waveNumberPerM, 0.419, 420) ||
    isOutside(tx.heightM, 0.5, 3000) ||
    isOutside(rx.heightM, 0.5, 3000) ||
    isOutside(distanceM, 1e3, 2000e3)
  ) {
    return ItmWarning.outOfRange;
  }
  if (
    hasOddHorizon(link, tx) ||
    hasOddHorizon(link, rx) ||
    distanceM < 5 * Math.abs(tx.effectiveHeightM - rx.effectiveHeightM)
  ) {
    return ItmWarning.combinationOutOfRange;
  }
  const isMarginal =
    isOutside(waveNumberPerM, 0.838, 210) ||
    isOutside(tx.heightM, 1, 1000) ||
    isOutside(rx.heightM, 1, 1000) ||
    distanceM > 1000e3;
  return isMarginal ? ItmWarning.nearlyOutOfRange : ItmWarning.none;
}

function hasOddHorizon(link: Link, terminal: Terminal): boolean {
  const smoothM = link.smoothHorizonM(terminal);
  return (
    Math.abs(terminal.horizonAngleRad) > 0.2 ||
    isOutside(terminal.horizonM, 0.1 * smoothM, 3 * smoothM)
  );
}

function isOutside(value: number, least: number, most: number): boolean {
  return value < least || value > most;
}
