import type { FrequencyRange } from '../grant.ts';
import type { IapDevice, IapEntity, IapGrant } from './entity.ts';
import { iapProximity, isIapNeighbor } from './neighborhood.ts';

/** A grant without its names. */
export interface IapSource {
  /** An index into the devices. */
  device: number;
  maxEirpDbmPerMhz: number;
  range: FrequencyRange;
  isPeer: boolean;
  /** The same number for all of ours in one Interference Margin Group. */
  group?: number;
}

/** Grants as the workers get them. */
export interface IapSources {
  devices: IapDevice[];
  grants: IapSource[];
}

/** The grants that may count against an entity, in the order given. */
export function iapNeighbors<Grant extends IapGrant>(
  entity: IapEntity,
  grants: readonly Grant[],
): Grant[] {
  return grants.filter(
    (grant) =>
      isIapNeighbor(entity, 'all', grant) &&
      isIapNeighbor(entity, iapProximity(entity, grant.position), grant),
  );
}

export function iapSources(grants: readonly IapGrant[]): IapSources {
  const devices: IapDevice[] = [];
  const deviceNumbers = new Map<string, number>();
  const groupNumbers = new Map<string, number>();
  const sources = grants.map((grant): IapSource => {
    const { maxEirpDbmPerMhz, range, isPeer = false, groupId } = grant;
    // A peer's ids are its own, and may be the same as ours.
    const device = numberOf(deviceNumbers, `${isPeer} ${grant.deviceId}`);
    const { category, position, heightM, heightType, indoor, antenna, enhancement } = grant;
    devices[device] ??= { category, position, heightM, heightType, indoor, antenna, enhancement };
    const group = isPeer || groupId === undefined ? undefined : numberOf(groupNumbers, groupId);
    return { device, maxEirpDbmPerMhz, range, isPeer, group };
  });
  return { devices, grants: sources };
}

function numberOf(numbers: Map<string, number>, name: string): number {
  if (!numbers.has(name)) numbers.set(name, numbers.size);
  return numbers.get(name)!;
}
