// The limits of a time-range request (WINNF-TS-0096, 6.1 and 7.2).
import { protocolTime } from '../outcome.ts';
import type { RecordType } from './record-types.ts';

export const MAX_RANGE_MS = 25 * 3_600_000;
export const MAX_RANGE_AGE_MS = 30 * 86_400_000;
export const MIN_RANGE_LAG_MS = 60_000;
export const MAX_RANGE_BYTES = 50_000_000;
export const MAX_CLOCK_OFFSET_MS = 60_000;

export interface TimeRange {
  startMs: number;
  endMs: number;
}

export function problemWithRange({ startMs, endMs }: TimeRange, nowMs: number): string | undefined {
  if (startMs >= endMs) return 'start_time must be before end_time';
  if (endMs - startMs > MAX_RANGE_MS) return 'start_time and end_time must be within 25 hours';
  if (nowMs - startMs > MAX_RANGE_AGE_MS) return 'start_time must be within the last 30 days';
  return nowMs - endMs < MIN_RANGE_LAG_MS ? 'end_time must be at least 60 s ago' : undefined;
}

/** What follows a peer's base URL, for a pull and a push alike. */
export function searchPath(type: RecordType, { startMs, endMs }: TimeRange): string {
  const [start, end] = [startMs, endMs].map((timeMs) => encodeURIComponent(protocolTime(timeMs)));
  return `${type}:searchByTime?start_time=${start}&end_time=${end}`;
}
