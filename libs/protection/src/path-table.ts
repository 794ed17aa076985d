import type { ProtectedGrant } from './grant.ts';

/** All of a device that its path loss depends on. */
export type PathSite = Pick<ProtectedGrant, 'position' | 'heightM' | 'heightType' | 'indoor'>;

/** Latitude, longitude, height, and the two flags as one number. */
const KEY_LENGTH = 4;
/** The format's mark and the width of a row. */
const HEADER_LENGTH = 2;
/** It reads as another number on a machine of the other byte order. */
const FORMAT = 20260001;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

const key = new Float64Array(KEY_LENGTH);
const keyWords = new Int32Array(key.buffer);

/**
 * What is known of the paths to one receiver: a row of numbers for each site. Sites are compared
 * exactly. Leave out a path that lacked a tile, so that it is tried again.
 */
export class PathTable {
  /** How many rows `add` has made. */
  added = 0;

  private readonly stride: number;
  private cells: Float64Array;
  private rows: number;
  /** Open addressing: 1 + a row's number, or 0. */
  private slots = new Int32Array(0);
  private wanted = new Uint8Array(0);

  /** Starts from the result of `toBytes`, or empty if that is not a table of this width. */
  constructor(
    readonly width: number,
    bytes?: Uint8Array,
  ) {
    this.stride = KEY_LENGTH + width;
    const rows = ((bytes?.length ?? 0) / BYTES - HEADER_LENGTH) / this.stride;
    this.cells = new Float64Array(0);
    this.rows = 0;
    if (bytes && rows > 0 && Number.isInteger(rows)) {
      // With room for a day's new sites.
      const stored = new Float64Array(HEADER_LENGTH + Math.ceil(1.06 * rows) * this.stride);
      new Uint8Array(stored.buffer).set(bytes);
      if (stored[0] === FORMAT && stored[1] === width) {
        this.cells = stored.subarray(HEADER_LENGTH);
        this.rows = rows;
      }
    }
    this.reindex();
  }

  get size(): number {
    return this.rows;
  }

  /** How many rows have been neither found nor added: sites that may have departed. */
  get unwanted(): number {
    let count = this.rows;
    for (let row = 0; row < this.rows; row++) count -= this.wanted[row];
    return count;
  }

  /** The numbers of all rows. `add` may replace this array. */
  get values(): Float64Array {
    return this.cells;
  }

  /** Where a site's row begins in `values`, or -1. */
  find(site: PathSite): number {
    loadKey(site);
    const row = this.slots[this.slotOfKey()] - 1;
    if (row < 0) return -1;
    this.wanted[row] = 1;
    return row * this.stride + KEY_LENGTH;
  }

  /** Sets a site's row, and returns where it begins in `values`. */
  add(site: PathSite, values: ArrayLike<number>): number {
    if (values.length !== this.width) {
      throw new RangeError(`A row of this table has ${this.width} numbers, not ${values.length}`);
    }
    let start = this.find(site);
    if (start < 0) {
      if (this.rows * this.stride === this.cells.length) this.grow();
      loadKey(site);
      const row = this.rows++;
      this.slots[this.slotOfKey()] = row + 1;
      this.wanted[row] = 1;
      this.cells.set(key, row * this.stride);
      this.added++;
      start = row * this.stride + KEY_LENGTH;
    }
    this.cells.set(values, start);
    return start;
  }

  /** With `'wanted'`, only the rows that were found or added since the table was read. */
  toBytes(keep: 'all' | 'wanted' = 'all'): Uint8Array {
    const { stride, cells } = this;
    const count = keep === 'all' ? this.rows : this.rows - this.unwanted;
    const stored = new Float64Array(HEADER_LENGTH + count * stride);
    stored.set([FORMAT, this.width]);
    for (let row = 0, to = HEADER_LENGTH; row < this.rows; row++) {
      if (keep === 'wanted' && !this.wanted[row]) continue;
      for (let at = row * stride; at < (row + 1) * stride; at++) stored[to++] = cells[at];
    }
    return new Uint8Array(stored.buffer);
  }

  private grow(): void {
    const cells = new Float64Array(Math.ceil(1.5 * this.rows + 16) * this.stride);
    cells.set(this.cells);
    this.cells = cells;
    this.reindex();
  }

  private reindex(): void {
    const capacity = this.cells.length / this.stride;
    const wanted = new Uint8Array(capacity);
    wanted.set(this.wanted);
    this.wanted = wanted;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 1)));
    for (let row = 0; row < this.rows; row++) {
      for (let at = 0; at < KEY_LENGTH; at++) key[at] = this.cells[row * this.stride + at];
      this.slots[this.slotOfKey()] = row + 1;
    }
  }

  /** The slot that holds `key`, or the free one where it belongs. */
  private slotOfKey(): number {
    const { slots, cells, stride } = this;
    let hash = 0;
    for (let word = 0; word < keyWords.length; word++) {
      hash = Math.imul(hash ^ keyWords[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      if (slots[slot] === 0) return slot;
      const at = (slots[slot] - 1) * stride;
      const isSame =
        cells[at] === key[0] &&
        cells[at + 1] === key[1] &&
        cells[at + 2] === key[2] &&
        cells[at + 3] === key[3];
      if (isSame) return slot;
    }
  }
}

function loadKey({ position, heightM, heightType, indoor }: PathSite): void {
  // Adding zero turns -0 into 0, which is equal to it but hashes otherwise.
  key[0] = position.latDeg + 0;
  key[1] = position.lonDeg + 0;
  key[2] = heightM + 0;
  key[3] = (heightType === 'AMSL' ? 2 : 0) + (indoor ? 1 : 0);
}
