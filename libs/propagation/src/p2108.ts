// Clutter loss of Recommendation ITU-R P.2108 §3.2 (terrestrial paths), at 3.6 GHz and 50% of
// locations, with the limits under which the 2024 DPA method applies it.

const LOG_FREQUENCY_GHZ = Math.log10(3.6);
const HIGHEST_CLUTTERED_M = 6;
const SHORTEST_PATH_KM = 0.25;
/** The loss grows no further past this distance. */
const SATURATION_KM = 2;
const LONG_PATH_LOSS_DB = -2 * Math.log10(10 ** (-5 * LOG_FREQUENCY_GHZ - 12.5) + 10 ** -16.5);

/** The median loss to buildings and trees round a transmitter, by its height above the ground. */
export function clutterLossDb(distanceKm: number, heightM: number): number {
  if (heightM > HIGHEST_CLUTTERED_M || distanceKm < SHORTEST_PATH_KM) return 0;
  const shortPathLossDb =
    32.98 + 23.9 * Math.log10(Math.min(distanceKm, SATURATION_KM)) + 3 * LOG_FREQUENCY_GHZ;
  return -5 * Math.log10(10 ** (-0.2 * LONG_PATH_LOSS_DB) + 10 ** (-0.2 * shortPathLossDb));
}
