import {
  GrantAssessed,
  GrantsLeftUnassessed,
  MoveListPartComputed,
  ProtectionPlanPublished,
  Table,
  type FrequencyRange,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import { PatternUse } from './pattern-use.ts';

const IN_FORCE = 'in-force';

interface PlanIndex {
  lists: Map<string, Set<string>>;
  missingTiles: Map<string, string>;
}

const listKey = (dpaId: string, channel: FrequencyRange | undefined): string =>
  `${channel?.lowHz} ${dpaId}`;

/** The protection plan in force, what admission has added to it, and the parts of any that is still being written. */
export class PlanView implements View {
  readonly patterns = new PatternUse();
  readonly tables = {
    ...this.patterns.tables,
    plan: new Table<ProtectionPlanPublished>(ProtectionPlanPublished),
    parts: new Table<MoveListPartComputed>(MoveListPartComputed),
    gaps: new Table<GrantsLeftUnassessed>(GrantsLeftUnassessed),
    assessments: new Table<GrantAssessed>(GrantAssessed),
  };

  readonly #indexes = new WeakMap<ProtectionPlanPublished, PlanIndex>();

  get plan(): ProtectionPlanPublished | undefined {
    return this.tables.plan.get(IN_FORCE);
  }

  partsInForce(): MoveListPartComputed[] {
    const runId = this.plan?.runId;
    return [...this.tables.parts.values()].filter((part) => part.runId === runId);
  }

  isListed(dpaId: string, channel: FrequencyRange, grantId: string): boolean {
    return this.#index()?.lists.get(listKey(dpaId, channel))?.has(grantId) ?? false;
  }

  /** The tile for lack of which the plan's run could not assess a grant. */
  missingTileOf(grantId: string): string | undefined {
    return this.#index()?.missingTiles.get(grantId);
  }

  assessmentOf(grantId: string): GrantAssessed | undefined {
    return this.tables.assessments.get(grantId);
  }

  apply(recorded: RecordedEvent): void {
    this.patterns.apply(recorded);
    const body = recorded.event?.body;
    const { parts, gaps, assessments } = this.tables;
    switch (body?.$case) {
      case 'grantAssessed':
        // One made under an earlier plan spent margins that no longer exist.
        if (body.value.runId === (this.plan?.runId ?? ''))
          assessments.set(body.value.grantId, body.value);
        break;
      case 'moveListPartComputed': {
        const { runId, dpaId, channel, part } = body.value;
        if (this.#isLater(body.value))
          parts.set(`${runId} ${part} ${listKey(dpaId, channel)}`, body.value);
        break;
      }
      case 'grantsLeftUnassessed':
        if (this.#isLater(body.value))
          gaps.set(`${body.value.runId} ${body.value.part} ${body.value.tile}`, body.value);
        break;
      case 'protectionPlanPublished':
        if (this.#isLater(body.value)) this.#publish(body.value);
        break;
      default:
    }
  }

  /** Runs on two replicas may interleave. A plan replaces only one that was frozen before it. */
  #isLater({ frozenPosition }: { frozenPosition: number }): boolean {
    return !this.plan || frozenPosition > this.plan.frozenPosition;
  }

  #publish(published: ProtectionPlanPublished): void {
    const { plan, parts, gaps, assessments } = this.tables;
    plan.set(IN_FORCE, published);
    assessments.clear();
    this.patterns.forgetUpTo(published.frozenPosition);
    for (const table of [parts, gaps]) {
      for (const [key, row] of table)
        if (row.runId !== published.runId && !this.#isLater(row)) table.delete(key);
    }
  }

  #index(): PlanIndex | undefined {
    const { plan } = this;
    let index = plan && this.#indexes.get(plan);
    if (index || !plan) return index;
    this.#indexes.set(plan, (index = { lists: new Map(), missingTiles: new Map() }));
    for (const part of this.partsInForce()) {
      const key = listKey(part.dpaId, part.channel);
      const grantIds = index.lists.get(key) ?? new Set();
      for (const id of part.grantIds) grantIds.add(id);
      index.lists.set(key, grantIds);
    }
    for (const { runId, tile, grantIds } of this.tables.gaps.values()) {
      if (runId === plan.runId) for (const id of grantIds) index.missingTiles.set(id, tile);
    }
    return index;
  }
}
