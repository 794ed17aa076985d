import { RAD_PER_DEG } from './bounds.ts';
import { indexRing } from './ring-index.ts';
import { polygonsOf, type Ring, type Shape } from './shape.ts';

/** The two radii of WGS84 multiplied, as the WInnForum reference model takes the sphere. */
const RADIUS_SQUARED_KM2 = 6378.137 * 6356.753;

/** Holes are subtracted. Polygons that overlap count twice, so unite those first. */
export function areaKm2(shape: Shape): number {
  let totalKm2 = 0;
  for (const rings of polygonsOf(shape)) {
    rings.forEach((ring, at) => (totalKm2 += (at === 0 ? 1 : -1) * ringAreaKm2(ring)));
  }
  return totalKm2;
}

/** The trapezoid rule in the cylindrical equal-area projection. */
export function ringAreaKm2(ring: Ring): number {
  const { lonsDeg, latsDeg } = indexRing(ring);
  const sine = (vertex: number): number => Math.sin(latsDeg[vertex] * RAD_PER_DEG);
  const baseline = sine(0);
  let sum = 0;
  for (let to = 1; to < lonsDeg.length; to++) {
    sum += (lonsDeg[to] - lonsDeg[to - 1]) * ((sine(to) + sine(to - 1)) / 2 - baseline);
  }
  return RADIUS_SQUARED_KM2 * RAD_PER_DEG * Math.abs(sum);
}
