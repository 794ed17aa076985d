// What is in force, for any service that reads the log.
export { activePpas, type ActivePpa } from './in-force.ts';
export { channelTypeOf, rightsOf, type PalRight, type RadioRights } from './rights.ts';
export { leaseLapse, palLapse, palsOf, ppaLapse, rangesAt, steadyRange } from './standing.ts';
export { LicensesView } from './view.ts';

// Records as JSON.
export {
  countyJson,
  featureCollectionOf,
  palIdJson,
  palRangeJson,
  PPA_CREATOR,
  problemWithBoundary,
  readPalDatabase,
  readPalRecord,
  timeJson,
  zoneRecordOf,
  type ZoneRecord,
} from './records.ts';

// Decisions.
export { planChannels } from './channel-plan.ts';
export { presentBasis, presentCluster, verifyCluster, type Cluster } from './cluster.ts';
export {
  decideReassignment,
  decideRestoration,
  palDatabaseChanges,
  palsToPlan,
  reassignmentExpiries,
} from './decide-channels.ts';
export { decideExtension, decideLease } from './decide-lease.ts';
export { decidePpa, decideRedrawing, type Coverage } from './decide-ppa.ts';
export { refuse, type LicenseSituation, type Refused, type Verdict } from './verdict.ts';
