import { totalmem } from 'node:os';
import {
  allocateTileSpace,
  ELEVATION_TILE_LENGTH,
  LAND_COVER_TILE_SIDE,
  type TileSpace,
} from '@breakwater/geo';

export type TileLayer = 'elevation' | 'landCover';

/**
 * Room for tiles that every thread can read. Post it to threads as it is. The system commits a
 * slot's pages only once a tile is loaded into it, so an unused cap costs nothing.
 */
export interface TileMemory {
  /** The elevation slots, then the land cover slots. */
  slots: SharedArrayBuffer[];
  elevationSlots: number;
  /** What owns each elevation slot's memory, and lets WebAssembly read it. */
  spaces: TileSpace[];
  /** For each slot: its tile's key, negated while loading, or 0. */
  keys: Int32Array;
  /** For each slot: when it was last asked for, by `clock`. */
  lastUses: Float64Array;
  clock: Float64Array;
  /** For each reader: 1 + the slot it is using, or 0. Such a slot is never evicted. */
  pins: Int32Array;
  /** 1 + the reader that may change the fields above, or 0. */
  lock: Int32Array;
}

const MIB = 2 ** 20;
const ELEVATION_BYTES = ELEVATION_TILE_LENGTH * Float32Array.BYTES_PER_ELEMENT;
const LAND_COVER_BYTES = LAND_COVER_TILE_SIDE ** 2;

/** One tile of each layer. */
const MIN_TILE_MEMORY_MB = 66;
/** The whole nation fits. */
const MAX_TILE_MEMORY_MB = 131_072;

/** `capMb` is in MiB; by default 2,048, or half of what the machine or container has if less. */
export function allocateTileMemory(readers: number, capMb = defaultCapMb()): TileMemory {
  if (!(capMb >= MIN_TILE_MEMORY_MB && capMb <= MAX_TILE_MEMORY_MB)) {
    throw new RangeError(
      `Tile memory must be from ${MIN_TILE_MEMORY_MB} to ${MAX_TILE_MEMORY_MB} MiB, not ${capMb}`,
    );
  }
  // Land cover is read at points and elevation along whole paths, so elevation gets most room.
  const landCoverSlots = Math.max(1, Math.floor((capMb * MIB) / 16 / LAND_COVER_BYTES));
  const elevationSlots = Math.floor(
    (capMb * MIB - landCoverSlots * LAND_COVER_BYTES) / ELEVATION_BYTES,
  );
  const count = elevationSlots + landCoverSlots;
  const spaces = Array.from({ length: elevationSlots }, () => allocateTileSpace(readers));
  return {
    slots: [
      ...spaces.map((space) => space.buffer),
      ...Array.from({ length: landCoverSlots }, () => new SharedArrayBuffer(LAND_COVER_BYTES)),
    ],
    elevationSlots,
    spaces,
    keys: new Int32Array(new SharedArrayBuffer(4 * count)),
    lastUses: new Float64Array(new SharedArrayBuffer(8 * count)),
    clock: new Float64Array(new SharedArrayBuffer(8)),
    pins: new Int32Array(new SharedArrayBuffer(4 * readers)),
    lock: new Int32Array(new SharedArrayBuffer(4)),
  };
}

/**
 * Gives up whatever a reader holds. Another thread may call this for a reader that has died, at
 * whatever point: a tile that it left half loaded is dropped.
 */
export function releaseTileReader({ keys, pins, lock }: TileMemory, reader: number): void {
  const slot = Atomics.load(pins, reader) - 1;
  if (slot >= 0 && Atomics.load(keys, slot) < 0) Atomics.store(keys, slot, 0);
  Atomics.store(pins, reader, 0);
  Atomics.compareExchange(lock, 0, reader + 1, 0);
}

function defaultCapMb(): number {
  const availableMb = Math.min(totalmem(), process.constrainedMemory() || Infinity) / MIB;
  return Math.max(MIN_TILE_MEMORY_MB, Math.min(2048, availableMb / 2));
}
