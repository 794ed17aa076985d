import { cbsdIdOf } from '@breakwater/registration-service';

const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?\s*(Z|[+-]\d\d:?\d\d)?)?$/i;

/**
 * A time names a span as long as its last unit, so `--to 2026-01-31` takes in that whole day, and a
 * time copied from a reply takes in that whole second.
 */
export function readTime(flag: string, text: string, edge: 'start' | 'end'): number {
  const [, date, minutes, seconds, fraction, zone = 'Z'] = ISO_TIME.exec(text.trim()) ?? [];
  const milliseconds = (fraction ?? '').padEnd(3, '0').slice(0, 3);
  const startMs = Date.parse(
    `${date}T${minutes ?? '00:00'}:${seconds ?? '00'}.${milliseconds}${zone.toUpperCase()}`,
  );
  // Date.parse would take 30 February for 2 March.
  if (Number.isNaN(startMs) || !new Date(date).toISOString().startsWith(date)) {
    throw new Error(`${flag} must be a time such as 2026-01-31T12:00:00Z or a date, not "${text}"`);
  }
  const spanMs = fraction ? 1 : seconds ? 1000 : minutes ? 60_000 : 86_400_000;
  return edge === 'start' ? startMs : startMs + spanMs - 1;
}

export function readDevice(text: string): string {
  if (/\/[0-9a-f]{40}$/.test(text)) return text;
  const [, fccId, serialNumber] = /^([^:]+):(.+)$/s.exec(text) ?? [];
  if (fccId === undefined)
    throw new Error(`--device must be a cbsdId or FCC_ID:SERIAL_NUMBER, not "${text}"`);
  return cbsdIdOf({ fccId, serialNumber });
}
