import { indexRing, type RingIndex } from './ring-index.ts';
import type { Ring } from './shape.ts';

export type Outline = Pick<RingIndex, 'lonsDeg' | 'latsDeg'>;

/** A closed ring with continuous longitudes, on the same turn of the globe as `nearLonDeg`. */
export function outlineNear(ring: Ring, nearLonDeg: number): Outline {
  const { lonsDeg, latsDeg } = indexRing(ring);
  const turnsDeg = 360 * Math.round((nearLonDeg - lonsDeg[0]) / 360);
  return { lonsDeg: lonsDeg.map((lonDeg) => lonDeg + turnsDeg), latsDeg };
}
