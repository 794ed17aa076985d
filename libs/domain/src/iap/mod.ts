export {
  iapEntitiesOf,
  peerDeviceId,
  ppaEntity,
  ttcStationOf,
  WEIR_EARTH_STATION,
} from './entities.ts';
export type { AgreedLevels, PpaDescription } from './entities.ts';
export {
  blockFromMessage,
  blockToMessage,
  deviceFromMessage,
  deviceToMessage,
} from './job-messages.ts';
export { bytesOf, doublesOf } from './numbers.ts';
export {
  blockResultFromMessage,
  blockResultToMessage,
  budgetFromBytes,
  budgetToBytes,
  couplingsFromMessage,
  couplingsToMessage,
  iapResult,
} from './result-messages.ts';
