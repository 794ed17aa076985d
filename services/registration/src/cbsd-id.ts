import { createHash } from 'node:crypto';
import type { DeviceIdentity } from '@breakwater/contracts';

/** The reference id of WINNF-TS-0096, so it is the same after every registration and to every peer. */
export function cbsdIdOf({ fccId, serialNumber }: DeviceIdentity): string {
  return `${fccId}/${createHash('sha1').update(serialNumber).digest('hex')}`;
}
