/** Uniform in the open interval from 0 to 1. */
export type Random = () => number;

/** A Weyl sequence through the finalizer of MurmurHash3. */
export function seededRandom(seed: number): Random {
  let state = scramble(seed);
  return () => ((scramble((state = (state + 0x9e3779b9) | 0)) >>> 0) + 0.5) / 2 ** 32;
}

function scramble(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A standard normal deviate, by the Box-Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

/** The greatest of `count` exponential deviates of mean 1, by inverting its distribution. */
export function greatestOf(count: number, random: Random): number {
  return -Math.log(-Math.expm1(Math.log(random()) / count));
}
