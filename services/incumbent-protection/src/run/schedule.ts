import type { Workshop } from '../workshop.ts';

/** All SASs run between 02:00 and 04:00 US Pacific time (WINNF.FT.S.FDB.8). */
const WINDOW_HOURS = { from: 2, until: 4 };

const pacificTime = new Intl.DateTimeFormat('en-US', {
  timeZone: 'America/Los_Angeles',
  hourCycle: 'h23',
  year: 'numeric',
  month: '2-digit',
  day: '2-digit',
  hour: '2-digit',
});

const HALF_DAY_MS = 12 * 3_600_000;

function inPacificTime(timeMs: number): { date: string; hour: number } {
  const parts = Object.fromEntries(
    pacificTime.formatToParts(timeMs).map(({ type, value }) => [type, value]),
  );
  return { date: `${parts.year}-${parts.month}-${parts.day}`, hour: Number(parts.hour) };
}

/** The Pacific date as YYYY-MM-DD while its window is open, and otherwise undefined. */
export function openWindowDate(nowMs: number): string | undefined {
  const { date, hour } = inPacificTime(nowMs);
  return hour >= WINDOW_HOURS.from && hour < WINDOW_HOURS.until ? date : undefined;
}

/** The Pacific date of the latest window to have opened. */
export function latestWindowDate(timeMs: number): string {
  const { date, hour } = inPacificTime(timeMs);
  return hour >= WINDOW_HOURS.from ? date : inPacificTime(timeMs - HALF_DAY_MS).date;
}

export function isScheduled({ settings, views }: Workshop): boolean {
  return settings.profile !== 'certification' || views.progress.progress.scheduleEnabled;
}
