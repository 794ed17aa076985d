// The inner loops of terrain sampling, in AssemblyScript with 128-bit SIMD: four samples at a time.
//
// The work is three passes so that `gather` can be nothing but loads. The processor then has dozens
// of cache misses in flight, where one loop that also did the arithmetic would have four or five.
//
// The module owns no memory. A tile starts at address 0, and `work` is the address of the calling
// thread's work area, whose layout src/sampling-kernel.ts mirrors.
//
// Hot loops test at the bottom, because only then does V8 move invariants out of them.

/** The most samples in one call. */
const BATCH = 512;
/** For each sample: the address of its north-west cell, */
const ADDRESSES = 0;
/** its place between the cells, less one half, in units of 2^-32, */
const EASTWARD = 4 * BATCH;
const SOUTHWARD = 8 * BATCH;
/** its two northern and two southern cells, */
const NORTH_PAIRS = 12 * BATCH;
const SOUTH_PAIRS = 20 * BATCH;
/** and its height as a double, which replaces the northern pair. */
const HEIGHTS = NORTH_PAIRS;

// The layout of src/elevation-grid.ts.
const CELLS_PER_DEG = 3600;
const TILE_SIDE = 3612;
const STRIP_ROW_BYTES = 68;

/**
 * The upper word of the double 2^20. A double from 2^20 to 2^21 is a fixed-point number: the upper
 * word counts up from this by ones, and the lower word is the fraction.
 */
const UPPER_WORD_OF_2_20 = 0x41300000;

/**
 * Places up to `count` samples, numbered from `first`, on the cubics x and y. Those give cells east
 * and south, from 2^20 to 2^21; `west` and `north` are the tile's corner on the same scale. Returns
 * how many samples come before the first that is outside the tile.
 */
// prettier-ignore
export function locate(
  work: usize, first: i32, count: i32, west: i32, north: i32,
  x0: f64, x1: f64, x2: f64, x3: f64,
  y0: f64, y1: f64, y2: f64, y3: f64,
): i32 {
  const ax = f64x2.splat(x0), bx = f64x2.splat(x1), cx = f64x2.splat(x2), dx = f64x2.splat(x3);
  const ay = f64x2.splat(y0), by = f64x2.splat(y1), cy = f64x2.splat(y2), dy = f64x2.splat(y3);
  const westWord = i32x4.splat(UPPER_WORD_OF_2_20 + west - (1 << 20));
  const northWord = i32x4.splat(UPPER_WORD_OF_2_20 + north - (1 << 20));
  const lastCell = i32x4.splat(CELLS_PER_DEG - 1);
  const two = f64x2.splat(2);
  let t = f64x2(first, first + 1);
  let lanes: i32;
  let done = 0;
  do {
    const xNear = cubic(t, ax, bx, cx, dx), yNear = cubic(t, ay, by, cy, dy);
    t = f64x2.add(t, two);
    const xFar = cubic(t, ax, bx, cx, dx), yFar = cubic(t, ay, by, cy, dy);
    t = f64x2.add(t, two);

    const east = i32x4.sub(oddWords(xNear, xFar), westWord);
    const south = i32x4.sub(oddWords(yNear, yFar), northWord);
    const eastward = evenWords(xNear, xFar);
    const southward = evenWords(yNear, yFar);
    const inside = i32x4.le_u(i32x4.max_u(east, south), lastCell);
    // The corner is 5.5 cells into the tile. `addressOf` adds the 5, and the fraction's top bit
    // carries the half.
    const column = i32x4.add(east, i32x4.shr_u(eastward, 31));
    const row = i32x4.add(south, i32x4.shr_u(southward, 31));

    const at = work + 4 * done;
    v128.store(at, v128.and(addressOf(column, row), inside), ADDRESSES);
    v128.store(at, eastward, EASTWARD);
    v128.store(at, southward, SOUTHWARD);
    lanes = i32x4.bitmask(inside);
    done += 4;
  } while (lanes === 0b1111 && done < count);
  return min(done - 4 + ctz(~lanes), count);
}

/** Fetches the four cells around each located sample. */
export function gather(work: usize, count: i32): void {
  for (let done = 0; done < count; done += 4) {
    const from = work + 4 * done;
    const to = work + 8 * done;
    gatherOne(from, to);
    gatherOne(from + 4, to + 8);
    gatherOne(from + 8, to + 16);
    gatherOne(from + 12, to + 24);
  }
}

/**
 * Interpolates bilinearly. Only the rise from the north-west cell is in single precision, so the
 * error is micrometres at any altitude, and level ground is exact.
 */
export function blend(work: usize, count: i32): void {
  const unit = f32x4.splat(1 / 4294967296.0);
  const half = f32x4.splat(0.5);
  let done = 0;
  do {
    const at = work + 4 * done;
    const x = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(v128.load(at, EASTWARD)), unit), half);
    const y = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(v128.load(at, SOUTHWARD)), unit), half);

    const pairs = work + 8 * done;
    const northNear = v128.load(pairs, NORTH_PAIRS);
    const northFar = v128.load(pairs, NORTH_PAIRS + 16);
    const southNear = v128.load(pairs, SOUTH_PAIRS);
    const southFar = v128.load(pairs, SOUTH_PAIRS + 16);
    const base = evenWords(northNear, northFar);
    const northEast = f32x4.sub(oddWords(northNear, northFar), base);
    const southWest = f32x4.sub(evenWords(southNear, southFar), base);
    const southEast = f32x4.sub(oddWords(southNear, southFar), base);
    const rise = between(f32x4.mul(northEast, x), between(southWest, southEast, x), y);

    v128.store(pairs, addAsDoubles(base, rise), HEIGHTS);
    v128.store(pairs, addAsDoubles(upperHalf(base), upperHalf(rise)), HEIGHTS + 16);
    done += 4;
  } while (done < count);
}

function cubic(t: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(a, f64x2.mul(t, f64x2.add(b, f64x2.mul(t, f64x2.add(c, f64x2.mul(t, d))))));
}

/** Of the cell five further east and south. */
function addressOf(column: v128, row: v128): v128 {
  const shifted = i32x4.add(column, i32x4.splat(5));
  const stripRow = i32x4.add(i32x4.mul(i32x4.shr_u(shifted, 4), i32x4.splat(TILE_SIDE)), row);
  const inRow = i32x4.shl(v128.and(shifted, i32x4.splat(15)), 2);
  const address = i32x4.add(i32x4.mul(stripRow, i32x4.splat(STRIP_ROW_BYTES)), inRow);
  return i32x4.add(address, i32x4.splat(5 * STRIP_ROW_BYTES));
}

/** One unaligned load takes a cell and its eastern neighbor. */
function gatherOne(from: usize, to: usize): void {
  const address = load<u32>(from, ADDRESSES);
  store<u64>(to, load<u64>(address), NORTH_PAIRS);
  store<u64>(to, load<u64>(address, STRIP_ROW_BYTES), SOUTH_PAIRS);
}

function between(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

function addAsDoubles(a: v128, b: v128): v128 {
  return f64x2.add(f64x2.promote_low_f32x4(a), f64x2.promote_low_f32x4(b));
}

function evenWords(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 2, 4, 6);
}

function oddWords(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 1, 3, 5, 7);
}

function upperHalf(a: v128): v128 {
  return v128.shuffle<i64>(a, a, 1, 1);
}
