export { activePpas, type ActivePpa } from './in-force.ts';
export { channelTypeOf, rightsOf, type PalRight, type RadioRights } from './rights.ts';
export { LicensesView } from './view.ts';
