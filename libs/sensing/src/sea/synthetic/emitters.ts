// Synthetic transmitters. Powers are multiples of the sensor's noise in the channel.

import { BINS_PER_MS, FRAME_BINS } from '../sweep.ts';
import { fromDb } from '../traces.ts';
import type { Random } from './random.ts';

export interface SyntheticRadar {
  /** A pulse's power in the main beam, over the noise in 10 MHz. */
  snrDb: number;
  pulsesPerSecond: number;
  pulseWidthUs: number;
  /** A turning antenna shows its main beam once in a capture; a fixed one, all the time. */
  antenna: 'turning' | 'fixed';
}

export interface SyntheticTraffic {
  pattern: keyof typeof PATTERNS;
  /** A full downlink symbol's power over the noise. */
  snrDb: number;
  /** The share of slots that carry data. */
  load: number;
}

/** A letter for each slot: downlink, special or uplink. */
const PATTERNS = {
  // 3GPP TS 36.211, table 4.2-2. Reference signals take a sixth of symbols 0, 4, 7 and 11.
  'lte-1': { slots: 'DSUUDDSUUD', symbolBins: 4, idle: [0, 4, 7, 11] },
  'lte-2': { slots: 'DSUDDDSUDD', symbolBins: 4, idle: [0, 4, 7, 11] },
  // 5G at 30 kHz, with one symbol of control in each slot.
  nr: { slots: 'DDDSU'.repeat(4), symbolBins: 2, idle: [0] },
};
const SYMBOLS_PER_SLOT = 14;
const SPECIAL_DOWNLINK_SYMBOLS = 10;
const IDLE_SHARE = 1 / 6;
const HANDSET_SHARE = 0.01;

/** The power in each bin of each frame, for frames that begin with the first bin. */
export function trafficPowers(
  traffic: SyntheticTraffic,
  frames: number,
  random: Random,
): Float32Array {
  const { slots, symbolBins, idle } = PATTERNS[traffic.pattern];
  const full = fromDb(traffic.snrDb);
  const powers = new Float32Array(frames * FRAME_BINS);
  for (let slot = 0, bin = 0; bin < powers.length; slot++) {
    const kind = slots[slot % slots.length];
    const isLoaded = random() < traffic.load;
    for (let symbol = 0; symbol < SYMBOLS_PER_SLOT; symbol++, bin += symbolBins) {
      let share = isLoaded ? 1 : idle.includes(symbol) ? IDLE_SHARE : 0;
      if (kind === 'S' && symbol >= SPECIAL_DOWNLINK_SYMBOLS) share = 0;
      // A handset sounds the channel in the last symbol, whether or not it has data.
      if (kind === 'U') share = isLoaded || symbol === SYMBOLS_PER_SLOT - 1 ? HANDSET_SHARE : 0;
      powers.fill(share * full, bin, bin + symbolBins);
    }
  }
  return powers;
}

/** Radar 1 of NTIA TM-18-526, section 2.1: a turn in 3.9 s, and 19 pulses in the main beam. */
const TURN_MS = 3900;
const BEAM_MS = 19;
const SIDELOBE_DB = -35;

export interface Pulse {
  /** From the start of the capture. */
  startBins: number;
  widthBins: number;
  power: number;
}

export function radarPulses(radar: SyntheticRadar, frames: number, random: Random): Pulse[] {
  const intervalMs = 1000 / radar.pulsesPerSecond;
  const beamAtMs = TURN_MS * random();
  const pulses: Pulse[] = [];
  for (
    let ms = intervalMs * random();
    ms * BINS_PER_MS < frames * FRAME_BINS - 1;
    ms += intervalMs
  ) {
    const offMs = ((ms - beamAtMs + 1.5 * TURN_MS) % TURN_MS) - TURN_MS / 2;
    const gainDb =
      radar.antenna === 'fixed' ? 0 : Math.max(-12 * (offMs / BEAM_MS) ** 2, SIDELOBE_DB);
    pulses.push({
      startBins: ms * BINS_PER_MS,
      widthBins: (radar.pulseWidthUs / 1000) * BINS_PER_MS,
      power: fromDb(radar.snrDb + gainDb),
    });
  }
  return pulses;
}
