import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_SLOT, TileCache } from './tile-cache.ts';
import { allocateTileMemory, releaseTileReader } from './tile-memory.ts';

/** Room for three elevation tiles. Loading a tile writes its key into it. */
function setUp() {
  const memory = allocateTileMemory(2, 180);
  const loads = [];
  const caches = [0, 1].map((reader) => new TileCache(memory, reader));
  const keyIn = (slot) => new Int32Array(memory.slots[slot])[0];
  const hold = (reader, key, layer = 'elevation') =>
    caches[reader].hold(layer, key, (tile) => {
      loads.push(key);
      new Int32Array(tile)[0] = key;
    });
  return { memory, caches, loads, hold, keyIn };
}

test('the slots fit the cap, with at least one for each layer', () => {
  for (const capMb of [66, 100, 180, 1000, 2048]) {
    const { slots, elevationSlots } = allocateTileMemory(1, capMb);
    const totalMb = slots.reduce((sum, slot) => sum + slot.byteLength, 0) / 2 ** 20;
    expect(totalMb).toBeLessThanOrEqual(capMb);
    expect(totalMb).toBeGreaterThan(capMb - 54);
    expect(Math.min(elevationSlots, slots.length - elevationSlots)).toBeGreaterThan(0);
  }
});

test('readers share one load, and the least recently used tile makes way', () => {
  const { hold, loads } = setUp();
  for (const key of [1, 2, 3, 1, 4, 1, 3, 2]) hold(0, key);
  hold(0, 9, 'landCover');
  for (const key of [1, 3, 2]) hold(1, key);
  expect(loads).toEqual([1, 2, 3, 4, 2, 9]);
});

test("one reader's loads never overwrite the tile that another holds", () => {
  const { hold, keyIn } = setUp();
  const held = [];
  const step = fc.tuple(fc.constantFrom(0, 0, 0, 1), fc.integer({ min: 1, max: 6 }));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
      for (const [reader, key] of steps) {
        held[reader] = { key, slot: hold(reader, key) };
        held.forEach((tile) => expect(keyIn(tile.slot)).toBe(tile.key));
      }
    }),
  );
});

test('a load that fails leaves nothing behind', () => {
  const { caches } = setUp();
  const fail = () => {
    throw new Error('short read');
  };
  expect(() => caches[0].hold('elevation', 1, fail)).toThrow('short read');
  expect(caches[1].hold('elevation', 1)).toBe(NO_SLOT);
});

test('a reader that dies with the lock and half a tile blocks nobody once released', () => {
  const { memory, hold, loads } = setUp();
  memory.lock[0] = 1;
  memory.pins[0] = 1;
  memory.keys[0] = -7;
  releaseTileReader(memory, 0);
  expect([memory.lock[0], memory.pins[0], memory.keys[0]]).toEqual([0, 0, 0]);
  hold(1, 7);
  expect(loads).toEqual([7]);
});
