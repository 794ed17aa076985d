export { chainWatchers } from './chain.ts';
export { coverageCells, coveredUntilMs, type Cell } from './coverage.ts';
export {
  ageTrack,
  hearBurst,
  QUIET_TRACK,
  type DeclarationRules,
  type Track,
} from './declaration.ts';
