// By-ID and time-range requests (WINNF-TS-0096, 6.1 and 6.2).
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { EndedGrant, PublishedRadio } from '@breakwater/contracts';
import { protocolTime } from '@breakwater/domain';
import {
  cbsdRecordOf,
  MAX_RANGE_BYTES,
  recordTypeOf,
  type RecordType,
  type Release,
  type TimeRange,
} from '@breakwater/domain/peers';
import type { Desk } from '../desk.ts';
import { changedIn, liveGrants } from './published-view.ts';
import { defaultRecords, recordsOf, type Outlook } from './records.ts';

const RECORDS_BETWEEN_YIELDS = 500;

export function outlookOf({ settings, views, now }: Desk): Outlook {
  return { adminId: settings.adminId, licenses: views.licenses, nowMs: now() };
}

/** With its live grants, and those of its ended ones that `isTold` picks (TS-0096, 8.3.2). */
export function radioRecord(
  { radio, ended }: PublishedRadio,
  isTold: (ending: EndedGrant) => boolean,
  release: Release,
): object {
  const grants = {
    live: liveGrants(radio),
    ended: ended.filter(isTold).map(({ grant }) => grant!),
  };
  return cbsdRecordOf(radio!, grants, release);
}

export function findRecord(desk: Desk, id: string, release: Release): object | undefined {
  const { radios, others } = desk.views.published.tables;
  const type = recordTypeOf(id);
  if (type === 'cbsd') {
    const row = radios.get(id.slice('cbsd/'.length));
    return row?.changes && radioRecord(row, () => true, release);
  }
  if (type === 'sas_feature' && release === 1) return undefined;
  const outlook = outlookOf(desk);
  const records = [...others.values()].flatMap((row) => recordsOf(row, outlook));
  return [...records, ...defaultRecords(desk.settings)]
    .find((record) => record.id === id)
    ?.json(release);
}

function* changedRecords(
  desk: Desk,
  type: RecordType,
  range: TimeRange,
  release: Release,
): Generator<object | undefined> {
  const { radios, others } = desk.views.published.tables;
  if (type === 'cbsd') {
    for (const row of radios.values())
      if (changedIn(row.changes, range))
        yield radioRecord(row, ({ endedAtMs }) => endedAtMs >= range.startMs, release);
    return;
  }
  const outlook = outlookOf(desk);
  for (const row of others.values())
    if (changedIn(row.changes, range))
      for (const record of recordsOf(row, outlook))
        if (record.type === type) yield record.json(release);
}

/** A MessageAggregation object (TS-0096, 7.3), in pieces. */
export function* aggregation(
  range: TimeRange,
  records: Iterable<object | undefined>,
): Generator<string> {
  yield `{"startTime":"${protocolTime(range.startMs)}","endTime":"${protocolTime(range.endMs)}","recordData":[`;
  let separator = '';
  for (const record of records) {
    if (!record) continue;
    yield separator + JSON.stringify(record);
    separator = ',';
  }
  yield ']}';
}

/** Each record as it is now. Undefined if they would be over the limit. */
export async function searchRecords(
  desk: Desk,
  type: RecordType,
  range: TimeRange,
  release: Release,
): Promise<Buffer | undefined> {
  const pieces: Buffer[] = [];
  let sizeBytes = 0;
  for (const text of aggregation(range, changedRecords(desk, type, range, release))) {
    const piece = Buffer.from(text);
    if ((sizeBytes += piece.length) > MAX_RANGE_BYTES) return undefined;
    if (pieces.push(piece) % RECORDS_BETWEEN_YIELDS === 0) await yieldToRequests();
  }
  return Buffer.concat(pieces);
}
