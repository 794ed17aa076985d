import {
  DumpPublished,
  Event,
  PeerExchangeRequested,
  PeerRecordDate,
  PeerStreamState,
  Table,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import { isWithdrawal, recordIdOf, type PeerChange } from '@breakwater/domain/peers';

/** TS-0096, 6.4. Counted from when a later dump took its place. */
const DUMP_RETENTION_MS = 14 * 86_400_000;

/** A peer's id has no line break. */
const keyOf = (peerId: string, recordId: string): string => `${peerId}\n${recordId}`;

/** What only this service needs to know of the log. */
export class SyncView implements View {
  readonly tables = {
    streams: new Table<PeerStreamState>(PeerStreamState),
    /** Peers' records other than radios, each as the event that put it in force. */
    records: new Table<Event>(Event),
    /** Of the records that are newer than their peer's dump. */
    dates: new Table<PeerRecordDate>(PeerRecordDate),
    /** Those that are still to be answered, by position. */
    requests: new Table<PeerExchangeRequested>(PeerExchangeRequested),
    /** Ours, oldest first. */
    dumps: new Table<DumpPublished>(DumpPublished),
  };

  get latestDump(): DumpPublished | undefined {
    return [...this.tables.dumps.values()].at(-1);
  }

  /** Tells a peer from an earlier one of the same id. */
  addedAtPosition(peerId: string): number {
    return this.tables.streams.get(peerId)?.addedAtPosition ?? 0;
  }

  revisionOf(peerId: string): number {
    return this.tables.streams.get(peerId)?.revision ?? 0;
  }

  record(peerId: string, recordId: string): PeerChange | undefined {
    return this.tables.records.get(keyOf(peerId, recordId))?.body as PeerChange | undefined;
  }

  recordsOf(peerId: string): PeerChange[] {
    const changes = [...this.tables.records.values()].map(({ body }) => body as PeerChange);
    return changes.filter(({ value }) => value.peerId === peerId);
  }

  dateOf(peerId: string, recordId: string): number {
    return this.tables.dates.get(keyOf(peerId, recordId))?.asOfMs ?? -Infinity;
  }

  apply({ event, position, revision }: RecordedEvent): void {
    const body = event?.body;
    if (!body) return;
    const { streams, records, dates, requests, dumps } = this.tables;
    if ('peerId' in body.value) {
      const { peerId } = body.value;
      const known = streams.get(peerId);
      const addedAtPosition = body.$case === 'peerRemoved' ? 0 : known?.addedAtPosition || position;
      if (known?.revision !== revision || known.addedAtPosition !== addedAtPosition)
        streams.set(peerId, { revision, addedAtPosition });
    }
    switch (body.$case) {
      case 'peerIncumbentRecorded':
      case 'peerPpaRecorded':
      case 'peerNoticeRecorded':
      case 'peerFeaturesRecorded': {
        const key = keyOf(body.value.peerId, recordIdOf(body));
        if (isWithdrawal(body)) records.delete(key);
        else records.set(key, event);
        break;
      }
      case 'peerRecordsDated': {
        const { peerId, recordIds, asOfMs } = body.value;
        for (const recordId of recordIds) dates.set(keyOf(peerId, recordId), { asOfMs });
        break;
      }
      case 'peerDumpImported':
        return this.#forgetDates(body.value.peerId, body.value.generatedAtMs);
      case 'peerRemoved':
        return this.#forgetDates(body.value.peerId, Infinity);
      case 'peerExchangeRequested':
        requests.set(String(position), body.value);
        break;
      case 'peerExchangeEnded':
        for (const key of requests.keys())
          if (Number(key) <= body.value.requestPosition) requests.delete(key);
        break;
      case 'dumpPublished': {
        const all = [...dumps.values(), body.value];
        all.slice(1).forEach(({ generatedAtMs: replacedAtMs }, index) => {
          if (body.value.generatedAtMs - replacedAtMs > DUMP_RETENTION_MS)
            dumps.delete(all[index].dumpId);
        });
        dumps.set(body.value.dumpId, body.value);
        break;
      }
      default:
    }
  }

  #forgetDates(peerId: string, beforeMs: number): void {
    const prefix = keyOf(peerId, '');
    for (const [key, { asOfMs }] of this.tables.dates)
      if (asOfMs < beforeMs && key.startsWith(prefix)) this.tables.dates.delete(key);
  }
}
