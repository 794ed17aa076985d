// The log's events and a radio's state, in words for a terminal.
import {
  RadioStatus,
  type AuditServiceDefinition,
  type EventBody,
  type GetRadioStateResponse,
  type Grant,
  type ListEventsRequest,
  type Operation,
  type RecordedEvent,
  type Registration,
} from '@breakwater/contracts';
import { describeRange, isGrantLive, protocolTime } from '@breakwater/domain';
import type { GrpcMethods } from '@breakwater/runtime';

export type AuditClient = GrpcMethods<typeof AuditServiceDefinition>;

export async function* eventsOf(
  audit: AuditClient,
  filter: Omit<ListEventsRequest, 'afterPosition'>,
): AsyncGenerator<RecordedEvent> {
  for (let afterPosition: number | undefined = 0; afterPosition !== undefined;) {
    const page = await audit.listEvents({ ...filter, afterPosition });
    yield* page.events;
    afterPosition = page.nextPosition;
  }
}

/** Radios choose their own serial numbers, which must not move the cursor or forge a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) =>
    character
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );
}

export function eventName({ event }: RecordedEvent): string {
  return event!.body!.$case.replace(/^./, (first) => first.toUpperCase());
}

export function describeEvent(recorded: RecordedEvent): string {
  const { position, origin, event } = recorded;
  const time = new Date(origin!.timeMs).toISOString();
  return printable(
    `${String(position).padStart(7)}  ${time}  ${eventName(recorded).padEnd(23)}  ${summarize(event!.body!)}`,
  ).trimEnd();
}

function describeOperation({ range, maxEirpDbmPerMhz }: Operation): string {
  return `${describeRange(range!)} at ${maxEirpDbmPerMhz} dBm/MHz`;
}

function describeSite({ category, installation }: Registration): string {
  const { latitudeDeg, longitudeDeg, heightM, heightType, indoor } = installation!;
  return `Category ${category} ${indoor ? 'indoors' : 'outdoors'} at ${latitudeDeg}, ${longitudeDeg}, ${heightM} m ${heightType}`;
}

function summarize({ $case, value }: EventBody): string {
  switch ($case) {
    case 'historyStarted':
    case 'dailyScheduleEnabled':
      return '';
    case 'userAdded':
      return value.userId;
    case 'fccIdAdded':
      return `${value.fccId}, up to ${value.maxEirpDbmPer10Mhz} dBm/10 MHz`;
    case 'installerAdded':
      return `${value.cpiId} (${value.name})`;
    case 'registrationPreloaded':
      return `${value.registration!.fccId}:${value.registration!.serialNumber}`;
    case 'blacklisted':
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
    default:
      return '';
  }
}

const STATUS_WORDS: Partial<Record<RadioStatus, string>> = {
  [RadioStatus.REGISTERED]: 'registered',
  [RadioStatus.DEREGISTERED]: 'deregistered',
  [RadioStatus.DISMISSED]: 'deregistered by the operator',
};

export function statusWords({ radio }: GetRadioStateResponse): string {
  return (radio && STATUS_WORDS[radio.status]) ?? 'unregistered';
}

export function describeState(cbsdId: string, atMs: number, state: GetRadioStateResponse): string {
  const { radio, blacklisted } = state;
  const lines = [
    `${cbsdId} at ${new Date(atMs).toISOString()}: ${statusWords(state)}${blacklisted ? ', blacklisted' : ''}`,
  ];
  if (radio?.status === RadioStatus.REGISTERED) {
    const { fccId, serialNumber, userId } = radio.registration!;
    const describeGrant = (grant: Grant): string => {
      const standing = isGrantLive(grant, atMs)
        ? `until ${protocolTime(grant.expiresAtMs)}, ${grant.heartbeatSeen ? 'in use' : 'no heartbeat yet'}`
        : `ended: ${grant.termination?.explanation ?? 'it has expired'}`;
      return `  Grant ${grant.grantId}: ${describeOperation(grant.operation!)}, ${standing}`;
    };
    lines.push(
      `  Device ${fccId}:${serialNumber} of user ${userId}, since ${protocolTime(radio.registeredAtMs)}`,
      `  ${describeSite(radio.registration!)}`,
      ...(radio.grants.length > 0 ? radio.grants.map(describeGrant) : ['  No grants']),
    );
  }
  return lines.map(printable).join('\n');
}
