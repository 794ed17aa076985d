// The series (35). Expanding exp(2f) gives each gap between two edges a power k of its α, and each
// edge the repeated integral whose order is the sum of the powers on its two sides. The term I_m
// gathers the products whose powers add up to m. As in (54) to (57), they are built edge by edge.

import { scaledRepeatedErfc } from './repeated-erfc.ts';

export interface SeriesSum {
  /** |Σ I_m| exp(σ_N) */
  magnitude: number;
  /** An estimate of what the terms left out would add; infinite while the terms still grow. */
  tail: number;
  /** An estimate of what cancellation between large terms has lost. */
  rounding: number;
}

/** The relative error of one product, with room for the recurrences behind it. */
const PRODUCT_ERROR = 1e-13;

/** For each power in the latest gap, a row of sums by the total of the powers before that gap. */
type Products = { re: Float64Array; im: Float64Array; size: Float64Array }[];

/** Sums I_0 to I_order. `betaParts` holds the real part of each β. */
export function sumSeries(
  betaParts: readonly number[],
  alphas: readonly number[],
  order: number,
): SeriesSum {
  const weightOf = edgeWeights(order);
  let products: Products = [emptyRow(order + 1)];
  products[0].re[0] = products[0].size[0] = 1;

  betaParts.forEach((part, edge) => {
    const integrals = scaledRepeatedErfc(part, order);
    const isLast = edge === alphas.length;
    const next: Products = [];
    for (let after = 0; after <= (isLast ? 0 : order); after++) {
      const row = emptyRow(order + 1 - after);
      const coupling = isLast ? 1 : alphas[edge] ** after;
      for (let before = 0; before < products.length && before + after <= order; before++) {
        const weight = coupling * weightOf(before, after);
        const integral = integrals[before + after];
        addProducts(row, products[before], before, weight * integral.re, weight * integral.im);
      }
      next.push(row);
    }
    products = next;
  });

  const [{ re, im, size }] = products;
  const terms = re.map((value, m) => Math.hypot(value, im[m]));
  return {
    magnitude: Math.hypot(total(re), total(im)),
    tail: alphas.length === 0 ? 0 : estimateTail(terms),
    rounding: PRODUCT_ERROR * total(size),
  };
}

function emptyRow(length: number): Products[number] {
  return {
    re: new Float64Array(length),
    im: new Float64Array(length),
    size: new Float64Array(length),
  };
}

function addProducts(
  into: Products[number],
  from: Products[number],
  shift: number,
  re: number,
  im: number,
): void {
  const size = Math.abs(re) + Math.abs(im);
  for (let source = 0, target = shift; target < into.re.length; source++, target++) {
    into.re[target] += from.re[source] * re - from.im[source] * im;
    into.im[target] += from.re[source] * im + from.im[source] * re;
    into.size[target] += from.size[source] * size;
  }
}

/**
 * What is left of (42) once the integrals are scaled, shared out so that no factor passes 1:
 * Γ((a + b + 1) / 2) √(2^(a + b) / (π a! b!)) for an edge between the powers a and b.
 */
function edgeWeights(order: number): (before: number, after: number) => number {
  const lnGamma = [0, -Math.log(Math.PI) / 2];
  const lnShare = [0];
  for (let n = 1; n <= order; n++) {
    lnGamma.push(lnGamma[n - 1] + Math.log(n / 2));
    lnShare.push(lnShare[n - 1] + Math.log(2 / n) / 2);
  }
  return (before, after) => Math.exp(lnGamma[before + after] + lnShare[before] + lnShare[after]);
}

/** Continues the decay from the third quarter of the terms to the last; doubled, as decay slows. */
function estimateTail(terms: Float64Array): number {
  const count = Math.floor(terms.length / 4);
  if (count === 0) return Infinity;
  const last = total(terms.subarray(-count));
  if (last === 0) return 0;
  const ratio = last / total(terms.subarray(-2 * count, -count));
  return ratio < 1 ? (2 * last * ratio) / (1 - ratio) : Infinity;
}

function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}
