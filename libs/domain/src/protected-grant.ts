import type { Grant, Radio, Registration } from '@breakwater/contracts';
import type { ProtectedGrant } from '@breakwater/protection';

/** For a registered radio: registration has made sure of every field read here. */
export function positionOf({ installation }: Registration): ProtectedGrant['position'] {
  return { latDeg: installation!.latitudeDeg!, lonDeg: installation!.longitudeDeg! };
}

/** A grant of a registered radio, ours or a peer's, as the protection algorithms take it. */
export function protectedGrantOf(
  radio: Pick<Radio, 'cbsdId' | 'registration'>,
  grant: Pick<Grant, 'grantId' | 'operation'>,
): ProtectedGrant {
  const registration = radio.registration!;
  const installation = registration.installation!;
  const azimuthDeg = installation.antennaAzimuthDeg;
  return {
    id: grant.grantId,
    deviceId: radio.cbsdId,
    // A CBSD id is also the radio's reference id among SASs, and a grant id is unique only within a radio.
    commonId: `${radio.cbsdId} ${grant.grantId}`,
    category: registration.category as ProtectedGrant['category'],
    position: positionOf(registration),
    heightM: installation.heightM!,
    heightType: installation.heightType as ProtectedGrant['heightType'],
    indoor: installation.indoor!,
    antenna: {
      peakGainDbi: installation.antennaGainDbi!,
      // A radio cannot register 360, with which a peer says that there is no boresight.
      azimuthDeg: azimuthDeg === 360 ? undefined : azimuthDeg,
      beamwidthDeg: installation.antennaBeamwidthDeg,
    },
    maxEirpDbmPerMhz: grant.operation!.maxEirpDbmPerMhz,
    range: grant.operation!.range!,
  };
}
