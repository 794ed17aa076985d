// The zones of a chain of sensors along a coast (NTIA TR-16-521, 3.9 and 3.10). A sensor's zone runs
// halfway to each neighbor, and without end beyond the first and the last.
import { geodesicInverse, type LatLon } from '@breakwater/geo';
import { pointsOf, polygonsOf, type Shape } from '@breakwater/geo/shapes';

/** The sensors into whose zones an area reaches. `chain` is in its order along the coast. */
export function chainWatchers<Sensor extends { position: LatLon }>(
  area: Shape,
  chain: Sensor[],
): Sensor[] {
  const corners = polygonsOf(area)
    .flat(2)
    .map(([lonDeg, latDeg]) => ({ latDeg, lonDeg }));
  let [first, last] = [chain.length, -1];
  for (const point of [...corners, ...pointsOf(area)]) {
    const distancesKm = chain.map(({ position }) => geodesicInverse(position, point).distanceKm);
    const nearestKm = Math.min(...distancesKm);
    first = Math.min(first, distancesKm.indexOf(nearestKm));
    last = Math.max(last, distancesKm.lastIndexOf(nearestKm));
  }
  return chain.slice(first, last + 1);
}
