// Finds a bin 1 radar, whose pulses come about 1 ms apart, in the periodic frame power (NIST TN
// 2359, section 4.4.3). The report gives no detector; the method and its thresholds are ours.

import { SpikeField, type Spike } from './spikes.ts';
import { BINS_PER_MS, FRAME_BINS, type FramePower } from './sweep.ts';

export interface PulseTrain {
  intervalUs: number;
  /** How many of the frame's spikes lie on the train. */
  pulses: number;
}

/** Bin 1 has 900 to 1,100 pulses a second (NTIA TM-18-527); here with 0.5% to spare. */
const LEAST_SPACING_BINS = BINS_PER_MS / 1.105;
const MOST_SPACING_BINS = BINS_PER_MS / 0.895;
const SPACING_STEP_BINS = 0.04;
/** A train this close to 1 ms stays in step with the subframes of LTE and 5G for a frame. */
const LOCKED_WITHIN_BINS = 0.3;
/** A pulse is looked for in the nearest bin and in the two beside it. */
const GATE_BINS = 3;
const PLACES = Array.from({ length: 10 }, (_, pulse) => pulse);
/** A pulse that straddles two bins gives each half its energy. */
const ALIKE_RATIO = 2.5;

/** The chance that a radar's pulse makes a spike, where traffic does not hide it. */
const HIT_CHANCE = 0.85;
/** Natural logarithms of the likelihood ratio. A free train has far more ways to fit by chance. */
const LOCKED_EVIDENCE = 9;
const DRIFTING_EVIDENCE = 12;
const FREE_EVIDENCE = 19;
/** The antenna's beam passes in 15 to 40 pulses. */
const MOST_PULSES = 40;
const MOST_MISSES_IN_A_ROW = 3;
/** Spikes this many times weaker than a pulse have no bearing on it. */
const FAINT_RATIO = 30;

/**
 * A turning antenna's main beam shows in the peak traces, which hold the greatest of all frames.
 * Pulses too weak for those add up in the RMS traces, if they keep their place in the frame.
 */
export function findRadar({ rms, peak }: FramePower): PulseTrain | undefined {
  const held = [peak.max, peak.mean];
  for (const trace of [...held, rms.max, rms.mean]) {
    const field = new SpikeField(trace);
    const train = lockedTrain(field) ?? (held.includes(trace) ? freeTrain(field) : undefined);
    if (train) return train;
  }
  return undefined;
}

const binAt = (position: number): number => (Math.round(position) + FRAME_BINS) % FRAME_BINS;

/** For each bin, the spike whose gate it is in. */
function gatesOf(spikes: Spike[]): (Spike | undefined)[] {
  const gates = Array<Spike | undefined>(FRAME_BINS).fill(undefined);
  for (const side of [-1, 1, 0]) for (const spike of spikes) gates[binAt(spike.bin + side)] = spike;
  return gates;
}

function trainOf(spacingBins: number, pulses: number): PulseTrain {
  return { intervalUs: Math.round((1000 * spacingBins) / BINS_PER_MS), pulses };
}

/**
 * Ten pulses to the frame. Radios repeat at 1 ms too, so chance is not the only rival. What sets a
 * radar apart is that it does not pause for the uplink, nor repeat at the 0.5 ms of a slot.
 */
