// What is in force, for any service that reads the log.
export { palAlarms } from './alarms.ts';
export { activePpas, inForceAt, type ActivePpa } from './in-force.ts';
export { channelTypeOf, rightsOf, type PalRight, type RadioRights } from './rights.ts';
export {
  leaseLapse,
  palLapse,
  palsOf,
  ppaEndMs,
  ppaLapse,
  ppaRanges,
  rangesAt,
  steadyRange,
} from './standing.ts';
export { LicensesView } from './view.ts';

// Records as JSON.
export {
  boundaryJson,
  countyJson,
  featureCollectionOf,
  MAX_PALS,
  palIdJson,
  palIdsJson,
  palRangeJson,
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
export { decideExtension, decideLease, notifiedLease } from './decide-lease.ts';
export { decidePpa, decideRedrawing, type Coverage } from './decide-ppa.ts';
export { refuse, type LicenseSituation, type Refused, type Verdict } from './verdict.ts';

// Leases, as the parties and the Commission hear of them.
export { leaseAlarms } from './exchange/alarms.ts';
export {
  leaseIdJson,
  leaseToJson,
  noticeToJson,
  readLeaseDatabase,
  type LeaseDatabase,
} from './exchange/json.ts';
export { withNotice } from './exchange/notices.ts';
export { lesseeChanges, reconcileLease, reconciliationOrder } from './exchange/reconcile.ts';
export { isReportDue, leaseReport } from './exchange/report.ts';
export { destinationKey, LeaseExchangeView, REPORT, type LeaseViews } from './exchange/view.ts';
