export { FIELD_OFFICE_CLOSED_KM, ZONE_MARGIN_M } from './places.ts';
export { ceilingDbmPerMhz, excessDb, powerLimits } from './power-limits.ts';
export type { PowerLimit } from './power-limits.ts';
export { Surveyor } from './surveyor.ts';
export type { MappedZone, NamedPlace, Site, SiteMaps, Survey } from './surveyor.ts';
