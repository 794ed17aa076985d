export { canonicalFeatures, SUPPORTED_FEATURES, usesFeature } from './features.ts';
export {
  featureListJson,
  groupingParamJson,
  groupingParamToJson,
  release2InstallationJson,
  release2InstallationToJson,
} from './json.ts';
export {
  EXCHANGE_METHOD,
  FEATURES,
  FIELDS,
  GROUP_TYPES,
  PEER_GROUP_HANDLING,
  ROLES,
  type FeatureId,
} from './names.ts';
