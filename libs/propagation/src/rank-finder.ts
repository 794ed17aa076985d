const BINS = 128;

/**
 * Finds the values at a few ranks of a list. A histogram does that with few branches, which makes
 * it faster than a selection: only the bin that holds a rank is ever sorted.
 */
export class RankFinder {
  /** Fill these, then call `survey`. */
  values = new Float64Array(0);

  private count = 0;
  private isUniform = false;
  private sorted = new Float64Array(0);
  /** Each bin's members as a linked list, by 1 + index, ending in 0. */
  private next = new Int32Array(0);
  private readonly heads = new Int32Array(BINS);
  private readonly sizes = new Int32Array(BINS);

  /** Makes room for a list of this length, and returns `values`. */
  resize(count: number): Float64Array {
    if (count > this.values.length) {
      this.values = new Float64Array(2 * count);
      this.sorted = new Float64Array(2 * count);
      this.next = new Int32Array(2 * count);
    }
    this.count = count;
    return this.values;
  }

  /** Given the least and the greatest of the values. */
  survey(lowest: number, highest: number): void {
    const { values, count, next, heads, sizes } = this;
    const binsPerUnit = (heads.length - 1) / (highest - lowest);
    this.isUniform = binsPerUnit === Infinity;
    if (this.isUniform) return;
    heads.fill(0);
    sizes.fill(0);
    for (let index = 0; index < count; index++) {
      const bin = ((values[index] - lowest) * binsPerUnit) | 0;
      next[index] = heads[bin];
      heads[bin] = index + 1;
      sizes[bin]++;
    }
  }

  /** The value that a rising sort would put at this index. */
  at(rank: number): number {
    const { values, next, sizes, sorted } = this;
    if (this.isUniform) return values[0];
    let bin = 0;
    let rankInBin = rank;
    while (rankInBin >= sizes[bin]) rankInBin -= sizes[bin++];
    let size = 0;
    for (let member = this.heads[bin]; member !== 0; member = next[member - 1]) {
      const value = values[member - 1];
      let place = size++;
      for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
      sorted[place] = value;
    }
    return sorted[rankInBin];
  }
}
