/** The angle between two bearings, from 0 to 180 degrees. */
export function offAxisDeg(bearingDeg: number, azimuthDeg: number): number {
  const gapDeg = Math.abs(bearingDeg - azimuthDeg) % 360;
  return gapDeg > 180 ? 360 - gapDeg : gapDeg;
}

export const RAD_PER_DEG = Math.PI / 180;

/** The same direction, at least 0 and under 360 degrees. */
export function wrapDeg(angleDeg: number): number {
  const remainderDeg = angleDeg % 360;
  // The second remainder catches a tiny negative angle whose sum rounds to 360.
  return remainderDeg < 0 ? (remainderDeg + 360) % 360 : remainderDeg + 0;
}

/** Where the other station lies, as seen from an antenna. */
export interface Direction {
  /** Clockwise from true north. */
  bearingDeg: number;
  /** Above the horizontal. A SAS takes it from ITM's horizon search. */
  elevationDeg: number;
}
