// From bursts to a declared radar (NTIA TM-18-526, 3.1), and the hold that follows it (TS-0112
// R2-ESC-12 a vi). Bursts may be heard twice, late or out of order.

export interface DeclarationRules {
  /** The n-min of TM-18-526, 3.3. */
  burstCount: number;
  /** Its T-declare. */
  windowMs: number;
  /** How long past the window a burst waits for late companions. */
  patienceMs: number;
  holdMs: number;
  /**
   * The random extension of a hold (R2-ESC-09 a). It must depend on the time alone: the longest of
   * many draws, one for each burst or duplicate, would be close to the maximum, and so predictable.
   */
  extensionMs: (lastDetectionMs: number) => number;
}

/** What has been heard on one channel in one area. */
export interface Track {
  /** Bursts that have declared nothing yet, oldest first. */
  pending: { timeMs: number; forgetAtMs: number }[];
  /** Set while a radar is declared. */
  lastDetectionMs?: number;
}

export const QUIET_TRACK: Track = { pending: [] };

function isHeld(detectionMs: number, nowMs: number, rules: DeclarationRules): boolean {
  const heldUntilMs = detectionMs + rules.holdMs;
  return nowMs < heldUntilMs || nowMs < heldUntilMs + rules.extensionMs(detectionMs);
}

/** The track without what has run out. */
export function ageTrack(track: Track, nowMs: number, rules: DeclarationRules): Track {
  const { lastDetectionMs, pending } = track;
  if (lastDetectionMs === undefined) {
    return { pending: pending.filter(({ forgetAtMs }) => nowMs < forgetAtMs) };
  }
  return isHeld(lastDetectionMs, nowMs, rules) ? { pending: [], lastDetectionMs } : QUIET_TRACK;
}

/** Once a radar is declared, a single burst is enough to restart the hold. */
export function hearBurst(
  track: Track,
  timeMs: number,
  nowMs: number,
  rules: DeclarationRules,
): Track {
  const known = ageTrack(track, nowMs, rules);
  if (!isHeld(timeMs, nowMs, rules)) return known;
  if (known.lastDetectionMs !== undefined) {
    return { pending: [], lastDetectionMs: Math.max(known.lastDetectionMs, timeMs) };
  }

  const { burstCount, windowMs, patienceMs } = rules;
  const isNew = known.pending.every((burst) => burst.timeMs !== timeMs);
  const heard = isNew ? [{ timeMs, forgetAtMs: nowMs + windowMs + patienceMs }] : [];
  const pending = [...known.pending, ...heard].sort((a, b) => a.timeMs - b.timeMs);
  const isDeclared = pending
    .slice(burstCount - 1)
    .some((last, first) => last.timeMs - pending[first].timeMs <= windowMs);
  if (isDeclared) return { pending: [], lastDetectionMs: pending.at(-1)!.timeMs };
  // No window holds `burstCount` of these, so the newest that are kept span two windows or more.
  return { pending: pending.slice(-2 * burstCount) };
}
