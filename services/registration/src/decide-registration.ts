import type {
  DeviceIdentity,
  Outcome,
  RegisterAnswer,
  RegisterItem,
  Registration,
  SiteSurvey,
} from '@breakwater/contracts';
import {
  CATEGORY_MAX_EIRP_DBM_PER_10MHZ,
  describeExplanation,
  invalidValue,
  mayActFor,
  MEASUREMENT_WITHOUT_GRANT,
  refusal,
  refuseBlacklisted,
  refuseId,
  refuseInvalid,
  refuseMissing,
  SUCCESS,
  type EquipmentView,
  type RadiosView,
} from '@breakwater/domain';
import {
  faultsInUse,
  FEATURES,
  refuseFullGroup,
  refuseGroups,
  usesFeature,
  withoutUnusedFeatures,
} from '@breakwater/domain/release2';
import { registrationObstacle } from '@breakwater/domain/site';
import type { Decision } from '@breakwater/event-store';
import { cbsdIdOf } from './cbsd-id.ts';
import type { DirectoryView } from './directory-view.ts';
import type { SignedInstallation } from './installer-signature.ts';
import { mergeRegistration, missingFields, requestedRegistration } from './merge.ts';

/** 47 CFR 96.43(a). */
const MAX_OUTDOOR_CATEGORY_A_HAAT_M = 6;
/** The mean of 400 samples of level ground is not exactly that ground's height. */
const ROUNDING_M = 1e-6;

export interface RegistrationViews {
  directory: DirectoryView;
  equipment: EquipmentView;
  radios: RadiosView;
}

export type Screening =
  | { registration: Registration; refused?: undefined }
  | { refused: Outcome; registration?: undefined };

/** Every check that needs no terrain, in the order of the response codes: 102, 103, 101, 103, 201, 200. */
export function screenRegistration(
  item: RegisterItem,
  signed: SignedInstallation | undefined,
  boundTo: DeviceIdentity | undefined,
  { directory, equipment }: RegistrationViews,
  sasFeatures: string[],
): Screening {
  const requested = requestedRegistration(item, sasFeatures);
  const faults = [
    ...item.faults,
    ...faultsInUse(requested, item.release2?.faults),
    ...(signed?.faults ?? []),
    ...faultsInUse(requested, signed?.featureFaults),
  ];
  const missing = refuseMissing(faults);
  if (missing) return { refused: missing };

  if (!mayActFor(boundTo, requested)) {
    const field = boundTo?.fccId === requested.fccId ? 'cbsdSerialNumber' : 'fccId';
    return { refused: refuseId(field, faults, "differs from the client certificate's") };
  }
  const fccMaxEirp = equipment.fccMaxEirpDbmPer10Mhz(requested.fccId);
  if (equipment.isBlacklisted(requested)) return { refused: refuseBlacklisted(requested) };
  if (fccMaxEirp === undefined || !directory.hasFccId(requested.fccId))
    return { refused: refuseId('fccId', faults, 'is not an approved FCC ID') };
  if (!directory.hasUser(requested.userId ?? '')) {
    return { refused: refuseId('userId', faults, 'names no known user') };
  }

  const registration = mergeRegistration(
    directory.preloaded(requested),
    requested,
    signed?.installation,
  );
  const refused =
    refuseInvalid(faults) ??
    refuseCategoryB(requested, registration) ??
    refuseEirp(registration, fccMaxEirp) ??
    refuseGroups(registration) ??
    refusePending(registration);
  return refused ? { refused } : { registration: withoutUnusedFeatures(registration) };
}

function refuseCategoryB(requested: Registration, merged: Registration): Outcome | undefined {
  if (merged.category !== 'B') return undefined;
  // 47 CFR 96.45(a), and WINNF.FT.S.REG.7 even beside a signature or equal preloaded data.
  if (requested.installation) {
    return invalidValue(
      'installationParam',
      'of a Category B radio must be signed by an installer in cpiSignatureData, or preloaded',
    );
  }
  if (merged.installation?.indoor) {
    return invalidValue(
      'installationParam.indoorDeployment',
      'must be false for Category B (47 CFR 96.45)',
    );
  }
  return undefined;
}

function refuseEirp(
  { category, installation }: Registration,
  fccMaxEirp: number,
): Outcome | undefined {
  const capability = installation?.eirpCapabilityDbmPer10Mhz ?? -Infinity;
  const exceeds = (limit: number, source: string): Outcome | undefined =>
    capability > limit
      ? invalidValue(
          'installationParam.eirpCapability',
          `exceeds ${limit} dBm/10 MHz, the limit of ${source}`,
        )
      : undefined;
  return (
    (category === 'A' ? exceeds(CATEGORY_MAX_EIRP_DBM_PER_10MHZ.A, 'Category A') : undefined) ??
    exceeds(fccMaxEirp, 'this FCC ID')
  );
}

function refusePending(registration: Registration): Outcome | undefined {
  const fields = missingFields(registration);
  if (fields.length === 0) return undefined;
  return refusal('REG_PENDING', `Neither sent nor preloaded: ${fields.join(', ')}`, fields);
}

export function needsHaat({ category, installation }: Registration): boolean {
  return category === 'A' && !installation?.indoor;
}

function refuseSite(registration: Registration, survey: SiteSurvey): Outcome | undefined {
  const obstacle = registrationObstacle(survey);
  if (obstacle) {
    // Where terrain is lacking the radio is not at fault, and the same request will pass later.
    const name = obstacle.kind === 'pending' ? 'REG_PENDING' : 'INVALID_VALUE';
    return refusal(name, describeExplanation(obstacle.explanation), ['installationParam']);
  }
  if (!needsHaat(registration) || survey.haatM! <= MAX_OUTDOOR_CATEGORY_A_HAAT_M + ROUNDING_M)
    return undefined;
  return invalidValue(
    'installationParam.height',
    `is ${survey.haatM!.toFixed(2)} m above average terrain; outdoors, Category A allows ` +
      `${MAX_OUTDOOR_CATEGORY_A_HAAT_M} m (47 CFR 96.43)`,
  );
}

/** Finishes what `screenRegistration` began. A registration that passed it comes with its survey. */
export function decideRegistration(
  item: RegisterItem,
  { registration, refused }: Screening,
  survey: SiteSurvey | undefined,
  { equipment, radios }: RegistrationViews,
): Decision<RegisterAnswer> {
  const refuse = (outcome: Outcome): Decision<RegisterAnswer> => ({
    events: [],
    answer: { outcome, requiredMeasurements: [] },
  });
  if (refused) return refuse(refused);
  const cbsdId = cbsdIdOf(registration);
  const obstacle =
    refuseSite(registration, survey!) ?? refuseFullGroup(cbsdId, registration, radios);
  if (obstacle) return refuse(obstacle);

  const capabilities = registration.measurementCapability?.types;
  const requiredMeasurements = equipment.measurementsToAsk(MEASUREMENT_WITHOUT_GRANT, capabilities);
  const registered = {
    cbsdId,
    registration,
    signature: item.signature,
    requiredMeasurements,
    survey,
  };
  const { features, groups } = registration;
  const hasGroups = groups.length > 0 && usesFeature(registration, FEATURES.groupHandling);
  const release2 = features && {
    features: { ids: features.sasFeatures },
    exchangeWanted: false,
    grouping: hasGroups ? { groups } : undefined,
  };
  return {
    events: [{ $case: 'radioRegistered', value: registered }],
    answer: { outcome: SUCCESS, cbsdId, requiredMeasurements, release2 },
  };
}
