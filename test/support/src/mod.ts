export { runBreakwater } from './command.ts';
export { breakwaterBin, builtFile, repositoryRoot, scratchFolder } from './paths.ts';
export {
  describeShared,
  readSharedJson,
  readVectors,
  sanFranciscoData,
  sharedPath,
} from './shared.ts';
