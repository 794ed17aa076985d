import {
  MoveListPartComputed,
  ProtectionPlanPublished,
  Table,
  type FrequencyRange,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';

const IN_FORCE = 'in-force';

const listKey = (dpaId: string, channel: FrequencyRange | undefined): string =>
  `${channel?.lowHz} ${dpaId}`;

/** The protection plan in force, and the parts of any that a daily run is still writing. */
export class PlanView implements View {
  readonly tables = {
    plan: new Table<ProtectionPlanPublished>(ProtectionPlanPublished),
    parts: new Table<MoveListPartComputed>(MoveListPartComputed),
  };

  readonly #listsByPlan = new WeakMap<ProtectionPlanPublished, Map<string, Set<string>>>();

  get plan(): ProtectionPlanPublished | undefined {
    return this.tables.plan.get(IN_FORCE);
  }

  partsInForce(): MoveListPartComputed[] {
    const runId = this.plan?.runId;
    return [...this.tables.parts.values()].filter((part) => part.runId === runId);
  }

  isListed(dpaId: string, channel: FrequencyRange, grantId: string): boolean {
    const { plan } = this;
    if (!plan) return false;
    let lists = this.#listsByPlan.get(plan);
    if (!lists) {
      lists = new Map();
      for (const part of this.partsInForce()) {
        const key = listKey(part.dpaId, part.channel);
        const grantIds = lists.get(key) ?? new Set();
        for (const id of part.grantIds) grantIds.add(id);
        lists.set(key, grantIds);
      }
      this.#listsByPlan.set(plan, lists);
    }
    return lists.get(listKey(dpaId, channel))?.has(grantId) ?? false;
  }

  /** Runs on two replicas may interleave. A plan replaces only one that was frozen before it. */
  apply({ event }: RecordedEvent): void {
    const body = event?.body;
    if (body?.$case !== 'moveListPartComputed' && body?.$case !== 'protectionPlanPublished') return;
    const { runId, frozenPosition } = body.value;
    if (this.plan && frozenPosition <= this.plan.frozenPosition) return;

    const { plan, parts } = this.tables;
    if (body.$case === 'moveListPartComputed') {
      const { dpaId, channel, part } = body.value;
      parts.set(`${runId} ${part} ${listKey(dpaId, channel)}`, body.value);
      return;
    }
    plan.set(IN_FORCE, body.value);
    for (const [key, part] of parts) {
      if (part.runId !== runId && part.frozenPosition <= frozenPosition) parts.delete(key);
    }
  }
}
