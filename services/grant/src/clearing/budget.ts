/** A token bucket that holds one minute's worth. */
export class Budget {
  #left: number;
  #countedAtMs = Infinity;

  constructor(private readonly perMinute: number) {
    this.#left = perMinute;
  }

  /** A group is never split, so while anything is left it may take more than there is. */
  take(count: number, nowMs: number): boolean {
    this.giveBack((Math.max(0, nowMs - this.#countedAtMs) / 60_000) * this.perMinute);
    this.#countedAtMs = nowMs;
    if (this.#left < 1) return false;
    this.#left -= count;
    return true;
  }

  giveBack(count: number): void {
    this.#left = Math.min(this.perMinute, this.#left + count);
  }
}
