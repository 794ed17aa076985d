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
  searchPath,
  type TimeRange,
} from '@breakwater/domain/peers';
import { serviceCause } from '@breakwater/event-store';
import { SERVICE_NAME, type Desk } from '../desk.ts';
import { PeerAnswerError, withDeadline, withPeer, type PeerClient } from '../peer-client.ts';
import { noteFault, recordStaged } from './intake.ts';
import { MAX_RECORD_BYTES, readAggregation, readObject } from './json-stream.ts';
import { Staging } from './staging.ts';

/** With a dump's 20 minutes, within the 30 for which the daily run waits. What is pulled by then is kept. */
const MAX_PULL_SECONDS = 480;

const wholeSeconds = (timeMs: number): number => timeMs - (timeMs % 1000);

export function pullRecord(client: PeerClient, id: string): Promise<Record<string, unknown>> {
  return readObject(client.get(`${recordTypeOf(id)}/${encodeURIComponent(id)}`, MAX_RECORD_BYTES));
}

/**
 * The high-water mark, on the peer's clock. Each new dump sets it back to that dump's own
 * time, since the dump has replaced what we knew. Undefined before the first.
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

/** Undefined if the peer does not serve such a request. */
async function ifSupported<Result>(request: Promise<Result>): Promise<Result | undefined> {
  return request.catch((error: unknown) => {
    if (error instanceof PeerAnswerError && error.isUnsupported) return undefined;
    throw error;
  });
}

/**
 * Resolves to the time up to which the peer has answered, which may be short of the range (Annex
 * A.2). Undefined if it does not answer for radios; it need not for the other types.
 */
async function pullRange(
  client: PeerClient,
  range: TimeRange,
  staging: Staging,
): Promise<number | undefined> {
  let untilMs = range.endMs;
  for (const type of PUSHED_TYPES) {
    // Indented JSON is allowed for, since peers may count the limit without it.
    const reply = client.get(searchPath(type, range), 4 * MAX_RANGE_BYTES);
    const place = (): string => `the ${type} records up to ${protocolTime(range.endMs)}`;
    const reading = readAggregation(reply, (json) => staging.read(json, type, place));
    const read = await ifSupported(reading.then((rest) => ({ ...rest })));
    if (!read && type === 'cbsd') return undefined;
    const endMs = Date.parse(String(read?.endTime));
    if (endMs < untilMs) untilMs = Math.max(range.startMs, wholeSeconds(endMs));
  }
  return untilMs;
}

/** Sensors are neither pushed nor searched for, so we ask for those announced since we last did. */
async function pullAnnouncedSensors(
  { views: { sync } }: Desk,
  client: PeerClient,
  staging: Staging,
): Promise<void> {
  const { peerId } = staging;
  for (const { $case, value } of sync.recordsOf(peerId)) {
    if ($case !== 'peerNoticeRecorded') continue;
    // One with no date came in the dump, and so did its sensors.
    const announcedAtMs = sync.dateOf(peerId, value.recordId);
    if (announcedAtMs === -Infinity) continue;
    const notice = JSON.parse(value.recordJson!) as {
      coordinationType?: string;
      coordinationDevice?: string[];
    };
    if (notice.coordinationType !== 'ESC_SENSOR_DEPLOYMENT') continue;
    for (const recordId of notice.coordinationDevice ?? []) {
      if (recordTypeOf(recordId) !== 'esc_sensor' || staging.recordIds.has(recordId)) continue;
      if (sync.dateOf(peerId, recordId) > announcedAtMs) continue;
      const json = await ifSupported(pullRecord(client, recordId));
      if (!json) return;
      if (Object.keys(json).length > 0)
        staging.read(json, 'esc_sensor', () => 'an announced sensor');
      else staging.add({ $case: 'peerIncumbentRecorded', value: { peerId, recordId } });
    }
  }
}

/** Brings a peer's records from its mark up to the present. False if it serves no time ranges. */
export async function pullChanges(
  desk: Desk,
  peer: PeerAdded,
  outer: AbortSignal,
): Promise<boolean> {
  const { peerId } = peer;
  const mark = await pullMarkOf(desk, peerId);
  if (!mark) return true;
  if (desk.now() - mark.untilMs > MAX_RANGE_AGE_MS - MAX_CLOCK_OFFSET_MS)
    throw new Error('its changes since the last good dump are too old to ask for');
  const { signal, release } = withDeadline(outer, MAX_PULL_SECONDS);
  const record = async (staging: Staging, asOfMs: number): Promise<void> => {
    if (staging.problem) await noteFault(desk, peerId, 'its records', staging.problem);
    await recordStaged(
      desk,
      staging,
      { kind: 'changes', asOfMs },
      serviceCause(SERVICE_NAME),
      signal,
    );
  };
  // Far enough back for a peer whose clock is as slow as it may be.
  const lastMs = wholeSeconds(desk.now() - MIN_RANGE_LAG_MS - MAX_CLOCK_OFFSET_MS);

  return withPeer(desk, peer, signal, async (client) => {
    for (let [startMs, spanMs] = [mark.untilMs, MAX_RANGE_MS]; startMs < lastMs;) {
      const range = { startMs, endMs: Math.min(startMs + spanMs, lastMs) };
      const staging = new Staging(desk, peerId, false);
      let untilMs: number | undefined;
      try {
        untilMs = await pullRange(client, range, staging);
      } catch (error) {
        spanMs = wholeSeconds((range.endMs - startMs) / 2);
        if (error instanceof PeerAnswerError && error.status === 416 && spanMs > 0) continue;
        throw error;
      }
      if (untilMs === undefined) return false;
      await record(staging, untilMs);
      await desk.marks.write(mark.name, [mark.dumpAtMs, untilMs]);
      if (untilMs === startMs) break;
      [startMs, spanMs] = [untilMs, Math.min(2 * spanMs, MAX_RANGE_MS)];
    }
    const sensors = new Staging(desk, peerId, false);
    const askedAtMs = desk.now();
    await pullAnnouncedSensors(desk, client, sensors);
    await record(sensors, wholeSeconds(askedAtMs + client.clockOffsetMs));
    return true;
  }).finally(release);
}
