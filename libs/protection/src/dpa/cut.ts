// Where a point's sorted links are cut into those that stay and those that move: R2-SGN-24 c iv.

import { normalDeviate } from '@breakwater/propagation';
import { RADAR_SIDE_LOBE_DB } from '@breakwater/antenna';
import { powerAtMw, VARIABILITY_LENGTH } from './links.ts';
import type { Simulation } from './simulation.ts';

/** The deviate of the signal that is exceeded 5% of the time. */
const PERCENTILE_DEVIATE = normalDeviate(0.05);

export interface Cut {
  /** How many links, from the weakest, stay at or below the threshold at every azimuth. */
  kept: number;
  /** For each of the rest: see `PointMoveList`. */
  excessTenthsDb: number[];
}

/**
 * The aggregate must hold the first `guess` links, and is left with the kept ones. From a good
 * guess the search strides outward; without one it bisects.
 */
export function findCut(simulation: Simulation, guess?: number): Cut {
  const { aggregate, links } = simulation;
  const { thresholdMw } = simulation.radar;
  const count = links.medianDbm.length;
  if (links.medianDbm.some(Number.isNaN))
    throw new RangeError('An interference level is not a number');
  let held = guess ?? 0;
  const hold = (prefix: number): void => {
    while (held < prefix) simulation.add(held++);
    while (held > prefix) aggregate.remove(--held);
  };

  let failing = count + 1;
  for (let stride = 1; held > 0 && aggregate.findExceeded(thresholdMw) >= 0; stride *= 2) {
    failing = held;
    hold(Math.max(0, held - stride));
  }
  for (let stride = guess === undefined ? count : 1; failing - held > 1; stride *= 2) {
    const passing = held;
    const bounds = aggregate.bounds();
    hold(Math.min(passing + stride, (passing + failing) >> 1));
    if (aggregate.findExceeded(thresholdMw) < 0) continue;
    failing = held;
    hold(passing);
    aggregate.tighten(bounds);
  }

  const kept = held;
  if (kept === count) return { kept, excessTenthsDb: [] };
  const bounds = aggregate.bounds();
  hold(kept + 1);
  const leastTenthsDb = tenthsOver(simulation);
  hold(kept);
  aggregate.tighten(bounds);
  const excessTenthsDb = Array.from({ length: count - kept }, (_, moved) =>
    moved === 0
      ? leastTenthsDb
      : Math.max(leastTenthsDb, tenthsOverAlone(simulation, kept + moved)),
  );
  return { kept, excessTenthsDb };
}

/** Rounded up. It is found by verdicts, which do not depend on what happens to have been drawn. */
function tenthsOver({ aggregate, radar }: Simulation): number {
  const isOver = (tenthsDb: number): boolean =>
    aggregate.findExceeded(radar.thresholdMw * 10 ** (tenthsDb / 100)) >= 0;
  let over = 0;
  let within = 1;
  while (isOver(within)) [over, within] = [within, 2 * within];
  while (within - over > 1) {
    const middle = (over + within) >> 1;
    if (isOver(middle)) over = middle;
    else within = middle;
  }
  return within;
}

function tenthsOverAlone({ links, radar }: Simulation, link: number): number {
  const start = VARIABILITY_LENGTH * link;
  const powerMw = powerAtMw(links.medianDbm[link], links.variability, start, PERCENTILE_DEVIATE);
  const gainDb = radar.sweep.facing(links.bearingsDeg[link]).count > 0 ? 0 : RADAR_SIDE_LOBE_DB;
  return Math.ceil(100 * Math.log10(powerMw / radar.thresholdMw) + 10 * gainDb);
}
