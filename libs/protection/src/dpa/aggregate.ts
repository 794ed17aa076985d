// Aggregate interference at a radar: WINNF-TS-0112 R2-SGN-24 c iv.

import { Ceilings, type Beam } from './ceilings.ts';
import { LinkDrawer, TrialSums, type Simulation } from './trials.ts';

/** 16 MB of sums. A narrow beam or a great many trials is taken in several passes. */
const MOST_SUMS = 2 ** 21;
/** The weakest links are at first not drawn, as many as cannot add this share of the level. */
const FAINT_SHARE = 0.1;
/** What a reported level may leave out: 0.0004 dB. */
const NEGLIGIBLE_SHARE = 1e-4;

/** How many links, from the weakest, stay at or below the threshold at every azimuth. */
export function countKeptLinks(simulation: Simulation): number {
  const { dpa, links, trials } = simulation;
  const thresholdMw = 10 ** (dpa.thresholdDbmPer10Mhz / 10);
  const ceilings = new Ceilings(dpa, links);
  const atRisk = ceilings.beams.filter((beam) => beam.ceilingMw > thresholdMw);
  let kept = links.grantIds.length;
  for (const beams of inPasses(atRisk, trials)) {
    kept = bisect(simulation, ceilings, beams, thresholdMw, kept);
  }
  return kept;
}

/**
 * The longest prefix of at most `most` links that no beam finds too strong. The sums of the longest
 * prefix known to pass are kept, so each step draws only half of what is undecided. Faint links are
 * drawn only if their ceiling could change a step's verdict, so the answer is as if all were drawn.
 */
function bisect(
  simulation: Simulation,
  ceilings: Ceilings,
  beams: Beam[],
  thresholdMw: number,
  most: number,
): number {
  const drawer = new LinkDrawer(simulation, beams);
  let passed = new TrialSums(simulation.trials, beams.length);
  let tried = new TrialSums(simulation.trials, beams.length);
  // `passed` holds the links from `undrawn` up to `passing`.
  let undrawn = ceilings.countFainterThan(FAINT_SHARE * thresholdMw);
  let passing = Math.min(undrawn, most);
  let failing = most + 1;
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    tried.copy(passed, drawer.rows);
    drawer.add([tried], passing, middle);

    let doubtful = drawer.rows;
    let exceeded: number[];
    for (;;) {
      const doubtMw = ceilings.ofPrefixMw[undrawn];
      doubtful = doubtful.filter((row) => tried.exceeds(row, thresholdMw - doubtMw));
      exceeded = doubtful.filter((row) => tried.exceeds(row, thresholdMw));
      if (doubtful.length === 0 || exceeded.length > 0) break;
      const fainter = ceilings.countFainterThan(FAINT_SHARE * doubtMw);
      drawer.add([passed, tried], fainter, undrawn);
      undrawn = fainter;
    }

    if (exceeded.length === 0) {
      [passed, tried] = [tried, passed];
      passing = middle;
    } else {
      // A beam that bears this prefix bears every shorter one.
      drawer.follow(doubtful);
      failing = middle;
    }
  }
  return passing;
}

/** The percentile of the aggregate from all links, at the worst azimuth; -Infinity with no link. */
export function worstLevelDbm(simulation: Simulation): number {
  const { dpa, links, trials } = simulation;
  const ceilings = new Ceilings(dpa, links);
  let worstMw = 0;
  for (const beams of inPasses(ceilings.beams, trials)) {
    const drawer = new LinkDrawer(simulation, beams);
    const sums = new TrialSums(trials, beams.length);
    let undrawn = links.grantIds.length;
    const drawDownTo = (faintMw: number): void => {
      const fainter = Math.min(undrawn, ceilings.countFainterThan(faintMw));
      drawer.add([sums], fainter, undrawn);
      undrawn = fainter;
      for (const row of drawer.rows) {
        if (sums.exceeds(row, worstMw)) worstMw = sums.percentileMw(row);
      }
      drawer.follow(drawer.rows.filter((row) => beams[row].ceilingMw > worstMw));
    };
    // The strongest links give a first level, which tells what is negligible beside it.
    drawDownTo(FAINT_SHARE * beams[0].ceilingMw);
    drawDownTo(NEGLIGIBLE_SHARE * worstMw);
  }
  return 10 * Math.log10(worstMw);
}

function* inPasses(beams: Beam[], trials: number): Generator<Beam[]> {
  const size = Math.max(1, Math.floor(MOST_SUMS / trials));
  for (let first = 0; first < beams.length; first += size) yield beams.slice(first, first + size);
}