function lockedTrain(field: SpikeField): PulseTrain | undefined {
  const gates = gatesOf(field.spikes);
  for (const drift of [0, -1 / 3, 1 / 3, -2 / 3, 2 / 3, -1, 1]) {
    const spacing = BINS_PER_MS + drift * LOCKED_WITHIN_BINS;
    for (const first of field.spikes) {
      const bins = PLACES.map((pulse) => binAt(first.bin + pulse * spacing));
      // The beam changes little in 10 ms, so doubtful spikes must be of one strength.
      const areSure = bins.every((bin) => gates[bin]?.isSure);
      const seen = bins
        .flatMap((bin) => gates[bin] ?? [])
        .filter((spike) => areSure || isAlike(spike, first));
      if (seen.length < 3) continue;
      const halfway = bins
        .flatMap((bin) => gates[binAt(bin + spacing / 2)] ?? [])
        .filter(({ excessMw }) => FAINT_RATIO * excessMw > first.excessMw);
      if (halfway.length > seen.length / 2) continue;

      // Short of all ten, only what no symbol could make will do.
      const isWhole = seen.length === PLACES.length;
      const pulses = seen.filter((spike) => isWhole || (spike.isSharp && bins.includes(spike.bin)));
      if (pulses.length < Math.max(3, 0.7 * seen.length)) continue;
      const missing = bins.filter(
        (bin) => !(gates[bin] && isAlikeOrStronger(gates[bin], first)) && !field.hides(bin, first),
      ).length;
      // An uplink comes at least twice in a frame, so one gap in ten is not an uplink.
      if (!isWhole && missing > (seen.length >= 7 ? 1 : 0)) continue;

      const rivals = field.spikes.filter(
        (spike) =>
          (isWhole || spike.isSharp) && !seen.includes(spike) && isAlikeOrStronger(spike, first),
      );
      const open = gates.filter((_, bin) => !field.hides(bin, first)).length;
      const chance = (GATE_BINS * (rivals.length + 1)) / open;
      const evidence = (pulses.length - 1) * Math.log(HIT_CHANCE / chance);
      const needed = drift === 0 ? LOCKED_EVIDENCE : DRIFTING_EVIDENCE;
      if (evidence >= needed) return trainOf(spacing, seen.length);
    }
  }
  return undefined;
}

function isAlikeOrStronger(spike: Spike, other: Spike): boolean {
  return ALIKE_RATIO * spike.excessMw > other.excessMw;
}

function isAlike(spike: Spike, other: Spike): boolean {
  return isAlikeOrStronger(spike, other) && isAlikeOrStronger(other, spike);
}

/** At any other interval the main beam's pulses wind round the frame. */
function freeTrain(field: SpikeField): PulseTrain | undefined {
  const sharp = field.spikes.filter(({ isSharp }) => isSharp);
  // A strong radar's sidelobes fill the frame with spikes, and only the main beam's rise above them.
  const leastMw = Math.max(...sharp.map(({ excessMw }) => excessMw)) / FAINT_RATIO;
  const strong = sharp.filter(({ excessMw }) => excessMw > leastMw);
  return (
    bestTrain(field, strong) ?? (strong.length < sharp.length ? bestTrain(field, sharp) : undefined)
  );
}

/** Tries each spike as the first, at each interval, and sums the evidence pulse by pulse. */
function bestTrain(field: SpikeField, spikes: Spike[]): PulseTrain | undefined {
  // With fewer, even a train of them all in an open frame is too likely by chance.
  if (spikes.length < 7) return undefined;
  const gates = gatesOf(spikes);
  let best: { evidence: number; train?: PulseTrain } = { evidence: FREE_EVIDENCE };
  const used = new Set<Spike>();
  // What leaks from a neighbouring channel comes in crowds, where a hit means little.
  const crowding = gates.map((_, bin) => {
    let gated = 0;
    for (let at = bin - BINS_PER_MS / 2; at < bin + BINS_PER_MS / 2; at++)
      if (gates[binAt(at)]) gated++;
    return gated / BINS_PER_MS;
  });

  for (const first of spikes) {
    const hidden = gates.map((_, bin) => field.hides(bin, first));
    const open = gates.filter((_, bin) => !hidden[bin]);
    const chance = open.filter(Boolean).length / open.length;
    if (!(chance < HIT_CHANCE)) continue;
    const hit = crowding.map((nearby) => Math.log(HIT_CHANCE / Math.max(chance, nearby)));
    const miss = Math.log((1 - HIT_CHANCE) / (1 - chance));

    for (
      let spacing = LEAST_SPACING_BINS;
      spacing <= MOST_SPACING_BINS;
      spacing += SPACING_STEP_BINS
    ) {
      if (Math.abs(spacing - BINS_PER_MS) < LOCKED_WITHIN_BINS) continue;
      used.clear();
      used.add(first);
      let [evidence, misses] = [0, 0];
      for (let pulse = 1; pulse < MOST_PULSES && misses < MOST_MISSES_IN_A_ROW; pulse++) {
        const bin = binAt(first.bin + pulse * spacing);
        const spike = gates[bin];
        if (spike && !used.has(spike)) {
          used.add(spike);
          evidence += hit[bin];
          misses = 0;
          if (evidence > best.evidence) best = { evidence, train: trainOf(spacing, used.size) };
        } else if (!spike && !hidden[bin]) {
          evidence += miss;
          misses++;
        }
      }
    }
  }
  return best.train;
}
