import { releaseTileReader, type TileLayer, type TileMemory } from './tile-memory.ts';

export const NO_SLOT = -1;
/** Another reader is loading the tile, or using every slot that could take it. */
const BUSY = -2;

/**
 * One thread's access to shared tile memory, with least-recently-used eviction. A reader holds one
 * slot at a time, and lets go of it before it waits for another, so readers cannot deadlock.
 */
export class TileCache {
  private readonly memory: TileMemory;
  private readonly reader: number;
  private heldKey = 0;
  private heldSlot = NO_SLOT;

  constructor(memory: TileMemory, reader: number) {
    if (memory.pins[reader] === undefined) throw new RangeError(`No tile reader ${reader}`);
    this.memory = memory;
    this.reader = reader;
  }

  /**
   * Holds the slot of the tile with this positive key, until the next call. A tile that is not in
   * memory is loaded by `load`; without one the answer is `NO_SLOT`.
   */
  hold(layer: TileLayer, key: number, load?: (tile: SharedArrayBuffer) => void): number {
    if (key === this.heldKey) return this.heldSlot;
    this.release();
    const { keys, slots, lock } = this.memory;
    let slot: number;
    while ((slot = this.claim(layer, key, load !== undefined)) === BUSY) {
      // Polling, because a reader that dies notifies nobody.
      Atomics.wait(lock, 0, 0, 1);
    }
    if (slot === NO_SLOT) return slot;
    if (load && Atomics.load(keys, slot) < 0) {
      try {
        load(slots[slot]);
      } catch (error) {
        this.release();
        throw error;
      }
      Atomics.store(keys, slot, key);
    }
    this.heldKey = key;
    this.heldSlot = slot;
    return slot;
  }

  release(): void {
    this.heldKey = 0;
    releaseTileReader(this.memory, this.reader);
  }

  private claim(layer: TileLayer, key: number, mayLoad: boolean): number {
    const { keys, pins, lastUses, clock, lock } = this.memory;
    for (let tries = 1; Atomics.compareExchange(lock, 0, 0, this.reader + 1) !== 0; tries++) {
      if (tries % 200 === 0) Atomics.wait(lock, 0, Atomics.load(lock, 0), 0.1);
    }
    let slot = this.find(key);
    const isNew = slot === NO_SLOT && mayLoad;
    if (isNew) slot = this.chooseVictim(layer);
    if (slot >= 0) {
      // The pin comes first: it is how a dead reader's unfinished tile is found.
      Atomics.store(pins, this.reader, slot + 1);
      if (isNew) Atomics.store(keys, slot, -key);
      lastUses[slot] = ++clock[0];
    }
    Atomics.store(lock, 0, 0);
    return slot;
  }

  private find(key: number): number {
    const { keys } = this.memory;
    for (let slot = 0; slot < keys.length; slot++) {
      // Only a lock holder gives a slot a new tile, so a plain read finds the right one.
      if (Math.abs(keys[slot]) === key) return Atomics.load(keys, slot) === key ? slot : BUSY;
    }
    return NO_SLOT;
  }

  private chooseVictim(layer: TileLayer): number {
    const { keys, pins, lastUses, elevationSlots } = this.memory;
    const [first, end] =
      layer === 'elevation' ? [0, elevationSlots] : [elevationSlots, keys.length];
    let victim = BUSY;
    for (let slot = first; slot < end; slot++) {
      if (pins.includes(slot + 1)) continue;
      if (Atomics.load(keys, slot) === 0) return slot;
      if (victim === BUSY || lastUses[slot] < lastUses[victim]) victim = slot;
    }
    return victim;
  }
}
