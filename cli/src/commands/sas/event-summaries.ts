// One line for each kind of event.
import type { EventBody, Operation, Registration } from '@breakwater/contracts';
import { describeRange, protocolTime } from '@breakwater/domain';

export function describeOperation({ range, maxEirpDbmPerMhz }: Operation): string {
  return `${describeRange(range!)} at ${maxEirpDbmPerMhz} dBm/MHz`;
}

export function describeSite({ category, installation }: Registration): string {
  const { latitudeDeg, longitudeDeg, heightM, heightType, indoor } = installation!;
  return `Category ${category} ${indoor ? 'indoors' : 'outdoors'} at ${latitudeDeg}, ${longitudeDeg}, ${heightM} m ${heightType}`;
}

function describePeerRecord(
  { peerId, recordId }: { peerId: string; recordId: string },
  content: unknown,
): string {
  return `${recordId} ${content === undefined ? 'withdrawn by' : 'from'} ${peerId}`;
}

export function summarize({ $case, value }: EventBody): string {
  switch ($case) {
    case 'historyStarted':
    case 'dailyScheduleEnabled':
      return '';
    case 'userAdded':
    case 'userRemoved':
      return value.userId;
    case 'fccIdRemoved':
      return value.fccId;
    case 'fccIdAdded':
      return `${value.fccId}, up to ${value.maxEirpDbmPer10Mhz} dBm/10 MHz`;
    case 'installerAdded':
      return `${value.cpiId} (${value.name})`;
    case 'registrationPreloaded':
      return `${value.registration!.fccId}:${value.registration!.serialNumber}`;
    case 'blacklisted':
    case 'blacklistingLifted':
      return [value.fccId, value.serialNumber].filter(Boolean).join(':');
    case 'measurementsRequested':
      return value.type;
    case 'radioRegistered':
      return `${value.cbsdId}: ${describeSite(value.registration!)}`;
    case 'radioDeregistered':
      return value.cbsdId;
    case 'radioDismissed':
      return `${value.cbsdId}: ${value.reason || 'no reason given'}`;
    case 'grantIssued':
      return `${value.cbsdId} grant ${value.grantId}: ${describeOperation(value.operation!)}`;
    case 'grantFirstHeartbeat':
    case 'grantRelinquished':
      return `${value.cbsdId} grant ${value.grantId}`;
    case 'grantRenewed':
      return `${value.cbsdId} grant ${value.grantId}: until ${protocolTime(value.expiresAtMs)}`;
    case 'grantTerminated':
      return `${value.cbsdId} grant ${value.grantId}: ${value.termination!.explanation}`;
    case 'palRecorded':
      return `${value.pal!.palId} of user ${value.pal!.userId}, ${value.pal!.status}`;
    case 'palWithdrawn':
    case 'palReassignmentEnded':
      return value.palId;
    case 'palChannelAssigned':
      return `${value.palId}: ${describeRange(value.range!)}`;
    case 'palReassigned':
      return `${value.palId}: ${describeRange(value.range!)} until ${protocolTime(value.expiresAtMs)}`;
    case 'ppaRequested':
      return `${value.ppaId}: ${value.cbsdIds.length} radios on ${value.palIds.join(', ')}`;
    case 'ppaRegistered':
    case 'ppaRedrawn':
      return `${value.ppa!.ppaId}: ${value.ppa!.cbsdIds.length} radios on ${value.ppa!.palIds.join(', ')}`;
    case 'ppaRefused':
      return `${value.ppaId}: ${value.explanation!.text}`;
    case 'ppaEnded':
      return value.ppaId;
    case 'lesseeCertified':
    case 'lesseeDecertified':
      return value.userId;
    case 'leaseAccepted':
      return `${value.lease!.leaseId}: ${value.lease!.palIds.join(', ')} to user ${value.lease!.lesseeUserId}`;
    case 'leaseExtended':
      return `${value.leaseId}: until ${protocolTime(value.expiresAtMs)}`;
    case 'leaseTerminated':
      return value.leaseId;
    case 'dpaDefined':
      return `${value.dpa!.dpaId}, ${value.dpa!.protectionPoints.length} protection points`;
    case 'dpaCatalogLoaded':
      return `${value.dpaIds.length} DPAs${value.synthetic ? ' on synthetic terrain' : ''}`;
    case 'dpaWithdrawn':
      return value.dpaId;
    case 'installerWithdrawn':
      return value.cpiId;
    case 'incumbentDefined':
      return `${value.incumbent!.id}, from ${value.database ? `the ${value.database} database` : 'the operator'}`;
    case 'incumbentWithdrawn':
      return value.id;
    case 'protectionLevelAgreed':
      return `${value.id}: ${value.levelDbm ?? 'the standard level'}`;
    case 'coastalZonesSet':
      return value.enforced ? 'enforced' : 'not enforced';
    case 'marginGroupDefined':
      return `${value.groupId}: ${value.cbsdIds.length} radios`;
    case 'peerAdded':
      return value.peerId;
    case 'peerRadioRecorded':
      return `${value.referenceId}: ${value.grants.length} grants from ${value.peerId}`;
    case 'databaseConfigured':
      return `${value.type}: ${value.url ?? 'stopped'}`;
    case 'databasePulled':
      return `${value.type}: SHA-256 ${value.sha256}`;
    case 'databasePullFailed':
      return value.reason;
    case 'grantAssessed': {
      const reasons = (value.held ? [value.held] : value.listings).map(({ text }) => text);
      return `${value.cbsdId} grant ${value.grantId}: ${reasons.join(' ') || 'fits'}`;
    }
    case 'grantsLeftUnassessed':
      return `${value.grantIds.length} grants lack terrain tile ${value.tile}`;
    case 'dailyRunStarted':
      return `frozen at position ${value.frozenPosition}`;
    case 'dailyRunRequested':
      return value.scheduledDate ? `scheduled for ${value.scheduledDate}` : 'by the operator';
    case 'moveListPartComputed':
      return `${value.dpaId} ${describeRange(value.channel!)}: ${value.grantIds.length} of ${value.neighborCount} neighbors`;
    case 'protectionPlanPublished':
      return `${value.grantCount} grants as of position ${value.frozenPosition}, seed ${value.seed}`;
    case 'dailyRunFailed':
      return value.reason;
    case 'enhancedAntennasSet':
      return `${value.inUse ? 'in use' : 'out of use'} at ${value.entityKeys.length} entities`;
    case 'radioFeaturesExchanged':
      return `${value.cbsdId}: ${value.features!.radioFeatures.join(', ') || 'no features'}`;
    case 'radioGroupsChanged':
      return `${value.cbsdId}: ${value.groups.map(({ type, id }) => `${type} ${id}`).join(', ') || 'no groups'}`;

    case 'leaseShortened':
      return `${value.leaseId}: until ${protocolTime(value.expiresAtMs)}`;
    case 'leaseNoticeIssued':
      return `${value.lease!.leaseId}: ${value.refusal?.text ?? 'verified'}`;
    case 'leaseNoticeDelivered':
      return `notice ${value.noticeId} to user ${value.userId}`;
    case 'leasesFiled':
      return `${value.leaseCount} leases, SHA-256 ${value.sha256}`;
    case 'leasesReconciled':
      return `${value.leaseId}: ${value.discrepancy?.reason ?? 'in step'}`;
    case 'leaseEndpointConfigured':
      // The query may hold a token.
      return value.url?.split('?')[0] ?? 'removed';
    case 'leaseDeliveryFailed':
      return value.reason;

    case 'antennaModelRecorded':
      return `${value.record!.creatorId}:${value.record!.patternId}, revision ${value.revision}`;
    case 'antennaModelDeleted':
      return `${value.creatorId}:${value.patternId}`;
    case 'antennaCreatorAdded':
      return `${value.creatorId}, ${value.fingerprints.length} certificates`;

    case 'escOperatorAdded':
      return `${value.operatorId}, ${value.certificateSha256s.length} certificates`;
    case 'escOperatorRemoved':
      return value.operatorId;
    case 'escSensorEnrolled':
      return `${value.sensorId} watches ${value.watch!.dpaIds.join(', ')}`;
    case 'escSensorRetired':
      return value.sensorId;

    case 'peerRemoved':
      return value.peerId;
    case 'peerFeaturesRecorded':
      return `${value.peerId}: Release ${value.release2 ? 2 : 1}`;
    case 'peerIncumbentRecorded':
      return describePeerRecord(value, value.incumbent);
    case 'peerPpaRecorded':
      return describePeerRecord(value, value.ppa);
    case 'peerNoticeRecorded':
      return describePeerRecord(value, value.recordJson);
    case 'peerRecordsDated':
      return `${value.peerId}: ${value.recordIds.length} records as of ${protocolTime(value.asOfMs)}`;
    case 'peerDumpImported':
      return `${value.peerId}: ${value.recordCount} records of ${protocolTime(value.generatedAtMs)}, ${value.withdrawnCount} withdrawn`;
    case 'peerFaultNoted':
      return `${value.peerId}, ${value.activity}: ${value.reason ?? 'in order again'}`;
    case 'peerExchangeRequested':
      return [...(value.publish ? ['our dump'] : []), ...value.peerIds].join(', ');
    case 'peerExchangeEnded':
      return `requested at position ${value.requestPosition}`;
    case 'dumpPublished':
      return `${value.recordCount} records as of position ${value.position}`;
    case 'ownRecordPublished':
      return value.recordId;
  }
}
