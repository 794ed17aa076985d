import { boundsContain, growBounds, type Bounds } from '@breakwater/geo/shapes';
import type { ProtectedGrant } from '@breakwater/protection';

/** More than any point of a one-degree cell is from its middle. */
const CELL_REACH_M = 80_000;

/** Grants by one-degree cell, so that each of thousands of entities looks at its own region only. */
export class GrantIndex<Grant extends ProtectedGrant> {
  readonly #cells = new Map<string, { middle: Grant['position']; grants: Grant[] }>();

  constructor(grants: Grant[]) {
    for (const grant of grants) {
      const middle = {
        latDeg: Math.floor(grant.position.latDeg) + 0.5,
        lonDeg: Math.floor(grant.position.lonDeg) + 0.5,
      };
      const key = `${middle.latDeg} ${middle.lonDeg}`;
      const cell = this.#cells.get(key);
      if (cell) cell.grants.push(grant);
      else this.#cells.set(key, { middle, grants: [grant] });
    }
  }

  /** All grants in a box, and some beside it. */
  around(bounds: Bounds): Grant[] {
    const wider = growBounds(bounds, CELL_REACH_M);
    const found: Grant[] = [];
    for (const { middle, grants } of this.#cells.values()) {
      if (boundsContain(wider, middle)) for (const grant of grants) found.push(grant);
    }
    return found;
  }
}
