import type { PathBatch } from './path-batch.ts';

/** Cells of 1/256 degree, about 400 m; 17 bits of them span the globe. */
const CELLS_PER_DEG = 256;
const BITS = 17;

/**
 * An order in which each path crosses much the same ground as the one before, so that its terrain
 * is still in the processor's cache and its tiles in memory. It follows a Z-order curve (Morton,
 * 1966) through the coordinates of both ends.
 */
export function localityOrder(paths: PathBatch): Uint32Array {
  const count = paths.txLatDeg.length;
  const cells = new Int32Array(4 * count);
  for (let index = 0; index < count; index++) {
    // A path and its reverse cross the same ground, so the southern end comes first.
    const tx = 4 * index + (paths.txLatDeg[index] <= paths.rxLatDeg[index] ? 0 : 2);
    const rx = tx ^ 2;
    cells[tx] = cellOf(paths.txLatDeg[index]);
    cells[tx + 1] = cellOf(paths.txLonDeg[index]);
    cells[rx] = cellOf(paths.rxLatDeg[index]);
    cells[rx + 1] = cellOf(paths.rxLonDeg[index]);
  }
  const order = new Uint32Array(count).map((_, index) => index);
  return order.sort((a, b) => {
    // The coordinate that differs in the highest bit decides.
    let difference = 0;
    let leadingZeros = 32;
    for (let axis = 0; axis < 4; axis++) {
      const zeros = Math.clz32(cells[4 * a + axis] ^ cells[4 * b + axis]);
      if (zeros >= leadingZeros) continue;
      leadingZeros = zeros;
      difference = cells[4 * a + axis] - cells[4 * b + axis];
    }
    return difference;
  });
}

function cellOf(degrees: number): number {
  return ((degrees + 360) * CELLS_PER_DEG) & ((1 << BITS) - 1);
}
