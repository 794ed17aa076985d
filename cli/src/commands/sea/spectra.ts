import type { Capture, Sweep } from '@breakwater/sensing/sea';

/** Of a channel, in the picture. */
export const COLUMNS = 50;

export interface Spectrum {
  frequencyHz: number;
  timeMs: number;
  maxDbmPerHz: Float32Array;
}

/** What the picture needs of the sweeps: a coarse spectrum of each capture, and the first whole. */
export class Spectra {
  readonly all: Spectrum[] = [];
  first?: Capture[];

  add({ captures }: Sweep): void {
    this.first ??= captures;
    for (const { frequencyHz, timeMs, spectrumDbmPerHz } of captures) {
      this.all.push({ frequencyHz, timeMs, maxDbmPerHz: resampled(spectrumDbmPerHz.max, COLUMNS) });
    }
  }
}

/** Each cell takes the greatest value that it overlaps, so that no pulse is lost. */
export function resampled(trace: Float32Array, cells: number): Float32Array {
  const scale = trace.length / cells;
  return new Float32Array(cells).map((_, cell) => {
    let most = -Infinity;
    for (let at = Math.floor(cell * scale); at < (cell + 1) * scale; at++) {
      if (trace[at] > most) most = trace[at];
    }
    return most;
  });
}
