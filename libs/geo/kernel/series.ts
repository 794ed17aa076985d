// The inner loops of ../src/series.ts, in AssemblyScript with 128-bit SIMD: two doubles at a time.
// A series is the address of its first double. The module keeps no data of its own in memory.
// Hot loops test at the bottom, because only then does V8 move invariants out of them.

/** Σ value × (offset + slope × index), over `count` values. */
export function weightedSum(values: usize, count: i32, offset: f64, slope: f64): f64 {
  // Two chains of additions, so that neither waits for the other.
  let near = f64x2.splat(0);
  let far = near;
  let nearWeights = f64x2(offset, offset + slope);
  let farWeights = f64x2(offset + 2 * slope, offset + 3 * slope);
  const step = f64x2.splat(4 * slope);
  let index = 0;
  if (index + 4 <= count) {
    do {
      const at = values + 8 * index;
      near = f64x2.add(near, f64x2.mul(v128.load(at), nearWeights));
      far = f64x2.add(far, f64x2.mul(v128.load(at, 16), farWeights));
      nearWeights = f64x2.add(nearWeights, step);
      farWeights = f64x2.add(farWeights, step);
      index += 4;
    } while (index + 4 <= count);
  }
  let sum = addLanes(f64x2.add(near, far));
  for (; index < count; index++) sum += valueAt(values, index) * (offset + slope * index);
  return sum;
}

export function sum(values: usize, count: i32): f64 {
  let sums = f64x2.splat(0);
  let index = 0;
  if (index + 8 <= count) {
    do {
      const at = values + 8 * index;
      const near = f64x2.add(v128.load(at), v128.load(at, 16));
      const far = f64x2.add(v128.load(at, 32), v128.load(at, 48));
      sums = f64x2.add(sums, f64x2.add(near, far));
      index += 8;
    } while (index + 8 <= count);
  }
  let total = addLanes(sums);
  for (; index < count; index++) total += valueAt(values, index);
  return total;
}

export function countZeros(values: usize, count: i32): i32 {
  const zeros = f64x2.splat(0);
  let counts = i64x2.splat(0);
  let index = 0;
  if (index + 4 <= count) {
    do {
      const at = values + 8 * index;
      // A comparison gives -1 for true.
      const found = i64x2.add(f64x2.eq(v128.load(at), zeros), f64x2.eq(v128.load(at, 16), zeros));
      counts = i64x2.sub(counts, found);
      index += 4;
    } while (index + 4 <= count);
  }
  let total = i32(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1));
  for (; index < count; index++) total += i32(valueAt(values, index) === 0);
  return total;
}

/**
 * The index that maximizes (value - eye) × inverse - tilt × index, where `inverses` is a second
 * series. It finds the best block of eight without a branch, and then the best of that block.
 */
export function steepest(values: usize, inverses: usize, count: i32, eye: f64, tilt: f64): i32 {
  const eyes = f64x2.splat(eye);
  const tilts0 = f64x2(0, tilt);
  const tilts2 = f64x2(2 * tilt, 3 * tilt);
  const tilts4 = f64x2(4 * tilt, 5 * tilt);
  const tilts6 = f64x2(6 * tilt, 7 * tilt);
  let best = f64x2.splat(-Infinity);
  let bestBlocks = i64x2.splat(0);
  let blockTilts = f64x2.splat(0);
  const blockStep = f64x2.splat(8 * tilt);
  let block = 0;
  if (block + 8 <= count) {
    do {
      const at = values + 8 * block;
      const by = inverses + 8 * block;
      const near = f64x2.pmax(
        slopes(v128.load(at), v128.load(by), eyes, tilts0),
        slopes(v128.load(at, 16), v128.load(by, 16), eyes, tilts2),
      );
      const far = f64x2.pmax(
        slopes(v128.load(at, 32), v128.load(by, 32), eyes, tilts4),
        slopes(v128.load(at, 48), v128.load(by, 48), eyes, tilts6),
      );
      const most = f64x2.sub(f64x2.pmax(near, far), blockTilts);
      // Blocks only rise, so the greater number is the later find.
      bestBlocks = i32x4.max_s(bestBlocks, v128.and(i32x4.splat(block), f64x2.gt(most, best)));
      best = f64x2.pmax(best, most);
      blockTilts = f64x2.add(blockTilts, blockStep);
      block += 8;
    } while (block + 8 <= count);
  }
  const isOdd = f64x2.extract_lane(best, 1) > f64x2.extract_lane(best, 0);
  const start = isOdd ? i32x4.extract_lane(bestBlocks, 2) : i32x4.extract_lane(bestBlocks, 0);

  let bestIndex = 0;
  let bestSlope = -Infinity;
  // That block, and then the values after the last whole block.
  for (let index = start; index < count; index = index === start + 7 ? block : index + 1) {
    const slope = (valueAt(values, index) - eye) * valueAt(inverses, index) - tilt * index;
    bestIndex = select(index, bestIndex, slope > bestSlope);
    bestSlope = f64x2.extract_lane(f64x2.pmax(f64x2.splat(bestSlope), f64x2.splat(slope)), 0);
  }
  return bestIndex;
}

