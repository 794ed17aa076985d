/** The angle between two bearings, from 0 to 180 degrees. */
export function offAxisDeg(bearingDeg: number, azimuthDeg: number): number {
  const gapDeg = Math.abs(bearingDeg - azimuthDeg) % 360;
  return gapDeg > 180 ? 360 - gapDeg : gapDeg;
}
