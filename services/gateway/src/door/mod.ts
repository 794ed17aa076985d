export { type Door, type DoorOptions, startDoor } from './door.ts';
export { type DoorRequest, type DoorResponse } from './exchange.ts';
export { HttpError } from './http-error.ts';
export { DEFAULT_DOOR_LIMITS, type DoorLimits } from './limits.ts';
export { TrustStore, type TrustStoreOptions } from './trust-store.ts';
