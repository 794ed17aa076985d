/** WINNF-TS-0112 R2-IPM-03 b */
const PERCENTILE = 95;
/** A first guess comes from one value in this many, and aims to leave an eighth above it. */
const SAMPLING = 16;
const LEAST_SAMPLE = 32;

let scratch = new Float64Array(0);

/** An element of the sorted values, with no interpolation. It may reorder them. */
export function percentileOf(values: Float64Array): number {
  const { length } = values;
  const rank = Math.floor((PERCENTILE * (length - 1)) / 100);
  const sample = Math.floor(length / SAMPLING);
  if (sample < LEAST_SAMPLE) return select(values, length, rank);

  if (scratch.length < length) scratch = new Float64Array(length);
  const highest = scratch;
  const floor = select(values, sample, sample - (sample >> 3));
  let count = 0;
  for (let at = 0; at < length; at++) {
    highest[count] = values[at];
    count += +(values[at] >= floor);
  }
  const below = length - count;
  return below <= rank ? select(highest, count, rank - below) : select(values, length, rank);
}

/** Hoare's FIND (1961), on the first `count` values. */
function select(values: Float64Array, count: number, rank: number): number {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}
