export { HttpError, TrustStore, type TrustStoreOptions } from '@breakwater/tls';
export { type Door, type DoorOptions, startDoor } from './door.ts';
export { type DoorRequest, type DoorResponse } from './exchange.ts';
export { DEFAULT_DOOR_LIMITS, type DoorLimits } from './limits.ts';
