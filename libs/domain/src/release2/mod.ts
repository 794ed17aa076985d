export {
  canonicalFeatures,
  faultsInUse,
  isExchangeDue,
  offeredFeatures,
  SUPPORTED_FEATURES,
  usesFeature,
} from './features.ts';
export {
  groupChangeEvents,
  refuseFullGroup,
  refuseGroups,
  withoutUnusedFeatures,
} from './grouping.ts';
export {
  featureListJson,
  groupingParamJson,
  groupingParamToJson,
  release2InstallationJson,
  release2InstallationToJson,
  wholeInstallationJson,
} from './json.ts';
export { membershipIn, membershipOf, turnKeys, type GroupKind } from './membership.ts';
export {
  EXCHANGE_METHOD,
  FEATURES,
  FIELDS,
  GROUP_TYPES,
  PEER_GROUP_HANDLING,
  ROLES,
  type FeatureId,
} from './names.ts';
export { readRelease2, release2ReplyToJson } from './wire.ts';
