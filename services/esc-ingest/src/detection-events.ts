// Radars that an ESC has declared itself (TS-0112 R2-ESC-12).
import { isDeepStrictEqual } from 'node:util';
import type { DetectionEvent, KeptEvent } from '@breakwater/contracts';
import type { Situation } from './situation.ts';

export const MAX_EVENTS_OF_AN_OPERATOR = 500;

/** An event that is over only serves to recognize its late duplicates. */
const LONGEST_RETENTION_MS = 600_000;

/** An end that comes before the hold is over cannot be right (R2-ESC-12 a vi), and waits for it. */
export function endOfVersion(
  { activationTimeMs, deactivationTimeMs = Infinity }: DetectionEvent,
  { endedAtMs = Infinity, lapsesAtMs = Infinity }: KeptEvent,
  { policy }: Situation,
): number {
  const endMs = Math.min(deactivationTimeMs, endedAtMs, lapsesAtMs);
  return Math.max(activationTimeMs + policy.holdMs, endMs);
}

/** An operator's events, to be changed in place. */
export class EventBook {
  readonly #byId: Map<string, KeptEvent>;
  #size = 0;

  constructor(
    private readonly all: KeptEvent[],
    private readonly operatorId: string,
  ) {
    const own = all.filter((event) => event.operatorId === operatorId);
    this.#byId = new Map(own.map((event) => [event.eventId, event]));
    for (const { versions } of own) this.#size += Math.max(1, versions.length);
  }

  /** Versions add up, since nothing tells which is the newest. False if there is no room. */
  add(version: DetectionEvent): boolean {
    const known = this.#byId.get(version.eventId);
    // Its operator is back, and can end it again.
    if (known) known.lapsesAtMs = undefined;
    if (known?.versions.some((old) => isDeepStrictEqual(old, version))) return true;
    const event = this.#make(version.eventId);
    if (!event) return false;
    // It began after the end that we heard, so its id is being used again.
    if (version.activationTimeMs > (event.endedAtMs ?? Infinity)) event.endedAtMs = undefined;
    event.versions.push(version);
    return true;
  }

  /** An end may overtake its event, and then waits a little for it. */
  end(eventId: string, nowMs: number): void {
    const event = this.#byId.get(eventId) ?? this.#make(eventId);
    if (event) event.endedAtMs ??= nowMs;
  }

  /** Takes room for one more entry. */
  #make(eventId: string): KeptEvent | undefined {
    if (this.#size >= MAX_EVENTS_OF_AN_OPERATOR) return undefined;
    this.#size++;
    if (!this.#byId.has(eventId)) {
      const event = { operatorId: this.operatorId, eventId, versions: [] };
      this.#byId.set(eventId, event);
      this.all.push(event);
    }
    return this.#byId.get(eventId);
  }
}

/** The events that may still be kept. */
export function keptEvents(events: KeptEvent[], situation: Situation): KeptEvent[] {
  const { nowMs, network, policy } = situation;
  return events.flatMap((kept) => {
    if (kept.versions.length === 0) return nowMs < kept.endedAtMs! + policy.timeoutMs ? [kept] : [];
    // A removed operator can never end its events, and its radar may have been there until now.
    const event = network.operatorIds.has(kept.operatorId)
      ? kept
      : { ...kept, lapsesAtMs: kept.lapsesAtMs ?? nowMs + policy.holdMs };
    const versions = event.versions.filter((version) => {
      const retentionMs = Math.min(version.retentionSeconds * 1000, LONGEST_RETENTION_MS);
      return nowMs < endOfVersion(version, event, situation) + retentionMs;
    });
    return versions.length > 0 ? [{ ...event, versions }] : [];
  });
}
