import type { Installation, RegisterItem, Registration } from '@breakwater/contracts';
import { FEATURES, usesFeature } from '@breakwater/domain/release2';

/** Later layers win, field by field. */
function overlay<Fields extends object>(...layers: (Fields | undefined)[]): Fields {
  const given = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(given.filter(([, value]) => value !== undefined)) as Fields;
}

/** What a request says of the radio, in its Release 1 and Release 2 fields together. */
export function requestedRegistration(
  { registration, release2 }: RegisterItem,
  sasFeatures: string[],
): Registration {
  const { groups, installation } = registration!;
  const features = release2?.features && { radioFeatures: release2.features.ids, sasFeatures };
  const grouping = usesFeature({ features }, FEATURES.groupHandling)
    ? release2?.grouping
    : undefined;
  return {
    ...registration!,
    features,
    cpe: release2?.cpe,
    groups: grouping?.groups ?? groups,
    installation: installation && {
      ...installation,
      antennaVerticalBeamwidthDeg: release2?.antennaVerticalBeamwidthDeg,
    },
  };
}

/** Preloaded data fills the request's gaps. What an installer signed wins over both. */
export function mergeRegistration(
  preloaded: Registration | undefined,
  requested: Registration,
  signed: Installation | undefined,
): Registration {
  return {
    ...overlay(preloaded, requested),
    info: requested.info || preloaded?.info ? overlay(preloaded?.info, requested.info) : undefined,
    groups: requested.groups.length > 0 ? requested.groups : (preloaded?.groups ?? []),
    installation: overlay(preloaded?.installation, requested.installation, signed),
  };
}

/** The conditionally required fields that are still absent, as JSON spells them. */
export function missingFields(registration: Registration): string[] {
  const installation = registration.installation ?? {};
  const required = {
    cbsdCategory: registration.category,
    'airInterface.radioTechnology': registration.radioTechnology,
    measCapability: registration.measurementCapability,
    'installationParam.latitude': installation.latitudeDeg,
    'installationParam.longitude': installation.longitudeDeg,
    'installationParam.height': installation.heightM,
    'installationParam.heightType': installation.heightType,
    'installationParam.indoorDeployment': installation.indoor,
    'installationParam.antennaGain': installation.antennaGainDbi,
    // 47 CFR 96.45(d).
    ...(registration.category === 'B' && {
      'installationParam.antennaAzimuth': installation.antennaAzimuthDeg,
      'installationParam.antennaDowntilt': installation.antennaDowntiltDeg,
      'installationParam.antennaBeamwidth': installation.antennaBeamwidthDeg,
    }),
  };
  return Object.entries(required).flatMap(([field, value]) => (value === undefined ? [field] : []));
}
