export { explainDpaRefusal, explainMove } from './explanation.ts';
export {
  dpaJobFromMessage,
  dpaJobToMessage,
  moveListsFromMessage,
  moveListsToMessage,
  pathsFromMessage,
  pathsToMessage,
} from './move-list-messages.ts';
export type { PointsJob } from './move-list-messages.ts';
