// Our grants and peers', as the protection algorithms take them.
import type {
  Grant,
  PeerGrant,
  PeerRadioRecorded,
  Radio,
  Registration,
} from '@breakwater/contracts';
import { protectedGrantOf } from '@breakwater/domain';
import { peerDeviceId } from '@breakwater/domain/iap';
import { FEATURES, usesFeature } from '@breakwater/domain/release2';
import type { IapGrant } from '@breakwater/protection/iap';
import type { Views } from './views.ts';

/** With its enhanced antenna, if it has one. See `withoutEnhancement`. */
export function ourGrantOf(
  views: Views,
  radio: Radio,
  grant: Pick<Grant, 'grantId' | 'operation'>,
  floorDbi: number | undefined,
): IapGrant {
  return enhanced(protectedGrantOf(radio, grant), radio.registration!, views, floorDbi);
}

/** Its own ids are unique among all SASs' grants and devices, even if two peers claim one radio. */
export function peerGrantOf(
  views: Views,
  { peerId, referenceId, registration }: PeerRadioRecorded,
  { id, operation }: PeerGrant,
  floorDbi: number | undefined,
): IapGrant {
  const common = protectedGrantOf(
    { cbsdId: referenceId, registration },
    { grantId: id, operation },
  );
  const grant = Object.assign(common, {
    id: `${peerId} ${referenceId} ${id}`,
    deviceId: peerDeviceId(peerId, referenceId),
    commonDeviceId: referenceId,
    isPeer: true,
  });
  return views.peers.usesInProtection(peerId, FEATURES.antennaPattern)
    ? enhanced(grant, registration!, views, floorDbi)
    : grant;
}

/** For an entity that is under the Release 1 rule. */
export function withoutEnhancement(grant: IapGrant): IapGrant {
  if (!grant.enhancement) return grant;
  const { enhancement, ...plain } = grant;
  return plain;
}

function enhanced(
  grant: IapGrant,
  registration: Registration,
  { antennas }: Views,
  floorDbi: number | undefined,
): IapGrant {
  if (!usesFeature(registration, FEATURES.antennaPattern)) return grant;
  const {
    antennaModel,
    antennaDowntiltDeg: downtiltDeg,
    antennaVerticalBeamwidthDeg: verticalBeamwidthDeg,
  } = registration.installation!;
  const patterns = antennas.lookup(antennaModel)?.patterns;
  if (!patterns && !verticalBeamwidthDeg) return grant;
  return Object.assign(grant, {
    enhancement: { downtiltDeg, verticalBeamwidthDeg, patterns, floorDbi },
  });
}
