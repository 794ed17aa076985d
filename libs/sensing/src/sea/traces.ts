export const toDb = (ratio: number): number => 10 * Math.log10(ratio);
export const fromDb = (db: number): number => Math.exp((db * Math.LN10) / 10);

export function greatest(values: Float32Array): number {
  return values.reduce((most, value) => Math.max(most, value), -Infinity);
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The mean of the powers, not of their decibels. */
export function meanPowerDb(valuesDb: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < valuesDb.length; at++) sum += fromDb(valuesDb[at]);
  return toDb(sum / valuesDb.length);
}

/** A frame is a circle: its last bin comes before its first. */
export function around(trace: Float32Array, bin: number): number {
  const { length } = trace;
  return trace[bin < 0 ? bin + length : bin < length ? bin : bin - length];
}

/** A circular trace with every peak narrower than `bins` cut off: the morphological opening. */
export function withoutPeaks(trace: Float32Array, bins: number): Float32Array {
  const { length } = trace;
  const opened = new Float32Array(length).fill(-Infinity);
  for (let start = 0; start < length; start++) {
    let least = Infinity;
    for (let at = start; at < start + bins; at++) {
      least = Math.min(least, around(trace, at));
    }
    for (let at = start; at < start + bins; at++) {
      const bin = at < length ? at : at - length;
      if (least > opened[bin]) opened[bin] = least;
    }
  }
  return opened;
}
