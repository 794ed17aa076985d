import type { LatLon } from '@breakwater/geo';
import { boundsContain, growBounds, type Bounds } from '@breakwater/geo/shapes';

/** More than any point of a one-degree cell is from its middle. */
const CELL_REACH_M = 80_000;

interface Cell<Item> {
  middle: LatLon;
  items: Item[];
  isOrdered: boolean;
}

/** Items by one-degree cell, so that each of thousands of entities looks at its own region only. */
export class CellIndex<Item extends { position: LatLon }> {
  readonly #cells: Cell<Item>[];

  /** With `order`, what is found does not depend on the order in which the items were given. */
  constructor(
    items: Iterable<Item>,
    private readonly order: (items: Item[]) => Item[] = (given) => given,
  ) {
    const cells = new Map<number, Cell<Item>>();
    for (const item of items) {
      const middle = {
        latDeg: Math.floor(item.position.latDeg) + 0.5,
        lonDeg: Math.floor(item.position.lonDeg) + 0.5,
      };
      const key = 1000 * middle.latDeg + middle.lonDeg;
      const cell = cells.get(key);
      if (cell) cell.items.push(item);
      else cells.set(key, { middle, items: [item], isOrdered: false });
    }
    this.#cells = [...cells].sort(([a], [b]) => a - b).map(([, cell]) => cell);
  }

  /** All items in a box, and some beside it. */
  around(bounds: Bounds): Item[] {
    const wider = growBounds(bounds, CELL_REACH_M);
    const found: Item[] = [];
    for (const cell of this.#cells) {
      if (!boundsContain(wider, cell.middle)) continue;
      if (!cell.isOrdered) [cell.items, cell.isOrdered] = [this.order(cell.items), true];
      for (const item of cell.items) found.push(item);
    }
    return found;
  }
}
