import type { Explanation, Landmark } from '@breakwater/contracts';
import type { PowerLimit } from '@breakwater/protection/site';

export const QUIET_ZONES_RULE = 'TS-0112 R2-SGN-18';

/** The rule that protects a landmark, its id and its place. */
export function citeLandmark(
  kind: PowerLimit['kind'],
  { name, latDeg, lonDeg }: Landmark,
): Pick<Explanation, 'rule' | 'entityId' | 'point'> {
  const entityIds = {
    fieldOffice: `fcc-field-office/${name}`,
    tableMountain: 'quiet-zone/table-mountain',
    canadianBorder: 'border/canada',
  };
  return {
    rule: kind === 'canadianBorder' ? 'TS-0112 R2-SGN-19' : QUIET_ZONES_RULE,
    entityId: entityIds[kind],
    point: { latDeg, lonDeg },
  };
}
