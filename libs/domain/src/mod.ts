export { chunks } from './chunks.ts';
export { dpaFromMessage, dpaToMessage } from './dpa-messages.ts';
export { CATEGORY_MAX_EIRP_DBM_PER_10MHZ } from './eirp.ts';
export { identifyRadio, refuseBlacklisted, refuseId, type Identification } from './identify.ts';
export {
  frequencyRange,
  frequencyRangeToJson,
  idOf,
  listOf,
  members,
  numberIn,
  operationJson,
  operationToJson,
  rangeInBand,
  textOf,
} from './json/fields.ts';
export { featureCollection } from './json/geojson.ts';
export { isJsonObject, readJson } from './json/read.ts';
export {
  cbsdIdJson,
  fccIdJson,
  installationJson,
  MEASUREMENT_WITH_GRANT,
  MEASUREMENT_WITHOUT_GRANT,
  registrationFromJson,
  registrationMembers,
  serialNumberJson,
  userIdJson,
} from './json/registration.ts';
export {
  describeExplanation,
  describeFaults,
  invalidValue,
  protocolTime,
  refusal,
  refuseInvalid,
  refuseMissing,
  RESPONSE_CODES,
  stopTransmittingMs,
  SUCCESS,
} from './outcome.ts';
export { Memo } from './memo.ts';
export { positionOf, protectedGrantOf } from './protected-grant.ts';
export { cbsdIdOfEvent, evolveRadio, isGrantLive, mayActFor } from './radio.ts';
export { shapeFromMessage, shapeToMessage } from './shapes.ts';
export {
  BAND,
  CHANNEL_WIDTH_HZ,
  describeRange,
  isInBand,
  mergeRanges,
  overlaps,
  splitIntoChannels,
  subtractRanges,
} from './spectrum.ts';
export { deviceKey, EquipmentView } from './views/equipment.ts';
export { IncumbentsView } from './views/incumbents.ts';
export { PlanView } from './views/plan.ts';
export { RadiosView } from './views/radios.ts';
export {
  endingFor,
  explainOtherManager,
  forfeitureOf,
  type Ending,
  type Entitlements,
} from './forfeiture.ts';
export { Allowance } from './allowance.ts';
export { Prohibitions } from './prohibitions.ts';
export { askableEirp, Crowding } from './suggestions.ts';
export { PeersView } from './views/peers.ts';
export {
  nearbyOf,
  ProtectedEntities,
  reachOf,
  type Concern,
  type Nearby,
  type ProtectedEntity,
} from './entities.ts';
export { explainMissingTile, hasSeen, Standings, type Standing } from './standing.ts';
