import type { Link, Terminal } from './link.ts';

/** The care taken to put an antenna on high ground (§1.2). */
export type Siting = 'random' | 'careful' | 'very-careful';

/** h_e from siting alone: (3.1), (3.2). */
export function sitedHeightM(heightM: number, siting: Siting, irregularityM: number): number {
  if (siting === 'random') return heightM;
  const mostM = siting === 'careful' ? 5 : 10;
  const bonusM = 1 + (mostM - 1) * Math.sin((Math.PI / 2) * Math.min(heightM / 5, 1));
  const decay = Math.min(20, (2 * heightM) / Math.max(irregularityM, 0.001));
  return heightM + bonusM * Math.exp(-decay);
}

/** Sets a terminal's horizon to the median for its effective height: (3.3), (3.4). */
export function estimateHorizon(link: Link, terminal: Terminal): void {
  const { irregularityM } = link;
  const { effectiveHeightM } = terminal;
  const smoothM = link.smoothHorizonM(terminal);
  const share = Math.exp(-0.07 * Math.sqrt(irregularityM / Math.max(effectiveHeightM, 5)));
  terminal.horizonM = smoothM * share;
  terminal.horizonAngleRad =
    (0.65 * irregularityM * (1 / share - 1) - 2 * effectiveHeightM) / smoothM;
}
