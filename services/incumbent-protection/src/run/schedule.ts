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

/** The Pacific date as YYYY-MM-DD while its window is open, and otherwise undefined. */
export function openWindowDate(nowMs: number): string | undefined {
  const parts = Object.fromEntries(
    pacificTime.formatToParts(nowMs).map(({ type, value }) => [type, value]),
  );
  const hour = Number(parts.hour);
  return hour >= WINDOW_HOURS.from && hour < WINDOW_HOURS.until
    ? `${parts.year}-${parts.month}-${parts.day}`
    : undefined;
}
