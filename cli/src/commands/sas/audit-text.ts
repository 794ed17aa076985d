// The log's events and a radio's state, in words for a terminal.
import {
  RadioStatus,
  type AuditServiceDefinition,
  type GetRadioStateResponse,
  type Grant,
  type ListEventsRequest,
  type RecordedEvent,
} from '@breakwater/contracts';
import { isGrantLive, protocolTime } from '@breakwater/domain';
import type { GrpcMethods } from '@breakwater/runtime';
import { describeOperation, describeSite, summarize } from './event-summaries.ts';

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
