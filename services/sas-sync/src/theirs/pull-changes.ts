// Time-range and by-ID pulls (WINNF-TS-0096, 6.1 and 6.2), for what a peer has not pushed.
import type { PeerAdded } from '@breakwater/contracts';
import { protocolTime } from '@breakwater/domain';
import {
  MAX_CLOCK_OFFSET_MS,
  MAX_RANGE_AGE_MS,
  MAX_RANGE_BYTES,
  MAX_RANGE_MS,
  MIN_RANGE_LAG_MS,
  PUSHED_TYPES,
  recordTypeOf,
  withdrawalOf,
  type TimeRange,
} from '@breakwater/domain/peers';
import { serviceCause } from '@breakwater/event-store';
import { SERVICE_NAME, type Desk } from '../desk.ts';
import { PeerAnswerError, withPeer, type PeerClient } from '../peer-client.ts';
import { noteFault, recordStaged } from './intake.ts';
import { MAX_RECORD_BYTES, readAggregation, readObject } from './json-stream.ts';
import { Staging } from './staging.ts';

const wholeSeconds = (timeMs: number): number => timeMs - (timeMs % 1000);

export function pullRecord(client: PeerClient, id: string): Promise<Record<string, unknown>> {
  return readObject(client.get(`${recordTypeOf(id)}/${encodeURIComponent(id)}`, MAX_RECORD_BYTES));
}

/**
 * The high-water mark, on the peer's clock. Each new dump sets it back to a little before that
 * dump, since the dump has replaced what we knew. Undefined before the first.
 */
export async function pullMarkOf(
  { views, marks }: Desk,
  peerId: string,
): Promise<{ name: string; dumpAtMs: number; untilMs: number } | undefined> {
  const dumpAtMs = views.peers.tables.dumps.get(peerId)?.generatedAtMs;
  if (dumpAtMs === undefined) return undefined;
  const name = `pull.${views.sync.addedAtPosition(peerId)}`;
  const [markedDumpAtMs, untilMs] = (await marks.read(name)) ?? [];
  const isOfThisDump = markedDumpAtMs === dumpAtMs;
  return { name, dumpAtMs, untilMs: isOfThisDump ? untilMs : wholeSeconds(dumpAtMs) };
}

/** Resolves to the time up to which the peer has answered, which may be short of the range (Annex A.2). */
async function pullRange(client: PeerClient, range: TimeRange, staging: Staging): Promise<number> {
  const query = new URLSearchParams({
    start_time: protocolTime(range.startMs),
    end_time: protocolTime(range.endMs),
  });
  let untilMs = range.endMs;
  for (const type of PUSHED_TYPES) {
    // Indented JSON is allowed for, since peers may count the limit without it.
    const reply = client.get(`${type}:searchByTime?${query.toString()}`, 4 * MAX_RANGE_BYTES);
    const place = (): string => `the ${type} records up to ${protocolTime(range.endMs)}`;
    const read = await readAggregation(reply, (json) => staging.read(json, type, place));
    const endMs = Date.parse(String(read?.endTime));
    if (endMs < untilMs) untilMs = Math.max(range.startMs, wholeSeconds(endMs));
  }
  return untilMs;
}

/** Sensors are neither pushed nor searched for, so we ask for those that a coordination event names. */
async function pullAnnouncedSensors(
  desk: Desk,
  client: PeerClient,
  staging: Staging,
  sinceMs: number,
): Promise<void> {
  const { sync } = desk.views;
  const { peerId } = staging;
  for (const { $case, value } of sync.recordsOf(peerId)) {
    if ($case !== 'peerNoticeRecorded' || sync.dateOf(peerId, value.recordId) < sinceMs) continue;
    const notice = JSON.parse(value.recordJson!) as {
      coordinationType?: string;
      coordinationDevice?: string[];
    };
    if (notice.coordinationType !== 'ESC_SENSOR_DEPLOYMENT') continue;
    for (const id of notice.coordinationDevice ?? []) {
      if (recordTypeOf(id) !== 'esc_sensor' || staging.recordIds.has(id)) continue;
      const json = await pullRecord(client, id);
      const known = sync.record(peerId, id);
      if (Object.keys(json).length > 0)
        staging.read(json, 'esc_sensor', () => 'an announced sensor');
      else if (known) staging.add(withdrawalOf(known));
    }
  }
}

/** Brings a peer's records from its mark up to the present. */
export async function pullChanges(desk: Desk, peer: PeerAdded, signal: AbortSignal): Promise<void> {
  const { peerId } = peer;
  const mark = await pullMarkOf(desk, peerId);
  if (!mark) return;
  if (desk.now() - mark.untilMs > MAX_RANGE_AGE_MS - MAX_CLOCK_OFFSET_MS)
    throw new Error('its changes since the last good dump are too old to ask for');
  const record = async (staging: Staging, asOfMs: number): Promise<void> => {
    if (staging.problem) await noteFault(desk, peerId, 'its records', staging.problem);
    await recordStaged(desk, staging, { kind: 'pull', asOfMs }, serviceCause(SERVICE_NAME), signal);
  };
  // Far enough back for a peer whose clock is as slow as it may be.
  const lastMs = wholeSeconds(desk.now() - MIN_RANGE_LAG_MS - MAX_CLOCK_OFFSET_MS);

  await withPeer(desk, peer, signal, async (client) => {
    for (let [startMs, spanMs] = [mark.untilMs, MAX_RANGE_MS]; startMs < lastMs;) {
      const range = { startMs, endMs: Math.min(startMs + spanMs, lastMs) };
      const staging = new Staging(desk, peerId, false);
      const untilMs = await pullRange(client, range, staging).catch((error: unknown) => {
        spanMs = wholeSeconds((range.endMs - startMs) / 2);
        if (error instanceof PeerAnswerError && error.status === 416 && spanMs > 0)
          return undefined;
        throw error;
      });
      if (untilMs === undefined) continue;
      await record(staging, untilMs);
      await desk.marks.write(mark.name, [mark.dumpAtMs, untilMs]);
      if (untilMs === startMs) break;
      [startMs, spanMs] = [untilMs, Math.min(2 * spanMs, MAX_RANGE_MS)];
    }
    const sensors = new Staging(desk, peerId, false);
    await pullAnnouncedSensors(desk, client, sensors, mark.untilMs);
    await record(sensors, desk.now() + client.clockOffsetMs);
  }).catch((error: unknown) => {
    if (!(error instanceof PeerAnswerError && error.isUnsupported)) throw error;
  });
}
