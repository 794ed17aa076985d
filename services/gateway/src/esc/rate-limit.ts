/** Lets each key make `burst` calls at once, and `perSecond` from then on. */
export class RateLimit {
  /** When each key's calls so far would be over, had they been evenly spaced. */
  readonly #busyUntilMs = new Map<string, number>();

  constructor(
    readonly perSecond: number,
    private readonly burst: number,
  ) {}

  /** Counts a call and returns 0, or else returns how long it must wait. */
  waitMs(key: string, nowMs: number): number {
    const spacingMs = 1000 / this.perSecond;
    const busyUntilMs = Math.max(nowMs, this.#busyUntilMs.get(key) ?? nowMs) + spacingMs;
    const waitMs = busyUntilMs - nowMs - this.burst * spacingMs;
    if (waitMs > 0) return waitMs;
    this.#busyUntilMs.set(key, busyUntilMs);
    return 0;
  }
}
