/**
 * When each radio was last heard by this replica. Routine heartbeats append nothing, so the log
 * cannot tell. What happened before the replica started is unknown, so silence counts from then:
 * forgetting can lengthen a silent radio's grants, but never ends a live radio's.
 */
export class LastContact {
  readonly #heardAtMs = new Map<string, number>();

  constructor(private readonly startedAtMs: number) {}

  latestMs(cbsdId: string | undefined): number {
    return this.#heardAtMs.get(cbsdId ?? '') ?? this.startedAtMs;
  }

  note(cbsdId: string, nowMs: number): void {
    this.#heardAtMs.set(cbsdId, nowMs);
  }
}
