export { allocateBlock, gapsOf, sumBlock } from './block.ts';
export type { BlockResult, IapBlock } from './block.ts';
export { iapChannels } from './channels.ts';
export { iapPathKey, iapPathTable, measureDevices, terrainGapOf } from './couplings.ts';
export type { Coupling, CouplingResult, TerrainGap } from './couplings.ts';
export { quotaMw } from './entity.ts';
export type {
  AreaEntity,
  EscEntity,
  FssEntity,
  IapDevice,
  IapEntity,
  IapGrant,
  IapReceiver,
} from './entity.ts';
export type { IapExplanation } from './explanation.ts';
export { inTurn } from './in-turn.ts';
export { IapLedger } from './ledger.ts';
export type { IapBudget, LedgerGrant } from './ledger.ts';
export { coupleDevices } from './measure.ts';
export { iapNeighborhoodBounds, iapProximity, isIapNeighbor } from './neighborhood.ts';
export type { IapNeighborTraits, IapProximity } from './neighborhood.ts';
export { areaRegion, iapPoints, pointAt } from './points.ts';
export type { PointList } from './points.ts';
export { purgeNearStation } from './purge.ts';
export type { PurgedGrant, PurgeOutcome, TtcStation } from './purge.ts';
export { allocateEntity } from './run.ts';
export type { IapOutcome, PowerCut } from './run.ts';
export type { IapSources } from './sources.ts';
export type { CouplingJob, IapWorkers, RegionResult } from './workers.ts';
