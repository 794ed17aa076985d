export { cbsdGainDbi } from './cbsd.ts';
export type { CbsdAntenna } from './cbsd.ts';
export { RADAR_SIDE_LOBE_DB, radarAzimuthsDeg, radarGainDb } from './radar.ts';
export type { AzimuthRange } from './radar.ts';