/** Linear interpolation at evenly spaced positions. It may write one value more than `count`. */
// prettier-ignore
export function resample(
  values: usize, lastStart: i32, start: f64, spacing: f64, count: i32, out: usize,
): void {
  const starts = f64x2.splat(start);
  const spacings = f64x2.splat(spacing);
  const limits = f64x2.splat(lastStart);
  const two = f64x2.splat(2);
  // Adding this leaves a whole number in the lower word of a double.
  const shift = f64x2.splat(4503599627370496.0);
  let indices = f64x2(0, 1);
  let index = 0;
  do {
    const positions = f64x2.add(starts, f64x2.mul(indices, spacings));
    const befores = f64x2.pmin(f64x2.floor(positions), limits);
    const words = f64x2.add(befores, shift);
    const near = v128.load(values + 8 * i32x4.extract_lane(words, 0));
    const far = v128.load(values + 8 * i32x4.extract_lane(words, 2));
    const from = v128.shuffle<i64>(near, far, 0, 2);
    const rise = f64x2.sub(v128.shuffle<i64>(near, far, 1, 3), from);
    v128.store(out + 8 * index, f64x2.add(from, f64x2.mul(rise, f64x2.sub(positions, befores))));
    indices = f64x2.add(indices, two);
    index += 2;
  } while (index < count);
}

/** Subtracts slope × index. It may change one value more than `count`. */
export function removeSlope(values: usize, count: i32, slope: f64): void {
  const slopes = f64x2.splat(slope);
  const two = f64x2.splat(2);
  let indices = f64x2(0, 1);
  let at = values;
  do {
    v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(slopes, indices)));
    indices = f64x2.add(indices, two);
    at += 16;
  } while (at < values + 8 * count);
}

/** The histogram's counters are at address 0. */
const BINS = 64;

/** Counts the values into bins of equal width, and writes each one's bin to `bins`, as an i32. */
export function histogram(values: usize, count: i32, bins: usize): void {
  let lows = v128.load64_splat(values + 8 * (count - 1));
  let highs = lows;
  for (let at = values; at < values + 8 * (count - 1); at += 16) {
    lows = f64x2.pmin(lows, v128.load(at));
    highs = f64x2.pmax(highs, v128.load(at));
  }
  lows = f64x2.pmin(lows, v128.shuffle<i64>(lows, lows, 1, 0));
  highs = f64x2.pmax(highs, v128.shuffle<i64>(highs, highs, 1, 0));
  // The addend keeps level ground from dividing by zero.
  const range = f64x2.add(f64x2.sub(highs, lows), f64x2.splat(1e-300));
  const scale = f64x2.div(f64x2.splat(BINS - 1), range);
  const shift = f64x2.splat(4503599627370496.0);
  const mask = i32x4.splat(BINS - 1);
  let index = 0;
  do {
    const at = values + 8 * index;
    const near = f64x2.add(f64x2.mul(f64x2.sub(v128.load(at), lows), scale), shift);
    const far = f64x2.add(f64x2.mul(f64x2.sub(v128.load(at, 16), lows), scale), shift);
    v128.store(bins + 4 * index, v128.and(v128.shuffle<i32>(near, far, 0, 2, 4, 6), mask));
    index += 4;
  } while (index < count);
  // No bin has this number, so `valueOfRank` can read past the end.
  for (let extra = 0; extra < 64; extra += 16)
    v128.store(bins + 4 * count + extra, i32x4.splat(-1));
  for (let at: usize = 0; at < 4 * BINS; at += 16) v128.store(at, i32x4.splat(0));
  for (let at = bins; at < bins + 4 * count; at += 4) {
    const counter = 4 * load<u32>(at);
    store<i32>(counter, load<i32>(counter) + 1);
  }
}

/** After `histogram`: the value of this rank, from 0. `spare` has room for twice `count` values. */
export function valueOfRank(values: usize, count: i32, bins: usize, rank: i32, spare: usize): f64 {
  let bin = 0;
  while (rank >= load<i32>(4 * bin)) rank -= load<i32>(4 * bin++);
  const wanted = i8x16.splat(i8(bin));
  let size = 0;
  let block = 0;
  do {
    const at = bins + 4 * block;
    const near = i16x8.narrow_i32x4_s(v128.load(at), v128.load(at, 16));
    const far = i16x8.narrow_i32x4_s(v128.load(at, 32), v128.load(at, 48));
    let members = i8x16.bitmask(i8x16.eq(i8x16.narrow_i16x8_s(near, far), wanted));
    for (; members !== 0; members &= members - 1) {
      store<f64>(spare + 8 * size++, valueAt(values, block + ctz(members)));
    }
    block += 16;
  } while (block < count);
  return quickselect(spare, spare + 8 * count, size, rank);
}

/** Hoare's selection, splitting into two lists so that no branch depends on a value. */
function quickselect(below: usize, above: usize, count: i32, rank: i32): f64 {
  let list = below;
  while (count > 1) {
    const pivot = valueAt(list, count >> 1);
    let belowCount = 0;
    let aboveCount = 0;
    for (let index = 0; index < count; index++) {
      const value = valueAt(list, index);
      store<f64>(below + 8 * belowCount, value);
      store<f64>(above + 8 * aboveCount, value);
      belowCount += i32(value < pivot);
      aboveCount += i32(value > pivot);
    }
    if (rank < belowCount) {
      list = below;
      count = belowCount;
    } else if (rank >= count - aboveCount) {
      list = above;
      rank -= count - aboveCount;
      count = aboveCount;
    } else {
      return pivot;
    }
  }
  return valueAt(list, 0);
}

function slopes(values: v128, inverses: v128, eyes: v128, tilts: v128): v128 {
  return f64x2.sub(f64x2.mul(f64x2.sub(values, eyes), inverses), tilts);
}

function valueAt(values: usize, index: i32): f64 {
  return load<f64>(values + 8 * index);
}

function addLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
