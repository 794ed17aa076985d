// Runs ../kernel/sampling.ts. WebAssembly can read only its own memory, so a tile is sampled fastest
// from a `TileSpace`. Any other array gives the same heights, at about half the speed.

import { copyCellPairs, ELEVATION_TILE_LENGTH } from './elevation-grid.ts';
import { SAMPLING_KERNEL } from './generated/kernels.ts';
import { allocateMemory, instantiate, type KernelMemory } from './webassembly.ts';

/** Memory for one elevation tile, which starts at its first byte. It can be posted to threads. */
export type TileSpace = KernelMemory<SharedArrayBuffer>;

/** Coefficients, by rising power of the sample's number: four for x, then four for y. */
export type CubicPair = Float64Array;

interface Exports {
  locate: (work: number, ...placeAndCubics: number[]) => number;
  gather: (work: number, count: number) => void;
  blend: (work: number, count: number) => void;
}

// A work area, as the kernel lays it out. It is small so as to stay in the first-level cache.
const BATCH = 512;
const PAIRS_AT = 12 * BATCH;
const WORK_BYTES = 28 * BATCH;

const TILE_BYTES = 64 * Math.ceil((ELEVATION_TILE_LENGTH * Float32Array.BYTES_PER_ELEMENT) / 64);

let outsider: Kernel | undefined;
const residents = new WeakMap<Float32Array, Kernel | (() => Kernel)>();

/** Room for a tile, and a work area for each thread that will read it. */
export function allocateTileSpace(readers: number): TileSpace {
  return allocateMemory(TILE_BYTES + readers * WORK_BYTES, true);
}

/** The tile in a space, for a `TileSource` to give to one reader, numbered from 0. */
export function elevationTileIn(space: TileSpace, reader: number): Float32Array {
  const tile = new Float32Array(space.buffer, 0, ELEVATION_TILE_LENGTH);
  residents.set(tile, () => new Kernel(space, TILE_BYTES + reader * WORK_BYTES, true));
  return tile;
}

/** The kernel that can sample this tile, or the sea. */
export function kernelFor(tile: Float32Array | undefined): Kernel {
  let kernel = tile && residents.get(tile);
  if (typeof kernel === 'function') residents.set(tile!, (kernel = kernel()));
  return kernel ?? (outsider ??= new Kernel(allocateMemory(WORK_BYTES, true), 0, false));
}

class Kernel {
  private readonly exports: Exports;
  private readonly work: number;
  private readonly holdsTile: boolean;
  private readonly addresses: Int32Array;
  private readonly pairs: Float32Array;
  private readonly heightsM: Float64Array;

  constructor(space: TileSpace, work: number, holdsTile: boolean) {
    this.exports = instantiate(SAMPLING_KERNEL, space);
    this.work = work;
    this.holdsTile = holdsTile;
    this.addresses = new Int32Array(space.buffer, work, BATCH);
    this.pairs = new Float32Array(space.buffer, work + PAIRS_AT, 4 * BATCH);
    this.heightsM = new Float64Array(space.buffer, work + PAIRS_AT, BATCH);
  }

  /**
   * Writes sample t of the cubics to `out[origin + t]`, from `first` until `end` or the edge of the
   * tile with this corner. Returns the first t that it did not write.
   */
  // prettier-ignore
  sample(
    tile: Float32Array | undefined, west: number, north: number,
    c: CubicPair, first: number, end: number,
    out: Float64Array, origin: number,
  ): number {
    const { work, heightsM } = this;
    const { locate, gather, blend } = this.exports;
    let t = first;
    for (let count = BATCH; count === BATCH && t < end; t += count) {
      const most = Math.min(BATCH, end - t);
      count = locate(work, t, most, west, north, c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]);
      if (tile === undefined) {
        out.fill(0, origin + t, origin + t + count);
        continue;
      }
      if (this.holdsTile) gather(work, count);
      else copyCellPairs(tile, this.addresses, count, this.pairs);
      blend(work, count);
      out.set(count === BATCH ? heightsM : heightsM.subarray(0, count), origin + t);
    }
    return t;
  }
}
